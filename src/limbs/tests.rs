//! The long arithmetic on every instruction set, against bare GMP or, without it, num-bigint.
//!
//! The transform is hundreds of times slower without optimisation, so the thorough tests are ignored
//! by default. `cargo test --profile checked --lib -- --ignored` runs them, with the assertions on.

#[cfg(not(feature = "rug"))]
use num_bigint::BigInt as Z;
#[cfg(feature = "rug")]
use rug::Integer as Z;

use super::base::carry::bit_len;
use super::product::modular::{Other, Plan, pieces};
use super::product::quadratic::Quadratic;
use super::product::wrapped::Wrapped;
use super::product::{columns, fourier};
use super::quotient::{gcd, reciprocal};
use super::thresholds::LEAN;
use super::{digits, many, product, quotient, root};
use crate::number::Limbs;
use crate::simd::{InstructionSet, MODELLED, dispatch};

trait ToLimbs {
    fn to_limbs(&self) -> Vec<u64>;
}

impl ToLimbs for Z {
    fn to_limbs(&self) -> Vec<u64> {
        Limbs::magnitude(self).collect()
    }
}

fn int(limbs: &[u64]) -> Z {
    Z::of_limbs(false, limbs).unwrap()
}

/// Runs a check on each set, and on the model of AVX-512 if there are vectors to run it.
fn on_every_set(check: impl Fn() + Sync) {
    static CHOOSING: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _guard = CHOOSING.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    for set in InstructionSet::available() {
        set.select();
        check();
    }
    InstructionSet::Avx512.select();
    // A new thread has kept no spectrum of another width.
    std::thread::scope(|scope| {
        _ = has_vectors().then(|| scope.spawn(|| (MODELLED.set(true), check())))
    });
}

fn has_vectors() -> bool {
    InstructionSet::current() != InstructionSet::Scalar
}

/// For the transforms, which have no scalar form. Without vectors it fails, and does not pass in silence.
fn on_vector_sets(check: impl Fn() + Sync) {
    assert!(InstructionSet::available().count() > 1, "this test needs vector instructions");
    on_every_set(|| _ = has_vectors().then(&check));
}

/// Random limbs, all ones, a lone top bit, and long runs of ones and zeros. No top limb is zero.
fn operands(len: usize) -> [Vec<u64>; 4] {
    let mut rng = fastrand::Rng::with_seed(len as u64);
    let random = (0..len).map(|_| rng.u64(1..)).collect();
    let (mut lone, top_bit) = (vec![0; len], rng.usize(..64));
    lone[len - 1] = 1 << top_bit;
    let ones = |_| (Z::from(1) << rng.usize(..=64 * (len - 1) + top_bit)) - 1;
    let streaky = (0..4).map(ones).fold(int(&lone), |value, ones: Z| value ^ ones);
    [random, vec![u64::MAX; len], lone, streaky.to_limbs()]
}

fn products(len: usize) {
    for (a, other) in operands(len).iter().zip([len, len, len / 3 + 1, 50]) {
        let b = &operands(other)[1];
        assert!(int(&product::product(a, b)) == int(a) * int(b), "{len} by {other}");
        assert!(int(&product::product(a, a)) == int(a) * int(a), "{len}");
    }
}

fn reciprocals_keep_to_their_bound(len: usize) {
    for mut divisor in operands(len) {
        divisor[len - 1] |= 1 << 63;
        let low_by =
            (Z::from(1) << (128 * len)) / int(&divisor) - int(&reciprocal::reciprocal(&divisor));
        assert!([4, 5].map(Z::from).contains(&low_by), "{len}");
    }
}

fn quotients_on_both_sides_of_multiples(len: usize) {
    for (divisor, quotient_len) in operands(len).iter().zip([len, 3 * len, 150, len / 4 + 1]) {
        for (quotient, rem) in operands(quotient_len).iter().zip([0, 1, 1, 0]) {
            let rem: Z = (int(divisor) - 1) * rem;
            let found =
                quotient::div_rem(&(int(quotient) * int(divisor) + &rem).to_limbs(), divisor);
            assert!((int(&found.0), int(&found.1)) == (int(quotient), rem), "{len}");
        }
    }
}

fn roots_on_both_sides_of_squares(len: usize) {
    operands(len).iter().for_each(|root| roots_beside_the_square_of(&int(root)));
}

fn roots_beside_the_square_of(root: &Z) {
    for rem in [0, 1, 2].map(|times| -> Z { root.clone() * times }) {
        let value: Z = root.clone() * root + &rem;
        assert!(value.root_rem_by_limbs() == (root.clone(), rem), "{}", value.limbs());
    }
}

