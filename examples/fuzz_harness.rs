//! A harness that lets a fuzzer choose a valid path. Under cargo-fuzz, `check` is the whole target:
//!
//! ```text
//! fuzz_target!(|input: (Corner<i64>, i64)| check(input));
//! ```
//!
//! Here random bytes stand in for the fuzzer: `cargo run --example fuzz_harness --features arbitrary`

use arbitrary::{Arbitrary, Unstructured};
use planepath::{Corner, PlanePath};

/// Put the property of your own code here.
fn check((path, n): (Corner<i64>, i64)) {
    if let Ok((x, y)) = path.n_to_xy(&n) {
        assert_eq!(path.xy_to_n(&x, &y), Ok(n), "{path:?}");
    }
}

fn main() -> arbitrary::Result<()> {
    const ROUNDS: usize = 100_000;
    for _ in 0..ROUNDS {
        let bytes: [u8; 64] = std::array::from_fn(|_| fastrand::u8(..));
        check(Arbitrary::arbitrary(&mut Unstructured::new(&bytes))?);
    }
    println!("{ROUNDS} paths passed");
    Ok(())
}
