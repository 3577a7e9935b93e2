//! The number parser: both backends agree, the limit holds, and what is printed reads back.
#![no_main]

use planepath::rug::Rational;
use planepath_fuzz::inputs::Text;
use planepath_fuzz::number::parse;
use planepath_fuzz::oracle::Q;

const TOKENS: [&str; 24] = [
    "+", "-", "\u{2212}", "*", "/", "^", "(", ")", ".", "e", "_", "0x", "f", " ", "0", "1", "2",
    "9", "10", "999", "**", "!", "#", " E",
];

libfuzzer_sys::fuzz_target!(|input: (u16, Text)| {
    let limit = u64::from(input.0 % 8000) + 1;
    let text = String::from_utf8_lossy(&input.1.bytes(&TOKENS)).into_owned();
    let outcome = parse::<Q>(&text, limit).map(|value| value.to_string());
    assert_eq!(outcome, parse::<Rational>(&text, limit).map(|value| value.to_string()), "{text}");
    match outcome {
        Ok(printed) => {
            assert!(
                printed.trim_start_matches('-').split('/').all(|part| part.len() as u64 <= limit),
                "{text}"
            );
            assert_eq!(parse::<Q>(&printed, limit).map(|value| value.to_string()), Ok(printed));
        }
        Err(message) => assert!(message.len() < 500, "{message}"),
    }
});