fn decimal_text_both_ways(len: usize) {
    let near_ten = ["9".repeat(19 * len), format!("1{}", "0".repeat(19 * len))];
    for text in operands(len).map(|value| int(&value).to_string()).into_iter().chain(near_ten) {
        let value: Z = text.parse().unwrap();
        assert!(digits::read(text.as_bytes(), int) == value, "{len}");
        assert!(digits::print(value.limbs(), |limbs| value.copy_limbs(limbs)) == text, "{len}");
    }
}

/// The backend's own gcd, which for num-bigint is quadratic and slow.
fn their_gcd(a: &Z, b: &Z) -> Z {
    #[cfg(feature = "rug")]
    return a.clone().gcd(b);
    #[cfg(not(feature = "rug"))]
    return num_integer::Integer::gcd(a, b);
}

fn gcds(len: usize) {
    let [random, ones, power, streaky] = operands(len).map(|limbs| int(&limbs));
    let (short, third) = (int(&operands(len / 20 + 1)[0]), int(&operands(len / 3 + 1)[0]));
    // Every quotient of two Fibonacci numbers is 1.
    let fibonacci = (0..92 * len).fold((Z::from(1), Z::from(1)), |(a, b), _| (b.clone(), a + b));
    let pairs = [
        (random.clone(), streaky.clone()),
        (random.clone(), random.clone() + &short),
        (random.clone() * &third, short.clone()),
        (random.clone() * &third, random.clone() * &short),
        (ones.clone() * &third, streaky * &third),
        (power.clone(), ones.clone() + 1),
        (power.clone() + 1, ones.clone()),
        (power - 1, ones),
        (random, Z::from(0)),
        fibonacci,
    ];
    for (a, b) in pairs {
        assert!(int(&gcd::gcd(a.to_limbs(), b.to_limbs())) == their_gcd(&a, &b), "{len}");
    }
}

#[test]
fn gcds_are_exact() {
    [1, 2, 3, 9, 70].into_iter().for_each(gcds);
}

#[test]
#[ignore = "needs optimisation"]
fn gcds_are_exact_on_both_sides_of_every_threshold() {
    on_every_set(|| {
        (1..40).chain(155..165).chain(315..325).chain([640, 1300, 3000]).for_each(gcds)
    });
}

/// A long operand beside a short factor, quotient or divisor.
fn lopsided(len: usize) {
    for (long, short) in [1, 2, 10, 30, 60, 100]
        .into_iter()
        .flat_map(|short| operands(len).into_iter().zip(operands(short)))
    {
        let whole = int(&long) * int(&short);
        assert!(int(&product::product(&long, &short)) == whole, "{len}");
        for (divisor, quotient) in [(&long, &short), (&short, &long)] {
            for rem in [Z::from(0), int(divisor) - 1] {
                let found = quotient::div_rem(&(whole.clone() + &rem).to_limbs(), divisor);
                assert!((int(&found.0), int(&found.1)) == (int(quotient), rem), "{len}");
            }
        }
    }
}

#[test]
#[ignore = "needs optimisation"]
fn lopsided_operands_are_exact() {
    on_every_set(|| [40, 401, 1601, 5000].into_iter().for_each(lopsided));
}

fn check_everything(len: usize) {
    products(len);
    reciprocals_keep_to_their_bound(len);
    quotients_on_both_sides_of_multiples(len);
    roots_on_both_sides_of_squares(len);
    decimal_text_both_ways(len);
}

#[test]
fn every_route_is_exact() {
    on_every_set(|| [1, 2, 3, 9, 14, 23, 41, 81, 165].into_iter().for_each(check_everything));
}

/// Every length through the thresholds, and then both sides of each change of transform.
#[test]
#[ignore = "needs optimisation"]
fn both_sides_of_every_threshold_are_exact() {
    let complex = (6..10).flat_map(|bits| [4, 5, 6].map(|degree| degree << bits));
    let edges = complex.chain([1050, 1900, 2100, 3800, 4096, 8192, 10_752, 16_384, 21_504]);
    let lengths = edges.flat_map(|edge| [edge - 4, edge, edge + 1]);
    on_every_set(|| (1..420).chain([1049, 1050, 1051]).for_each(check_everything));
    on_vector_sets(|| lengths.clone().for_each(check_everything));
}

