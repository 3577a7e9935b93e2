//! Every way that a sequence arises, against a walk that places one cell at a time.

use planepath::Error;
use planepath::oeis::Sequence;

use crate::boundary::counted;
use crate::oracle::{Spec, Z};

type Cell = (i64, i64);

const SHELLS: i64 = 40;

fn corner(wider: i64) -> Vec<Cell> {
    let shell = |d: i64| {
        (0..d + wider).map(move |x| (x, d)).chain((0..=d).rev().map(move |y| (d + wider, y)))
    };
    (0..SHELLS).flat_map(shell).collect()
}

fn diagonals(up: bool) -> Vec<Cell> {
    (0..2 * SHELLS)
        .flat_map(|d| (0..=d).map(move |t| if up { (d - t, t) } else { (t, d - t) }))
        .collect()
}

/// The N of each cell, for as long as the walk has reached it.
fn numbers(walk: &[Cell], n_start: i64, cells: impl IntoIterator<Item = Cell>) -> Vec<i64> {
    cells
        .into_iter()
        .map_while(|cell| Some(walk.iter().position(|c| *c == cell)? as i64 + n_start))
        .collect()
}

/// Legs of 1, 1, 2, 2, 3, 3, … steps, each to the left of the last.
fn spiral() -> Vec<Cell> {
    let headings = [(1, 0), (0, 1), (-1, 0), (0, -1)];
    let steps = (0..4 * SHELLS as usize).flat_map(|leg| vec![headings[leg % 4]; leg / 2 + 1]);
    let walk =
        |cell: &mut Cell, (dx, dy)| Some(std::mem::replace(cell, (cell.0 + dx, cell.1 + dy)));
    steps.scan((0, 0), walk).collect()
}

fn legs(name: &'static str, choice: &'static str) -> Vec<Cell> {
    let spec = Spec::new((name, choice), Z::ZERO, Z::ZERO, Default::default());
    let cells = (0..300).map(|n| spec.cell(&n.into()).unwrap());
    cells.map(|(x, y)| (x.try_into().unwrap(), y.try_into().unwrap())).collect()
}

fn ray(walk: &[Cell], n_start: i64, (dx, dy): Cell) -> Vec<i64> {
    numbers(walk, n_start, (0..).map(|k| (k * dx, k * dy)))
}

fn along(wider: i64, n_start: i64, step: Cell) -> Vec<i64> {
    ray(&corner(wider), n_start, step)
}

fn of(walk: &[Cell], measure: fn(i64, i64) -> i64) -> Vec<i64> {
    walk.iter().map(|&(x, y)| measure(x, y)).collect()
}

fn each(wider: i64, measure: fn(i64, i64) -> i64) -> Vec<i64> {
    of(&corner(wider), measure)
}

fn after(first: i64, rest: Vec<i64>) -> Vec<i64> {
    [vec![first], rest].concat()
}

