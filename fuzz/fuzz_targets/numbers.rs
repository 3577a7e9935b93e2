//! Numbers, formulas and conditions: both backends agree, the limit holds, what is printed reads back,
//! and a formula has the value of the number that its variable is written into.
#![no_main]

use planepath::formula::{Error, Evaluator};
use planepath::rug::Rational;
use planepath::sequence::Recipe;
use planepath::{Corner, Number};
use planepath_fuzz::inputs::Text;
use planepath_fuzz::oracle::Q;

#[rustfmt::skip]
const TOKENS: [&str; 64] = [
    "+", "-", "\u{2212}", "*", "/", "^", "(", ")", ".", "e", "_", "0x", "f", " ", "0", "1", "2", "9", "10", "999",
    "**", "!", "#", " E", ",", "k", "dx", "at(", "abs(", "min(", "max(", "floor(", "mod(", "gcd(", "isqrt(",
    "and(", "or(", "xor(", "fib(", "binomial(", "=", "<", "!=", "sqrt(", "sqrt(2)", "sqrt(k)", "ceil(", "round(",
    "sign(", "if(", "isprime(", "issquare(", "Floor[", "]", "//", "%", " mod ", " and ", "||", "not ", ">=", "==",
    "a(n) =", "\\",
];

/// The text as data, as a constant, as a formula and as a condition. The last two are at the place `k`.
fn outcomes<T: Number<Int: From<u8>>>(text: &str, limit: u64, k: u8) -> [Result<String, Error>; 4] {
    let recipe = |text| Recipe::with_max_digits(Corner::<T>::new(), text, limit);
    let term = |recipe: Recipe<T>| recipe.with_offset(0.into()).terms_from(&k.into())?.look(None);
    let kept = |recipe: Recipe<T>| recipe.only_where(text)?.terms().look(None);
    [
        Evaluator::new(limit).for_data().evaluate::<T>(text).map(|value| value.to_string()),
        Evaluator::new(limit).evaluate::<T>(text).map(|value| value.to_string()),
        recipe(text).and_then(term).map(|term| term.expect("there is no condition").to_string()),
        recipe("1").and_then(kept).map(|term| term.is_some().to_string()),
    ]
}

libfuzzer_sys::fuzz_target!(|input: (u16, u8, Text)| {
    let (limit, k) = (u64::from(input.0 % 8000) + 1, input.1);
    let text = String::from_utf8_lossy(&input.2.bytes(&TOKENS)).into_owned();
    let all = outcomes::<Q>(&text, limit, k);
    assert_eq!(all, outcomes::<Rational>(&text, limit, k), "{text}");
    let mut errors = all.iter().flat_map(|outcome| outcome.as_ref().err());
    assert!(errors.all(|error| error.to_string().len() < 700));
    let read = |text: &str| Evaluator::new(limit).evaluate::<Q>(text);
    for printed in all[..2].iter().flatten() {
        let mut parts = printed.trim_start_matches('-').split('/');
        assert!(parts.all(|part| part.len() as u64 <= limit), "{text}");
        assert_eq!(read(printed).map(|value| value.to_string()).as_ref(), Ok(printed));
    }
    // A name that touches `k` would be parted from it by the parentheses, and so could become a call.
    let is_apart = |(at, _)| {
        let beside =
            text[..at].chars().next_back().into_iter().chain(text[at + 1..].chars().next());
        !String::from_iter(beside)
            .contains(|letter: char| letter.is_alphanumeric() || letter == '_')
    };
    let number = read(&text.replace('k', &format!("({k})"))).ok().filter(Q::is_integer);
    if let Some(number) = number.filter(|_| text.match_indices('k').all(is_apart)) {
        assert_eq!(all[2], Ok(number.to_string()), "{text}");
    }
});
