//! A subquadratic gcd for num-bigint, so that long fractions can be put in lowest terms.
//!
//! The first steps of Euclid's algorithm depend only on the leading digits. So they are found on
//! those digits, gathered into a matrix, and applied to the whole numbers at once. Every matrix here
//! has determinant ±1 and so keeps the gcd, even if a step was not quite Euclid's.

use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use planepath::num_bigint_04::BigInt;

/// A value, and the multiples of the two starting values that it is the sum of.
type Row<I> = [I; 3];

/// The greatest common divisor, which is not negative.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_one() || b.is_one() {
        return BigInt::one();
    }
    if let (Some(a), Some(b)) = (a.magnitude().to_u128(), b.magnitude().to_u128()) {
        return a.gcd(&b).into();
    }
    // The multiples are not wanted, and zeros cost nothing to carry.
    let [[gcd, ..], _] = reduce([a, b].map(|value| [value.abs(), BigInt::ZERO, BigInt::ZERO]), 0);
    gcd
}

/// Takes steps until the lesser value, which comes back second, has at most `stop` bits.
fn reduce(mut rows: [Row<BigInt>; 2], stop: u64) -> [Row<BigInt>; 2] {
    loop {
        rows.sort_by(|a, b| b[0].cmp(&a[0]));
        let (long, short) = (rows[0][0].bits(), rows[1][0].bits());
        if short <= stop {
            return rows;
        }
        // Shortening the values by `gain` bits needs twice as many leading bits.
        let gain = (long - stop).min((long / 4).max(60));
        if long - short < gain && long > 2 * gain + 4 {
            let tops = [0, 1].map(|row| &rows[row][0] >> (long - 2 * gain - 4));
            let steps = steps_for(tops, gain + 4);
            rows = steps.map(|[_, p, q]| {
                let row: Row<BigInt> =
                    std::array::from_fn(|at| &p * &rows[0][at] + &q * &rows[1][at]);
                if row[0].is_negative() { row.map(|entry| -entry) } else { row }
            });
            rows.sort_by(|a, b| b[0].cmp(&a[0]));
        }
        // One true step, which makes sure of progress.
        if rows[1][0].bits() > stop {
            let quotient = &rows[0][0] / &rows[1][0];
            let [long, short] = &mut rows;
            for (entry, other) in long.iter_mut().zip(short).filter(|(_, other)| !other.is_zero()) {
                *entry -= &quotient * &*other;
            }
        }
    }
}

/// The rows that [`reduce`] leaves, starting from two values alone.
fn steps_for([a, b]: [BigInt; 2], stop: u64) -> [Row<BigInt>; 2] {
    let (Some(a), Some(b)) = (a.to_i128(), b.to_i128()) else {
        return reduce([[a, BigInt::one(), BigInt::ZERO], [b, BigInt::ZERO, BigInt::one()]], stop);
    };
    let (mut long, mut short): (Row<i128>, Row<i128>) = ([a, 1, 0], [b, 0, 1]);
    while short[0] >> stop != 0 {
        let quotient = long[0] / short[0];
        (long, short) = (short, std::array::from_fn(|at| long[at] - quotient * short[at]));
    }
    [long, short].map(|row| row.map(BigInt::from))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_binary_method() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut number = |most: usize| {
            let bytes: Vec<u8> = (0..rng.usize(..most)).map(|_| rng.u8(..)).collect();
            BigInt::from_signed_bytes_le(&bytes)
        };
        for most in [3, 12, 20, 40, 200, 2000] {
            for _ in 0..60 {
                let common = number(most);
                let (a, b) = (number(most) * &common, number(most) * &common);
                assert_eq!(gcd(&a, &b), a.gcd(&b));
            }
        }
    }
}