/// `len` limbs of signed digits of `bits` that are as large as can be: all negative, all positive,
/// and with the signs in turn.
fn straining(len: usize, bits: usize) -> [Vec<u64>; 3] {
    let half: Z = Z::from(1) << (bits - 1);
    let (least, most): (Z, Z) = (half.clone() + 1, half.clone() - 1);
    [(least.clone(), least.clone()), (most.clone(), most.clone()), (most, half)].map(
        |(even, odd)| {
            let period = ((odd << bits) + even).to_limbs();
            let bit = |at: usize| period[at % (2 * bits) / 64] >> (at % (2 * bits) % 64) & 1;
            (0..len)
                .map(|limb| (0..64).fold(0, |all, at| all | bit(64 * limb + at) << at))
                .collect()
        },
    )
}

/// Forms whose terms are at both ends of their range, and whose base is not negative.
fn extreme_forms(bits: usize) -> [Quadratic; 4] {
    let (most, constant) = (1023, (1 << 58) - 1);
    let form = |factor, base, rest| Quadratic { factor, base, rest, bits: bits + 11 };
    [
        form(1, [1, 0, 0], [-most - 1, -most - 1, -constant - 1]),
        form(most, [0, 1, 0], [most, most, constant]),
        form(most, [most, most, constant], [0, 0, 0]),
        form(1, [most, 1 - most, -constant - 1], [1, -1, 0]),
    ]
}

fn value_of(form: &Quadratic, [u, v]: [&Z; 2]) -> Z {
    let sum = |[a, b, c]: [i64; 3]| -> Z { u.clone() * a + v.clone() * b + c };
    sum(form.base) * sum(form.base) * form.factor + sum(form.rest)
}

/// All ones make every digit as large as it can be.
fn lanes_take_the_largest_digits(len: usize) {
    let [_, ones, _, streaky] = operands(len);
    for long in [&ones, &streaky, &vec![u64::MAX; 2 * len + 5]] {
        let mut product = vec![0; len + long.len()];
        dispatch(columns::Product { product: &mut product, short: &ones, long })
            .unwrap_or_else(|| product::schoolbook::multiply(&mut product, &ones, long));
        assert!(int(&product) == int(&ones) * int(long), "{len}");
    }
    for (form, v) in extreme_forms(64 * len - 64).iter().zip([&ones, &ones, &ones, &streaky]) {
        let pair = [&ones, v].map(|limbs| [&limbs[1..], &[0]].concat());
        let (pair, mut values) = ([&pair[0][..], &pair[1]], [(); 2].map(|()| vec![0; form.len()]));
        form.write(pair, &mut values[0]);
        let in_lanes = form.write_in_lanes(&pair, &mut values[1], form.len());
        assert!(int(&values[0]) == value_of(form, pair.map(int).each_ref()), "{len}");
        assert!(values[1] == values[0] || (!in_lanes && (len < 15 || !has_vectors())), "{len}");
    }
}

/// Roots of so many bits. A digit is largest after one that was taken too low, as zeros are, and the
/// leading part is here at both ends of its range.
fn roots_of(bits: usize) -> Vec<Z> {
    let cut = |limbs: &Vec<u64>| int(limbs) >> bit_len(limbs).saturating_sub(bits);
    let (len, least) = (bits.div_ceil(64), Z::from(1) << (bits - 1));
    let strained = straining(len, 48).map(|digits| (cut(&digits) >> 100) + &least);
    operands(len + 1).iter().map(cut).chain(strained).chain([least + 1]).collect()
}

#[test]
fn the_largest_digits_are_exact() {
    on_every_set(|| (4..20).chain([47]).for_each(lanes_take_the_largest_digits));
    on_every_set(|| {
        (125..150)
            .chain(640..690)
            .flat_map(roots_of)
            .for_each(|root| roots_beside_the_square_of(&root))
    });
}

#[test]
#[ignore = "needs optimisation"]
fn the_largest_digits_are_exact_at_the_longest_lengths() {
    on_every_set(|| lanes_take_the_largest_digits(columns::LONGEST));
    let bits = (65..2000).chain([1049, 1050, 1899, 1900].map(|len| 64 * len));
    on_every_set(|| {
        bits.clone().flat_map(roots_of).for_each(|root| roots_beside_the_square_of(&root))
    });
    // No threshold lets the schoolbook root go this far, but its bounds do.
    for root in roots_of(64 * root::schoolbook::LONGEST) {
        let (value, mut found) = ((root.clone() * &root).to_limbs(), root.to_limbs());
        root::schoolbook::estimate(&value, bit_len(&value), &mut found);
        assert!(int(&found) + 1 == root);
    }
}

