//! Long multiplication, column by column (Comba, "Exponentiation cryptosystems on the IBM PC",
//! 1990).

use fearless_simd::prelude::*;

use super::columns::{self, Columns, MOST_TERMS, WIDTH};
use crate::limbs::base::scratch::with_zeros;
use crate::limbs::base::signed_digits;
use crate::simd::Kernel;

/// The most limbs in the shorter factor.
pub const LONGEST: usize = MOST_TERMS / 4 * 3 - 6;

/// The limbs that one round of columns makes.
const ROUND: usize = WIDTH / 4 * 3;

/// Sets `product`, which is zero, to `short · long` modulo `B^product.len()`. It is a square if
/// there is no `long`.
pub struct Product<'a> {
    pub product: &'a mut [u64],
    pub short: &'a [u64],
    pub long: Option<&'a [u64]>,
}

impl Kernel for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { product, short, long } = self;
        assert!(short.len() <= LONGEST);
        let (a_len, b_len) = (digit_count(short), digit_count(long.unwrap_or(short)));
        with_zeros(
            a_len + b_len + 2 * WIDTH + 3,
            #[inline(always)]
            |room: &mut [f64]| {
                let (a, b) = room.split_at_mut(a_len + 3);
                cut(long.unwrap_or(short), &mut b[WIDTH..]);
                if long.is_some() {
                    cut(short, a);
                } else {
                    a.iter_mut().zip(&b[WIDTH..]).for_each(|(twice, digit)| *twice = 2.0 * digit);
                }
                let (a, mut carry) = (&a[..a_len.next_multiple_of(2)], 0);
                let mut columns = Columns::default();
                for (first, limbs) in
                    (0..a_len + b_len).step_by(WIDTH).zip(product.chunks_mut(ROUND))
                {
                    match long {
                        Some(_) => columns::of_product(simd, a, b, first, &mut columns),
                        None => columns::of_square(simd, (b, a), b_len, first, &mut columns),
                    }
                    let glued = glue(&columns, &mut carry);
                    match limbs.first_chunk_mut() {
                        Some(whole_round) => *whole_round = glued,
                        None => limbs.iter_mut().zip(glued).for_each(|(limb, new)| *limb = new),
                    }
                }
            },
        );
    }
}

/// The digits have room for a sign bit.
#[inline(always)]
fn digit_count(limbs: &[u64]) -> usize {
    limbs.len() * 4 / 3 + 1
}

/// Writes the digits, and up to three zeros after them.
#[inline(always)]
fn cut(limbs: &[u64], digits: &mut [f64]) {
    let (threes, rest) = limbs.as_chunks::<3>();
    let last = core::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
    let (mut below, fours) = (0, digits.as_chunks_mut::<4>().0);
    let mut write = |three: [u64; 3], four: &mut [f64; 4]| {
        four.iter_mut()
            .zip(signed_digits::cut(three, &mut below))
            .for_each(|(slot, digit)| *slot = digit as f64);
    };
    threes.iter().zip(&mut *fours).for_each(|(three, four)| write(*three, four));
    write(last, &mut fours[threes.len()]);
}

/// Carries through a round of columns.
#[inline(always)]
fn glue(Columns { high, low }: &Columns, carry: &mut i64) -> [u64; ROUND] {
    let digit = |at: usize| low[at] + high[at - 1];
    let [a, b, c] = signed_digits::glue([low[0], digit(1), digit(2), digit(3)], carry);
    let [d, e, f] = signed_digits::glue([digit(4), digit(5), digit(6), digit(7)], carry);
    *carry += high[WIDTH - 1];
    [a, b, c, d, e, f]
}
