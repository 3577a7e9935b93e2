//! Memory for the transforms.
//!
//! Fresh pages cost as much as a short transform does, so each thread keeps a few short buffers, and
//! a long one asks for huge pages.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// The floats in a cache line.
const LINE: usize = 8;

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
        let floats = kept(len + LINE).unwrap_or_else(|| fresh(len + LINE));
        Self { start: floats.as_ptr().align_offset(64).min(LINE), floats, len }
    }
}

fn fresh(len: usize) -> Vec<f64> {
    let floats = vec![0.0; len];
    #[cfg(all(feature = "std", target_os = "linux"))]
    ask_for_huge_pages(&floats);
    floats
}

/// Most Linux systems give huge pages only on request. A refusal costs only time.
#[cfg(all(feature = "std", target_os = "linux"))]
#[expect(unsafe_code, reason = "page faults are a fifth of the time at 10^8 digits")]
fn ask_for_huge_pages(floats: &[f64]) {
    use core::ffi::{c_int, c_void};

    unsafe extern "C" {
        fn madvise(start: *mut c_void, bytes: usize, advice: c_int) -> c_int;
    }
    const MADV_HUGEPAGE: c_int = 14;
    const PAGE: usize = 2 << 20;

    let aligned = floats.get(floats.as_ptr().align_offset(PAGE)..).unwrap_or_default();
    let bytes = size_of_val(aligned) / PAGE * PAGE;
    if bytes > 0 {
        // SAFETY: the range lies within the slice, and this advice changes no byte of it.
        unsafe { madvise(aligned.as_ptr().cast_mut().cast(), bytes, MADV_HUGEPAGE) };
    }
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