/// Roots and squares in lanes, of numbers in any order and with any tail.
fn many_at_once(roots: &[Z]) {
    let rems = |root: &Z| [0, 1, 2].map(|times| -> Z { root.clone() * times });
    let pairs: Vec<_> = roots.iter().flat_map(|root| rems(root).map(|rem| (root, rem))).collect();
    let numbers = |spare: usize| -> Vec<_> {
        pairs.iter().map(|(root, _)| (root.bit_len() + spare).div_ceil(64)).zip(0..).collect()
    };
    let value = |at: usize| pairs[at].0.clone() * pairs[at].0 + &pairs[at].1;
    let load = |at, limbs: &mut [u64]| _ = value(at).copy_limbs(limbs);
    let taken =
        many::roots(&numbers(12), load, |at, [root, rem], _| (&int(root), int(rem)) == pairs[at]);
    let all = has_vectors().then_some(pairs.len());
    assert_eq!(taken, all);
    for (factor, kinds) in [(1, [0, 0]), (1, [0, 3]), (1023, [1, 2])] {
        let pair = |at: usize| [pairs[at].0.clone(), pairs[at].0.clone() - at % 3];
        let form = |at: usize| extreme_forms(pairs[at].0.bit_len())[kinds[at % 2]];
        let load = |at, [u, v]: [&mut [u64]; 2]| {
            pair(at)[0].copy_limbs(u);
            pair(at)[1].copy_limbs(v);
            Some(Quadratic { factor, ..form(at) })
        };
        let take = |at, value: &mut [u64]| int(value) == value_of(&form(at), pair(at).each_ref());
        assert_eq!(many::squares(&numbers(17), load, take), all);
    }
}

#[test]
fn many_roots_and_squares_are_exact() {
    let mixed = [88, 5000, 97, 1000, 130].map(roots_of).concat();
    on_every_set(|| {
        (1..10).chain([mixed.len()]).for_each(|len| many_at_once(&mixed[mixed.len() - len..]))
    });
}

#[test]
#[ignore = "needs optimisation"]
fn many_roots_and_squares_are_exact_at_every_length() {
    let bits = (88..3000).chain([64 * 900, 64 * columns::LONGEST - 17]);
    on_vector_sets(|| bits.clone().for_each(|bits| many_at_once(&roots_of(bits))));
}

#[test]
fn roots_in_registers_are_exact() {
    for root in (65..=256).flat_map(roots_of) {
        for rem in [0, 1, 2].map(|times| -> Z { root.clone() * times }) {
            let value = root.clone() * &root + &rem;
            let found = match value.limbs() {
                ..=4 => {
                    root::registers::of_four(value.to_array()).unwrap().map(|limbs| int(&limbs))
                }
                _ => root::registers::of_eight(value.to_array()).unwrap().map(|limbs| int(&limbs)),
            };
            assert!(found == [root.clone(), rem], "{value}");
        }
    }
}

/// Every length of the complex transform, with the longest factors that its error bound allows.
#[test]
#[ignore = "needs optimisation"]
fn the_complex_transform_takes_the_largest_digits() {
    on_vector_sets(|| {
        let plan =
            |wrap| fourier::Plan::new(InstructionSet::current(), |other| other > wrap, [1, 1]);
        for plan in core::iter::successors(plan(0), |last| plan(last.wrap())) {
            let wrap = plan.wrap();
            let modulus: Z = (Z::from(1) << (64 * wrap)) + 1;
            let is_product = |(limbs, top): Wrapped, a: &[u64], b: &[u64]| {
                (int(&limbs) - top - int(a) * int(b)) % &modulus == Z::ZERO
            };
            for a in straining(wrap.min(fourier::MOST_AREA.isqrt() as usize), 16) {
                assert!(is_product(plan.square(&a), &a, &a), "{wrap}");
            }
            for a in straining(wrap.min(fourier::MOST_AREA as usize / wrap), 16) {
                let spectrum = plan.spectrum(&a);
                assert!(
                    straining(wrap, 16).iter().all(|b| is_product(spectrum.times(b), &a, b)),
                    "{wrap}"
                );
            }
        }
    });
}

/// Past the longest transform a product is cut up, as here where no plan is asked for.
#[test]
#[ignore = "needs optimisation"]
fn factors_too_long_for_the_lanes_are_cut_in_two() {
    on_vector_sets(|| {
        let [a, b, ..] = operands(2 * columns::LONGEST + 3);
        assert!(int(&product::low_limbs([&a, &b, &[]], 2 * a.len() + 1)) == int(&a) * int(&b));
    });
}

