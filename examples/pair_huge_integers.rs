//! Packs two huge integers into one with the Rosenberg-Strong pairing, and unpacks them again.
//!
//! `cargo run --release --example pair_huge_integers [A B]`

use planepath::num_bigint::BigUint;
use planepath::{Corner, PlanePath};

fn mersenne(exponent: u32) -> BigUint {
    (BigUint::from(1u8) << exponent) - 1u8
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (a, b) = match &std::env::args().collect::<Vec<_>>()[1..] {
        [] => (mersenne(756_839), mersenne(859_433)),
        [a, b] => (a.parse()?, b.parse()?),
        _ => return Err("give two natural numbers, or none".into()),
    };

    // Two numbers of n bits pair to at most 2n bits, so nothing is wasted.
    let pairing = Corner::<BigUint>::new().with_n_start(BigUint::ZERO);
    let paired = pairing.xy_to_n(&a, &b)?;
    println!("{} bits and {} bits pair to {} bits", a.bits(), b.bits(), paired.bits());
    if paired.bits() < 1000 {
        println!("{paired}");
    }

    assert!(pairing.n_to_xy(&paired)? == (a, b));
    println!("and one square root takes them apart again");
    Ok(())
}
