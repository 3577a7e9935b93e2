//! Room to work in, on the stack when it is short.

use core::mem::MaybeUninit;

/// The most words that go on the stack. Without an allocator nothing asks for more.
const ON_STACK: usize = if cfg!(feature = "alloc") { 1024 } else { 200 };

#[repr(align(64))]
pub struct Stack(pub MaybeUninit<[u64; ON_STACK]>);

#[cfg(feature = "alloc")]
type Heap = alloc::vec::Vec<u64>;
#[cfg(not(feature = "alloc"))]
type Heap = ();

/// `zeros!(room, len)` declares `room` as so many zeros, which start on a cache line.
///
/// In one struct with the heap, the stack's words would all be copied when it is made.
macro_rules! zeros {
    ($room:ident, $len:expr) => {
        let mut stack = $crate::limbs::base::scratch::Stack(core::mem::MaybeUninit::uninit());
        let mut heap = None;
        let $room = stack.zeros(&mut heap, $len);
    };
}

pub(crate) use zeros;

impl Stack {
    #[inline(always)]
    #[expect(unsafe_code, reason = "clearing more than is used is a tenth of a short call")]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    pub fn zeros<'a>(&'a mut self, heap: &'a mut Option<Heap>, len: usize) -> &'a mut [u64] {
        #[cfg(feature = "alloc")]
        if len > ON_STACK {
            let heap = heap.insert(super::pages::zeros(len + 8));
            let start = heap.as_ptr().align_offset(64).min(8);
            return &mut heap[start..][..len];
        }
        assert!(len <= ON_STACK);
        let start = self.0.as_mut_ptr().cast::<u64>();
        // SAFETY: there is room for so many words, and they are written before they are lent.
        unsafe {
            start.write_bytes(0, len);
            core::slice::from_raw_parts_mut(start, len)
        }
    }
}
