//! Choosing the vector instructions, and running a kernel with them.

use core::fmt;
use core::sync::atomic::{AtomicU8, Ordering};

use fearless_simd::{Level, Simd};

/// The instructions that the slice calls and the long arithmetic run on.
///
/// With the `std` feature the best that the CPU has is found at run time. Without it, the best
/// that the build's target guarantees is used. Answers never depend on the choice.
///
/// ```
/// println!("slices run on {}", planepath::InstructionSet::current());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// AVX-512 as in Ice Lake, Zen 4 and later: eight values at a time.
    Avx512,
    /// AVX2: four values at a time.
    Avx2,
    /// NEON on 64-bit Arm: two values at a time.
    Neon,
    /// One value at a time.
    Scalar,
}

/// Best first.
const ALL: [InstructionSet; 4] =
    [InstructionSet::Avx512, InstructionSet::Avx2, InstructionSet::Neon, InstructionSet::Scalar];

/// The index in [`ALL`] of the set in use, which is beyond it until that is first needed.
static CURRENT: AtomicU8 = AtomicU8::new(u8::MAX);

/// A loop that can be compiled for any instruction set.
pub(crate) trait Kernel {
    type Output;

    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

impl InstructionSet {
    /// The sets that this CPU can run, best first. The last is always [`Scalar`](Self::Scalar).
    ///
    /// ```
    /// use planepath::InstructionSet;
    ///
    /// assert_eq!(InstructionSet::available().last(), Some(InstructionSet::Scalar));
    /// ```
    pub fn available() -> impl Iterator<Item = Self> {
        ALL.into_iter().filter(|set| *set == Self::Scalar || set.run(Probe).is_some())
    }

    /// The set that slice calls use now.
    ///
    /// ```
    /// use planepath::InstructionSet;
    ///
    /// assert_eq!(Some(InstructionSet::current()), InstructionSet::available().next());
    /// ```
    #[inline]
    pub fn current() -> Self {
        #[cfg(test)]
        if MODELLED.get() {
            return Self::Avx512;
        }
        ALL.get(usize::from(CURRENT.load(Ordering::Relaxed)))
            .copied()
            .unwrap_or_else(Self::first_found)
    }

    #[cold]
    fn first_found() -> Self {
        let best = Self::available().next().unwrap_or(Self::Scalar) as u8;
        // Another thread may have selected one meanwhile.
        let _ = CURRENT.compare_exchange(u8::MAX, best, Ordering::Relaxed, Ordering::Relaxed);
        Self::current()
    }

    /// Makes every call in the process use this set, or the next best if the CPU lacks it.
    /// This is for benchmarks and for testing one set against another.
    ///
    /// ```
    /// use planepath::InstructionSet;
    ///
    /// InstructionSet::Scalar.select();
    /// assert_eq!(InstructionSet::current(), InstructionSet::Scalar);
    /// ```
    pub fn select(self) {
        let set = Self::available().find(|set| *set as u8 >= self as u8).unwrap_or(Self::Scalar);
        CURRENT.store(set as u8, Ordering::Relaxed);
    }

    /// `None` if this is not a vector set that the CPU has.
    #[inline(always)]
    #[allow(unused_variables, reason = "some targets have no vector set")]
    pub(crate) fn run<K: Kernel>(self, kernel: K) -> Option<K::Output> {
        let level = Level::try_detect().unwrap_or(Level::baseline());
        #[cfg(test)]
        let set = if MODELLED.get() { MODEL_RUNS_ON } else { self };
        #[cfg(not(test))]
        let set = self;
        match set {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => Some(vectorize(level.as_avx512()?, kernel)),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => Some(vectorize(level.as_avx2()?, kernel)),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Self::Neon => Some(vectorize(level.as_neon()?, kernel)),
            _ => None,
        }
    }
}

#[inline(always)]
#[allow(dead_code, reason = "some targets have no vector set")]
fn vectorize<S: Simd, K: Kernel>(simd: S, kernel: K) -> K::Output {
    simd.vectorize(
        #[inline(always)]
        || {
            align_frame();
            kernel.run(simd)
        },
    )
}

/// The compiler aligns a function's frame for a variable, but not for the vectors that it spills. Where one of
/// those happens to straddle two pages, a kernel can take half as long again.
#[inline(always)]
fn align_frame() {
    #[repr(align(64))]
    struct Line(u8);
    core::hint::black_box(&mut Line(0).0);
}

/// Runs a kernel on the current set; `None` if that is scalar.
#[inline(always)]
pub(crate) fn dispatch<K: Kernel>(kernel: K) -> Option<K::Output> {
    InstructionSet::current().run(kernel)
}

#[cfg(test)]
const MODEL_RUNS_ON: InstructionSet =
    if cfg!(target_arch = "aarch64") { InstructionSet::Neon } else { InstructionSet::Avx2 };

#[cfg(test)]
std::thread_local! {
    /// Lets a test run the code for AVX-512 on narrower vectors: its thresholds, its width and a model of its multiply.
    pub(crate) static MODELLED: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// The kernel that does nothing.
struct Probe;

impl Kernel for Probe {
    type Output = ();

    fn run<S: Simd>(self, _: S) {}
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Avx512 => "AVX-512",
            Self::Avx2 => "AVX2",
            Self::Neon => "NEON",
            Self::Scalar => "scalar",
        })
    }
}
