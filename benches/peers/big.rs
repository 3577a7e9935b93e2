//! num-bigint.

use dashu_int::UBig;
use dashu_int::ops::SquareRootRem;
use planepath::num_bigint::{BigInt, Sign};
use planepath::num_rational::BigRational;
use planepath::{Corner, PlanePath};

use crate::measure::{compare, count, decimal, each};

/// Several inputs for short numbers, so that no branch is learned by heart.
fn inputs_for(digits: usize) -> u64 {
    if digits <= 1000 { 64 } else { 1 }
}

pub fn integers() {
    let plain = |n: &BigInt| {
        let k: BigInt = n - 1;
        let d = k.sqrt();
        let t = k - &d * &d;
        if t <= d { (t, d) } else { (d.clone(), &d + &d - t) }
    };
    let path = Corner::new();
    for digits in [80, 1000, 10_000] {
        let dashus: Vec<UBig> =
            (0..inputs_for(digits)).map(|seed| decimal(digits, seed).parse().unwrap()).collect();
        let ns: Vec<_> =
            dashus.iter().map(|n| BigInt::from_bytes_le(Sign::Plus, &n.to_le_bytes())).collect();
        for (n, dashu) in ns.iter().zip(&dashus) {
            let (x, y) = path.n_to_xy(n).unwrap();
            assert!(
                *x.clone().max(y.clone()).to_bytes_le().1
                    == *(dashu - UBig::ONE).sqrt_rem().0.to_le_bytes()
            );
            assert!((x, y) == plain(n));
        }
        let (work, ours) =
            (format!("`BigInt`, {} digits", count(digits)), || each(&ns, |n| path.n_to_xy(n)));
        compare(&work, "num-bigint's `sqrt` and a multiply", ns.len(), ours, || each(&ns, plain));
        compare(&work, "dashu's `sqrt_rem`", ns.len(), ours, || each(&dashus, UBig::sqrt_rem));
    }
}

pub fn fractions() {
    let whole = |n: i32| BigRational::from_integer(n.into());
    let plain = |n: &BigRational| {
        let m = n - whole(1);
        let d = BigRational::from_integer((&m + whole(1) / whole(2)).floor().to_integer().sqrt());
        let t = m - &d * &d;
        (t.clone().min(d.clone()), d.clone().min(&d + &d - t))
    };
    for (name, den_digits) in
        [("`BigRational`, 10^3 digits over 3", 3), ("`BigRational`, 10^3 digits over 500", 500)]
    {
        let fraction = |seed| {
            format!("{}/{}", decimal(1000, seed), decimal(den_digits, !seed)).parse().unwrap()
        };
        let ns: Vec<BigRational> = (0..16).map(fraction).collect();
        assert!(ns.iter().all(|n| Corner::new().n_to_xy(n) == Ok(plain(n))));
        compare(
            name,
            "the formula in `Ratio` operators",
            ns.len(),
            || each(&ns, |n| Corner::new().n_to_xy(n)),
            || each(&ns, plain),
        );
    }
}
