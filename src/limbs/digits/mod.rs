//! Decimal text, by splitting at powers of ten (Brent and Zimmermann, "Modern Computer Arithmetic",
//! 1.7.2).
//!
//! The digits are cut into equal pieces, at most a power of two of them. Level `i` joins or splits
//! pairs at `10^m`, with `m = piece · 2^i`. That is `5^m` and a shift, and each level prepares its
//! power once for all its pairs.

mod schoolbook;

use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;

use crate::limbs::base::carry::{add, scale, shift_right, shifted, trimmed};
use crate::limbs::base::pages;
use crate::limbs::base::scratch::zeros;
use crate::limbs::base::threads::for_chunks;
use crate::limbs::product::{Factor, product};
use crate::limbs::quotient::Divisor;
use crate::limbs::thresholds::{Crossover, LEAN, SPLIT_PRINTING, SPLIT_READING};
use schoolbook::{LIMB_DIGITS, print_piece, read_piece};

/// The length of a piece, and the number of levels.
fn layout(digits: usize, split_from: Crossover) -> (usize, u32) {
    let levels = digits.div_ceil(split_from.limbs() * LIMB_DIGITS).next_power_of_two().ilog2();
    (digits.div_ceil(LIMB_DIGITS << levels) * LIMB_DIGITS, levels)
}

/// Enough limbs for this many digits: a limb holds more than 19.25.
fn limbs_for(digits: usize) -> usize {
    (digits as u64 * 4 / 77) as usize + 1
}

/// `5^(piece · 2^i)` for each level `i`, as it is needed.
fn fives(piece: usize, levels: u32) -> impl Iterator<Item = Vec<u64>> {
    let mut power = Vec::new();
    (0..levels).map(move |level| {
        if level == 0 {
            power.reserve(limbs_for(piece));
            power.push(1);
            for done in (0..piece).step_by(27) {
                let carry = scale(&mut power, 5u64.pow((piece - done).min(27) as u32), 0);
                power.extend((carry != 0).then_some(carry));
            }
        } else {
            power = trimmed(&product(&power, &power)).into();
        }
        power.clone()
    })
}

/// Hands `make` the value of ASCII digits.
#[inline]
pub fn read<A>(digits: &[u8], make: impl FnOnce(&[u64]) -> A) -> A {
    if SPLIT_READING.reached_by(digits.len() / LIMB_DIGITS) {
        return make(&read_in_pieces(digits));
    }
    zeros!(value, limbs_for(digits.len()));
    read_piece(digits, value);
    make(value)
}

fn read_in_pieces(digits: &[u8]) -> Vec<u64> {
    let (piece, levels) = layout(digits.len(), SPLIT_READING);
    // The lowest piece comes first.
    let mut values = vec![Vec::new(); 1 << levels];
    for_chunks(&mut values, 1, limbs_for(piece), &|index, value| {
        value[0] = vec![0; limbs_for(piece)];
        read_piece(digits.rchunks(piece).nth(index).unwrap_or_default(), &mut value[0]);
    });
    for (level, five) in fives(piece, levels).enumerate() {
        let split = piece << level;
        let len = five.len() + limbs_for(split) + 1;
        let five = Factor::new(five, limbs_for(split), len);
        for_chunks(&mut values, 2, limbs_for(split), &|_, pair| {
            let high = five.times(&take(&mut pair[1]));
            let mut sum = shifted(trimmed(&high), split, limbs_for(2 * split) + 1);
            add(&mut sum, trimmed(&pair[0]));
            pair[0] = sum;
        });
        values = values.into_iter().step_by(2).collect();
    }
    values.swap_remove(0)
}

