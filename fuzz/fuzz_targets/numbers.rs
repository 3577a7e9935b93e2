//! Numbers, formulas and conditions: both backends agree, the limit holds, what is printed reads back,
//! and a formula has the value of the number that its variable is written into.
#![no_main]

use planepath::formula::{Error, Evaluator};
use planepath::rug::Rational;
use planepath::sequence::Recipe;
use planepath::{Corner, Number};
use planepath_fuzz::inputs::Text;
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
    if let Some(number) = read(&text.replace('k', &format!("({k})"))).ok().filter(Q::is_integer) {
        assert_eq!(all[2], Ok(number.to_string()), "{text}");
    }
});
