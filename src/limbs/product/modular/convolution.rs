//! One product modulo `B^W ± 1`.
//!
//! Each limb is a coefficient or, in a very long factor, each of its slightly shorter [`pieces`]. Their
//! convolution is found modulo three primes, whose product exceeds the range of a coefficient, so the
//! Chinese remainder theorem gives it exactly.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::field::PRIMES;
use super::pieces::{self, CHUNK};
use super::residues::Span;
use super::steps::{Block, Step};
use crate::limbs::base::buffer::{Buffer, LINE, as_floats, as_limbs};
use crate::limbs::base::carry::shifted;
use crate::limbs::base::threads::for_chunks;
use crate::limbs::base::vector::{self, Middle};
use crate::limbs::product::wrapped::{add_wide, fold};
use crate::limbs::thresholds::LEAF;
use crate::simd::InstructionSet;

/// How many coefficients a thread turns into limbs at a time.
const TASK: usize = 4 * LEAF;

#[derive(Clone, Copy)]
pub struct Convolution {
    /// How many pieces it has, which is a power of two, and the length of each.
    pub len: usize,
    pub bits: usize,
    /// What `B^W` stands for: 1 or −1.
    pub power: i64,
    /// One factor has no more limbs than this.
    pub factor_len: usize,
    /// The order of a spectrum depends on this, so it must not change under one.
    pub set: InstructionSet,
}

/// The second factor of a product.
#[derive(Clone, Copy)]
pub enum Other<'a> {
    Same,
    /// It is transformed for one prime at a time.
    Limbs(&'a [u64]),
    Transformed(&'a [f64]),
}

/// A factor in at most `W` limbs, and a small number that is added to it.
type Folded<'a> = (Cow<'a, [u64]>, i64);

impl Convolution {
    /// `W`, the number of limbs that its pieces make.
    pub fn wrap(self) -> usize {
        self.len / CHUNK * self.bits
    }

    /// A run of residues for each prime.
    pub fn spectrum(self, limbs: &[u64]) -> Buffer {
        let (factor, mut residues) = (self.folded(limbs), Buffer::new(PRIMES.len() * self.len));
        for_chunks(&mut residues, self.len, 1, &|prime, data| {
            self.transform(&factor, prime, data, Middle::Stop);
        });
        residues
    }

    /// Writes the product in `W` limbs at the start of `room`, and returns the signed limb above them.
    /// Until then the room holds one prime's residues, so it has two cache lines more than `len`.
    pub fn write(self, limbs: &[u64], other: Other, room: &mut [u64]) -> i64 {
        let (len, factor) = (self.len, self.folded(limbs));
        let others = self.folded(if let Other::Limbs(others) = other { others } else { &[] });
        let mut work = Buffer::new(2 * (len + LINE));
        let (first, second) = work.split_at_mut(len + LINE);
        let mut runs = [&mut *first, &mut *second, as_floats(room)];
        for_chunks(&mut runs, 1, len, &|prime, run| {
            let (mut spectrum, run) = (None, &mut *run[0]);
            let middle = match other {
                Other::Same => Middle::Square,
                Other::Transformed(residues) => Middle::Times(&residues[prime * len..][..len]),
                Other::Limbs(_) => {
                    let spectrum = spectrum.insert(Buffer::new(len));
                    self.transform(&others, prime, spectrum, Middle::Stop);
                    Middle::Times(spectrum)
                }
            };
            self.transform(&factor, prime, &mut run[..len], middle);
            // The residue at `i` belongs to piece `len − i`, so that of piece 0 goes to the end.
            run[len] = run[0] * self.power as f64;
        });
        drop((factor, others));

        let first = &mut first[1..=len];
        let carries = self.join(first, [&second[1..=len], &as_floats(room)[1..=len]]);
        self.gather(first, &carries, &mut room[..self.wrap()])
    }

    /// Turns the residues into limbs within the first run, and gives the carry of each task.
    fn join(self, first: &mut [f64], [second, third]: [&[f64]; 2]) -> Vec<i128> {
        let runs = first.rchunks_mut(TASK).zip(second.rchunks(TASK).zip(third.rchunks(TASK)));
        let mut tasks: Vec<_> = runs.map(|runs| (runs, 0)).collect();
        for_chunks(&mut tasks, 1, TASK, &|at, task| {
            let ((first, (second, third)), carry) = &mut task[0];
            self.run(Step::Join(first, [second, third], self.span(at * TASK), carry));
        });
        tasks.into_iter().map(|(_, carry)| carry).collect()
    }

    /// Puts the limbs of each task in their place, with the carry of the one before.
    fn gather(self, joined: &mut [f64], carries: &[i128], limbs: &mut [u64]) -> i64 {
        let tasks = joined.rchunks_mut(TASK).zip(carries);
        let (bits, mut carry) = (self.bits, 0);
        for ((run, own), limbs) in tasks.zip(limbs.chunks_mut(TASK / CHUNK * bits)) {
            for (limbs, chunk) in limbs.chunks_exact_mut(bits).zip(run.rchunks_exact_mut(CHUNK)) {
                limbs.copy_from_slice(&as_limbs(chunk)[..bits]);
            }
            carry = own + i128::from(add_wide(limbs, carry));
        }
        add_wide(limbs, carry * i128::from(self.power))
    }

    /// The coefficients from `first` up. Only terms that wrap round are negative.
    fn span(self, first: usize) -> Span {
        let Self { len, bits, power, factor_len, .. } = self;
        let terms = if power < 0 { pieces::count(len, factor_len, bits) as usize } else { 0 };
        Span { len, bits, power, negative_terms: terms.saturating_sub(first) }
    }

    fn folded(self, limbs: &[u64]) -> Folded<'_> {
        let Some((low, high @ [_, ..])) = limbs.split_at_checked(self.wrap()) else {
            return (limbs.into(), 0);
        };
        let mut low = shifted(low, 0, low.len());
        let top = fold(&mut low, high, self.power, self.power);
        (low.into(), top * self.power)
    }

    fn run(self, step: Step) {
        vector::run::<2>(self.set, step);
    }

    fn transform(self, (limbs, added): &Folded, prime: usize, data: &mut [f64], middle: Middle) {
        // Block 0 of any level is modulo `x^len − 1`, and block 1 modulo `x^len + 1`.
        let index = usize::from(self.power < 0);
        self.run(Step::Load(Block { prime, index, data }, limbs, self.bits));
        data[0] += *added as f64;
        self.convolve(Block { prime, index, data }, middle);
    }

    /// Going depth first keeps each block in the smallest cache that holds it.
    fn convolve(self, block: Block, middle: Middle) {
        if block.data.len() <= LEAF {
            return self.run(Step::Leaf(block, middle));
        }
        let Block { prime, index, data } = block;
        let parts = if (data.len() / LEAF).ilog2() % 2 == 1 { 2 } else { 4 };
        let len = data.len() / parts;
        self.run(Step::Forward(Block { prime, index, data }, parts));
        for_chunks(data, len, 1, &|part, data| {
            let block = Block { prime, index: parts * index + part, data };
            self.convolve(block, middle.part(part, len));
        });
        if !matches!(middle, Middle::Stop) {
            self.run(Step::Backward(Block { prime, index, data }, parts));
        }
    }
}
