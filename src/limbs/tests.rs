//! The long arithmetic on every instruction set, against bare GMP or, without it, num-bigint.
//!
//! The transform is hundreds of times slower without optimisation, so the thorough tests are ignored
//! by default. `cargo test --profile checked --lib -- --ignored` runs them, with the assertions on.

#[cfg(not(feature = "rug"))]
use num_bigint::BigInt as Z;
#[cfg(feature = "rug")]
use rug::Integer as Z;

use super::carry::trimmed;
use super::modular::{EIGHT_LANES, Plan, add_wrapping, pieces};
use super::{digits, product, quotient, reciprocal, root};
use crate::number::long::Long;
use crate::simd::InstructionSet;

fn int(limbs: &[u64]) -> Z {
    Z::of_limbs(limbs)
}

/// Runs a check on each set, and then at AVX-512's width on AVX2.
fn on_every_set(check: impl Fn()) {
    static CHOOSING: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _guard = CHOOSING.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
    for set in InstructionSet::available().filter(|set| *set != InstructionSet::Scalar) {
        set.select();
        check();
    }
    if InstructionSet::current() == InstructionSet::Avx2 {
        EIGHT_LANES.set(true);
        check();
        EIGHT_LANES.set(false);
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
    for root in operands(len) {
        for rem in [0, 1, 2].map(|times| -> Z { int(&root) * times }) {
            let found = root::sqrt_rem((int(&root) * int(&root) + &rem).to_limbs());
            assert!(trimmed(&found.0) == root && int(&found.1) == rem, "{len}");
        }
    }
}

fn decimal_text_both_ways(len: usize) {
    let near_ten = ["9".repeat(19 * len), format!("1{}", "0".repeat(19 * len))];
    for text in operands(len).map(|value| int(&value).to_string()).into_iter().chain(near_ten) {
        let value: Z = text.parse().unwrap();
        assert!(int(&digits::read(text.as_bytes())) == value, "{len}");
        let printed = String::from_utf8(digits::print(&value.to_limbs())).unwrap();
        assert!(printed.starts_with('0') && printed.trim_start_matches('0') == text, "{len}");
    }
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
    on_every_set(|| [1, 2, 3, 14, 41, 81, 165].into_iter().for_each(check_everything));
}

/// Every length through the thresholds, and then both sides of each change of transform.
#[test]
#[ignore = "needs optimisation"]
fn both_sides_of_every_threshold_are_exact() {
    let edges = (8..15).flat_map(|bits| [16, 21].map(|sixteenths| (sixteenths << bits) / 16));
    let lengths = (1..260).chain(edges.flat_map(|edge| [edge - 4, edge - 1, edge, edge + 1]));
    on_every_set(|| lengths.clone().for_each(check_everything));
}

#[test]
fn pieces_of_every_length_give_the_cyclic_product() {
    on_every_set(|| {
        for (bits, [a, ones, _, b]) in (56..=64).map(|bits| (bits, operands(3 * bits - 50))) {
            let plan = Plan::new(128, 0).unwrap().with_bits(bits);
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
    on_every_set(|| {
        for (len, bits) in [(longest, bits), (longest + 1, bits - 1)] {
            let (ones, coefficients) = (vec![u64::MAX; len], 2 * len.next_power_of_two());
            assert_eq!(pieces::bits_for(coefficients, len), bits);
            let plan = Plan::new(coefficients, len).unwrap();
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
    on_every_set(|| {
        pool.install(|| super::threads::allow(usize::MAX, || check_everything(35_000)))
    });
}
