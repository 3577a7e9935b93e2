//! Why an expression has no value.

use crate::failure::quote;

pub const MOST_DEPTH: usize = 200;
pub const MOST_OPERANDS: usize = 200_000;

#[derive(Debug, PartialEq)]
pub enum Fault {
    Syntax(String),
    DivisionByZero,
    FractionalExponent,
    /// `!` or `#` follows a fraction or a negative number.
    NotNatural(char),
    /// The function of this form is given a fraction.
    NotWhole(&'static str),
    NegativeRoot,
    /// `at` is given this cell.
    OffPath(String, String),
    /// A variable is asked of this N.
    BeforeStart(String),
    TooManyDigits,
    TooDeep,
    TooManyOperands,
}

impl Fault {
    /// Quotes a text, which should have been a `kind` of thing, and names the cause.
    pub fn message(self, text: &str, kind: &str, max_digits: u64) -> String {
        let cause = match self {
            Self::Syntax(cause) => format!("is not a {kind}: {cause}"),
            Self::DivisionByZero => "divides by zero".into(),
            Self::FractionalExponent => "has an exponent that is not a whole number".into(),
            Self::NotNatural(operator) => {
                format!("has a `{operator}` after a fraction or a negative number")
            }
            Self::NotWhole(form) => {
                format!("has a fraction in `{form}`, which takes whole numbers")
            }
            Self::NegativeRoot => "takes the root of a negative number".into(),
            Self::OffPath(x, y) => format!(
                "names the cell ({x}, {y}), which is off the path; `at(X, Y, OTHERWISE)` gives such a cell a value"
            ),
            Self::BeforeStart(n) => {
                format!("needs the cell of {n}, which is before the start of the path")
            }
            Self::TooManyDigits => {
                format!(
                    "is too large: it needs more than {max_digits} digits, the limit that --max-digits sets"
                )
            }
            Self::TooDeep => format!("is nested beyond the limit of {MOST_DEPTH} levels"),
            Self::TooManyOperands => format!("has more than the limit of {MOST_OPERANDS} operands"),
        };
        format!("{} {cause}", quote(text))
    }
}
