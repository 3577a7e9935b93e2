//! Huge N on both backends, beside bare GMP.

use planepath::num_bigint::BigInt;
use planepath::rug::{Complete, Integer as Gmp};
use planepath::{Corner, Integer, PlanePath, decimal, tuple};

use crate::big::{each, inputs_for};
use crate::measure::{self, best_times, compare, count, print_row};

/// Runs a benchmark on each backend at each length.
macro_rules! on_both {
    ($bench:ident, $exponents:expr) => {
        for digits in $exponents.map(|exponent| 10usize.pow(exponent)) {
            let texts: Vec<_> =
                (0..inputs_for(digits)).map(|seed| measure::decimal(digits, seed)).collect();
            $bench::<BigInt>(&format!("`BigInt`, {} digits", count(digits)), &texts);
            $bench::<Gmp>(&format!("`rug::Integer`, {} digits", count(digits)), &texts);
        }
    };
}

fn parsed<I: Integer>(texts: &[String]) -> Vec<I> {
    texts.iter().map(|text| decimal::parse(text).unwrap()).collect()
}

fn root(n: &Gmp) -> (Gmp, Gmp) {
    n.sqrt_rem_ref().complete()
}

fn n_to_xy<I: Integer>(what: &str, texts: &[String]) {
    let (path, ns, theirs) = (Corner::<I>::rosenberg_strong(), parsed::<I>(texts), parsed(texts));
    let ((x, y), (d, t)) = (path.n_to_xy(&ns[0]).unwrap(), root(&theirs[0]));
    let wanted = [t.clone().min(d.clone()), d.clone().min(d * 2u8 - t)];
    assert!(
        [x, y].map(|ours| decimal::to_string(&ours)) == wanted.map(|gmp| decimal::to_string(&gmp))
    );
    let ours = || each(&ns, |n| path.n_to_xy(n));
    compare(&format!("`n_to_xy`, {what}"), "GMP's `sqrt_rem`", ns.len(), ours, || {
        each(&theirs, root)
    });
}

fn xy_to_n<I: Integer>(what: &str, texts: &[String]) {
    let (path, n) = (Corner::<I>::new(), parsed::<I>(texts).remove(0));
    let ((x, y), (d, _)) = (path.n_to_xy(&n).unwrap(), root(&parsed(texts)[0]));
    assert!(path.xy_to_n(&x, &y) == Ok(n));
    let theirs = || d.square_ref().complete();
    compare(&format!("`xy_to_n`, {what}"), "GMP's square", 1, || path.xy_to_n(&x, &y), theirs);
}

fn text<I: Integer>(what: &str, texts: &[String]) {
    let (text, n, theirs) =
        (&texts[0], parsed::<I>(texts).remove(0), texts[0].parse::<Gmp>().unwrap());
    assert!(decimal::to_string(&n) == *text && decimal::parse(text).as_ref() == Ok(&theirs));
    let (read, print) = (|| decimal::parse::<I>(text), || decimal::to_string(&n));
    compare(&format!("`decimal::parse`, {what}"), "GMP", 1, read, || text.parse::<Gmp>());
    compare(&format!("`decimal::to_string`, {what}"), "GMP", 1, print, || theirs.to_string());
}

fn triple<I: Integer>(what: &str, texts: &[String]) {
    let n = parsed::<I>(texts).remove(0);
    let (mut pair, mut triple) = (vec![n.clone(); 2], vec![n.clone(); 3]);
    let (ours, theirs) = (|| tuple::unpack(&n, &mut triple), || tuple::unpack(&n, &mut pair));
    compare(&format!("unpacking a triple, {what}"), "a pair", 1, ours, theirs);
    assert!(tuple::pack(&triple) == Ok(n));
}

pub fn roots() {
    on_both!(n_to_xy, 3..=8);
}

pub fn squares() {
    on_both!(xy_to_n, 4..=7);
}

pub fn decimals() {
    on_both!(text, 6..=7);
}

pub fn tuples() {
    on_both!(triple, 6..=6);
}

/// Lengths around each change of transform, from a root of 2^15 limbs to twice that. The peer's
/// time is scaled to the same length, so a ratio below 1 is a jump.
pub fn awkward() {
    let path = Corner::<BigInt>::new();
    let edges = [16, 21, 32].map(|sixteenths| sixteenths << 11);
    let lengths = edges.into_iter().flat_map(|edge| [edge - 8, edge + 8, edge + edge / 8]);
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
        let work = format!("`par_n_to_xy_slice`, one `BigInt` of {} digits", count(digits));
        compare(
            &work,
            "GMP's `sqrt_rem`",
            1,
            || path.par_n_to_xy_slice(&ns, &mut xs, &mut ys),
            || root(&theirs[0]),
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
        let work = format!("`n_to_xy`, `BigInt`, {} digits", count(digits));
        compare(&work, "malachite's `sqrt_rem`", 1, || path.n_to_xy(&n), || (&theirs).sqrt_rem());
    }
}
