//! A stop reaches all of its own work, and no other.
#![cfg(feature = "rayon")]

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use planepath::num_bigint::BigInt;
use planepath::threads::{spread, spread_until};
use planepath::{Corner, Error, PlanePath, arith};

fn points(ns: &[BigInt]) {
    let (mut xs, mut ys) = (ns.to_vec(), ns.to_vec());
    Corner::new().par_n_to_xy_slice(ns, &mut xs, &mut ys).unwrap();
}

#[test]
fn a_stop_reaches_every_part_of_a_slice() {
    let ns = vec![BigInt::from(3).pow(200); 5000];
    assert_eq!(spread_until(Arc::new(true.into()), || points(&ns)), Err(Error::Stopped));
}

#[test]
fn a_stop_reaches_no_other_callers_work() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    // The first part is quick and the second slow, so the caller waits, and takes up other jobs.
    let ns = [BigInt::from(3).pow(20_000), BigInt::from(3).pow(100_000)];
    let (long, has_ended) = (BigInt::from(1) << 300_000, AtomicBool::new(false));
    std::thread::scope(|scope| {
        let others = [(); 3].map(|()| {
            scope.spawn(|| {
                while !has_ended.load(Ordering::Relaxed) {
                    pool.install(|| spread(|| arith::product(&long, &BigInt::from(3)))).unwrap();
                }
            })
        });
        for _ in 0..40 {
            let stop = Arc::new(AtomicBool::new(false));
            let flag = stop.clone();
            scope.spawn(move || {
                std::thread::sleep(std::time::Duration::from_millis(5));
                flag.store(true, Ordering::Relaxed);
            });
            let _ = pool.install(|| spread_until(stop, || points(&ns)));
        }
        has_ended.store(true, Ordering::Relaxed);
        assert!(others.into_iter().all(|other| other.join().is_ok()));
    });
}

#[test]
fn zero_threads_means_the_usual_number() {
    let count = |wanted| planepath::threads::pool(wanted).map(|pool| pool.current_num_threads());
    assert!(count(Some(0)).is_some() && count(Some(0)) == count(None));
}
