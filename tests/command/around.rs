//! `neighbours`, many rays, and pictures around a cell.

use std::fs;

use crate::plot::{picture, png_pixels};
use crate::{assert_refused, assert_rows, piped, run_in};

#[test]
fn neighbours_are_listed_anticlockwise() {
    assert_rows(
        "neighbours -p ulam 1 0 => 2 3 4 5 6 7 8 9 | none
        neighbours -p ulam --moves knight 1 => 12 14 16 18 20 22 24 10
        neighbours --moves rook 1 2.4 --relative => 3 1 none none | 1 3 none -1
        neighbours --moves rook 1 --format csv => n1,n2,n3,n4 | 4,2,none,none
        neighbours -p hex-rings --orient flip-x --moves hex 0 => 1 2 3 4 5 6
        neighbours -p hex-spiral --orient rotate-90 --moves hex 1 => 2 3 4 5 6 7
        neighbours --moves rook 2^64 --relative => 8589934593 -1 -8589934591 none",
    );
    assert_refused(2, "neighbours -p sacks-spiral 1 => not a grid");
    assert_eq!(
        piped("neighbours --moves rook --keep", "id,n\na,1\n"),
        "id,n,n1,n2,n3,n4\na,1,4,2,none,none\n"
    );
}

#[test]
fn many_rays_each_get_a_row() {
    let rays = "0 0 1 1\n0 0 -1 0\nnone\n";
    assert_eq!(piped("line --count 2", rays), "1 3\n1 none\nnone\n");
    assert_eq!(piped("line --count 1 --from 10 --format csv", "dx,dy,x,y\n1,0,0,0\n"), "n1\n121\n");
    assert_eq!(piped("line --formula", rays), "0 0 1 1 1 1 1 0 1\n0 0 -1 0 none\nnone\n");
    assert_eq!(piped("line --polynomial", "0 0 1 1\n"), "0 0 1 1 k^2 + k + 1 for k >= 0\n");
    assert_rows("line 0 0 1 0 --from 10^20 --count 1 => 10000000000000000000200000000000000000001");
    assert_refused(2, "line --count 10^30 => from 1 to 1000000\nline 0 0 1 => four numbers");
}

#[test]
fn each_label_around_a_long_number_is_the_cells_difference_from_it() {
    for path in ["ulam", "corner-alternating", "szudzik", "hex-rings", "octagram-spiral", "rows"] {
        for n in ["3^41+5", "7^500", "7^500+7^249"] {
            let value = |formula: &str| {
                let row = piped(&format!("seq -p {path} --of {formula} --input -"), n);
                format!("({})", row[2..].trim())
            };
            let (d, x, y) = (value("shell"), value("x"), value("y"));
            let text = piped(&format!("plot -p {path} --around {n} --radius 2"), "");
            let t = format!("({n}-{d}^2-1)");
            let rows = text.lines().filter_map(|line| line.split_once('|'));
            let cells = rows.flat_map(|(dy, row)| {
                (-2..).zip(row.split_whitespace()).map(move |(dx, label)| (dx, dy.trim(), label))
            });
            let errors = cells.map(|(dx, dy, label)| {
                let label =
                    label.replace("+d", "+1d").replace("-d", "-1d").replace('d', &format!("*{d}"));
                let label =
                    label.replace('t', &format!("*{t}")).replace('N', "+0").replace('.', "-1");
                format!("abs({n}{label}-at({x}+{dx},{y}+{dy},{n}-1))")
            });
            let errors = Vec::from_iter(errors);
            assert_eq!((errors.len(), value(&errors.join("+"))), (25, "(0)".into()), "{text}");
        }
    }
}

#[test]
fn the_line_around_a_long_number_is_that_of_the_same_window() {
    let layers = |window: &str| {
        let svg = String::from_utf8(picture(window, "a.svg")).unwrap();
        svg.split_once("id=\"jumps\"").unwrap().1.split_once("id=\"points\"").unwrap().0.to_owned()
    };
    for path in ["corner", "ulam", "hex-spiral", "aztec-diamond-rings", "rows", "szudzik"] {
        for n in ["10^14", "10^14-10^7", "2*10^14+2*10^7"] {
            let cell = piped(&format!("n-to-xy -p {path} {n}"), "");
            let (x, y) = cell.trim().split_once(' ').unwrap();
            let window = format!("-p {path} {x}-4 {y}-4 {x}+4 {y}+4");
            assert_eq!(layers(&format!("-p {path} --around {n} --radius 4")), layers(&window));
        }
    }
    assert!(
        piped("plot --around 10^3000+1", "").contains("N = 1000000000...0000000001 (3001 digits)")
    );
    assert_eq!(piped("plot --around 41 --radius 1", ""), piped("plot 3 5 5 7", ""));
    assert_refused(
        2,
        "plot --around 0 => before the start\nplot --around 5 --radius 10^30 => too large",
    );
}

