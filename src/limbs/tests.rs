//! The long arithmetic on every instruction set, against bare GMP or, without it, num-bigint.
//!
//! The transform is hundreds of times slower without optimisation, so the thorough tests are ignored
//! by default. `cargo test --profile checked --lib -- --ignored` runs them, with the assertions on.

#[cfg(not(feature = "rug"))]
use num_bigint::BigInt as Z;
#[cfg(feature = "rug")]
use rug::Integer as Z;

use super::base::carry::{bit_len, shifted, trimmed};
use super::base::vector::EIGHT_LANES;
use super::product::modular::{Plan, add_wrapping, pieces};
use super::product::{fourier, lanes};
use super::quotient::{gcd, reciprocal};
use super::root::short::{self as short_root, root_len};
use super::{digits, many, product, quotient, root};
use crate::number::Limbs;
use crate::simd::InstructionSet;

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

fn on_every_set(check: impl Fn() + Sync) {
    on_sets(InstructionSet::available().collect(), check);
}

/// For kernels that have no scalar form, and for lengths that it would take minutes over.
fn on_vector_sets(check: impl Fn() + Sync) {
    on_sets(
        InstructionSet::available().filter(|set| *set != InstructionSet::Scalar).collect(),
        check,
    );
}

/// Runs a check on each set, and on AVX2 at AVX-512's width too.
fn on_sets(sets: Vec<InstructionSet>, check: impl Fn() + Sync) {
    static CHOOSING: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _guard = CHOOSING.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    for set in sets {
        set.select();
        check();
        if set == InstructionSet::Avx2 {
            // A new thread has kept no spectrum of the other width.
            std::thread::scope(|scope| {
                scope.spawn(|| (EIGHT_LANES.set(true), check()));
            });
        }
    }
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
        let value = (root.clone() * root + &rem).to_limbs();
        let (bits, len) = (bit_len(&value), root_len(bit_len(&value)));
        if bits > 124 {
            let (mut value, mut found) = (shifted(&value, 0, 2 * len), vec![0; len]);
            root::sqrt_rem(&mut value, bits, &mut found);
            assert!(int(&found) == *root && int(&value[..len]) == rem, "{len}");
        }
    }
}

