//! The cell that a window is around. Near a long N, the other cells are known by their difference from it.
//!
//! Those differences are `a·d + b·t + c`, for N's shell `d` and its place `t` in that shell. Their terms depend
//! only on the residues of `d` and `t`, and on how near `t` is to a multiple of a small fraction of `d`. So
//! the picture is drawn around a short stand-in for N that has the same of all those.

use std::fmt::Write;
use std::sync::OnceLock;

use super::{Cause, Outcome};
use crate::formula::{Big, Path, Value};
use crate::number::{Limbs, Whole, Work, narrow};
use crate::{AnyPath, Around, Error, PlanePath, arith};

/// An N of more digits than this is not written in its cell.
const MOST_SHOWN_DIGITS: u64 = 12;

/// A shell's number below this is no help in writing a difference.
const LEAST_SHELL: i128 = 1000;

/// `[a, b, c]` stands for `a·d + b·t + c`.
type Terms = [i128; 3];

/// A cell, from the centre.
pub type Move = [i64; 2];

/// An N, with its shell and its place in that.
struct Place<B: Big> {
    n: B,
    d: B,
    t: B,
    around: OnceLock<Around<B, AnyPath<B>>>,
}

pub struct Centre<'a, B: Big> {
    path: &'a Path<B>,
    real: Place<B>,
    stand_in: Option<Place<B>>,
    /// The lines of the caption that give N, `d` and `t`.
    lines: [OnceLock<String>; 3],
}

/// Whether the cells around an N show their differences from it.
pub fn is_long<B: Big>(n: &B) -> bool {
    B::has_more_digits(n.num(), MOST_SHOWN_DIGITS)
}

/// A long number by its first and last digits and its length.
fn abridged<B: Big>(value: &B) -> String {
    let text = value.text();
    let digits = text.trim_start_matches('-').len();
    let short = || format!("{}...{} ({digits} digits)", &text[..10], &text[text.len() - 10..]);
    if digits <= 24 { text } else { short() }
}

/// The `d` and `t` of a stand-in, if these are long beside the path's options.
///
/// With `48t = p·d + r`, it keeps `p`. It keeps `r` if that is short, and otherwise only its sign and residues.
fn shortened<W: Work>([d, t]: [W; 2], option_bits: usize) -> Option<[W; 2]> {
    let (bits, parts, period) = (200 + 2 * option_bits, W::of(48), W::of(48 * 720_720));
    if d.bit_len() <= 4 * bits {
        return None;
    }
    let short = |value: W, bits| match value.sign() as i8 {
        _ if value.bit_len() <= bits => value,
        sign => (period.clone() << bits).scaled(sign) + &value.div_floor_rem(&period).1,
    };
    let half = d.clone().halved();
    let (p, r) = (t.times(&parts) + &half).div_floor_rem(&d);
    let d = short(d, 2 * bits);
    Some([d.clone(), (p.times(&d) + &short(r - &half, bits)).div_floor_rem(&parts).0])
}

impl<B: Big> Place<B> {
    fn at(&self, path: &Path<B>, [dx, dy]: Move) -> Option<Value<B>> {
        let around = || path.grid.around(&self.n).expect("N is on the path");
        self.around.get_or_init(around).at(dx, dy).ok().map(|n| Value::of(n.into()))
    }

    /// The corners of the window that has so many cells on each side.
    fn window(&self, path: &Path<B>, radius: u64) -> [B; 4] {
        let ((x, y), radius) =
            (path.grid.n_to_xy(&self.n).expect("N is on the path"), i128::from(radius));
        [(&x, -radius), (&y, -radius), (&x, radius), (&y, radius)].map(|(at, by)| B::of(by).sum(at))
    }
}

impl<'a, B: Big> Centre<'a, B> {
    pub fn new(path: Option<&'a Path<B>>, n: B) -> Outcome<Self> {
        let no_grid = "the path sacks-spiral is not a grid, so it has no \0around\0";
        let path = path.ok_or_else(|| Cause::BadOption.saying(no_grid.into()))?;
        let first = |d: &B::Int| path.grid.shell_first_n(d).map(B::from);
        let places = || {
            let d = path.grid.n_to_shell(&n)?;
            let t = n.clone().difference(&first(&d)?);
            let options = path.grid.options().filter(|option| option.name() != "n_start");
            let bits = options.filter_map(|option| option.integer().map(Limbs::bit_len));
            let stand_in = shortened([&d, t.num()].map(Whole::to_work), bits.fold(0, usize::max));
            // Legs that lie in any way may bend at other fractions of `d`.
            let is_known =
                || path.grid.name() != "legs" || crate::infer::built_in(&path.grid).is_some();
            let stand_in = stand_in.filter(|_| is_known()).map(|[d, t]| -> Result<_, Error> {
                let (d, t) = (narrow(d)?, B::from(narrow(t)?));
                Ok(Place { n: first(&d)?.sum(&t), d: d.into(), t, around: OnceLock::new() })
            });
            Ok((Place { n, d: d.into(), t, around: OnceLock::new() }, stand_in.transpose()?))
        };
        let refuse = |error: Error| Cause::BadOption.saying(format!("\0around\0: {error}"));
        let (real, stand_in) = places().map_err(refuse)?;
        Ok(Self { path, real, stand_in, lines: Default::default() })
    }

