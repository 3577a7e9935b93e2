//! N to its cell and back, and a path to its text and back, on every path that `arbitrary` makes.
#![no_main]

use arbitrary::{Arbitrary, Result, Unstructured};
use planepath::fuzzing::{WithCell, WithN};
use planepath::*;
use planepath_fuzz::inputs::{Int, Text};
use planepath_fuzz::oracle::model::q;
use planepath_fuzz::oracle::{Sample, Z};

fn there_and_back<'a, T: Integer + Sample, P: PlanePath<T> + Arbitrary<'a>>(
    bytes: &mut Unstructured<'a>,
) -> Result<()> {
    let WithN::<T, P> { path, n } = bytes.arbitrary()?;
    match path.n_to_xy(&n) {
        Ok((x, y)) => assert_eq!(path.xy_to_n(&x, &y), Ok(n), "{path:?}"),
        Err(error) => assert_eq!(error, Error::Overflow),
    }
    let (WithCell::<T, P> { path, x, y }, other) = <(_, Int)>::arbitrary(bytes)?;
    assert!(path.xy_is_visited(&x, &y), "{path:?}");
    for x in [x].into_iter().chain(T::fit(&q(other.value()))) {
        match path.xy_to_n(&x, &y) {
            Ok(n) => assert_eq!(path.n_to_xy(&n), Ok((x, y.clone())), "{path:?}"),
            Err(error) => assert_eq!(
                error,
                if path.xy_is_visited(&x, &y) { Error::Overflow } else { Error::OffPath }
            ),
        }
    }
    Ok(())
}

fn any_path<T: Integer + Sample>(bytes: &mut Unstructured) -> Result<()> {
    match bytes.int_in_range(0..=9)? {
        0 => there_and_back::<T, Corner<T>>(bytes),
        1 => there_and_back::<T, CornerAlternating<T>>(bytes),
        2 => there_and_back::<T, Diagonals<T>>(bytes),
        3 => there_and_back::<T, PyramidRows<T>>(bytes),
        4 => there_and_back::<T, PyramidSides<T>>(bytes),
        5 => there_and_back::<T, SquareSpiral<T>>(bytes),
        6 => there_and_back::<T, Szudzik<T>>(bytes),
        7 => there_and_back::<T, Oriented<SquareSpiral<T>>>(bytes),
        8 => there_and_back::<T, LegPath<T>>(bytes),
        _ => there_and_back::<T, AnyPath<T>>(bytes),
    }
}

/// A path's text reads back, and so does the text of whatever any text reads as.
fn text(bytes: &mut Unstructured) -> Result<()> {
    const TOKENS: [&str; 14] = [
        "corner",
        "cantor",
        "pyramid-rows",
        "(",
        ")",
        ",",
        "=",
        " ",
        "wider",
        "n_start",
        "align",
        "left",
        "orient",
        "flip-x",
    ];
    let (path, text) = <(AnyPath<i128>, Text)>::arbitrary(bytes)?;
    let read = String::from_utf8_lossy(&text.bytes(&TOKENS)).parse();
    for path in read.into_iter().chain([path]) {
        assert_eq!(path.to_string().parse(), Ok(path));
    }
    Ok(())
}

fn sacks_spiral(bytes: &mut Unstructured) -> Result<()> {
    // Beyond 2^90 a float is too coarse to lead back.
    let spiral = SacksSpiral::<u128>::arbitrary(bytes)?;
    let n = u128::try_from(Int::arbitrary(bytes)?.size() % (1u128 << 90)).unwrap();
    let (x, y) = spiral.n_to_xy(&n).unwrap();
    assert_eq!(spiral.xy_to_n(&x, &y), Ok(n));

    let (x, y): (f64, f64) = bytes.arbitrary()?;
    if let Ok(n) = spiral.xy_to_n(&x, &y) {
        let (found_x, found_y) = spiral.n_to_xy(&n).unwrap();
        assert!((found_x - x).hypot(found_y - y) <= 0.5 + 1e-14 * (1.0 + x.hypot(y)));
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let checks = [
        any_path::<i16>,
        any_path::<u64>,
        any_path::<i64>,
        any_path::<u128>,
        any_path::<i128>,
        any_path::<Z>,
        text,
        sacks_spiral,
    ];
    let mut bytes = Unstructured::new(data);
    let _ = bytes.choose(&checks).and_then(|check| check(&mut bytes));
});
