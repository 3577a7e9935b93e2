//! The command, as a process that reads a file and writes a file.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::measure::{compare, count, decimal};

/// A program, and the file that its output goes to.
struct Job {
    command: Command,
    output: PathBuf,
}

impl Job {
    fn new(folder: &Path, name: &str, program: &str, arguments: &[&str]) -> Self {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(folder).stderr(Stdio::null());
        Self { command, output: folder.join(name) }
    }

    fn ours(folder: &Path, input: &str, backend: &str) -> Self {
        let arguments = ["n-to-xy", "--input", input, "--backend", backend];
        Self::new(folder, &format!("{input}.out"), env!("CARGO_BIN_EXE_planepath"), &arguments)
    }

    fn run(&mut self) -> bool {
        // Removing the old file keeps the file system from flushing it when it is cut short.
        let _ = fs::remove_file(&self.output);
        let status =
            self.command.stdin(Stdio::null()).stdout(File::create(&self.output).unwrap()).status();
        status.is_ok_and(|status| status.success())
    }
}

fn write_input(folder: &Path, name: &str, digits: usize, lines: usize) {
    let text: String = (0..lines).map(|seed| decimal(digits, seed as u64) + "\n").collect();
    fs::write(folder.join(name), text).unwrap();
}

const PERL_NATIVE: &str =
    r#"BEGIN { $p = Math::PlanePath::Corner->new } print join(" ", $p->n_to_xy($_)), "\n""#;
const PERL_BIG: &str = r#"BEGIN { $p = Math::PlanePath::Corner->new } chomp; print join(" ", $p->n_to_xy(Math::BigInt->new($_))), "\n""#;
const GP: &str = r#"foreach(readvec("in"), n, d = sqrtint(n - 1, &t); print(min(t, d), " ", min(d, 2 * d - t))); quit"#;

pub fn against_scripts() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("corner.gp"), GP).unwrap();
    let perl = |arguments: &[&str]| {
        Job::new(folder, "theirs", "perl", &[&["-MMath::PlanePath::Corner"], arguments].concat())
    };
    let has_perl_gmp = perl(&["-MMath::BigInt::GMP", "-e1"]).run();

    for (digits, lines) in [(13, 2_000_000), (1000, 2000), (1_000_000, 1), (10_000_000, 1)] {
        write_input(folder, "in", digits, lines);
        let mut peers = vec![(
            "PARI/GP",
            Job::new(folder, "theirs", "gp", &["-qf", "-s", "500M", "corner.gp"]),
        )];
        if digits == 13 {
            peers.push(("Math::PlanePath", perl(&["-ne", PERL_NATIVE, "in"])));
        } else if has_perl_gmp && digits == 1000 {
            peers.push((
                "Math::PlanePath on Math::BigInt::GMP",
                perl(&["-MMath::BigInt=only,GMP", "-ne", PERL_BIG, "in"]),
            ));
        }
        let work = format!("the command, {} digits, {lines} at a time", count(digits));
        let mut ours = Job::ours(folder, "in", "num-bigint");
        for (name, mut theirs) in peers {
            if theirs.run() {
                compare(&work, name, 1, || assert!(ours.run()), || assert!(theirs.run()));
                assert!(
                    fs::read(&ours.output).unwrap() == fs::read(&theirs.output).unwrap(),
                    "{name} differs"
                );
            } else {
                eprintln!("{name} is not installed, so its row is left out");
            }
        }
    }
}

/// The ratio here is the cost of ten times the digits.
pub fn scaling() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let backends = if cfg!(feature = "rug") { &["num-bigint", "gmp"][..] } else { &["num-bigint"] };
    for digits in [100_000, 1_000_000] {
        write_input(folder, "short", digits, 1);
        write_input(folder, "long", 10 * digits, 1);
        let answers = backends.iter().map(|backend| {
            let (mut short, mut long) =
                (Job::ours(folder, "short", backend), Job::ours(folder, "long", backend));
            let work = format!("the command on {backend}, {} digits", count(digits));
            compare(
                &work,
                "itself, on ten times the digits",
                1,
                || assert!(short.run()),
                || assert!(long.run()),
            );
            fs::read(long.output).unwrap()
        });
        assert!(answers.collect::<Vec<_>>().windows(2).all(|pair| pair[0] == pair[1]));
    }
}

/// Long input in other forms, beside the same digits as one integer on one line.
pub fn forms() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let job = |name: &str, text: String, arguments: &[&str]| {
        fs::write(folder.join(name), text).unwrap();
        let arguments = [arguments, &["--backend", "num-bigint"]].concat();
        Job::new(folder, &format!("{name}.out"), env!("CARGO_BIN_EXE_planepath"), &arguments)
    };
    let read = |name, text, more: &[&str]| {
        job(name, text, &[&["n-to-xy", "--input", name], more].concat())
    };
    let row = |work, peer, mut ours: Job, mut theirs: Job| {
        compare(work, peer, 1, || assert!(ours.run()), || assert!(theirs.run()));
    };
    let (digits, other) = (decimal(1_000_000, 1), decimal(500_000, 2));
    let (peer, whole) = ("an integer as long", || read("whole", digits.clone(), &[]));
    row(
        "a decimal of 10^6 digits",
        peer,
        read("a", format!("{}.{other}", &digits[..500_000]), &[]),
        whole(),
    );
    row(
        "a fraction of 10^6 digits",
        peer,
        read("b", format!("{}/{other}", &digits[..500_000]), &[]),
        whole(),
    );

    let line = |flag| job("c", String::new(), &["line", "3^2000000", "0", "1", "1", flag]);
    row("`line --polynomial`, 10^6 digits", "`--formula`", line("--polynomial"), line("--formula"));

    let digits = decimal(10_000_000, 3);
    let lines: Vec<_> = digits.as_bytes().chunks(100).map(String::from_utf8_lossy).collect();
    row(
        "`--join`, 10^7 digits",
        "one line",
        read("d", lines.join("\n"), &["--join"]),
        read("e", digits, &[]),
    );
    assert!(fs::read(folder.join("d.out")).unwrap() == fs::read(folder.join("e.out")).unwrap());
}
