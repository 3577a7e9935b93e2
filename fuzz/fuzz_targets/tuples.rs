//! Tuples, signed and not, against the plain formula.
#![no_main]

use planepath::{rug, tuple};
use planepath_fuzz::for_types;
use planepath_fuzz::inputs::Int;
use planepath_fuzz::oracle::Z;
use planepath_fuzz::oracle::tuples::{number, packs};

#[derive(arbitrary::Arbitrary, Debug)]
enum Input {
    Values(Int, Vec<Int>),
    /// The size less one, and a number near `side^size`.
    NearCube(u8, Int, i8),
    Number(u8, Int),
}

fn unpacked(n: Z, size: u8) -> Vec<Z> {
    let mut values = vec![Z::ZERO; usize::from(size) + 1];
    tuple::unpack(&n, &mut values).unwrap();
    assert_eq!(number(&values), n);
    values
}

libfuzzer_sys::fuzz_target!(|input: Input| {
    let values = match input {
        Input::Values(first, rest) => [first].iter().chain(&rest).take(12).map(Int::size).collect(),
        Input::NearCube(size, side, by) => {
            let n = side.size().pow(u32::from(size % 12) + 1) + by / 16;
            unpacked(n.max(Z::ZERO), size % 12)
        }
        Input::Number(size, n) => unpacked(n.size(), size),
    };
    for_types!(packs(&values, &number(&values)): u8, i32, u64, i64, u128, i128, Z, rug::Integer);
});
