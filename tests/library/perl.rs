//! A comparison with Perl's Math::PlanePath, run as a black box. Where the two differ on purpose is
//! listed in `docs/from-perl.md`, and those cases are left out.

use std::fmt::Display;
use std::io::Write;
use std::process::{Command, Stdio};

use planepath::{PlanePath, SacksSpiral};

use crate::draw::{Draw, plain_specs};
use crate::oracle::legs::{AZTEC, RINGS};
use crate::oracle::model::*;
use crate::oracle::{Q, Spec};
use crate::with_path;

/// Questions for Perl, each with our answer.
#[derive(Default)]
struct Exam {
    path: String,
    questions: Vec<(String, String)>,
}

fn words<A: Display>(answer: Option<impl IntoIterator<Item = A>>) -> String {
    answer.map_or("none".into(), |answer| {
        answer.into_iter().map(|a| a.to_string()).collect::<Vec<_>>().join(" ")
    })
}

impl Exam {
    fn ask<A: Display>(
        &mut self,
        number_type: &str,
        method: &str,
        arguments: &[&dyn Display],
        ours: Option<impl IntoIterator<Item = A>>,
    ) {
        let question =
            format!("{} | {number_type} | {method} | {}", self.path, words(Some(arguments)));
        self.questions.push((question, words(ours)));
    }

    fn property(&mut self, method: &str, ours: Option<impl Display>) {
        self.ask("native", method, &[], ours.map(|value| [value]));
    }

