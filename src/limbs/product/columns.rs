//! Long multiplication of digits, eight columns at a time (Comba, "Exponentiation cryptosystems on the
//! IBM PC", 1990). A row is one digit, times a window of eight others.

use fearless_simd::mask64x8;
use fearless_simd::prelude::*;

use super::quadratic::Quadratic;
use crate::limbs::base::block::{BITS, Block, Carry, LIMBS, MASK, WIDTH, cut, glue, raised, upper};
use crate::limbs::base::multiply::{MOST_TERMS, Sums, factors};
use crate::limbs::base::scratch::zeros;
use crate::simd::Kernel;

/// The most limbs in the shorter factor. A product of digits adds under 2β to a column, which so stays
/// below 2^61.
pub const LONGEST: usize = (MOST_TERMS / WIDTH - 1) * LIMBS;

/// The factors of four digits.
type Four = [u64; 4];

/// Block `at` of the columns of a square, whose factors follow a block of zeros.
///
/// Two different digits meet twice, so only the terms below the diagonal are summed, and then doubled. The
/// highest rows come last, so the processor can start before a root has found them.
#[inline(always)]
pub fn of_square<S: Simd>(simd: S, digits: &[Four], at: usize) -> [Block<S>; 2] {
    let (mut sums, zero) = (Sums::new(simd), Block::splat(simd, 0));
    if let Some((lower @ [.., _, _, [_, a, b, c]], rows)) = digits.split_at_checked(at + 3) {
        // The last four of the lower digits meet themselves within these columns, and stop there.
        let near = Block::from_slice(simd, lower[lower.len() - 2..].as_flattened());
        let mut group = [[zero; 2]; 3];
        let windows = [near.slide::<3>(zero), near.slide::<2>(zero), near.slide::<1>(zero)];
        for (row, digit) in [a, b, c].into_iter().enumerate() {
            let below = mask64x8::from_bitmask(simd, (4 << (2 * row)) - 1);
            group[row] = [Block::splat(simd, *digit), below.select(windows[row], zero)];
        }
        sums.add(group);
        add_rows(simd, &mut sums, rows, lower);
        sums.merge(sums);
        sums.add([[near.zip_high(zero); 2]]);
    }
    sums.finished()
}

/// Adds rows for as long as there are others. The first has the last eight of those as its window, and each next
/// one a window that is a digit lower.
#[inline(always)]
fn add_rows<S: Simd>(simd: S, sums: &mut Sums<S>, rows: &[Four], others: &[Four]) {
    for (rows, others) in rows.iter().zip(others.windows(3).rev()) {
        let (others, mut group) = (others.as_flattened(), [[Block::splat(simd, 0); 2]; 4]);
        for (row, pair) in group.iter_mut().enumerate() {
            let window = Block::from_slice(simd, &others[4 - row..][..WIDTH]);
            *pair = [Block::splat(simd, rows[row]), window];
        }
        // A group starts afresh, so that it need not wait for the last.
        let mut own = Sums::new(simd);
        own.add(group);
        sums.merge(own);
    }
}

#[inline(always)]
fn store<S: Simd>(digits: Block<S>, room: &mut [u64], at: usize) {
    factors(digits).store_slice(&mut room[WIDTH * at..][..WIDTH]);
}

/// Sets `product` to `short · long` modulo `B^product.len()`.
pub struct Product<'a> {
    pub product: &'a mut [u64],
    pub short: &'a [u64],
    pub long: &'a [u64],
}

impl Kernel for Product<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { product, short, long } = self;
        assert!(short.len() <= LONGEST);
        let lens = [short, long].map(|limbs| (64 * limbs.len()).div_ceil(BITS));
        let blocks = lens.map(|len| len.div_ceil(WIDTH));
        zeros!(room, WIDTH * (blocks[0] + blocks[1] + 2));
        let (rows, others) = room.split_at_mut(WIDTH * blocks[0]);
        for at in 0..blocks[0] {
            store(cut(simd, short, at), rows, at);
        }
        for at in 0..blocks[1] {
            store(cut(simd, long, at), others, at + 1);
        }
        let (mut carry, mut below) = (Carry::new(simd), Block::splat(simd, 0));
        let rows = &rows.as_chunks().0[..lens[0].div_ceil(4)];
        let others = &others.as_chunks().0[..lens[1].div_ceil(4) + 4];
        for at in 0..product.len().div_ceil(LIMBS) {
            let (mut sums, end) = (Sums::new(simd), others.len().min(2 * at + 4));
            let rows = rows.get(2 * at + 4 - end..).unwrap_or_default();
            add_rows(simd, &mut sums, rows, &others[..end]);
            let [high, low] = sums.finished();
            glue(carry.digits(low + raised(high, &mut below)), product, at);
        }
    }
}

/// Sets the first `len` limbs of `value` to a form of a pair of numbers.
pub struct Square<'a> {
    pub value: &'a mut [u64],
    pub len: usize,
    pub pair: &'a [&'a [u64]; 2],
    pub form: &'a Quadratic,
}

/// Block `at` of the columns of `a·u + b·v + c`.
#[inline(always)]
fn sum<S: Simd>(simd: S, [u, v]: [&[u64]; 2], [a, b, c]: [i64; 3], at: usize) -> Block<S> {
    let mut columns = Block::splat(simd, 0);
    columns[0] = if at == 0 { c.cast_unsigned() } else { 0 };
    columns + cut(simd, u, at) * a.cast_unsigned() + cut(simd, v, at) * b.cast_unsigned()
}

impl Kernel for Square<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { value, len, pair, form } = self;
        assert!(form.bits <= 64 * LONGEST);
        let (count, zero) = (form.bits.div_ceil(BITS), Block::splat(simd, 0));
        let blocks = count.div_ceil(WIDTH);
        zeros!(room, WIDTH * (blocks + 1 + len.div_ceil(LIMBS)));
        let (digits, sums) = room.split_at_mut(WIDTH * (blocks + 1));
        let sums = sums.as_chunks_mut::<WIDTH>().0;
        if let Some(base) = form.plain(*pair) {
            for at in 0..blocks {
                store(cut(simd, base, at), digits, at + 1);
            }
        } else {
            let mut carry = Carry::new(simd);
            for at in 0..blocks {
                store(carry.digits(sum(simd, *pair, form.base, at)), digits, at + 1);
            }
        }
        let (mut carry, [mut below, mut further]) = (Carry::new(simd), [zero; 2]);
        let digits = &digits.as_chunks().0[..count.div_ceil(4) + 2];
        for (at, slot) in sums.iter_mut().enumerate() {
            let [high, low] = of_square(simd, digits, at);
            let mut columns = low + raised(high, &mut below);
            if form.factor != 1 {
                columns = (columns & MASK) + raised(upper(columns), &mut further);
                columns *= form.factor.cast_unsigned();
            }
            if at < blocks {
                columns += sum(simd, *pair, form.rest, at);
            }
            columns.store_array(slot);
        }
        for (at, columns) in sums.iter().enumerate() {
            glue(carry.digits(Block::load_array_ref(simd, columns)), value, at);
        }
    }
}
