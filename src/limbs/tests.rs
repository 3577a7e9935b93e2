//! The long arithmetic against bare GMP, on every instruction set.

use rug::integer::Order;
use rug::{Complete, Integer};

use super::transform::{EIGHT_LANES, Plan, THREE_PRIME_LIMBS};
use super::{digits, product, quotient, reciprocal, root};
use crate::simd::InstructionSet;

fn int(limbs: &[u64]) -> Integer {
    Integer::from_digits(limbs, Order::Lsf)
}

fn limbs(value: &Integer) -> Vec<u64> {
    value.to_digits(Order::Lsf)
}

/// Runs a check on each vector set, and then at AVX-512's width on the last of them.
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
    let mut lone = vec![0; len];
    lone[len - 1] = 1 << rng.u32(..64);
    let top = int(&lone);
    let streaky = (0..4).fold(top.clone(), |value, _| {
        value ^ ((Integer::from(1) << rng.u32(..top.significant_bits())) - 1)
    });
    [random, vec![u64::MAX; len], lone, limbs(&streaky)]
}

/// Every length through the thresholds, and then both sides of each change of transform.
fn lengths(most: usize) -> impl Iterator<Item = usize> {
    let edges = (8..20).flat_map(|bits| [16, 21].map(|sixteenths| (sixteenths << bits) / 16));
    (1..180)
        .chain(edges.flat_map(|edge| [edge - 4, edge - 1, edge, edge + 1]))
        .filter(move |len| *len <= most)
}

#[test]
fn products() {
    on_every_set(|| {
        for len in lengths(11_000) {
            for (a, other) in operands(len).iter().zip([len, len, len / 3 + 1, 50]) {
                let b = &operands(other)[1];
                assert!(int(&product::product(a, b)) == int(a) * int(b), "{len} by {other}");
                assert!(int(&product::product(a, a)) == int(a).square(), "{len}");
            }
        }
    });
}

/// All ones make every coefficient as great as it can be. One limb more takes a fourth prime.
#[test]
fn all_ones_at_the_longest_length_for_three_primes_and_beyond() {
    on_every_set(|| {
        for len in [THREE_PRIME_LIMBS, THREE_PRIME_LIMBS + 1] {
            let (ones, wrap) = (vec![u64::MAX; len], len.next_power_of_two());
            let Some(plan) = Plan::new(wrap, len) else { return };
            let modulus = int(&vec![u64::MAX; wrap]);
            let wanted = int(&ones).square() % &modulus;
            assert!(int(&plan.square(&ones)) % &modulus == wanted);
            assert!(int(&plan.spectrum(&ones).times(&vec![u64::MAX; wrap])) % &modulus == 0);
        }
    });
}

#[test]
fn reciprocals_keep_to_their_bound() {
    on_every_set(|| {
        for mut divisor in lengths(1400).flat_map(operands) {
            *divisor.last_mut().unwrap() |= 1 << 63;
            let exact = (Integer::from(1) << (128 * divisor.len())) / int(&divisor);
            let low_by = exact - int(&reciprocal::reciprocal(&divisor));
            assert!(low_by == 4 || low_by == 5, "{}", divisor.len());
        }
    });
}

#[test]
fn quotients_on_both_sides_of_multiples() {
    on_every_set(|| {
        for len in lengths(1400) {
            for (divisor, quotient_len) in
                operands(len).iter().zip([len, 3 * len, 150, len / 4 + 1])
            {
                for quotient in &operands(quotient_len)[..2] {
                    for rem in [Integer::new(), int(divisor) - 1] {
                        let dividend = limbs(&(int(quotient) * int(divisor) + &rem));
                        let found = quotient::div_rem(&dividend, divisor);
                        assert!((int(&found.0), int(&found.1)) == (int(quotient), rem), "{len}");
                    }
                }
            }
        }
    });
}

#[test]
fn roots_on_both_sides_of_squares() {
    on_every_set(|| {
        for root in lengths(2700).flat_map(operands).map(|root| int(&root)) {
            for rem in [Integer::new(), root.clone(), (&root << 1u32).complete()] {
                let found = root::sqrt_rem(&limbs(&(root.square_ref().complete() + &rem)));
                assert!(
                    int(&found.0) == root && int(&found.1) == rem,
                    "{}",
                    root.significant_bits()
                );
            }
        }
    });
}

#[test]
fn decimal_text_both_ways() {
    on_every_set(|| {
        let tens = [1, 19, 399, 400, 401, 2400, 2401, 4801, 30_000]
            .map(|digits| Integer::u_pow_u(10, digits).complete());
        let near_tens = tens.into_iter().flat_map(|power| [power.clone() - 1, power]);
        for value in lengths(2700).flat_map(operands).map(|value| int(&value)).chain(near_tens) {
            let text = value.to_string();
            assert!(int(&digits::read(text.as_bytes())) == value, "{}", text.len());
            let printed = String::from_utf8(digits::print(&limbs(&value))).unwrap();
            assert!(
                printed.starts_with('0') && printed.trim_start_matches('0') == text,
                "{}",
                text.len()
            );
        }
    });
}

#[cfg(feature = "rayon")]
#[test]
fn threads_change_no_answer() {
    let [value, ..] = operands(70_000);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let work = || (root::sqrt_rem(&value), digits::print(&value));
    on_every_set(|| {
        let ((root, rem), text) = pool.install(|| super::threads::allow(usize::MAX, work));
        assert!((int(&root), int(&rem)) == int(&value).sqrt_rem(Integer::new()));
        assert!(
            int(&pool.install(|| super::threads::allow(usize::MAX, || digits::read(&text)))) == int(&value)
        );
    });
}
