//! Every length at which the long arithmetic changes its method. No answer depends on one.
//!
//! Each has three values. The first is for AVX-512, as measured on Zen 4 and Zen 5. They differ most in `LONE_ROOTS`,
//! at 420 and 1,000. The second is for the other sets, as measured on AVX2.
//! `RUSTFLAGS="--cfg tuning" cargo bench --features rug -- crossovers` measures them again. The
//! third serves under a fuzzer, so that short inputs reach every method.

#[cfg(tuning)]
use core::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use crate::simd::InstructionSet;

/// The shorter factor, from which long multiplication runs in vector lanes.
pub const LANE_PRODUCT: Crossover = Crossover::new([6, 8], 3);
/// The same for a square.
pub const LANE_SQUARE: Crossover = Crossover::new([9, 15], 4);
/// The shorter factor, from which a product takes a transform.
pub const TRANSFORM_PRODUCT: Crossover = Crossover::new([115, 50], 12);
/// The same for a square.
pub const TRANSFORM_SQUARE: Crossover = Crossover::new([245, 130], 28);
/// The answer of a transform, from which that is modular and not complex. The error bound of the
/// complex one ends it sooner.
pub const MODULAR_TRANSFORM: Crossover = Crossover::new([1 << 15; 2], 120);

/// The root, from which it is found in vector lanes.
pub const LANE_ROOT: Crossover = Crossover::new([5, 5], 5);
/// The root, from which the N of a slice share vectors.
pub const MANY_ROOTS: Crossover = Crossover::new([3, 3], 3);
/// The root, from which their remainders do too.
pub const MANY_REMAINDERS: Crossover = Crossover::new([3, 13], 6);
/// The coordinate, from which the squares of a slice's cells share vectors.
pub const MANY_SQUARES: Crossover = Crossover::new([8, 11], 6);
/// The root, from which each N of a slice is answered alone again.
pub const LONE_ROOTS: Crossover = Crossover::new([600, 190], 40);
/// The same for the squares of a slice's cells.
pub const LONE_SQUARES: Crossover = Crossover::new([250, 110], 30);
/// The root, from which it is found by Newton's iteration.
pub const NEWTON_ROOT: Crossover = Crossover::new([1500, 1050], 16);
/// The divisor, from which a reciprocal is found by Newton's iteration.
pub const NEWTON_RECIPROCAL: Crossover = Crossover::new([28, 44], 4);
/// The shorter of a divisor and a block of its quotient, from which it divides by a reciprocal.
pub const BARRETT: Crossover = Crossover::new([30, 54], 3);
/// The shortening of two numbers, from which a gcd finds it by a half-gcd.
pub const HALF_GCD: Crossover = Crossover::new([40, 40], 2);

/// The value, from which its decimal text is read in two halves.
pub const SPLIT_READING: Crossover = Crossover::new([100, 135], 2);
/// The value, from which its decimal text is printed in two halves.
pub const SPLIT_PRINTING: Crossover = Crossover::new([30, 27], 2);

/// The shorter factor, from which we multiply faster than num-bigint.
pub const BIGINT_PRODUCT: Crossover = Crossover::new([19, 22], 3);
/// The shorter of a divisor and its quotient, from which we divide faster than num-bigint.
pub const BIGINT_QUOTIENT: Crossover = Crossover::new([12, 12], 3);
/// The longer operand, from which we beat num-bigint with a short divisor, quotient or factor too.
pub const BIGINT_LOPSIDED: Crossover = Crossover::new([256, 256], 20);
/// The root, from which a processor without vectors halves it by num-bigint's products.
pub const BIGINT_ROOT: Crossover = Crossover::new([200, 200], 8);
/// The shorter factor, from which we multiply faster than GMP.
pub const GMP_PRODUCT: Crossover = Crossover::new([23, 88], 3);
/// The shorter of a divisor and its quotient, from which we divide faster than GMP.
pub const GMP_QUOTIENT: Crossover = Crossover::new([60, 190], 3);
/// The shorter number, from which we find a gcd faster than GMP.
pub const GMP_GCD: Crossover = Crossover::new([300, 400], 3);
/// The value, from which a processor without vectors does better with the backend's arithmetic.
pub const BACKEND_WITHOUT_VECTORS: Crossover = Crossover::new([24, 24], 8);

/// The operand, from which it is worth a little time to save memory.
pub const LEAN: Crossover = Crossover::new([1 << 16; 2], 100);
/// The work, from which it repays handing half of it to another thread.
pub const SHARED: Crossover = Crossover::new([1 << 12; 2], 64);

/// The longest block that the modular transform takes through all its levels at once. With its
/// roots and the other factor, it fits the first-level cache.
pub const LEAF: usize = unless_fuzzing(1 << 10, 64);
/// How many roots of unity the modular transform keeps in a table.
pub const TABLE_LEN: usize = unless_fuzzing(1 << 13, 32);

/// A length, in limbs, from which the next method is the faster.
#[derive(Clone, Copy)]
pub struct Crossover {
    limbs: [usize; 2],
    /// The line that defines it, which tells it from the others.
    #[cfg(tuning)]
    line: u32,
}

/// The crossover that the benchmark has moved, and where to.
#[cfg(tuning)]
static MOVED: (AtomicU32, AtomicUsize) = (AtomicU32::new(0), AtomicUsize::new(0));

impl Crossover {
    #[track_caller]
    const fn new(measured: [usize; 2], lowered: usize) -> Self {
        Self {
            limbs: if cfg!(fuzzing) { [lowered; 2] } else { measured },
            #[cfg(tuning)]
            line: core::panic::Location::caller().line(),
        }
    }

    /// The length.
    #[inline(always)]
    pub fn limbs(self) -> usize {
        #[cfg(tuning)]
        if MOVED.0.load(Relaxed) == self.line {
            return MOVED.1.load(Relaxed);
        }
        let [wide, others] = self.limbs;
        if wide != others && InstructionSet::current() == InstructionSet::Avx512 {
            wide
        } else {
            others
        }
    }

    /// Whether the next method serves this length.
    #[inline(always)]
    pub fn reached_by(self, len: usize) -> bool {
        len >= self.limbs()
    }

    /// Changes the length until another is moved, for the benchmark that measures it.
    #[cfg(tuning)]
    pub fn move_to(self, limbs: usize) {
        MOVED.0.store(self.line, Relaxed);
        MOVED.1.store(limbs, Relaxed);
    }
}

/// The first value, or under a fuzzer the second.
pub const fn unless_fuzzing(value: usize, lowered: usize) -> usize {
    if cfg!(fuzzing) { lowered } else { value }
}
