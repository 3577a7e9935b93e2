//! Telling most numbers from squares by their residues, in one pass at most.
//!
//! The lowest limb turns down five in six. Three sums of limbs give the residues modulo 2^48 − 1 and
//! 2^64 − 1, and each of their primes turns down about half of the rest. One in 12,000 is left.

const SHORT: u64 = (1 << 48) - 1;
const PRIMES_OF_SHORT: [u64; 9] = [3, 5, 7, 13, 17, 97, 241, 257, 673];
const OTHER_PRIMES_OF_LONG: [u64; 3] = [641, 65_537, 6_700_417];

/// Every square passes.
pub fn may_be_square(limbs: impl Iterator<Item = u64>) -> bool {
    // Zero limbs at the bottom are a square factor.
    let mut limbs = limbs.skip_while(|limb| *limb == 0);
    let Some(low) = limbs.next() else { return true };
    if low.trailing_zeros() % 2 == 1 || low >> low.trailing_zeros() & 6 != 0 {
        return false;
    }
    // `B³` is 1 modulo both, so the limbs are summed by their places modulo 3.
    let [a, b, c] = limbs.fold([0, 0, low.into()], |[a, b, c], limb| [b, c, a + u128::from(limb)]);
    // Those sums have gone round, which multiplies by a power of `B`, and that is a square too.
    let part = |sum: u128| sum % u128::from(SHORT);
    let short = part(part(a) + (part(b) << 16) + (part(c) << 32)) as u64;
    let long = || ((a + b + c) % u128::from(u64::MAX)) as u64;
    PRIMES_OF_SHORT.into_iter().all(|prime| is_square_modulo(short, prime))
        && OTHER_PRIMES_OF_LONG.into_iter().all(|prime| is_square_modulo(long(), prime))
}

/// By Jacobi's symbol, for an odd prime.
fn is_square_modulo(value: u64, prime: u64) -> bool {
    let (mut top, mut bottom, mut is_square) = (value % prime, prime, true);
    while top != 0 {
        let twos = top.trailing_zeros();
        top >>= twos;
        is_square ^= twos % 2 == 1 && matches!(bottom % 8, 3 | 5);
        is_square ^= top & bottom & 2 != 0;
        (top, bottom) = (bottom % top, top);
    }
    is_square
}

#[cfg(test)]
mod tests {
    #[test]
    fn nearly_every_random_number_is_turned_down() {
        let mut rng = fastrand::Rng::with_seed(1);
        let passes = |len: &usize| super::may_be_square((0..2 + len % 7).map(|_| rng.u64(..)));
        assert!((1..50).contains(&(0..200_000).filter(passes).count()));
    }
}
