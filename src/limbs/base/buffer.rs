//! Memory for the transforms.
//!
//! Fresh pages cost as much as a short transform does, so each thread keeps a few short buffers.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};
use core::slice::from_raw_parts_mut;

use super::pages;

/// The floats in a cache line.
pub const LINE: usize = 8;

/// The most floats that a thread keeps between calls: 4 MB.
#[cfg(feature = "std")]
const MOST_KEPT: usize = 1 << 19;

#[cfg(feature = "std")]
std::thread_local! {
    static KEPT: core::cell::RefCell<Vec<Vec<f64>>> = const { core::cell::RefCell::new(Vec::new()) };
}

/// Floats of no particular value, starting on a cache line.
pub struct Buffer {
    floats: Vec<f64>,
    start: usize,
    len: usize,
}

impl Buffer {
    pub fn new(len: usize) -> Self {
        let floats = kept(len + LINE).unwrap_or_else(|| pages::zeros(len + LINE));
        Self { start: floats.as_ptr().align_offset(64).min(LINE), floats, len }
    }
}

/// The memory of some limbs as floats of no particular value, from its first cache line on.
#[expect(unsafe_code, reason = "it lets an answer's memory hold a third of the work")]
pub fn as_floats(limbs: &mut [u64]) -> &mut [f64] {
    let start = limbs.as_ptr().align_offset(64).min(LINE);
    // SAFETY: the types have one size and alignment, and any bits are a value of either.
    unsafe { from_raw_parts_mut(limbs[start..].as_mut_ptr().cast(), limbs.len() - start) }
}

/// The memory of some floats as limbs.
#[inline(always)]
#[expect(unsafe_code, reason = "as above")]
pub fn as_limbs(floats: &mut [f64]) -> &mut [u64] {
    // SAFETY: as above.
    unsafe { from_raw_parts_mut(floats.as_mut_ptr().cast(), floats.len()) }
}

/// A kept buffer of this length.
#[cfg_attr(not(feature = "std"), expect(unused_variables))]
fn kept(len: usize) -> Option<Vec<f64>> {
    #[cfg(feature = "std")]
    if let Ok(found) =
        KEPT.try_with(|kept| kept.borrow_mut().extract_if(.., |floats| floats.len() == len).next())
    {
        return found;
    }
    None
}

#[cfg(feature = "std")]
impl Drop for Buffer {
    fn drop(&mut self) {
        let Some(room) = MOST_KEPT.checked_sub(self.floats.len()) else { return };
        // This fails only while the thread is ending.
        let _ = KEPT.try_with(|kept| {
            let mut kept = kept.borrow_mut();
            while kept.iter().map(Vec::len).sum::<usize>() > room {
                kept.remove(0);
            }
            kept.push(core::mem::take(&mut self.floats));
        });
    }
}

impl Deref for Buffer {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.floats[self.start..][..self.len]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [f64] {
        &mut self.floats[self.start..][..self.len]
    }
}
