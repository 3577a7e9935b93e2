//! The library's pictures, through its public calls. `tests/command/plot.rs` reads each form back.

use planepath::num_bigint::BigInt;
use planepath::picture::{Cause, Form, Mark, Picture};
use planepath::{AnyPath, Corner, Number, PlanePath, catalogue};

fn text<T: Number>(picture: &Picture<T>) -> String {
    let mut bytes = Vec::new();
    picture.write(Form::Text, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_picture_may_show_what_its_type_cannot_hold() {
    let picture = Picture::new(Corner::<u8>::new()).between((&15, &0), (&16, &0));
    assert!(text(&picture.mark_set("mine", [3, 255])).contains("256  289"));
}

#[test]
fn a_failure_names_its_cause_and_writes_nothing() {
    let corner = || Picture::new(Corner::<f64>::new());
    let unreadable = corner().mark_each("a", |_| Err(std::io::ErrorKind::TimedOut.into()));
    let many = (0..7).fold(corner().mark(Mark::Primes), |picture, _| picture.mark_set("a", []));
    let causes = [
        unreadable,
        many,
        corner().size(0),
        corner().around(f64::NAN),
        corner().around(1.0).radius(9999),
    ]
    .map(|picture| {
        let mut bytes = Vec::new();
        let error = picture.write(Form::Png, &mut bytes).unwrap_err();
        assert!(bytes.is_empty());
        error.cause
    });
    use Cause::*;
    assert!(matches!(causes, [Io(_), TooManySets, BadOption, Path(_), TooLarge]), "{causes:?}");
}

/// The value of a label such as `-4d+2t+3`.
fn value_of(label: &str, [d, t]: [&BigInt; 2]) -> BigInt {
    let terms = label.replace('-', "+-");
    let term = |term: &str| {
        let (times, unit) = term.split_at(term.find(['d', 't']).unwrap_or(term.len()));
        let times: BigInt = times.parse().unwrap_or_else(|_| format!("{times}1").parse().unwrap());
        [("d", d), ("t", t)].iter().find(|it| it.0 == unit).map_or(times.clone(), |it| times * it.1)
    };
    terms.split('+').filter(|it| !["", "N"].contains(it)).map(term).sum()
}

/// These N are drawn around a short stand-in. They are at corners, near them, and far from any.
#[test]
fn the_labels_around_a_long_n_are_its_true_differences() {
    let d = BigInt::from(3).pow(600);
    for path in catalogue::paths().iter().flat_map(|entry| entry.name.parse::<AnyPath<BigInt>>()) {
        let (first, last) = (path.shell_first_n(&d).unwrap(), path.shell_last_n(&d).unwrap());
        let along = (&last - &first) * 3 / 7;
        for t in [0.into(), BigInt::from(1) << 500, d.clone(), &d / 2 + 1, along, &last - &first] {
            let n = &first + &t;
            if n > last {
                continue;
            }
            let (x, y) = path.n_to_xy(&n).unwrap();
            let drawn = text(&Picture::new(path.clone()).around(n.clone()).radius(2));
            for (row, dy) in drawn.lines().skip(1).zip([2, 1, 0, -1, -2]) {
                for (label, dx) in row.split_whitespace().skip(2).zip(-2..) {
                    let found = (label != ".").then(|| value_of(label, [&d, &t]) + &n);
                    assert_eq!(found, path.xy_to_n(&(&x + dx), &(&y + dy)).ok(), "{path}\n{drawn}");
                }
            }
        }
    }
}
