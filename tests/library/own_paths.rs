//! Paths of one's own, from their legs and from their first cells.

use planepath::infer::{self, Error as Refusal};
use planepath::*;

use crate::oracle::{Z, own};

/// Each lies in a way that no built-in path does.
#[test]
fn awkward_tables_answer_as_a_plain_walk_does() {
    for text in [
        "0,2r 1,0 2r+1; 2r+1,2r+1 -1,0 2r+2",
        // The second of two legs is empty at first, and so is one between two that are far apart.
        "0,r 1,0 r+1; r,r-1 0,-1 r",
        "0,r 1,0 1; 2,r 1,0 r; -5,r -1,0 2",
        // A centre that no leg goes on from, and one with a long way to the first leg.
        "r,0 0,1 r",
        "5r+3,r-2 2,0 r; -r,-3 0,-1 2r",
        // Two lattices in one wedge, whose near cells are in shells that are far apart.
        "0,r 2,0 r+1; 2r+1,0 0,1 3r+1",
        // Shells that do not grow, a turn back, and the greatest multiples and constants.
        "0,r 1,0 1; 2,r 1,0 1; 1,r 1,0 1",
        "32r+10000,31r-10000 -2,-2 16r+10000",
    ] {
        assert!((0..3).all(|seed| own::check(text, seed)), "{text}");
    }
}

#[cfg(feature = "arbitrary")]
#[test]
fn random_tables_are_judged_and_answer_as_a_plain_walk_does() {
    let mut rng = fastrand::Rng::with_seed(39);
    let valid = (0..300).filter(|seed| {
        let bytes = Vec::from_iter((0..600).map(|_| rng.u8(..)));
        own::check(
            &arbitrary::Unstructured::new(&bytes).arbitrary::<fuzzing::Legs>().unwrap().0,
            *seed,
        )
    });
    assert!((100..200).contains(&valid.count()));
}

#[test]
fn a_turn_or_a_near_cell_that_comes_late_is_a_property() {
    let properties = |text| LegPath::<i64>::from_legs(text).unwrap().properties().unwrap();
    let passing = properties("r-9000,7 0,1 3");
    assert_eq!(
        [passing.rsquared.min, passing.abs_sum.min, passing.abs_diff.min],
        [Some(49), Some(7), Some(0)]
    );
    // The step to the second leg is (5000 − r, 9), so it turns from one side of north to the other.
    let swinging = properties("r,0 0,1 2; 5000,r+10 1,0 1");
    assert!(swinging.turns_left && swinging.turns_right && swinging.turns_straight);
}

#[test]
fn a_path_along_the_diagonal_has_a_greatest_difference() {
    let path = LegPath::<i64>::from_legs("r,r+3 1,0 3").unwrap();
    assert_eq!(path.properties().unwrap().abs_diff, Bounds { min: Some(1), max: Some(3) });
}