#[test]
fn every_sequence_is_what_the_walk_gives() {
    let (plain, x_axis, y_axis, diagonal) = (corner(0), (1, 0), (0, 1), (1, 1));
    let (perimeters, edges) = counted(plain.iter().copied().take(300)).into_iter().unzip();
    let (spiral, down) = (spiral(), diagonals(false));
    let flip_odd = |&(x, y): &Cell| if x.max(y) % 2 == 1 { (y, x) } else { (x, y) };
    let snake: Vec<_> = plain.iter().map(flip_odd).collect();
    let (diamond, pyramid) = (legs("diamond-spiral", ""), legs("pyramid-spiral", ""));
    let rows = [
        ("A010751", 0, of(&diamond, |x, _| x)),
        ("A305258", 0, of(&diamond, |_, y| y)),
        ("A329116", 0, of(&pyramid, |x, _| x)),
        ("A329972", 0, of(&pyramid, |_, y| y)),
        ("A328818", 0, of(&legs("hex-spiral", ""), |x, _| x)),
        ("A307012", 0, of(&legs("hex-spiral", ""), |_, y| y)),
        ("A307011", 0, of(&legs("hex-spiral-skewed", ""), |x, _| x)),
        ("A055087", 0, of(&legs("diagonals-octant", "down"), |x, _| x)),
        ("A213088", 1, each(0, |x, y| x + y)),
        ("A196199", 0, each(0, |x, y| x - y)),
        ("A053615", 0, each(0, |x, y| (x - y).abs())),
        ("A000290", 0, after(0, along(0, 1, x_axis))),
        ("A002522", 0, along(0, 1, y_axis)),
        ("A002061", 0, after(1, along(0, 1, diagonal))),
        ("A004201", 1, numbers(&plain, 1, plain.iter().copied().filter(|(x, y)| x >= y))),
        ("A020703", 1, numbers(&plain, 1, plain.iter().map(|&(x, y)| (y, x)))),
        ("A060734", 1, numbers(&plain, 1, diagonals(true))),
        ("A064790", 1, numbers(&diagonals(true), 1, plain.clone())),
        ("A060736", 1, numbers(&plain, 1, diagonals(false))),
        ("A064788", 1, numbers(&diagonals(false), 1, plain.clone())),
        ("A027709", 0, after(0, perimeters)),
        ("A078633", 1, edges),
        ("A000196", 0, each(0, i64::max)),
        ("A005563", 0, along(0, 0, x_axis)),
        ("A000290", 0, along(0, 0, y_axis)),
        ("A002378", 0, along(0, 0, diagonal)),
        ("A059100", 0, along(0, 2, y_axis)),
        ("A014206", 0, along(0, 2, diagonal)),
        ("A053188", 0, after(0, each(1, |x, y| (x - y).abs()))),
        ("A002378", 0, along(1, 0, y_axis)),
        ("A005563", 0, along(1, 0, diagonal)),
        ("A014206", 0, along(1, 2, y_axis)),
        ("A005563", 0, along(2, 0, y_axis)),
        ("A028552", 0, along(2, 0, diagonal)),
        ("A028387", 0, along(2, 1, diagonal)),
        ("A028552", 0, along(3, 0, y_axis)),
        ("A174344", 1, of(&spiral, |x, _| x)),
        ("A274923", 1, of(&spiral, |_, y| y)),
        ("A268038", 1, of(&spiral, |_, y| -y)),
        ("A214526", 1, of(&spiral, |x, y| x.abs() + y.abs())),
        ("A054552", 0, ray(&spiral, 1, (1, 0))),
        ("A054554", 1, ray(&spiral, 1, (1, 1))),
        ("A054556", 1, ray(&spiral, 1, (0, 1))),
        ("A054569", 1, ray(&spiral, 1, (-1, -1))),
        ("A054567", 1, ray(&spiral, 1, (-1, 0))),
        ("A033951", 0, ray(&spiral, 1, (0, -1))),
        ("A016754", 0, ray(&spiral, 1, (1, -1))),
        ("A002262", 0, of(&down, |x, _| x)),
        ("A025581", 0, of(&down, |_, y| y)),
        ("A003056", 0, of(&down, |x, y| x + y)),
        ("A000124", 0, ray(&down, 1, y_axis)),
        ("A001844", 0, ray(&down, 1, diagonal)),
        ("A000217", 0, ray(&down, 0, y_axis)),
        ("A319290", 0, of(&snake, |x, _| x)),
        ("A319289", 0, of(&snake, |_, y| y)),
        ("A081344", 1, numbers(&snake, 1, diagonals(true))),
        ("A053186", 0, (0..SHELLS).flat_map(|y| 0..=2 * y).collect()),
        ("A220508", 0, numbers(&plain, 0, diagonals(false))),
    ];
    for (id, offset, terms) in &rows {
        let sequence = Sequence::find(id).unwrap();
        assert!(terms.len() >= 40 && sequence.offset() == *offset, "{id}");
        for (index, term) in (*offset..).zip(terms) {
            assert_eq!(sequence.term(&index), Ok(*term), "{id} at {index}");
        }
        assert_eq!(sequence.term(&(offset - 1)), Err(Error::BeforeStart));
    }
    assert!(
        Sequence::all().iter().all(|sequence| rows.iter().any(|row| row.0 == sequence.to_string()))
    );
    assert!(Sequence::all().is_sorted_by_key(Sequence::number));
}

#[test]
fn a_far_term_comes_directly() {
    let term = |id, index: &Z| Sequence::find(id).unwrap().term(index).unwrap();
    let index = Z::from(10).pow(40);
    assert_eq!(term("A000196", &index), Z::from(10).pow(20));
    assert_eq!(term("A028387", &index), &index * &index + &index * 3 + 1);
    assert_eq!(term("A027709", &index), Z::from(10).pow(20) * 4);
    assert_eq!(term("A064790", &term("A060734", &index)), index);
    assert_eq!(term("A020703", &term("A020703", &index)), index);
}
