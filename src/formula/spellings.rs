//! The one table of all that a formula may have. The grammar, the help and the manual all come from it.

use super::expression::Variable;
use super::functions::Function;

/// A name or an operator of the formulas.
///
/// ```
/// let ceil = planepath::formula::SPELLINGS.iter().find(|it| it.form == "ceil(A)").unwrap();
/// assert_eq!((ceil.name(), ceil.others, ceil.is_function()), ("ceil", &["ceiling"][..], true));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Spelling {
    /// How it is written, such as `min(A, B[, ...])` or `A // B`.
    pub form: &'static str,
    /// Other names or signs for the same thing.
    pub others: &'static [&'static str],
    /// What it is, in one line.
    pub meaning: &'static str,
    pub(super) role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Variable(Variable),
    At,
    If,
    Function(Function),
    Infix(Infix),
    /// The grammar has a rule of its own for it.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Infix {
    Plus,
    Minus,
    Times,
    Over,
    /// A quotient, a remainder or a comparison.
    Call(Function),
    And,
    Or,
}

impl Spelling {
    /// Its name, or its sign.
    pub fn name(&self) -> &'static str {
        let form = self.form.split('(').next().unwrap_or_default();
        form.trim_matches(['A', 'B', ' '])
    }

    /// Whether it is a function that needs no path, which any expression may call.
    pub fn is_function(&self) -> bool {
        matches!(self.role, Role::Function(_) | Role::If)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        core::iter::once(self.name()).chain(self.others.iter().copied())
    }

    /// Whether a call takes so many arguments.
    pub(super) fn takes(&self, count: usize) -> bool {
        let count_in = |form: &str| form.split(',').count();
        count >= count_in(self.form.split('[').next().unwrap_or_default())
            && (count <= count_in(self.form) || self.form.contains("..."))
    }
}

macro_rules! spellings {
    ($($form:literal $(| $other:literal)* = $role:expr, $meaning:literal;)*) => {{
        use self::{Function as F, Infix::*, Role::{At, If, Infix, Other}, Variable as V};
        use Role::{Function, Variable};
        &[$(Spelling { form: $form, others: &[$($other),*], meaning: $meaning, role: $role }),*]
    }};
}

/// The variables, the functions and then the operators, from the one that binds most tightly.
pub const SPELLINGS: &[Spelling] = spellings! {
    "k" = Variable(V::Position), "the term's position, from 0";
    "i" = Variable(V::Index), "the term's index";
    "n" = Variable(V::N), "the path's start plus k";
    "x" = Variable(V::X), "the x of the cell of n";
    "y" = Variable(V::Y), "its y";
    "shell" = Variable(V::Shell), "its shell";
    "dx" = Variable(V::Dx), "the x of the step to the next cell";
    "dy" = Variable(V::Dy), "the y of that step";
    "turn" = Variable(V::Turn), "1 for a turn left, -1 for a turn right, and otherwise 0";
    "at(X, Y[, OTHERWISE])" = At, "the N of a cell, and a value for one off the path";
    "abs(A)" = Function(F::Abs), "the size";
    "sign(A)" | "sgn" = Function(F::Sign), "1, 0 or -1";
    "min(A, B[, ...])" = Function(F::Min), "the least";
    "max(A, B[, ...])" = Function(F::Max), "the greatest";
    "floor(A)" = Function(F::Floor), "rounded down";
    "ceil(A)" | "ceiling" = Function(F::Ceil), "rounded up";
    "round(A)" = Function(F::Round), "the nearest integer; a half goes up";
    "mod(A, B)" = Function(F::Mod), "A - B*floor(A/B), which has the sign of B";
    "gcd(A, B[, ...])" = Function(F::Gcd), "the greatest common divisor";
    "sqrt(A)" = Function(F::Sqrt), "the exact square root";
    "isqrt(A)" | "sqrtint" = Function(F::Isqrt), "the square root rounded down";
    "issquare(A)" = Function(F::IsSquare), "1 if A is the square of an integer or a fraction, or else 0";
    "isprime(A)" | "primeq" = Function(F::IsPrime), "1 or 0, for up to 2,000 digits; above 2^64, 1 is a probable prime";
    "and(A, B[, ...])" | "bitand" = Function(F::And), "on the bits of integers, in two's complement";
    "or(A, B[, ...])" | "bitor" = Function(F::Or), "likewise";
    "xor(A, B[, ...])" | "bitxor" = Function(F::Xor), "likewise";
    "fib(A)" | "fibonacci" = Function(F::Fib), "a Fibonacci number; A may be negative";
    "binomial(A, B)" | "comb" = Function(F::Binomial), "A may be negative, and a negative B gives 0";
    "if(C, A, B)" = If, "A unless C is 0, and then B; only that one is worked out";
    "A!" = Other, "the factorial";
    "A#" = Other, "the product of the primes up to A";
    "A^B" | "**" = Other, "a power, which groups to the right; B is whole";
    "A * B" | "×" = Infix(Times), "a product, as are 3n and (n+1)(n+2); the next three bind alike";
    "A / B" = Infix(Over), "the exact quotient";
    "A // B" | "\\" = Infix(Call(F::Quotient)), "the quotient rounded down";
    "A % B" | "mod" = Infix(Call(F::Mod)), "mod(A, B)";
    "A + B" = Infix(Plus), "a sum";
    "A - B" | "\u{2212}" = Infix(Minus), "a difference, which binds alike";
    "A = B" | "==" = Infix(Call(F::Compare([false, true, false]))), "1 if it holds, or else 0; all comparisons bind alike";
    "A != B" = Infix(Call(F::Compare([true, false, true]))), "unequal; it is never a factorial";
    "A < B" = Infix(Call(F::Compare([true, false, false]))), "less";
    "A <= B" = Infix(Call(F::Compare([true, true, false]))), "at most";
    "A > B" = Infix(Call(F::Compare([false, false, true]))), "greater";
    "A >= B" = Infix(Call(F::Compare([false, true, true]))), "at least";
    "not A" = Other, "1 if A is 0, or else 0";
    "A and B" | "&&" = Infix(And), "1 if neither is 0; B is worked out only if it matters";
    "A or B" | "||" = Infix(Or), "1 unless both are 0, likewise";
};