/// Holds a plan's three ways to `a·b − c` to the true value.
fn is_right_modulo_both(plan: Plan, [a, b, c]: [&[u64]; 3]) -> bool {
    let ([w, v], spectrum) = (plan.wraps(), plan.spectrum(b));
    let power = |limbs: usize| Z::from(1) << (64 * limbs);
    let modulus: Z = (power(w) + 1) * (power(v) - 1);
    let ways = [([Other::Same; 2], a), ([Other::Limbs(b); 2], b), (spectrum.as_other(), b)];
    ways.into_iter().all(|(other, b)| {
        let (limbs, top) = plan.product_less(a, other, c);
        (int(&limbs) + power(w + v) * top - int(a) * int(b) + int(c)) % &modulus == Z::ZERO
    })
}

#[test]
#[ignore = "needs vector instructions"]
fn pieces_of_every_length_give_the_wrapped_product() {
    on_vector_sets(|| {
        for (bits, least) in (56..=64).flat_map(|bits| [128, 320, 384].map(|least| (bits, least))) {
            let plan = Plan::new(InstructionSet::current(), |[w, v]| w + v >= least, 999).unwrap();
            let plan = plan.with_bits(bits);
            // The last is −1 modulo `B^W + 1`, which folds to no number of `W` limbs.
            let [w, _] = plan.wraps();
            let power = (Z::from(1) << (64 * w)).to_limbs();
            let all = [&operands(w - 9)[..], &operands(w), &operands(3 * w + 5), &[power]].concat();
            for (at, a) in all.iter().enumerate() {
                let (b, c) = (&all[at * 5 % all.len()], &all[at * 3 % all.len()]);
                assert!(is_right_modulo_both(plan, [a, b, c]), "{bits} {least} {at}");
            }
        }
    });
}

/// All ones take the coefficients to both ends of their range. One limb more takes shorter pieces.
fn all_ones_at_the_longest_length_for(bits: usize) {
    let longest = (pieces::most(bits) * bits as u64 / 64) as usize;
    on_vector_sets(|| {
        for (len, bits) in [(longest, bits), (longest + 1, bits - 1)] {
            let plan = Plan::new(InstructionSet::current(), |[w, _]| w >= longest, len).unwrap();
            let [w, v] = plan.wraps();
            assert_eq!(pieces::bits_for(w.next_power_of_two(), len), bits);
            // The true value takes no product, so this also serves without GMP.
            let (ones, power) = (vec![u64::MAX; len], |limbs: usize| Z::from(1) << (64 * limbs));
            let exact: Z = power(len + w) - power(len) - power(w) + 1;
            let other = vec![u64::MAX; w];
            let (limbs, top) =
                plan.product_less(&ones, [Other::Limbs(&other); 2], &exact.to_limbs());
            let found: Z = int(&limbs) + power(w + v) * top;
            let modulus: Z = power(w + v) - power(w) + power(v) - 1;
            assert!(found == Z::ZERO || found == modulus);
        }
    });
}

#[test]
#[ignore = "needs optimisation"]
fn all_ones_at_the_longest_length_for_whole_limbs() {
    all_ones_at_the_longest_length_for(64);
}

/// These reach factors of 150 million digits.
#[test]
#[ignore = "needs optimisation"]
fn all_ones_at_the_longest_lengths_for_shorter_pieces() {
    [63, 62].into_iter().for_each(all_ones_at_the_longest_length_for);
}

/// Both sides of each change of modular plan, where the leftover is longest and where there is none.
#[test]
#[ignore = "needs optimisation"]
fn every_modular_plan_is_exact() {
    let edges = [20, 21, 24, 27, 32, 38].map(|sixteenths| sixteenths << 11);
    for len in edges.into_iter().flat_map(|edge| [edge - 2, edge + 2, edge + 1024 + 2]) {
        products(len / 2);
        roots_on_both_sides_of_squares(len);
    }
}

/// From this length a cell is copied twice to save memory. The paths cover each kind of base and factor.
#[test]
#[ignore = "needs optimisation"]
fn a_huge_cell_gives_its_n_back() {
    use crate::{AnyPath, PlanePath};

    let names = ["corner", "ulam", "diagonals", "pyramid-rows(step=1000)", "octagram-spiral"];
    for (name, n) in names.iter().flat_map(|name| operands(2 * LEAN.limbs() + 9).map(|n| (name, n)))
    {
        let (path, n): (AnyPath<Z>, _) = (name.parse().unwrap(), int(&n));
        let (x, y) = path.n_to_xy(&n).unwrap();
        assert!(path.xy_to_n(&x, &y) == Ok(n), "{name}");
    }
}

#[cfg(feature = "rayon")]
#[test]
#[ignore = "needs optimisation"]
fn threads_change_no_answer() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    on_vector_sets(|| {
        pool.install(|| super::base::threads::allow(usize::MAX, || check_everything(35_000)))
    });
}
