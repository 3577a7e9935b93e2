//! Progress on standard error, for long work, when that is a terminal.

use std::io::{IsTerminal, Read, stderr, stdout};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::{HumanDuration, MultiProgress, ProgressBar, ProgressState, ProgressStyle};

use crate::threads;

/// Work that ends sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(300);

static SCREEN: LazyLock<Option<MultiProgress>> =
    LazyLock::new(|| stderr().is_terminal().then(MultiProgress::new));

/// Whether a stage is on the screen. Threads that work side by side share its line.
static STAGED: AtomicBool = AtomicBool::new(false);

/// A line on the screen, which goes when this is dropped.
pub struct Progress {
    bar: Option<ProgressBar>,
    is_stage: bool,
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let (Some(bar), Some(screen)) = (&self.bar, &*SCREEN) {
            bar.finish_and_clear();
            screen.remove(bar);
            STAGED.fetch_and(!self.is_stage, Ordering::Relaxed);
        }
    }
}

impl Progress {
    pub fn advance(&self, by: u64) {
        self.bar.iter().for_each(|bar| bar.inc(by));
    }

    /// A source whose bytes advance the bar.
    pub fn following<R: Read>(&self, source: R) -> impl Read + use<R> {
        self.bar.clone().unwrap_or_else(ProgressBar::hidden).wrap_read(source)
    }

    pub fn set(&self, position: u64) {
        self.bar.iter().for_each(|bar| bar.set_position(position));
    }
}

fn show(
    shown: bool,
    total: Option<u64>,
    describe: impl Fn(&ProgressState) -> String + Clone + Send + Sync + 'static,
) -> Progress {
    let bar = SCREEN.as_ref().filter(|_| shown).map(|screen| {
        let line = move |state: &ProgressState, text: &mut dyn std::fmt::Write| {
            if state.elapsed() >= PATIENCE {
                let _ = write!(text, "{} ({}s)", describe(state), state.elapsed().as_secs());
            }
        };
        let style = ProgressStyle::with_template("{line}")
            .expect("the template is valid")
            .with_key("line", line);
        let bar = screen
            .add(total.map_or_else(ProgressBar::no_length, ProgressBar::new).with_style(style));
        // With no thread to spare, the line is redrawn only as the work advances.
        if threads::has_room() {
            bar.enable_steady_tick(PATIENCE / 2);
        }
        bar
    });
    Progress { bar, is_stage: false }
}

/// Names one stage of the work on a huge number.
pub fn stage_if(huge: bool, stage: &'static str) -> Progress {
    let mut progress =
        show(huge && !STAGED.swap(true, Ordering::Relaxed), None, move |_| format!("{stage}..."));
    progress.is_stage = true;
    progress
}

/// A bar toward a total, or a running count if the total is not known.
pub fn bar(shown: bool, total: Option<u64>, unit: &'static str) -> Progress {
    const WIDTH: usize = 30;
    // A count that was cut down to fit 64 bits has no end in sight.
    show(shown, total.filter(|total| *total < u64::MAX), move |state| match state.len() {
        Some(total) => {
            let done = "#".repeat((state.fraction() * WIDTH as f32) as usize);
            let bar =
                format!("[{done:-<WIDTH$}] {:.0}% of {total} {unit}", state.fraction() * 100.0);
            if state.pos() == 0 {
                bar
            } else {
                format!("{bar}, {} left", HumanDuration(state.eta()))
            }
        }
        None => format!("{} {unit}", state.pos()),
    })
}

/// A bar for work that prints rows. If they go to the terminal they show the progress themselves.
pub fn rows_bar(total: Option<u64>, unit: &'static str) -> Progress {
    bar(!stdout().is_terminal(), total, unit)
}

/// Runs `print` with the progress off the screen.
pub fn aside<T>(print: impl FnOnce() -> T) -> T {
    match &*SCREEN {
        Some(screen) => screen.suspend(print),
        None => print(),
    }
}