    /// The N that the picture is drawn around.
    fn drawn(&self) -> &Place<B> {
        self.stand_in.as_ref().unwrap_or(&self.real)
    }

    pub fn n(&self) -> &B {
        &self.real.n
    }

    /// The window that is drawn.
    pub fn window(&self, radius: u64) -> [B; 4] {
        self.drawn().window(self.path, radius)
    }

    /// The window that it stands for.
    pub fn real_window(&self, radius: u64) -> [B; 4] {
        self.real.window(self.path, radius)
    }

    /// The N that is drawn at a cell.
    pub fn at(&self, cell: Move) -> Option<Value<B>> {
        self.drawn().at(self.path, cell)
    }

    /// The N that it stands for, if that is another.
    pub fn real_at(&self, cell: Move) -> Option<Value<B>> {
        self.stand_in.as_ref().and_then(|_| self.real.at(self.path, cell))
    }

    /// The terms of a difference, if they are short. `t` comes in where shells run opposite ways.
    fn terms(&self, drawn: &Value<B>) -> Option<Terms> {
        let Place { n, d, t, .. } = self.drawn();
        let difference = drawn.big().difference(n);
        let is_short = |c: &i128| c.unsigned_abs() < 10u128.pow(MOST_SHOWN_DIGITS as u32);
        if *d < B::of(LEAST_SHELL) {
            return difference.small().filter(is_short).map(|c| [0, 0, c]);
        }
        let half = B::from(arith::div_rem(d.num(), &2i8.into()).ok()?.0);
        let with = |b: i128| {
            let rest = B::of(-b).product(t).sum(&difference).sum(&half);
            let (a, c) = arith::div_rem(rest.num(), d.num()).ok()?;
            let c = B::from(c).difference(&half).small();
            Some([a.to_i128().filter(is_short)?, b, c.filter(is_short)?])
        };
        let plain = with(0).filter(|[.., c]| c.abs() < LEAST_SHELL);
        plain.or_else(|| [0, -2, 2].into_iter().filter_map(with).min_by_key(|[.., c]| c.abs()))
    }

    /// What the cell of a drawn N shows, such as `+4d+7`.
    pub fn label(&self, cell: Move, drawn: &Value<B>) -> String {
        let Some(terms) = self.terms(drawn) else {
            let difference =
                self.real_at(cell).as_ref().unwrap_or(drawn).big().difference(self.n());
            let sign = if difference < B::of(0) { "" } else { "+" };
            return sign.to_owned() + abridged(&difference).split(' ').next().unwrap_or_default();
        };
        let mut label = String::new();
        for (times, name) in terms.iter().zip(["d", "t", ""]).filter(|(times, _)| **times != 0) {
            let _ = match times {
                -1 | 1 if !name.is_empty() => {
                    write!(label, "{}{name}", if *times < 0 { '-' } else { '+' })
                }
                _ => write!(label, "{times:+}{name}"),
            };
        }
        if label.is_empty() { "N".into() } else { label }
    }

    /// What the letters stand for, in the labels of the cells up to `reach` away.
    pub fn caption(&self, reach: i64) -> Vec<String> {
        let cells = (-reach..=reach).flat_map(|dx| (-reach..=reach).map(move |dy| [dx, dy]));
        let has_t = cells.filter_map(|cell| self.terms(&self.at(cell)?)).any(|[_, b, _]| b != 0);
        let Place { n, d, t, .. } = &self.real;
        let lines = [("N", n, ""), ("d", d, ", its shell"), ("t", t, ", its place in the shell")];
        let lines = lines.into_iter().zip(&self.lines).map(|((name, value, meaning), line)| {
            line.get_or_init(|| format!("{name} = {}{meaning}", abridged(value))).clone()
        });
        let last = "x and y count from the cell of N";
        lines.take(2 + usize::from(has_t)).chain([last.into()]).collect()
    }
}
