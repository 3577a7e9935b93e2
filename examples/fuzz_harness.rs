//! A harness that lets a fuzzer choose a path and an N on it. Under cargo-fuzz, `check` is the whole target:
//!
//! ```text
//! fuzz_target!(|input: WithN<i64>| check(input));
//! ```
//!
//! Here random bytes stand in for the fuzzer: `cargo run --example fuzz_harness --features arbitrary`

use arbitrary::{Arbitrary, Unstructured};
use planepath::PlanePath;
use planepath::fuzzing::WithN;

/// Put the property of your own code here.
fn check(WithN { path, n }: WithN<i64>) {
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