    /// Floats may differ by `tolerance`; anything else must be the same text.
    fn mark(self, tolerance: f64) {
        let mut perl = Command::new("perl")
            .args(["-e", include_str!("perl_oracle.pl")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("perl runs");
        let text: String =
            self.questions.iter().map(|(question, _)| format!("{question}\n")).collect();
        let mut stdin = perl.stdin.take().unwrap();
        std::thread::spawn(move || stdin.write_all(text.as_bytes()));
        let answers = String::from_utf8(perl.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(answers.lines().count(), self.questions.len(), "is Math::PlanePath installed?");

        let close = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
            (Ok(x), Ok(y)) if a.contains('.') || b.contains('.') => (x - y).abs() <= tolerance,
            _ => a == b,
        };
        let differences: Vec<_> = (self.questions.iter().zip(answers.lines()))
            .filter(|((_, ours), perl)| {
                ours.split(' ').count() != perl.split(' ').count()
                    || !ours.split(' ').zip(perl.split(' ')).all(close)
            })
            .map(|((question, ours), perl)| format!("{question}: ours {ours}, Perl's {perl}"))
            .collect();
        assert!(
            differences.is_empty(),
            "{} differ:\n{}",
            differences.len(),
            differences.join("\n")
        );
    }
}

fn perl_path(spec: &Spec) -> String {
    let class: String =
        spec.kind.0.split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect();
    let options: String =
        spec.options().iter().map(|(name, value)| format!("{name} {value} ")).collect();
    format!("{class} | {options}n_start {}", spec.n_start)
}

/// Asks about every path that Perl has, with small options.
fn sit(questions: impl Fn(&mut Exam, &Spec)) {
    let mut exam = Exam::default();
    for spec in plain_specs().into_iter().filter(|spec| ![SZUDZIK, RINGS].contains(&spec.kind.0)) {
        exam.path = perl_path(&spec);
        questions(&mut exam, &spec);
    }
    exam.mark(1e-12);
}

fn goes_on_below(spec: &Spec) -> bool {
    ["rows", "columns"].contains(&spec.kind.0)
}

fn pair<A>(pair: Result<(A, A), planepath::Error>) -> Option<[A; 2]> {
    pair.ok().map(Into::into)
}

#[test]
#[ignore = "needs Math::PlanePath"]
fn integers_and_float_fractions() {
    sit(|exam, spec| {
        with_path!(spec, f64, |path| {
            for n in (-6..400).map(|quarters| *path.n_start() as f64 + f64::from(quarters) / 4.0) {
                if goes_on_below(spec) && path.n_to_xy(&n).is_err() {
                    continue;
                }
                exam.ask("native", "n_to_xy", &[&n], pair(path.n_to_xy(&n)));
                exam.ask("native", "n_to_dxdy", &[&n], pair(path.n_to_dxdy(&n)));
                exam.ask(
                    "native",
                    "n_to_rsquared",
                    &[&n],
                    path.n_to_rsquared(&n).ok().map(|r| [r]),
                );
                // On a single column, Perl's radius of a fraction is not the root of its rsquared.
                if n.fract() == 0.0 || !matches!(spec.kind, (ROWS, _)) || spec.size.bits() > 0 {
                    exam.ask(
                        "native",
                        "n_to_radius",
                        &[&n],
                        path.n_to_radius(&n).ok().map(|r| [r]),
                    );
                }
            }
            // Perl rounds one axis of Diagonals down at a half.
            let half = if spec.kind.0.starts_with(DIAGONALS) { 0.25 } else { 0.5 };
            let least = if goes_on_below(spec) { 0 } else { -7 };
            let coordinates = || (least..9).flat_map(|v| [f64::from(v), f64::from(v) + half]);
            for (x, y) in coordinates().flat_map(|x| coordinates().map(move |y| (x, y))) {
                exam.ask("native", "xy_to_n", &[&x, &y], path.xy_to_n(&x, &y).ok().map(|n| [n]));
            }
        })
    });
}

#[test]
#[ignore = "needs Math::PlanePath"]
fn big_integers_and_exact_fractions() {
    sit(|exam, spec| {
        let mut draw = Draw::seeded(16);
        with_path!(spec, Q, |path| for round in 0..12 {
            let n = q(spec.first(&draw.bits(20 * round + 9))
                + draw.0.i8(-1..=1) * draw.bits(round * round));
            let (x, y) = path.n_to_xy(&n).unwrap();
            exam.ask("big", "n_to_xy", &[&n], Some([&x, &y]));
            // Perl's TriangleSpiral is one short for a BigInt along the left half of a base.
            if spec.kind.0 != "triangle-spiral" || !(&y * q(3)..q(0)).contains(&x) {
                exam.ask("big", "xy_to_n", &[&x, &y], Some([path.xy_to_n(&x, &y).unwrap()]));
            }
            // Perl drops the fraction of a BigRat on these.
            if ![ALTERNATING, AZTEC, "triangle-spiral"].contains(&spec.kind.0) {
                let n = n + q(draw.0.u8(1..14)) / q(14);
                exam.ask("ratio", "n_to_xy", &[&n], pair(path.n_to_xy(&n)));
            }
        })
    });
}

#[test]
#[ignore = "needs Math::PlanePath"]
fn rectangles_and_steps() {
    sit(|exam, spec| {
        let mut draw = Draw::seeded(17);
        with_path!(spec, i64, |path| for _ in 0..200 {
            let least = if goes_on_below(spec) { 1 } else { -6 };
            let [x1, y1, x2, y2] = &[(); 4].map(|()| draw.0.i64(least..12));
            // Perl's range is only a bound on the other paths.
            if let Some(range) = path.rect_to_n_range((x1, y1), (x2, y2)).unwrap()
                && spec.kind.0 != SPIRAL
                && !spec.has_legs()
            {
                exam.ask(
                    "native",
                    "rect_to_n_range",
                    &[x1, y1, x2, y2],
                    Some([range.start(), range.end()]),
                );
            }
            let (x2, y2) = (&(x1 + draw.0.i64(-1..=1)), &(y1 + draw.0.i64(-1..=1)));
            let steps =
                [path.xyxy_to_n((x1, y1), (x2, y2)), path.xyxy_to_n_either((x1, y1), (x2, y2))];
            for (method, n) in ["xyxy_to_n", "xyxy_to_n_either"].into_iter().zip(steps) {
                exam.ask("native", method, &[x1, y1, x2, y2], n.unwrap().map(|n| [n]));
            }
        })
    });
}

#[test]
#[ignore = "needs Math::PlanePath"]
fn properties() {
    sit(|exam, spec| {
        // Perl's bounds on DiagonalsAlternating overlook `x_start` and `y_start`.
        if spec.has_legs() && spec.x_start.bits() > 0 {
            return;
        }
        with_path!(spec, i64, |path| {
            let p = path.properties().unwrap();
            let names =
                "x y sumxy sumabsxy diffxy absdiffxy rsquared dx dy absdx absdy dsumxy ddiffxy";
            let bounds = [
                p.x, p.y, p.sum, p.abs_sum, p.diff, p.abs_diff, p.rsquared, p.dx, p.dy, p.abs_dx,
                p.abs_dy, p.dsum, p.ddiff,
            ];
            for (name, bounds) in names.split(' ').zip(bounds) {
                exam.property(&format!("{name}_minimum"), bounds.min);
                exam.property(&format!("{name}_maximum"), bounds.max);
            }
            exam.property("n_frac_discontinuity", p.jump_at_fraction);
            // Perl overlooks a negative `x_start` or `y_start`.
            if spec.x_start.clone().min(spec.y_start.clone()) >= 0.into() {
                exam.property("x_negative_at_n", p.x_negative_at_n);
                exam.property("y_negative_at_n", p.y_negative_at_n);
            }
            exam.property("turn_any_left", Some(u8::from(p.turns_left)));
            exam.property("turn_any_right", Some(u8::from(p.turns_right)));
            exam.property("turn_any_straight", Some(u8::from(p.turns_straight || p.turns_back)));
            exam.ask("native", "dir_minimum_dxdy", &[], pair(Ok(p.direction_min)));
            exam.ask("native", "dir_maximum_dxdy", &[], pair(Ok(p.direction_max)));
        })
    });
}

#[test]
#[ignore = "needs Math::PlanePath"]
fn sacks_spiral() {
    let mut exam = Exam { path: "SacksSpiral |".into(), ..Exam::default() };
    let (spiral, mut draw) = (SacksSpiral::<f64>::new(), Draw::seeded(18));
    for n in (-1..2000).map(|quarters| f64::from(quarters) / 4.0) {
        let point = pair(spiral.n_to_xy(&n)).map(|point| point.map(|v| format!("{v:.12}")));
        exam.ask("native", "n_to_xy", &[&n], point);
        let [x, y] = [(); 2].map(|()| draw.0.f64() * 40.0 - 20.0);
        exam.ask("native", "xy_to_n", &[&x, &y], spiral.xy_to_n(&x, &y).ok().map(|n| [n]));
    }
    exam.mark(1e-9);
}
