//! Room to work in, on the stack when it is short, and the way out of it.

use core::mem::{MaybeUninit, needs_drop};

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

/// Moves a fresh answer a word at a time, as it was written. A wider load would wait for the cache to have it.
#[inline(always)]
#[expect(unsafe_code, reason = "that wait is up to a tenth of a short call")]
pub fn moved<A>(answer: A) -> A {
    if const { !needs_drop::<A>() || align_of::<A>() != size_of::<usize>() } {
        return answer;
    }
    let (answer, mut copy) = (MaybeUninit::new(answer), MaybeUninit::<A>::uninit());
    let (from, to) = (answer.as_ptr().cast(), copy.as_mut_ptr().cast::<MaybeUninit<usize>>());
    // SAFETY: both are whole aligned words, and these keep any bytes or pointer. Only the copy is dropped.
    unsafe {
        let word = |at| <*const MaybeUninit<usize>>::add(from, at).read_volatile();
        (0..size_of::<A>() / size_of::<usize>()).for_each(|at| to.add(at).write(word(at)));
        copy.assume_init()
    }
}
