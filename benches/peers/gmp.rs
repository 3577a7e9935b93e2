//! `rug::Integer` at a thousand digits: an option, slices and a cursor.

use std::hint::black_box;

use planepath::rug::{Complete, Integer};
use planepath::{Corner, PlanePath};

use crate::lengths::{cell, root};
use crate::measure::{compare, decimal, each};

const ROOT: &str = "GMP's `sqrt_rem`";

type SliceCall<'a> = dyn Fn(&[Integer], &mut [Integer], &mut [Integer]) + 'a;
type RootLoop = dyn Fn(&[Integer], &mut [(Integer, Integer)]);

fn numbers(digits: usize, how_many: u64) -> Vec<Integer> {
    (0..how_many).map(|seed| decimal(digits, seed).parse().unwrap()).collect()
}

fn assert_cell(n: &Integer, x: &Integer, y: &Integer) {
    assert!(cell(n) == (x.clone(), y.clone()));
}

pub fn wider() {
    let (wide, ns) = (Corner::new().with_wider(1001.into()).unwrap(), numbers(1000, 64));
    compare(
        "`rug::Integer`, 10^3 digits, `wider` 1,001",
        ROOT,
        ns.len(),
        || each(&ns, |n| wide.n_to_xy(n)),
        || each(&ns, root),
    );
}

pub fn neighbours() {
    let path = Corner::new();
    let scattered = numbers(1000, 16_384);
    let close: Vec<Integer> =
        (0..16_384u32).map(|gap| (&scattered[0] + gap * gap).complete()).collect();
    let (mut xs, mut ys) = (scattered.clone(), scattered.clone());
    let mut slice = |work, ns: &[Integer], call: &SliceCall, (peer, each): (&str, &RootLoop)| {
        let mut roots = vec![Default::default(); ns.len()];
        compare(work, peer, ns.len(), || call(ns, &mut xs, &mut ys), || each(ns, &mut roots));
        (0..ns.len()).for_each(|at| assert_cell(&ns[at], &xs[at], &ys[at]));
    };
    let in_turn: (_, &RootLoop) = ("a loop of GMP's `sqrt_rem`", &|ns, roots| {
        roots.iter_mut().zip(ns).for_each(|(slot, n)| *slot = root(n))
    });
    let one_thread: &SliceCall = &|ns, xs, ys| path.n_to_xy_slice(ns, xs, ys).unwrap();
    slice("`n_to_xy_slice`, 10^3 digits", &scattered, one_thread, in_turn);
    slice("`n_to_xy_slice`, 10^3 digits, one shell", &close, one_thread, in_turn);
    #[cfg(feature = "rayon")]
    {
        use rayon::prelude::*;
        let threaded: (_, &RootLoop) = ("that loop on rayon's threads", &|ns, roots| {
            roots.par_iter_mut().zip(ns).for_each(|(slot, n)| *slot = root(n))
        });
        let threads: &SliceCall = &|ns, xs, ys| path.par_n_to_xy_slice(ns, xs, ys).unwrap();
        for peer in [in_turn, threaded] {
            slice("`par_n_to_xy_slice`, 10^3 digits", &scattered, threads, peer);
        }
    }

    let mut cursor = path.cursor_at(&scattered[0]).unwrap();
    let step = || black_box(&mut cursor).step_forward();
    compare("a cursor step, 10^3 digits", ROOT, 1, step, || root(&scattered[0]));
    assert_cell(cursor.n(), cursor.x(), cursor.y());
}
