//! Tables of one's own, valid and not, against a plain walk. Any text is read without a panic.
#![no_main]

use planepath::fuzzing::Legs;
use planepath::{AnyPath, LegPath, PlanePath, infer};
use planepath_fuzz::inputs::Text;
use planepath_fuzz::oracle::own;

const TOKENS: [&str; 12] = ["r", "-", "+", ",", " ", ";", "\n", "0,r 1,0 ", "1", "2", " 0,1 ", "."];

libfuzzer_sys::fuzz_target!(|input: (u64, Legs, Text)| {
    let (seed, Legs(legs), text) = input;
    let text = String::from_utf8_lossy(&text.bytes(&TOKENS)).into_owned();
    drop(infer::from_grid::<i64>(&text));
    if let Ok(path) = LegPath::<i64>::from_legs(&text).map(AnyPath::from) {
        assert_eq!(path.to_string().parse(), Ok(path));
    }
    if own::check(&legs, seed) {
        let path = LegPath::<i64>::from_legs(&legs).unwrap();
        let count = path.shell_first_n(&6).unwrap();
        let cells = Vec::from_iter((1..count.min(2000)).map(|n| path.n_to_xy(&n).unwrap()));
        let found = infer::from_cells::<i64>(&cells);
        assert!(found.is_ok() || count > 2000, "{legs}: {found:?}");
        for found in found.iter() {
            assert!((1..).zip(&cells).all(|(n, cell)| found.n_to_xy(&n) == Ok(*cell)), "{legs}");
        }
    }
});
