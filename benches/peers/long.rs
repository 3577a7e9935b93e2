//! Huge N: tuples, neighbours, formulas, awkward lengths, threads and malachite.

use planepath::num_bigint::BigInt;
use planepath::{AnyPath, Corner, Integer, Moves, PlanePath, SquareSpiral, decimal, tuple};

use crate::measure::{self, best_times, compare, print_row};

fn parsed<I: Integer>(texts: &[String]) -> Vec<I> {
    texts.iter().map(|text| decimal::parse(text).unwrap()).collect()
}

pub fn tuples() {
    let n = parsed::<BigInt>(&[measure::decimal(1_000_000, 0)]).remove(0);
    let (mut pair, mut triple) = (vec![n.clone(); 2], vec![n.clone(); 3]);
    let (ours, theirs) = (|| tuple::unpack(&n, &mut triple), || tuple::unpack(&n, &mut pair));
    compare("unpacking a triple, `BigInt`, 10^6 digits", "a pair", 1, ours, theirs);
    assert!(tuple::pack(&triple) == Ok(n));
}

/// `around` and eight neighbours, beside one `n_to_xy`.
pub fn around() {
    let path = SquareSpiral::<BigInt>::new();
    let random = parsed::<BigInt>(&[measure::decimal(1_000_000, 0)]).remove(0);
    for (name, n) in
        [("10^6 digits", random), ("a square of 10^6 digits", BigInt::from(9).pow(1_047_951))]
    {
        let moves = Vec::from_iter(Moves::King.on(&AnyPath::from(path.clone())));
        let neighbours = || {
            let around = path.around(&n).unwrap();
            moves.iter().map(move |&(dx, dy)| around.at(dx, dy).unwrap())
        };
        let (x, y) = path.n_to_xy(&n).unwrap();
        assert!(
            moves
                .iter()
                .map(|(dx, dy)| path.xy_to_n(&(&x + dx), &(&y + dy)).unwrap())
                .eq(neighbours())
        );
        compare(
            &format!("`around` and eight neighbours, {name}"),
            "one `n_to_xy`",
            1,
            || neighbours().map(std::hint::black_box).count(),
            || path.n_to_xy(&n),
        );
    }
}

/// A formula with a square root, beside one `n_to_xy`.
#[cfg(feature = "formulas")]
pub fn formula() {
    let (path, n) = (Corner::new(), parsed::<BigInt>(&[measure::decimal(1_000_000, 0)]).remove(0));
    let recipe = planepath::sequence::Recipe::new(path.clone(), "floor(sqrt(n - 1/2))").unwrap();
    let term = || recipe.terms_from(&n).unwrap().next();
    assert!(term() == Some(path.n_to_shell(&n).map_err(Into::into)));
    compare("`floor(sqrt(n - 1/2))`, 10^6 digits", "one `n_to_xy`", 1, term, || path.n_to_xy(&n));
}

/// Lengths around each change of transform, from a root of 2^15 limbs to twice that. The peer's
/// time is scaled to the same length, so a ratio below 1 is a jump.
pub fn awkward() {
    let path = Corner::<BigInt>::new();
    let edges = [16, 19, 20, 22, 24, 27, 32].map(|sixteenths| sixteenths << 11);
    let lengths = edges.into_iter().flat_map(|edge| [edge - 8, edge + 8]);
    let case = |limbs: u32| {
        let n = BigInt::from(3).pow((f64::from(limbs) * 128.0 / 3f64.log2()) as u32);
        (f64::from(limbs), path.n_to_xy(&n).unwrap(), n)
    };
    let cases: Vec<_> = lengths.map(case).collect();
    for ((before, (x0, y0), n0), (limbs, (x, y), n)) in cases.iter().zip(&cases[1..]) {
        for (call, [ours, theirs]) in [
            ("n_to_xy", best_times(|| path.n_to_xy(n), || path.n_to_xy(n0))),
            ("xy_to_n", best_times(|| path.xy_to_n(x, y), || path.xy_to_n(x0, y0))),
        ] {
            let work = format!("`{call}`, a root of {limbs} limbs, for each limb");
            print_row(&work, "the length before", [ours / limbs, theirs / before]);
        }
    }
}

#[cfg(feature = "rayon")]
pub fn threads() {
    for digits in [1_000_000, 10_000_000] {
        let texts = [measure::decimal(digits, 0)];
        let (path, ns, theirs) = (Corner::new(), parsed::<BigInt>(&texts), parsed(&texts));
        let (mut xs, mut ys) = (ns.clone(), ns.clone());
        let work =
            format!("`par_n_to_xy_slice`, one `BigInt` of {} digits", measure::count(digits));
        compare(
            &work,
            "GMP's `sqrt_rem`",
            1,
            || path.par_n_to_xy_slice(&ns, &mut xs, &mut ys),
            || crate::lengths::root(&theirs[0]),
        );
        assert!(path.n_to_xy(&ns[0]) == Ok((xs.remove(0), ys.remove(0))));
    }
}

#[cfg(malachite)]
pub fn malachite() {
    use malachite_base::num::arithmetic::traits::SqrtRem;
    use malachite_nz::natural::Natural;

    let path = Corner::<BigInt>::rosenberg_strong();
    for digits in [10_000, 100_000, 1_000_000, 10_000_000] {
        let texts = [measure::decimal(digits, 0)];
        let (n, theirs) = (parsed(&texts).remove(0), texts[0].parse::<Natural>().unwrap());
        assert!(
            decimal::to_string(&path.n_to_shell(&n).unwrap()) == (&theirs).sqrt_rem().0.to_string()
        );
        let work = format!("`n_to_xy`, `BigInt`, {} digits", measure::count(digits));
        compare(&work, "malachite's `sqrt_rem`", 1, || path.n_to_xy(&n), || (&theirs).sqrt_rem());
    }
}
