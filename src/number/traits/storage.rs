//! Reaching a value where it is stored: as a vector's lane, as limbs, or to step it in place.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, vec::Vec};

#[cfg(feature = "alloc")]
use crate::limbs::base::pages;
use crate::limbs::base::{carry::join, scratch::zeros};
use crate::limbs::root;

/// How a type sits in a 64-bit vector lane.
#[derive(Clone, Copy)]
pub(crate) enum Lane {
    /// As an integer from `min` to `max`.
    Integer { min: i128, max: i128 },
    /// As the bits of an `f64`.
    Float,
}

/// A type in a vector's lane. One that has no vector route takes the defaults.
pub(crate) trait InLane: Sized {
    const LANE: Option<Lane> = None;

    /// The value's 64 bits.
    #[inline(always)]
    fn to_lane(&self) -> Option<i64> {
        None
    }
    /// The inverse of [`InLane::to_lane`]. An integer type keeps the bits that it has room for.
    #[inline(always)]
    fn from_lane(_: i64) -> Option<Self> {
        None
    }
}

/// Walking in place, by a positive stride. `None` stands for a stride of 1.
pub(crate) trait Steps {
    /// How many times `sign · stride` can be added with an exact result, for a `sign` of −1, 0 or 1.
    /// It may say fewer.
    fn room(&self, sign: i8, stride: Option<&Self>) -> u64;
    /// Adds `count · stride`, for a `count` from −2 to 2 that there is [`Steps::room`] for.
    fn add_steps(&mut self, count: i8, stride: Option<&Self>);
}

/// An integer as a sign and 64-bit limbs, lowest first.
pub(crate) trait Limbs: Sized {
    /// The limbs of its size, with no zero at their top.
    fn magnitude(&self) -> impl DoubleEndedIterator<Item = u64> + ExactSizeIterator;
    fn has_minus(&self) -> bool;
    /// The value of a sign and limbs, which may have zeros at their top. `None` if it does not fit.
    fn of_limbs(is_negative: bool, limbs: &[u64]) -> Option<Self>;

    /// The same in place, where a type can use its buffer again. A failure changes nothing.
    #[inline(always)]
    fn set_limbs(&mut self, is_negative: bool, limbs: &[u64]) -> Option<()> {
        Self::of_limbs(is_negative, limbs).map(|value| *self = value)
    }
    /// Those limbs where they lie, if the type shows them.
    #[cfg(feature = "alloc")]
    fn lent(&self) -> Option<&[u64]> {
        None
    }
    /// The same, or else a copy.
    #[cfg(feature = "alloc")]
    fn lent_or_copied(&self) -> Cow<'_, [u64]> {
        self.lent().map(Cow::Borrowed).unwrap_or_else(|| {
            let mut limbs = Vec::with_capacity(self.limbs());
            pages::ask_for_huge(limbs.as_ptr(), self.limbs());
            limbs.extend(self.magnitude());
            limbs.into()
        })
    }
    /// Its size in `LEN` limbs, which must be enough. With `from_fn` the longest would not be inlined.
    #[inline(always)]
    fn to_array<const LEN: usize>(&self) -> [u64; LEN] {
        let (mut array, mut limbs) = ([0; LEN], self.magnitude());
        for slot in &mut array {
            *slot = limbs.next().unwrap_or(0);
        }
        array
    }
    /// How many bits its size has.
    #[inline(always)]
    fn bit_len(&self) -> usize {
        self.magnitude()
            .next_back()
            .map_or(0, |top| 64 * self.limbs() - top.leading_zeros() as usize)
    }
    /// How many limbs its size has.
    #[inline(always)]
    fn limbs(&self) -> usize {
        self.magnitude().len()
    }
    /// Writes those over the first of some zeros, and says if the value is negative.
    #[inline(always)]
    #[expect(unsafe_code, reason = "with a check in it, the loop copies more limbs one at a time")]
    fn copy_limbs(&self, limbs: &mut [u64]) -> bool {
        let own = self.magnitude();
        let limbs = &mut limbs[..own.len()];
        // SAFETY: each type's iterator is over a slice or a range, so its length is true.
        own.enumerate().for_each(|(at, limb)| unsafe { *limbs.get_unchecked_mut(at) = limb });
        self.has_minus()
    }
    /// The value in another type, if it fits.
    #[inline(never)]
    fn by_limbs<B: Limbs>(&self) -> Option<B> {
        zeros!(limbs, self.limbs());
        B::of_limbs(self.copy_limbs(limbs), limbs)
    }
    /// The square root of its size, and the remainder.
    #[inline]
    fn root_rem_by_limbs(&self) -> (Self, Self) {
        let of = |limbs: &[u64]| Self::of_limbs(false, limbs).expect("it is at most the value");
        if self.limbs() <= 2 {
            let [low, high] = self.to_array();
            let (root, rem) = root::float::sqrt_rem(join(high, low));
            return (of(&[root]), of(&[rem as u64, (rem >> 64) as u64]));
        }
        let load = |value: &mut [u64]| _ = self.copy_limbs(value);
        root::with_root(self.limbs(), load, |[root, rem], _| (of(root), of(rem)))
    }
    /// The value as an `i128`, if it fits.
    #[inline(always)]
    fn to_i128(&self) -> Option<i128> {
        let mut limbs = Some(self.magnitude()).filter(|limbs| limbs.len() <= 2)?;
        let size =
            u128::from(limbs.next().unwrap_or(0)) | u128::from(limbs.next().unwrap_or(0)) << 64;
        if self.has_minus() { 0i128.checked_sub_unsigned(size) } else { size.try_into().ok() }
    }
}
