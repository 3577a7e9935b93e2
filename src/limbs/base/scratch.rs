//! Room to work in, on the stack when it is short.

use core::mem::MaybeUninit;

/// The most values that go on the stack. Without an allocator nothing asks for more.
const ON_STACK: usize = if cfg!(feature = "alloc") { 720 } else { 400 };

/// Runs `work` on `len` zeros.
#[inline(always)]
#[expect(unsafe_code, reason = "clearing more than is used is a tenth of a short call")]
pub fn with_zeros<T: Copy + Default, A>(len: usize, work: impl FnOnce(&mut [T]) -> A) -> A {
    let mut stack = [const { MaybeUninit::uninit() }; ON_STACK];
    #[cfg(feature = "alloc")]
    let mut heap;
    work(match len {
        #[cfg(feature = "alloc")]
        _ if len > ON_STACK => {
            heap = alloc::vec![T::default(); len];
            &mut heap
        }
        _ => {
            stack[..len].fill(MaybeUninit::new(T::default()));
            // SAFETY: the first `len` have just been written, and `MaybeUninit<T>` is laid out as `T`.
            unsafe { core::slice::from_raw_parts_mut(stack.as_mut_ptr().cast(), len) }
        }
    })
}