/// The decimal text of a value of `len` limbs. `load` writes them over zeros, and says if it is negative.
pub fn print(len: usize, load: impl FnOnce(&mut [u64]) -> bool) -> String {
    // A limb makes fewer than 19.27 digits, and a zero in front leaves room for the sign.
    let digits = (len as u64 * 1927 / 100) as usize + 2;
    let (is_negative, mut text) = if SPLIT_PRINTING.reached_by(len) {
        let mut value = pages::zeros(len);
        (load(&mut value), print_in_pieces(value, digits))
    } else {
        zeros!(value, len);
        let (is_negative, mut text) = (load(value), vec![b'0'; digits]);
        print_piece(value, &mut text);
        (is_negative, text)
    };
    let zeros = text[..text.len() - 1].iter().take_while(|digit| **digit == b'0').count();
    text[zeros - 1] = b'-';
    text.drain(..zeros - usize::from(is_negative));
    String::from_utf8(text).expect("digits are ASCII")
}

fn print_in_pieces(value: Vec<u64>, digits: usize) -> Vec<u8> {
    let (piece, levels) = layout(digits, SPLIT_PRINTING);
    // The highest piece comes first.
    let mut values = vec![value];
    let mut powers = Vec::new();
    for level in (0..levels as usize).rev() {
        let split = piece << level;
        // A longer reciprocal is worth its cost once enough divisions share it.
        let block = (limbs_for(split) + 2).div_ceil(*[3, 2].get(values.len() - 1).unwrap_or(&1));
        let five = &*kept_divisor((split, block), || {
            if powers.is_empty() {
                powers = fives(piece, level as u32 + 1).collect();
            }
            let is_lean = values.len() == 1 && LEAN.reached_by(limbs_for(split) / 8);
            Divisor::new(&take(&mut powers[level]), block, is_lean)
        });
        values = values.into_iter().flat_map(|value| [Vec::new(), value]).collect();
        for_chunks(&mut values, 2, limbs_for(split), &|_, pair| {
            (pair[0], pair[1]) = split_at_power(take(&mut pair[1]), five, split);
        });
    }
    let mut text = pages::zeros(piece << levels);
    for_chunks(&mut text, piece, 1, &|index, text| {
        text.fill(b'0');
        print_piece(&mut values[index].clone(), text);
    });
    text
}

/// The divisor for a power of five and a block. Preparing them is half the work of printing a number
/// of middle length, so each thread keeps the last few short ones, in under a megabyte.
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
fn kept_divisor(key: (usize, usize), prepare: impl FnOnce() -> Divisor) -> Rc<Divisor> {
    #[cfg(feature = "std")]
    {
        const MOST_DIGITS: usize = 200_000;
        type Kept = alloc::collections::VecDeque<((usize, usize), Rc<Divisor>)>;
        std::thread_local!(static KEPT: core::cell::Cell<Kept> = const { core::cell::Cell::new(Kept::new()) });

        // This fails only while the thread is ending.
        if key.0 <= MOST_DIGITS / 2
            && let Ok(mut kept) = KEPT.try_with(|kept| kept.take())
        {
            let found =
                kept.iter().find(|(known, _)| *known == key).map(|(_, five)| Rc::clone(five));
            let five = found.unwrap_or_else(|| {
                kept.push_back((key, Rc::new(prepare())));
                while kept.iter().map(|((digits, _), _)| digits).sum::<usize>() > MOST_DIGITS {
                    kept.pop_front();
                }
                Rc::clone(&kept[kept.len() - 1].1)
            });
            KEPT.set(kept);
            return five;
        }
    }
    Rc::new(prepare())
}

/// The quotient and remainder by `five · 2^bits`.
fn split_at_power(mut value: Vec<u64>, five: &Divisor, bits: usize) -> (Vec<u64>, Vec<u64>) {
    let whole = bits / 64;
    value.resize(value.len().max(whole + 1), 0);
    let straddling = value[whole] & ((1 << (bits % 64)) - 1);
    shift_right(&mut value[whole..], bits % 64);
    let (high, rem) = five.div_rem(trimmed(&value[whole..]));

    let mut low = shifted(&rem, bits, whole + rem.len() + 1);
    low[..whole].copy_from_slice(&value[..whole]);
    low[whole] |= straddling;
    (high, low)
}
