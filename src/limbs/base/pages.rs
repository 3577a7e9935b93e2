//! Long runs of fresh memory.

use alloc::vec;
use alloc::vec::Vec;

/// The bytes in a huge page.
const PAGE: usize = 2 << 20;

#[cfg(all(feature = "std", target_os = "linux"))]
#[expect(unsafe_code, reason = "neither call changes a byte that is in use")]
unsafe extern "C" {
    fn madvise(start: *mut core::ffi::c_void, bytes: usize, advice: i32) -> i32;
    #[cfg(target_env = "gnu")]
    safe fn malloc_trim(pad: usize) -> i32;
}

/// So many zeros. Those of a long run take no memory until they are written.
#[inline]
pub fn zeros<T: Copy + Default>(len: usize) -> Vec<T> {
    // glibc keeps the shorter runs that were freed before, which at 10^8 digits take as much as N does.
    #[cfg(all(feature = "std", target_os = "linux", target_env = "gnu"))]
    if len * size_of::<T>() > 8 * PAGE {
        malloc_trim(0);
    }
    let items = vec![T::default(); len];
    ask_for_huge(items.as_ptr(), len);
    items
}

/// In small pages, handing a run over takes longer than a product of its length does. Most Linux systems
/// give huge ones only on request, and a refusal costs only time.
#[inline(always)]
#[allow(unused_variables, unsafe_code, reason = "only Linux has the call")]
pub fn ask_for_huge<T>(start: *const T, len: usize) {
    let skipped = start.addr().wrapping_neg() % PAGE;
    let bytes = (len * size_of::<T>()).saturating_sub(skipped) / PAGE * PAGE;
    #[cfg(all(feature = "std", target_os = "linux"))]
    if bytes > 0 {
        const MADV_HUGEPAGE: i32 = 14;
        // SAFETY: this advice changes no byte, whatever the range.
        unsafe {
            madvise(start.wrapping_byte_add(skipped).cast_mut().cast(), bytes, MADV_HUGEPAGE)
        };
    }
}
