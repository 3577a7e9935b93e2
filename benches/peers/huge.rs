//! Time and peak memory of one call on a huge N, beside GMP's. Each call has a process of its own.
//!
//! The memory includes the operand, and is in times the size of N. Only Linux reports it. `DIGITS` in the
//! environment picks other lengths.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;
use std::time::Instant;

use planepath::rug::Integer as Gmp;
use planepath::rug::integer::Order;
use planepath::{Corner, InstructionSet, PlanePath, decimal};

use crate::lengths::{lengths_or, number, root};
use crate::measure::count;

/// The second and the last are just past a change of transform, where most is wasted. The other two are
/// on both sides of 2^23 limbs.
const LENGTHS: [usize; 5] = [100_000_000, 133_000_000, 161_000_000, 162_000_000, 187_000_000];
const CALLS: [&str; 3] = ["n_to_xy", "xy_to_n", "to_string"];

/// A random number that is built in its own storage, which leaves no higher peak behind.
fn random(limbs: usize, seed: u64) -> Gmp {
    let (mut rng, mut value) = (fastrand::Rng::with_seed(seed), Gmp::with_capacity(64 * limbs));
    let part = limbs.div_ceil(16);
    for done in (0..limbs).step_by(part) {
        let words = Vec::from_iter((done..limbs.min(done + part)).map(|_| rng.u64(..)));
        value <<= 64 * words.len();
        value += Gmp::from_digits(&words, Order::Lsf);
    }
    value
}

fn timed<A>(call: impl FnOnce() -> A) -> (f64, A) {
    let start = Instant::now();
    let answer = call();
    (start.elapsed().as_secs_f64(), answer)
}

fn hashed((seconds, answer): (f64, impl Hash)) -> (f64, u64) {
    let mut hasher = DefaultHasher::new();
    answer.hash(&mut hasher);
    (seconds, hasher.finish())
}

/// Corner's cell from the root of its N and a remainder that is not 0, in place.
fn cell_of((d, mut t): (Gmp, Gmp)) -> (Gmp, Gmp) {
    t -= 1;
    if t <= d { (t, d) } else { (d.clone(), -(t - &d - &d)) }
}

/// What the child process does: it prints the seconds, the peak in times N, and a hash of the answer.
pub fn one_call(call: &str, is_ours: bool, digits: usize) {
    let (limbs, path) = ((digits as f64 / 64.0 / 2f64.log10()) as usize, Corner::new());
    let (seconds, hash) = if call == "xy_to_n" {
        let cell = (random(limbs / 2, 1), random(limbs / 2, 2));
        hashed(timed(
            || if is_ours { path.xy_to_n(&cell.0, &cell.1).unwrap() } else { number(&cell) },
        ))
    } else {
        let n = &random(limbs, 1);
        hashed_answer(call, is_ours, n)
    };
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let peak = peak.map_or(f64::NAN, |peak| 1024.0 * peak.trim().parse::<f64>().unwrap());
    println!("{seconds} {} {hash}", peak / (8 * limbs) as f64);
}

fn hashed_answer(call: &str, is_ours: bool, n: &Gmp) -> (f64, u64) {
    match (call, is_ours) {
        ("n_to_xy", true) => hashed(timed(|| Corner::new().n_to_xy(n).unwrap())),
        ("n_to_xy", false) => hashed(timed(|| cell_of(root(n)))),
        (_, true) => hashed(timed(|| decimal::to_string(n))),
        (_, false) => hashed(timed(|| n.to_string_radix(10))),
    }
}

/// The seconds, the memory and the hash.
fn in_child(call: &str, who: &str, digits: usize) -> (f64, f64, u64) {
    let mut child = Command::new(std::env::current_exe().unwrap());
    child.args(["--child", call, who, &digits.to_string()]);
    child.args((InstructionSet::current() == InstructionSet::Avx2).then_some("--avx2"));
    let printed = String::from_utf8(child.output().unwrap().stdout).unwrap();
    let words = Vec::from_iter(printed.split_whitespace());
    (words[0].parse().unwrap(), words[1].parse().unwrap(), words[2].parse().unwrap())
}

pub fn table() {
    println!("\n| digits | call | time | beside GMP | memory | GMP's |\n|--:|---|--:|--:|--:|--:|");
    for digits in lengths_or(&LENGTHS) {
        // GMP takes minutes to print the longest.
        for call in &CALLS[..if digits > LENGTHS[0] { 2 } else { 3 }] {
            // A virtual machine is slow to hand over memory that it has not used lately, so each runs twice.
            let [ours, theirs] = ["ours", "gmp"].map(|who| {
                let [first, second] = [(); 2].map(|()| in_child(call, who, digits));
                (first.0.min(second.0), first.1.max(second.1), first.2)
            });
            assert_eq!(ours.2, theirs.2, "{call}");
            println!(
                "| {} | `{call}` | {:.2} s | {:.2}× | {:.2} | {:.2} |",
                count(digits),
                ours.0,
                theirs.0 / ours.0,
                ours.1,
                theirs.1
            );
        }
    }
}
