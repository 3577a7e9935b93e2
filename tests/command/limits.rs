//! Tight limits on the process, input over the command's own, and pictures at those of their viewers.

use crate::plot::{picture, png_pixels};
use crate::{assert_refused, assert_rows, piped};

/// Runs a script in an empty folder. `$P` is the command.
#[cfg(target_os = "linux")]
fn shell(script: &str) -> crate::Run {
    use std::process::{Command, Stdio};

    let folder = tempfile::tempdir().unwrap();
    let mut shell = Command::new("bash");
    shell.args(["-c", script]).env("P", env!("CARGO_BIN_EXE_planepath")).current_dir(&folder);
    crate::finish(shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()), "")
}

#[cfg(target_os = "linux")]
#[test]
fn work_goes_on_with_the_threads_that_it_can_get() {
    let work = "$P plot --mark primes $T && $P neighbours 10^100001 --relative $T | wc -c \
        && $P n-to-xy 10^100001 $T | wc -c && seq -f '10^900+%g' 200 | $P n-to-xy $T | tail -1";
    let wanted = shell(work).out;
    assert!(wanted.len() > 900);
    // No thread can have a stack of a petabyte.
    for limit in [
        "export RUST_MIN_STACK=1000000000000000",
        "export RUST_MIN_STACK=1000000000000000 T=--threads=1",
        "export RUST_MIN_STACK=1000000000000000 T=--threads=8",
        "ulimit -v 200000; export RAYON_NUM_THREADS=128",
        "ulimit -v 1000000; export RAYON_NUM_THREADS=128 RUST_MIN_STACK=400000000",
    ] {
        let run = shell(&format!("{limit}; {work}"));
        assert_eq!((&run.out, &*run.err), (&wanted, ""), "{limit}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn one_thread_starts_no_other() {
    let script = "coproc $P n-to-xy --threads 1; echo 10^100001 >&${COPROC[1]}; head -1 <&${COPROC[0]} >/dev/null
        ls /proc/$COPROC_PID/task | wc -l";
    assert_eq!(shell(&script.replace("coproc $P", "coproc exec $P")).out, "1\n");
}

#[cfg(target_os = "linux")]
#[test]
fn endless_input_meets_a_limit() {
    for (input, cause) in [
        ("yes a | tr -d '\\n'", "1000000 bytes apart from digits"),
        ("yes _ | tr -d '\\n'", "1000000 bytes apart from digits"),
        ("yes '\\'", "1000000 bytes apart from digits"),
        ("echo '1\\'; yes ''", "1000000 bytes apart from digits"),
    ] {
        let run = shell(&format!("ulimit -v 200000; ({input}) | $P n-to-xy"));
        assert!(run.code == Some(1) && run.err.contains(cause), "{input}: {}", run.err);
    }
    let hex = shell(
        "(printf 0x; head -c 1100000 /dev/zero | tr '\\0' a) | $P n-to-xy --max-digits 1100000",
    );
    assert!(hex.err.contains("is too large"), "{}", hex.err);
}

/// Each of these would pass the limit on memory if it held all its numbers at once.
#[cfg(target_os = "linux")]
#[test]
fn long_numbers_are_streamed() {
    for (work, wanted) in [
        ("yes 2^3000000 | head -1000 | $P seq --of 'and(n,7)' --input - | wc -l", "1000\n"),
        ("$P find 10^200000,10^200000+1,10^200000+2,10^200000+3 --count 1 | wc -l", "1\n"),
        ("echo 0 0 1 1 | $P line --from 10^500 --count 1000000 | head -c 99 | wc -c", "99\n"),
    ] {
        let run = shell(&format!("ulimit -v 250000; {work}"));
        assert!(run.out == wanted && !run.err.contains("memory"), "{work}: {}", run.err);
    }
}

#[test]
fn a_window_is_sized_up_before_its_centre_is_computed() {
    assert_refused(
        2,
        "plot --around 3^(2*10^10) --max-digits 10^10 --radius 100000 => too large: the limit",
    );
}

#[test]
fn a_tuple_is_sized_up_before_its_values_are_computed() {
    assert_refused(1, &format!("pack{} => the answer has more than", " 3^200000000".repeat(120)));
}

#[test]
fn a_paths_text_takes_what_its_flags_take() {
    assert_rows(
        "xy-to-n 0 1 -p corner(wider=10^30,n_start=min(0,1)) => 1000000000000000000000000000001",
    );
    assert_refused(
        2,
        "info -p corner(wider=1/2) => whole number\ninfo -p corner(wider=1,wider=2) => twice\ninfo -p corner(wider=-1) => negative",
    );
}

/// Sends `plot` a signal as soon as its draft has a name, and lists the folder afterwards.
#[cfg(target_os = "linux")]
fn signalled(start: &str, signal: &str) -> String {
    let plot = "$P plot 0 0 250 250 --style numbers -o a.svg";
    let watch =
        "shopt -s dotglob nullglob; until names=(*); [[ $names ]] || ! kill -0 $!; do :; done";
    shell(&format!("set -m; {start} {plot} & {watch}; kill -{signal} $!; wait; ls -A")).out
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_leaves_no_draft_and_an_ignored_one_stays_ignored() {
    for (start, signal) in [("", "INT"), ("", "TERM"), ("", "HUP"), ("nohup", "HUP")] {
        assert_eq!(signalled(start, signal), "a.svg\n", "{start} {signal}");
    }
    // The signal for a file that is too large still ends the command, with 128 + 25.
    let limited = shell(
        "echo old > a.svg; (ulimit -c 0 -f 8; env --default-signal $P plot 0 0 50 50 -o a.svg); echo $?; ls -A; cat a.svg",
    );
    assert_eq!(limited.out, "153\na.svg\nold\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_never_replaces_its_marks() {
    for marks in ["a.txt", "./b.txt", "- < a.txt"] {
        let run = shell(&format!(
            "echo 2 > a.txt; ln -s a.txt b.txt; $P plot -o a.txt --mark-file {marks}; echo $?; cat a.txt"
        ));
        assert!(run.out == "2\n2\n" && run.err.contains("would replace"), "{marks}: {}", run.err);
    }
}

const WIDE: [&str; 4] = [
    "0 0 681 0 --style numbers",
    "0 0 0 90000",
    "0 0 99 0 --size 1",
    "10^99 0 10^99+300 0 --style numbers",
];

#[test]
fn every_picture_is_within_its_viewers_limits() {
    assert_eq!(png_pixels("0 0 333333 0").1, 333_334);
    for window in WIDE {
        let svg = String::from_utf8(picture(window, "a.svg")).unwrap();
        for side in ["width", "height"] {
            let pixels =
                svg.split(&format!(" {side}=\"")).nth(1).unwrap().split('"').next().unwrap();
            assert!((1.0..=32_767.0).contains(&pixels.parse::<f64>().unwrap()), "{window}");
        }
    }
    assert_refused(
        2,
        "plot 0 0 20000 0 --size 16000 -o a.png => leave that out
        plot 0 0 20000 0 --style numbers -o a.png => choose --style dots
        plot -p hex-rings --cells hex 0 0 0 99999 -o a.png => more pixels than viewers open",
    );
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs librsvg"]
fn librsvg_opens_the_widest_pictures() {
    for window in WIDE {
        let run = shell(&format!("$P plot {window} -o a.svg && rsvg-convert a.svg -o a.png"));
        assert_eq!((run.code, &*run.err), (Some(0), ""), "{window}");
    }
}

#[test]
fn the_default_window_is_never_refused_for_its_digits() {
    assert_eq!(piped("plot --wider 10^400000", "").lines().count(), 5);
}
