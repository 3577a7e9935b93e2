//! Timing, and the table.

use std::hint::black_box;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use planepath::InstructionSet;

/// How long a comparison goes on. `BENCH_SECONDS` in the environment changes it.
static SECONDS: LazyLock<f64> =
    LazyLock::new(|| std::env::var("BENCH_SECONDS").map_or(1.5, |text| text.parse().unwrap()));

pub fn print_heading() {
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| Some(about.lines().find(|line| line.starts_with(name))?.split_once(": ")?.1);
    let cpu = field("model name").unwrap_or(std::env::consts::ARCH);
    let family = field("cpu family").map_or(String::new(), |family| format!(" (family {family})"));
    let threads = std::thread::available_parallelism().map_or(1, usize::from);
    println!("{cpu}{family}, {threads} threads, {}\n", InstructionSet::current());
    println!("| work | ours | beside | theirs | ratio |\n|---|--:|---|--:|--:|");
}

/// Seconds for each call, from enough calls to fill half a millisecond. Many short samples are more
/// likely than a few long ones to include a moment when nothing else used the core.
fn sample<T>(work: &mut impl FnMut() -> T, calls: &mut u32) -> f64 {
    loop {
        let start = Instant::now();
        for _ in 0..*calls {
            black_box(work());
        }
        if start.elapsed() >= Duration::from_micros(500) {
            return start.elapsed().as_secs_f64() / f64::from(*calls);
        }
        *calls *= 2;
    }
}

/// Makes the call on each input.
pub fn each<I, O>(inputs: &[I], call: impl Fn(&I) -> O) {
    for input in inputs {
        black_box(call(black_box(input)));
    }
}

/// Times the two in turn, and keeps the best of each, in seconds.
pub fn best_times<A, B>(mut ours: impl FnMut() -> A, mut theirs: impl FnMut() -> B) -> [f64; 2] {
    let (mut best, mut calls) = ([f64::MAX; 2], [1; 2]);
    let (start, mut rounds) = (Instant::now(), 0);
    while start.elapsed().as_secs_f64() < if rounds < 5 { 20.0 } else { *SECONDS } {
        best[0] = best[0].min(sample(&mut ours, &mut calls[0]));
        best[1] = best[1].min(sample(&mut theirs, &mut calls[1]));
        rounds += 1;
    }
    best
}

/// Prints a row of the best times. Each call does `items` things.
pub fn compare<A, B>(
    work: &str,
    peer: &str,
    items: usize,
    ours: impl FnMut() -> A,
    theirs: impl FnMut() -> B,
) {
    print_row(work, peer, best_times(ours, theirs).map(|seconds| seconds / items as f64));
}

pub fn print_row(work: &str, peer: &str, [ours, theirs]: [f64; 2]) {
    println!(
        "| {work} | {} | {peer} | {} | {}× |",
        time(ours),
        time(theirs),
        figure(theirs / ours)
    );
}

/// About three significant digits.
fn figure(value: f64) -> String {
    format!("{value:.*}", if value < 10.0 { 2 } else { usize::from(value < 100.0) })
}

fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (unit, name) = units.into_iter().find(|(unit, _)| seconds >= *unit).unwrap_or((1e-9, "ns"));
    format!("{} {name}", figure(seconds / unit))
}

/// A random decimal of exactly this many digits.
pub fn decimal(digits: usize, seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..digits).map(|at| rng.char(if at == 0 { '1' } else { '0' }..='9')).collect()
}

/// A power of ten as a power, and anything else in full.
pub fn count(number: usize) -> String {
    let exponent = number.ilog10();
    if exponent >= 3 && 10usize.pow(exponent) == number {
        format!("10^{exponent}")
    } else {
        number.to_string()
    }
}
