//! A path chosen at run time, and its text.

use planepath::num_bigint::BigInt;
use planepath::*;

use crate::draw::Draw;
use crate::oracle::{Q, Z};

/// People store this text. Add to the list, and never change a line of it.
#[test]
fn stored_texts_name_the_same_paths() -> Result<(), Error> {
    let rows = PyramidRows::new().with_step(3)?.with_align(Align::Left);
    let diagonals = Diagonals::cantor().with_x_start(-4).with_y_start(5);
    let stored: [(&str, AnyPath<i64>); 13] = [
        ("corner", Corner::new().into()),
        ("corner(wider=3, n_start=0)", Corner::rosenberg_strong().with_wider(3)?.into()),
        ("corner-alternating(wider=1)", CornerAlternating::new().with_wider(1)?.into()),
        ("pyramid-sides(n_start=-9)", PyramidSides::new().with_n_start(-9).into()),
        ("pyramid-rows(step=3, align=left)", rows.into()),
        ("diagonals(direction=up, x_start=-4, y_start=5, n_start=0)", diagonals.into()),
        ("square-spiral(orient=flip-y)", SquareSpiral::new().oriented(Orientation::FlipY).into()),
        ("szudzik", Szudzik::new().into()),
        ("szudzik(n_start=1)", Szudzik::new().with_n_start(1).into()),
        ("hex-rings", LegPath::hex_rings().into()),
        (
            "hex-spiral(wider=2, n_start=0)",
            LegPath::hex_spiral().with_wider(2)?.with_n_start(0).into(),
        ),
        (
            "triangle-spiral-skewed(skew=up)",
            LegPath::triangle_spiral_skewed().with_skew(Skew::Up)?.into(),
        ),
        ("rows(width=8)", LegPath::rows().with_width(8)?.into()),
    ];
    for (text, path) in stored {
        assert_eq!((text.parse(), path.to_string()), (Ok(path), text.into()));
    }
    Ok(())
}

#[test]
fn a_path_may_be_named_as_its_type_is() {
    for (text, own) in [("SquareSpiral(wider=2)", "square-spiral(wider=2)"), ("Ulam", "ulam")] {
        assert_eq!(text.parse::<AnyPath<i64>>().unwrap(), own.parse().unwrap());
    }
    assert!("squareSpiral".parse::<AnyPath<i64>>().is_err());
}

#[test]
fn any_path_prints_parses_and_converts_back() {
    let mut draw = Draw::seeded(14);
    for _ in 0..500 {
        let path = draw.spec().path::<Z>().unwrap();
        assert_eq!(path.to_string().parse().as_ref(), Ok(&path));
        assert_eq!(
            path.convert::<BigInt>().unwrap().convert::<Q>().unwrap().to_string(),
            path.to_string()
        );
        assert_eq!(path.convert::<i64>(), path.to_string().parse());
    }
}

#[test]
fn other_names_and_loose_spacing_are_read() {
    for (text, plain) in [
        ("ulam", "square-spiral"),
        (" cantor ( n_start = +1 , ) ", "diagonals(direction=up)"),
        ("rosenberg-strong()", "corner(n_start=0)"),
        ("pyramid-rows(align=center, orient=identity)", "pyramid-rows"),
    ] {
        assert_eq!(text.parse::<AnyPath<u8>>().unwrap().to_string(), plain);
    }
}

#[test]
fn a_bad_text_is_refused_with_its_cause() {
    for (text, cause) in [
        ("", "name must be corner"),
        ("spiral", "name must be corner"),
        ("sacks-spiral", "not a grid"),
        ("corner(wider=1", "must end with `)`"),
        ("corner(wider)", "name=value"),
        ("corner(,)", "name=value"),
        ("corner(breadth=1)", "must be wider"),
        ("corner(width=1)", "the path corner has no option width"),
        ("hex-rings(wider=1)", "the path hex-rings has no option wider"),
        ("rows(width=0)", "width must be at least 1"),
        ("corner(wider=1, wider=2)", "twice"),
        ("corner(step=1)", "the path corner has no option step"),
        ("corner(wider=-1)", "wider must not be negative"),
        ("corner(wider=1.5)", "decimal integer"),
        ("corner(wider=128)", "overflow"),
        ("corner(orient=up)", "orient must be one of identity, rotate-90"),
    ] {
        let message = text.parse::<AnyPath<i8>>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

/// The suite over every path goes through `AnyPath`. This ties each path's own type to it.
fn assert_same_answers(path: impl PlanePath<i64> + Into<AnyPath<i64>>) {
    let any: AnyPath<i64> = path.clone().into();
    assert_eq!(path.properties(), any.properties());
    let ns: Vec<i64> = (0..200).map(|k| path.n_start() + k * k * k).collect();
    let (mut xs, mut ys) = (ns.clone(), ns.clone());
    path.n_to_xy_slice(&ns, &mut xs, &mut ys).unwrap();
    for ((n, x), y) in ns.iter().zip(&xs).zip(&ys) {
        assert_eq!([path.n_to_xy(n), any.n_to_xy(n)], [Ok((*x, *y)); 2]);
        assert_eq!((path.xy_to_n(y, x), path.n_to_turn(n)), (any.xy_to_n(y, x), any.n_to_turn(n)));
        assert_eq!(path.rect_to_n_range((x, &3), (&-2, y)), any.rect_to_n_range((x, &3), (&-2, y)));
    }
}

#[test]
fn each_path_answers_as_it_does_inside_any_path() -> Result<(), Error> {
    assert_same_answers(Corner::new().with_wider(2)?);
    assert_same_answers(CornerAlternating::new());
    assert_same_answers(Diagonals::cantor().with_x_start(-3));
    assert_same_answers(PyramidRows::new().with_step(3)?);
    assert_same_answers(PyramidSides::new());
    assert_same_answers(SquareSpiral::ulam());
    assert_same_answers(Szudzik::new());
    assert_same_answers(LegPath::anvil_spiral().with_wider(3)?);
    for (first, second) in
        Orientation::ALL.into_iter().flat_map(|a| Orientation::ALL.map(|b| (a, b)))
    {
        assert_same_answers(Szudzik::new().oriented(first).oriented(second));
    }
    Ok(())
}