#[test]
fn a_bad_table_is_refused_with_its_cause() {
    let many = String::from_iter((0..17).map(|x| format!("{x},r 1,0 1;")));
    for (text, cause) in [
        ("", "leg 1 must be `X,Y DX,DY COUNT`"),
        ("0,r 1,0 r; 0,r 1,0", "leg 2 must be"),
        ("0,s 1,0 1", "must be"),
        ("0,r 1,0 2 jump", "must be"),
        ("0,r 1,0 2 close", "must be"),
        ("0,r2 1,0 1", "must be"),
        ("0,r 3,0 1", "at most two cells"),
        ("0,r r,0 1", "at most two cells"),
        ("0,r 1,0 r-1", "negative count"),
        ("0,r 1,0 900-r", "negative count"),
        ("0,r 1,0 0", "no cell"),
        ("r,0 1,0 1", "one or two lines"),
        ("0,3r 1,0 1", "one or two lines"),
        ("0,r 1,0 9r; -1,r -1,0 8r", "leg 2 passes a limit: a shell grows by at most 16"),
        ("33r,r 1,0 1", "at most 32"),
        ("99999999999999999999,r 1,0 1", "10000"),
        (&many, "leg 17 passes a limit: there are at most 16 legs"),
        ("0,r 1,0 r+1; 10000,-r+10000 1,0 1", "legs 1 and 2 both visit the cell (10000, 10000)"),
        (
            "0,r 1,0 15r+1; 16r+9000,r+500 1,0 1; 14r+9000,r+3 1,0 1",
            "legs 1 and 3 both visit the cell (134370, 8958)",
        ),
        ("r,0 0,1 r; 0,r-5 -1,0 r", "legs 1 and 2 both visit the cell (0, 0)"),
    ] {
        let message = LegPath::<u8>::from_legs(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    for text in
        ["legs", "legs(0,r 1,0 1)", "legs(\"0,r 1,0 1\" n_start=0)", "legs(\"0,r 1,0 1\", wider=1)"]
    {
        assert!(text.parse::<AnyPath<u8>>().is_err(), "{text}");
    }
}

/// People store this text. Add to the list, and never change a line of it.
#[test]
fn stored_texts_of_legs_name_the_same_paths() {
    for (text, n, cell) in [
        (r#"legs("0,2r 1,0 2r+1; 2r+1,2r+1 -1,0 2r+2", n_start=0)"#, 4, (1, 2)),
        (r#"legs("r,0 0,1 r; -r-3,-1 0,-1 2", orient=flip-x)"#, 3, (-1, 0)),
        (r#"legs("r,0 0,1 r; -r,-1 0,-1 2r")"#, 4, (-1, -2)),
    ] {
        let path: AnyPath<i64> = text.parse().unwrap();
        assert_eq!((path.to_string(), path.n_to_xy(&n)), (text.into(), Ok(cell)));
        assert_eq!(path.convert::<Z>().unwrap().to_string(), text);
    }
    let read = |text: &str| text.parse::<AnyPath<u8>>().unwrap();
    assert_eq!(read(" legs( '0, 1 + 2*r  +1,0 r+r+1;\n' , )"), read(r#"legs("0,2r+1 1,0 2r+1")"#));
    assert_ne!(read(r#"legs("0,r 1,0 1")"#), read(r#"legs("0,r 1,0 2")"#));
}

#[cfg(feature = "serde")]
#[test]
fn serde_stores_a_path_as_its_text() {
    let own = LegPath::<i64>::from_legs("0,r 1,0 2").unwrap();
    let stored = serde_json::to_string(&(Corner::<u8>::rosenberg_strong(), &own)).unwrap();
    assert_eq!(stored, r#"["corner(n_start=0)","legs(\"0,r 1,0 2\")"]"#);
    let (corner, any): (Corner<Z>, AnyPath<i64>) = serde_json::from_str(&stored).unwrap();
    assert_eq!((corner, any), (Corner::rosenberg_strong(), own.into()));
    assert!(serde_json::from_str::<Corner<u8>>(r#""corner(orient=flip-x)""#).is_err());
}

#[cfg(feature = "arbitrary")]
#[test]
fn a_fuzzer_gets_what_is_on_the_path() {
    use fuzzing::{WithCell, WithN};

    fn on<T: Number>() {
        let (mut rng, mut at_ends) = (fastrand::Rng::with_seed(1), 0);
        for len in 0..300 {
            let bytes = Vec::from_iter((0..len).map(|_| rng.u8(..)));
            let (WithN::<T> { path, n }, WithCell::<T> { path: other, x, y }) =
                arbitrary::Unstructured::new(&bytes).arbitrary().unwrap();
            assert!(
                path.n_to_xy(&n) != Err(Error::BeforeStart) && other.xy_is_visited(&x, &y),
                "{path}, {other}"
            );
            at_ends += u32::from(path.n_to_turn(&n) != Ok(Turn::Straight));
        }
        assert!(at_ends > 100);
    }
    crate::for_types!(on(): u8, i64, f64, num_rational::Ratio<i16>, num_bigint::BigInt);
}

fn first_cells(path: &AnyPath<i128>, count: usize) -> Vec<(i64, i64)> {
    let points = path.points_from(path.n_start()).unwrap().take(count).map(Result::unwrap);
    points.map(|(_, x, y)| (x as i64, y as i64)).collect()
}

fn built_in_paths() -> impl Iterator<Item = AnyPath<i128>> {
    let others = "corner(wider=40) corner-alternating(wider=3) square-spiral(wider=5) pyramid-rows(step=0) \
        pyramid-rows(step=16,align=left) diagonals(x_start=-70,y_start=3) hex-spiral(wider=3) anvil-spiral(wider=2) \
        triangle-spiral-skewed(skew=down) diagonals-octant(direction=up) rows(width=100) columns(height=2)";
    let names = catalogue::paths().iter().map(|entry| entry.name).chain(others.split(' '));
    names.filter_map(|name| name.parse::<AnyPath<_>>().ok()?.with(PathOption::NStart(1)).ok())
}

fn agree_far_out(a: &AnyPath<i128>, b: &AnyPath<i128>) -> bool {
    (1..60).map(|power| 3i128.pow(power)).all(|n| a.n_to_xy(&n) == b.n_to_xy(&n))
}

#[test]
fn every_built_in_path_is_inferred_in_each_orientation() {
    let mut count = 0;
    for (plain, turn) in
        built_in_paths().flat_map(|path| Orientation::ALL.map(|turn| (path.clone(), turn)))
    {
        let path = AnyPath::from(plain.oriented(turn));
        let found = infer::from_cells(&first_cells(&path, 500))
            .unwrap_or_else(|error| panic!("{path}: {error}"));
        assert!(agree_far_out(&found, &path), "{path}: {found}");
        assert!(
            turn != Orientation::Rotate90
                || agree_far_out(&infer::built_in(&found).unwrap(), &path),
            "{path}"
        );
        count += 1;
    }
    assert!(count > 300);
}

/// Only cells that are all on one line, or that repeat with no growth, are a path of their own.
#[test]
fn too_few_cells_never_give_a_wrong_path_that_grows() {
    for (path, count) in
        built_in_paths().flat_map(|path| (0..130).map(move |count| (path.clone(), count)))
    {
        match infer::from_cells::<i128>(&first_cells(&path, count)) {
            Ok(found) => {
                let [a, b, c] = [1, 2, 3].map(|d| found.shell_first_n(&d).unwrap());
                assert!(agree_far_out(&found, &path) || c - b == b - a, "{path}, {count}: {found}");
            }
            Err(error) => {
                assert!(error.to_string().contains("too few"), "{path}, {count}: {error}")
            }
        }
    }
}

#[test]
fn cells_with_no_path_say_why() {
    let refusal = |cells: &[(i64, i64)]| infer::from_cells::<i64>(cells).unwrap_err().to_string();
    let mut rng = fastrand::Rng::with_seed(1);
    assert_eq!(
        refusal(&Vec::from_iter((0..300).map(|x| (x, rng.i64(..9) % 9)))),
        "the cells do not follow straight legs"
    );
    assert!(
        refusal(&first_cells(&"pyramid-rows(step=17)".parse().unwrap(), 300))
            .contains("at most 16 cells")
    );
    let ulam = first_cells(&"ulam".parse().unwrap(), 300);
    assert!(
        refusal(&Vec::from_iter(ulam.iter().map(|(x, y)| (3 * x, 3 * y))))
            .contains("at most two cells")
    );
    assert!(refusal(&Vec::from_iter(ulam.iter().map(|(x, y)| (x + 20_000, *y)))).contains("10000"));
    assert!(refusal(&[&ulam[..], &[(i64::MIN, 0)]].concat()).contains("10000"));
    assert!(refusal(&[&ulam[..], &[(0, 0)]].concat()).contains("straight legs"));
}

#[test]
fn a_picture_reads_the_same_however_it_is_saved() {
    let path = AnyPath::from(SquareSpiral::new().with_n_start(-9));
    let rows = Vec::from_iter(
        (-4..=3).rev().map(|y| Vec::from_iter((-3..=6).map(|x| path.xy_to_n(&x, &y).unwrap()))),
    );
    let saved = |cell: fn(&i128) -> String, between: &str, end: &str| {
        String::from_iter(
            rows.iter().map(|row| Vec::from_iter(row.iter().map(cell)).join(between) + end),
        )
    };
    let lined_up = saved(|n| format!("{n:4}"), "", "\n");
    for picture in [
        format!("\u{feff}Figure 1: my spiral\n\n{lined_up}\nthe end"),
        saved(i128::to_string, " ", "\r"),
        saved(i128::to_string, "\t", "\r\n\r\n"),
        saved(|n| format!("\"{n}\""), ";", ";\n"),
        saved(|n| format!("{n:<4}"), "", "\n"),
        format!("# saved 2026-10-01 12:00\n```\n{lined_up}```\n"),
        saved(|n| format!("{n}.0"), ",", "\n"),
        lined_up.clone(),
    ] {
        assert!(agree_far_out(&infer::from_grid(&picture).unwrap(), &path), "{picture}");
    }
    let corner = format!("{:4}", rows[0][9]);
    let refusal = |new| infer::from_grid::<i64>(&lined_up.replacen(&corner, new, 1)).unwrap_err();
    assert_eq!(refusal(" 420"), Refusal::OutOfPlace(420));
    assert!(refusal("  -9").to_string().contains("-9 is there twice"));
    assert!(refusal(" 12O").to_string().contains("`12O`"));
    assert!(refusal(" 420 4210").to_string().contains("lined up"));
}
