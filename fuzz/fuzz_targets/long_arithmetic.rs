//! Roots, products, quotients, gcds and decimal text of long numbers, against bare GMP. The library
//! lowers its thresholds under a fuzzer, so short numbers reach every route.
#![no_main]

use planepath::num_bigint::{BigInt, Sign};
use planepath::num_rational::Ratio;
use planepath::rug::integer::Order;
use planepath::rug::{Complete, Integer, Rational};
use planepath::{Corner, InstructionSet, PlanePath, PyramidRows, SquareSpiral, arith, decimal};

/// Runs of equal bytes, which reach the rare corrections, or of bytes that vary.
#[derive(arbitrary::Arbitrary, Debug)]
struct Long(Vec<(u8, u8, bool, bool)>);

impl Long {
    fn value(&self) -> Integer {
        let run = |&(byte, len, long, varies): &(u8, u8, bool, bool)| {
            let len = if long { 2 * usize::from(len) } else { usize::from(len % 9) };
            (0..len).map(move |at| byte ^ (at * at * 37 / 8 * usize::from(varies)) as u8)
        };
        Integer::from_digits(&self.0.iter().take(12).flat_map(run).collect::<Vec<u8>>(), Order::Lsf)
    }
}

#[derive(arbitrary::Arbitrary, Debug)]
enum Work {
    /// Of `a`, or of `a² + by`.
    Root(Option<i8>),
    /// Of a slice of so many N, which are `a` and the square of `b` with more and more bits cut off.
    Roots(u8, u8),
    Product,
    /// Of `a` and `b`, each times so many of the leading bits of `b`.
    Gcd(u8),
    /// Of `a · 5^fives`, with so many places, and of that over `b`.
    Fraction(u8, u8),
    /// Of `a`, or of a multiple of the divisor plus `by`.
    Quotient(Option<i8>),
    /// Of `a · 10^zeros + by`.
    Text(u8, i8),
}

fn to_bigint(value: &Integer) -> BigInt {
    let mut digits = vec![0; value.significant_digits::<u32>()];
    value.write_digits(&mut digits, Order::Lsf);
    BigInt::new(if *value < 0 { Sign::Minus } else { Sign::Plus }, digits)
}

