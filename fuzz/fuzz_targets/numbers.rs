//! Numbers, formulas and conditions: both backends agree, the limit holds, what is printed reads back,
//! and a formula has the value of the number that its variable is written into.
#![no_main]

use planepath::rug::Rational;
use planepath_fuzz::backend::Big;
use planepath_fuzz::inputs::Text;
use planepath_fuzz::number::{Condition, Fault, Formula, Scope, Value, Variable, parse};
use planepath_fuzz::oracle::Q;

const TOKENS: [&str; 43] = [
    "+",
    "-",
    "\u{2212}",
    "*",
    "/",
    "^",
    "(",
    ")",
    ".",
    "e",
    "_",
    "0x",
    "f",
    " ",
    "0",
    "1",
    "2",
    "9",
    "10",
    "999",
    "**",
    "!",
    "#",
    " E",
    ",",
    "k",
    "dx",
    "at(",
    "abs(",
    "min(",
    "max(",
    "floor(",
    "mod(",
    "gcd(",
    "isqrt(",
    "and(",
    "or(",
    "xor(",
    "fib(",
    "binomial(",
    "=",
    "<",
    "!=",
];

/// Every variable has this value, and only the diagonal is on the path.
struct Fixed(i8);

impl<B: Big> Scope<B> for Fixed {
    fn variable(&mut self, _: Variable) -> Result<Value<B>, Fault> {
        Ok(Value::Small(self.0.into()))
    }
    fn at(&mut self, x: &Value<B>, y: &Value<B>) -> Option<Value<B>> {
        (x == y).then(|| x.clone())
    }
}

/// The text as a number, as a formula and as a condition.
fn outcomes<B: Big>(text: &str, limit: u64, k: i8) -> [Result<String, String>; 3] {
    let formula = Formula::<B>::parse(text, limit).and_then(|formula| formula.value(&mut Fixed(k)));
    let holds = Condition::<B>::parse(text, limit).and_then(|it| it.holds(&mut Fixed(k)));
    [
        parse::<B>(text, limit).map(|value| value.text()),
        formula.map(|value| value.text()),
        holds.map(|holds| holds.to_string()),
    ]
}

libfuzzer_sys::fuzz_target!(|input: (u16, i8, Text)| {
    let (limit, k) = (u64::from(input.0 % 8000) + 1, input.1);
    let text = String::from_utf8_lossy(&input.2.bytes(&TOKENS)).into_owned();
    let all = outcomes::<Q>(&text, limit, k);
    assert_eq!(all, outcomes::<Rational>(&text, limit, k), "{text}");
    assert!(
        all.iter().flat_map(|outcome| outcome.as_ref().err()).all(|message| message.len() < 700)
    );
    if let Ok(printed) = &all[0] {
        assert!(
            printed.trim_start_matches('-').split('/').all(|part| part.len() as u64 <= limit),
            "{text}"
        );
        assert_eq!(parse::<Q>(printed, limit).map(|value| value.text()).as_ref(), Ok(printed));
    }
    if let Ok(number) = parse::<Q>(&text.replace('k', &format!("({k})")), limit) {
        assert_eq!(all[1], Ok(number.text()), "{text}");
    }
});