#[test]
fn each_set_has_its_own_colour_and_a_name_that_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let name = if cfg!(unix) { "<a>&.txt" } else { "a&.txt" };
    fs::write(folder.path().join(name), "2\n6\n").unwrap();
    run_in(
        folder.path(),
        &format!("plot 0 0 2 2 --mark primes --mark squares --mark-file {name} -o a.svg"),
    );
    let svg = fs::read_to_string(folder.path().join("a.svg")).unwrap();
    // Each colour is in the legend too.
    let counts =
        ["#56b4e9", "#d55e00", "#009e73", "#000000"].map(|colour| svg.matches(colour).count() - 1);
    assert_eq!(counts, [3, 3, 1, 1]);
    assert!(svg.contains("&amp;.txt</text>") && !svg.contains("<a>"));

    let (pixels, _) = png_pixels("0 0 8 0 -p rows --width 9 --mark primes --mark pronic --size 9");
    assert!(pixels[2] == pixels[4] && pixels[0] == pixels[3]);
    assert_eq!(std::collections::HashSet::from([0, 1, 2, 5].map(|at| pixels[at])).len(), 4);
}

#[test]
fn hexagons_are_regular_and_share_their_sides() {
    for path in ["hex-rings", "hex-spiral --orient rotate-90", "triangle-spiral-skewed --skew up"] {
        let svg = String::from_utf8(picture(&format!("-p {path} --cells hex -3 -3 3 3"), "a.svg"))
            .unwrap();
        let corners = |polygon: &str| {
            let numbers = polygon.split('"').next().unwrap().split([' ', ',']);
            Vec::from_iter(numbers.map(|number| number.parse::<f64>().unwrap()))
        };
        let hexagons = Vec::from_iter(svg.split("<polygon points=\"").skip(1).map(corners));
        let distance = |a: &[f64], b: &[f64]| (a[0] - b[0]).hypot(a[1] - b[1]);
        for (hexagon, at) in hexagons.iter().flat_map(|hexagon| (0..6).map(move |at| (hexagon, at)))
        {
            let side = distance(&hexagon[2 * at..], &hexagon[(2 * at + 2) % 12..]);
            assert!((side - 48.0 / 3f64.sqrt()).abs() < 0.03, "{path}");
        }
        let middle = &hexagons[hexagons.len() / 2];
        let meeting = hexagons
            .iter()
            .flat_map(|other| other.chunks(2))
            .filter(|corner| distance(corner, middle) < 0.03);
        assert_eq!(meeting.count(), 3, "{path}");
    }
    // One hexagon fills three quarters of its box.
    let (pixels, _) = png_pixels("-p hex-rings --cells hex 0 0 0 0 --mark squares --size 400");
    let share =
        pixels.iter().filter(|index| **index != pixels[0]).count() as f64 / pixels.len() as f64;
    assert!((share - 0.75 * (15.0f64 / 16.0).powi(2)).abs() < 0.01, "{share}");
    assert_refused(
        2,
        "plot --cells hex -o a.svg => hexagonal lattice\nplot -p hex-rings --cells hex => .svg or .png",
    );
}

#[test]
fn a_large_svg_counts_only_its_marks() {
    let svg =
        String::from_utf8(picture("-p ulam --mark primes -200 -200 200 200", "a.svg")).unwrap();
    assert_eq!(
        svg.matches("<circle").count(),
        (2..=401 * 401).filter(|n| num_prime::nt_funcs::is_prime64(*n)).count()
    );
}

#[test]
fn hex_moves_are_on_the_lattice_of_a_skewed_triangle() {
    let moves = "neighbours 2 --moves hex --path triangle-spiral-skewed --skew";
    assert_eq!(piped(&format!("{moves} right"), ""), "12 13 3 1 9 10\n");
}
