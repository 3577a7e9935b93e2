//! What the fast routes allocate. GMP has an allocator of its own, so this counts num-bigint.
#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use planepath::num_bigint::BigInt;
use planepath::num_rational::Ratio;
use planepath::{Corner, Number, PlanePath};

thread_local!(static COUNT: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        COUNT.set(COUNT.get() + 1);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(work: impl FnOnce() -> T) -> usize {
    let before = COUNT.get();
    work();
    COUNT.get() - before
}

fn assert_steps_in_place<T: Number>(n: T) {
    let mut cursor = Corner::new().cursor_at(&n).unwrap();
    let walk = || {
        (0..300).for_each(|_| cursor.step_forward().unwrap());
        (0..600).for_each(|_| cursor.step_back().unwrap());
        (0..300).for_each(|_| cursor.step_forward().unwrap());
    };
    assert_eq!(allocations(walk), 0);
    assert_eq!(*cursor.n(), n);
}

#[test]
fn a_cursor_steps_along_a_leg_without_allocating() {
    let root = BigInt::from(7).pow(600);
    for n in [&root * &root + &root / 2u8, &root * &root + &root * 3u8 / 2u8] {
        assert_steps_in_place(n.magnitude().clone());
        assert_steps_in_place(Ratio::new_raw(&n * 3u8 + 1u8, 3.into()));
        assert_steps_in_place(n);
    }
}

#[test]
fn a_short_root_allocates_little_more_than_its_answer() {
    // num-bigint holds one digit without allocating, and a digit is as wide as a pointer.
    assert_eq!(allocations(|| Corner::new().n_to_xy(&BigInt::from(usize::MAX))), 0);
    for exponent in [100, 1200, 10_000] {
        let n = BigInt::from(7).pow(exponent + 1);
        assert!(allocations(|| Corner::new().n_to_xy(&n)) <= 5);
    }
}

#[test]
fn tuples_of_primitives_do_not_allocate() {
    let there_and_back = || {
        let mut values = [0u128; 16];
        planepath::tuple::unpack(&u128::MAX, &mut values).unwrap();
        assert_eq!(planepath::tuple::pack(&values), Ok(u128::MAX));
    };
    assert_eq!(allocations(there_and_back), 0);
}

#[test]
fn neighbours_in_a_slice_share_one_root() {
    let n = BigInt::from(7).pow(100_001);
    let ns: Vec<BigInt> = (0..10u8).map(|gap| &n + gap).collect();
    let (mut xs, mut ys) = (ns.clone(), ns.clone());
    let one_root = allocations(|| Corner::new().n_to_xy(&n));
    assert!(allocations(|| Corner::new().n_to_xy_slice(&ns, &mut xs, &mut ys)) < 2 * one_root);

    let mut cursor = Corner::new().cursor_at(&n).unwrap();
    assert!(allocations(|| cursor.jump_to(&ns[9])) < one_root / 2);
}