fn check<I: planepath::Integer>(ours: fn(&Integer) -> I, a: &Integer, b: &Integer, work: &Work) {
    let corner = Corner::<I>::rosenberg_strong();
    match *work {
        // The shell is the root, and the cell shows the remainder.
        Work::Root(by) => {
            let n = by.map_or(a.clone(), |by| (a.clone().square() + by / 32).abs());
            let (root, rem) = n.sqrt_rem_ref().complete();
            let cell = (rem.clone().min(root.clone()), (root.clone() * 2u8 - rem).min(root));
            let (n, x, y) = ([ours(&n)], ours(&cell.0), ours(&cell.1));
            let (mut xs, mut ys) = (n.clone(), n.clone());
            corner.par_n_to_xy_slice(&n, &mut xs, &mut ys).unwrap();
            assert!(corner.xy_to_n(&x, &y).as_ref() == Ok(&n[0]));
            // A cursor takes the general route, and a single call the one on limbs.
            let spiral = SquareSpiral::<I>::new().with_n_start(ours(&Integer::ZERO));
            let point = spiral.n_to_xy(&n[0]).unwrap();
            let cursor = spiral.cursor_at(&n[0]).unwrap();
            assert!((cursor.x(), cursor.y()) == (&point.0, &point.1));
            assert!(spiral.xy_to_n(&point.0, &point.1).as_ref() == Ok(&n[0]));
            assert!(corner.n_to_xy(&n[0]) == Ok((x.clone(), y.clone())) && (xs, ys) == ([x], [y]));
        }
        Work::Roots(count, cut) => {
            let number = |at: u32| match (at % 2, at * u32::from(cut)) {
                (0, cut) => (a >> cut).complete(),
                (_, cut) => ((b >> cut).complete().square() - at / 2 % 2).abs(),
            };
            let ns: Vec<_> = (0..u32::from(count % 40)).map(number).collect();
            let cell = |n: &Integer| {
                let (root, rem) = n.sqrt_rem_ref().complete();
                (ours(&rem.clone().min(root.clone())), ours(&(root.clone() * 2u8 - rem).min(root)))
            };
            let (cells, ns): ((Vec<_>, Vec<_>), Vec<_>) =
                ns.iter().map(|n| (cell(n), ours(n))).unzip();
            let (mut xs, mut ys, mut back) = (ns.clone(), ns.clone(), cells.0.clone());
            corner.n_to_xy_slice(&ns, &mut xs, &mut ys).unwrap();
            corner.xy_to_n_slice(&xs, &ys, &mut back).unwrap();
            assert!((xs, ys) == cells && back == ns);
        }
        Work::Gcd(share) => {
            let common = (b >> (b.significant_bits() * u32::from(share) / 255)).complete() + 1u8;
            let (a, b) = (common.clone() * a, common * b);
            assert!(arith::gcd(&ours(&a), &ours(&b)) == Ok(ours(&a.gcd(&b))));
        }
        Work::Fraction(fives, places) => {
            let digits = Integer::u_pow_u(5, 3 * u32::from(fives)).complete() * a;
            let (places, den) = (3 * usize::from(places), b.clone() + 1u8);
            let mut text = format!("{digits:0>places$}");
            text.insert(text.len() - places, '.');
            let scale = Integer::u_pow_u(10, places as u32).complete();
            for (text, den) in [(text, scale), (format!("{digits}/{den}"), den)] {
                let value = Rational::from((digits.clone(), den));
                let found: Ratio<BigInt> = decimal::parse_fraction(&text).unwrap();
                assert!(found.into_raw() == (to_bigint(value.numer()), to_bigint(value.denom())));
                assert!(decimal::parse_fraction(&text) == Ok(value));
            }
        }
        // The first shells fill a rectangle.
        Work::Product => {
            assert!(arith::product(&ours(a), &ours(b)) == Ok(ours(&(a * b).complete())));
            let size = corner.with_wider(ours(b)).unwrap().shell_first_n(&ours(a));
            assert!(size == Ok(ours(&((a + b).complete() * a))));
        }
        // On a single column, the point of a fraction is its rounded quotient and remainder.
        Work::Quotient(by) => {
            let den = b.clone() * 2u8 + 3u8;
            let num = by.map_or(a.clone(), |by| (a.clone() * &den + by / 32).abs());
            let column = PyramidRows::new().with_step(BigInt::ZERO).unwrap();
            let n = Ratio::new_raw(to_bigint(&num), to_bigint(&den));
            let (x, y) = column.with_n_start(BigInt::ZERO).n_to_xy(&n).unwrap();
            let (quotient, rem) = num.div_rem_round(den);
            assert!(*y.numer() == to_bigint(&quotient) && *x.numer() == to_bigint(&rem));
        }
        Work::Text(zeros, by) => {
            let value = Integer::u_pow_u(10, 7 * u32::from(zeros)).complete() * a + by / 32 - b;
            let (text, value) = (value.to_string(), ours(&value));
            assert!(decimal::to_string(&value) == text && decimal::par_to_string(&value) == text);
            assert!(decimal::parse(&text).as_ref() == Ok(&value));
            assert!(decimal::par_parse(&text) == Ok(value));
        }
    }
}

libfuzzer_sys::fuzz_target!(|input: (u8, Work, Long, Long)| {
    let sets: Vec<_> = InstructionSet::available().collect();
    sets[usize::from(input.0) % sets.len()].select();
    let (a, b) = (input.2.value(), input.3.value());
    check(to_bigint, &a, &b, &input.1);
    check(Integer::clone, &a, &b, &input.1);
});