fn decimal_text_both_ways(len: usize) {
    let near_ten = ["9".repeat(19 * len), format!("1{}", "0".repeat(19 * len))];
    for text in operands(len).map(|value| int(&value).to_string()).into_iter().chain(near_ten) {
        let value: Z = text.parse().unwrap();
        assert!(digits::read(text.as_bytes(), int) == value, "{len}");
        assert!(digits::print(&mut value.to_limbs(), false) == text, "{len}");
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
    on_every_set(|| [1, 2, 3, 14, 23, 41, 81, 165].into_iter().for_each(check_everything));
}

/// Every length through the thresholds, and then both sides of each change of transform.
#[test]
#[ignore = "needs optimisation"]
fn both_sides_of_every_threshold_are_exact() {
    let complex = (6..10).flat_map(|bits| [4, 5, 6].map(|degree| degree << bits));
    let edges = complex.chain([950, 1900, 4096, 8192, 10_752, 16_384, 21_504]);
    let lengths = edges.flat_map(|edge| [edge - 4, edge, edge + 1]);
    on_every_set(|| (1..260).chain([949, 950, 951]).for_each(check_everything));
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

fn lanes_take_the_largest_digits(len: usize) {
    let run = |short: &[u64], long: Option<&[u64]>| {
        let mut product = vec![0; 2 * len];
        InstructionSet::current().run(lanes::Product { product: &mut product, short, long });
        int(&product)
    };
    for a in &straining(len, 48) {
        assert!(run(a, None) == int(a) * int(a), "{len}");
        straining(len, 48)
            .iter()
            .for_each(|b| assert!(run(a, Some(b)) == int(a) * int(b), "{len}"));
    }
}

/// The digits of a root start after its leading 62 bits, which are here at both ends of their range.
fn roots_take_the_largest_digits(len: usize) {
    for digits in straining((len - 1) / 3 * 3, 48) {
        for leading in [1u64 << 61, (1 << 62) - 1] {
            roots_beside_the_square_of(&((Z::from(leading) << (64 * digits.len())) + int(&digits)));
        }
    }
}

#[test]
fn the_largest_digits_are_exact() {
    on_vector_sets(|| [16, 47].into_iter().for_each(lanes_take_the_largest_digits));
    on_every_set(|| [4, 10, 52].into_iter().for_each(roots_take_the_largest_digits));
}

#[test]
#[ignore = "needs optimisation"]
fn the_largest_digits_are_exact_at_the_longest_lengths() {
    on_vector_sets(|| lanes_take_the_largest_digits(lanes::LONGEST));
    on_every_set(|| [949, short_root::LONGEST].into_iter().for_each(roots_take_the_largest_digits));
    // Without vectors the same digits come from scalar code, up to the longest length.
    let root = int(&straining(short_root::LONGEST - 2, 48)[0])
        + (Z::from(1) << (64 * short_root::LONGEST - 67));
    let value = (root.clone() * &root).to_limbs();
    let (bits, len) = (bit_len(&value), root_len(bit_len(&value)));
    let (mut value, mut found) = (shifted(&value, 0, 2 * len), vec![0; len]);
    short_root::sqrt_rem(&mut value, bits, &mut found);
    assert!(int(&found) == root && trimmed(&value[..len]).is_empty());
}

/// Roots and squares in lanes, of numbers in any order and with any tail.
fn many_at_once(roots: &[Z]) {
    let rems = |root: &Z| [0, 1, 2].map(|times| -> Z { root.clone() * times });
    let pairs: Vec<_> = roots.iter().flat_map(|root| rems(root).map(|rem| (root, rem))).collect();
    let len = |root: &Z| (bit_len(&root.to_limbs()) + 4).div_ceil(64);
    let numbers: Vec<_> = pairs.iter().map(|(root, _)| len(root)).zip(0..).collect();
    let value = |at: usize| pairs[at].0.clone() * pairs[at].0 + &pairs[at].1;
    let mut taken = 0;
    let finished = many::sqrt_rem(many::Job {
        numbers: &numbers,
        load: &|at, [.., limbs]| !value(at).copy_limbs(limbs),
        take: &mut |at, [root, rem, _]| {
            taken += 1;
            (&int(root), int(rem)) == pairs[at]
        },
    });
    assert_eq!((finished, taken), (Some(pairs.len()), pairs.len()), "{:?}", numbers[taken - 1]);
    let finished = many::square(many::Job {
        numbers: &numbers,
        load: &|at, [_, limbs, _]| !pairs[at].0.copy_limbs(limbs),
        take: &mut |at, [_, square, _]| int(square) == pairs[at].0.clone() * pairs[at].0,
    });
    assert_eq!(finished, Some(pairs.len()));
}

/// Roots of so many bits. Those that strain their digits have the least and the greatest `s₀` above them.
fn roots_of(bits: usize) -> Vec<Z> {
    let len = bits.div_ceil(64);
    let cut = |limbs: Vec<u64>| int(&limbs) >> (bit_len(&limbs) - bit_len(&limbs).min(bits));
    let strained = straining(len, 28).into_iter().flat_map(|digits| {
        let below = (bits - 41) / 56 * 56;
        let low: Z = int(&digits) % (Z::from(1) << below);
        let (least, most): (Z, Z) =
            (Z::from(1) << (bits - 1), (Z::from(1) << bits) - (Z::from(1) << below));
        [(least + &low) >> 8, (most + &low) >> 8]
    });
    operands(len)
        .map(cut)
        .into_iter()
        .chain(strained)
        .filter(|root| bit_len(&root.to_limbs()) > 64)
        .collect()
}

#[test]
fn many_roots_and_squares_are_exact() {
    let mixed = [80, 5000, 97, 1000, 64 * many::LONGEST - 4, 130].map(roots_of).concat();
    on_vector_sets(|| {
        (1..34).chain([mixed.len()]).for_each(|len| many_at_once(&mixed[mixed.len() - len..]))
    });
}

#[test]
#[ignore = "needs optimisation"]
fn many_roots_and_squares_are_exact_at_every_length() {
    on_vector_sets(|| (80..=64 * many::LONGEST - 4).for_each(|bits| many_at_once(&roots_of(bits))));
}

#[test]
fn roots_in_registers_are_exact() {
    for root in (80..=256).flat_map(roots_of).chain((64..80).map(|bits| Z::from(1) << bits)) {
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
            let is_product = |(limbs, top): fourier::Wrapped, a: &[u64], b: &[u64]| {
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
        let [a, b, ..] = operands(2 * lanes::LONGEST + 3);
        assert!(
            int(&product::Factor::new(a.clone(), 0, 2 * a.len() + 1).times(&b))
                == int(&a) * int(&b)
        );
    });
}

#[test]
fn pieces_of_every_length_give_the_cyclic_product() {
    on_vector_sets(|| {
        for (bits, [a, ones, _, b]) in (56..=64).map(|bits| (bits, operands(3 * bits - 50))) {
            let plan = Plan::new(InstructionSet::current(), 128, 0).unwrap().with_bits(bits);
            let modulus: Z = (Z::from(1) << (64 * plan.wrap())) - 1;
            for other in [ones, b] {
                let found = int(&plan.spectrum(&a).times(&other));
                assert!(found % &modulus == int(&a) * int(&other) % &modulus, "{bits}");
            }
        }
    });
}

/// All ones make every coefficient as great as it can be. One limb more takes shorter pieces.
fn all_ones_at_the_longest_length_for(bits: usize) {
    let longest = (pieces::most_pieces(bits) * bits as u64 / 64) as usize;
    on_vector_sets(|| {
        for (len, bits) in [(longest, bits), (longest + 1, bits - 1)] {
            let (ones, coefficients) = (vec![u64::MAX; len], 2 * len.next_power_of_two());
            assert_eq!(pieces::bits_for(coefficients, len), bits);
            let plan = Plan::new(InstructionSet::current(), coefficients, len).unwrap();
            let wrap = plan.wrap();
            let mut square = vec![0; wrap];
            let exact: Z = (Z::from(1) << (128 * len)) - (Z::from(2) << (64 * len)) + 1;
            exact.to_limbs().chunks(wrap).for_each(|chunk| add_wrapping(&mut square, chunk));
            assert!(plan.square(&ones) == square);
            // A multiple of the modulus is all zeros or all ones.
            let multiple = plan.spectrum(&ones).times(&vec![u64::MAX; wrap]);
            assert!(multiple == vec![0; wrap] || multiple == vec![u64::MAX; wrap]);
        }
    });
}

#[test]
#[ignore = "needs optimisation"]
fn all_ones_at_the_longest_length_for_whole_limbs() {
    all_ones_at_the_longest_length_for(64);
}

/// These reach a product of 300 million digits.
#[test]
#[ignore = "needs optimisation"]
fn all_ones_at_the_longest_lengths_for_shorter_pieces() {
    [63, 62].into_iter().for_each(all_ones_at_the_longest_length_for);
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
