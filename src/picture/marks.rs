//! The sets of N that are highlighted.

use super::Mark;
use super::subset::Subset;
use crate::formula::primes::is_prime;
use crate::formula::{Big, Value};

/// A colour for each of several sets, and then black for a cell that is in more than one. They are from
/// Masataka Okabe and Kei Ito's "Color Universal Design", which colour-blind readers can tell apart.
pub const COLOURS: [[u8; 3]; 8] = [
    [86, 180, 233],
    [213, 94, 0],
    [0, 158, 115],
    [204, 121, 167],
    [230, 159, 0],
    [0, 114, 178],
    [240, 228, 66],
    [0, 0, 0],
];

/// Which colour a cell has, if it is in any set.
pub type Marking = Option<u8>;

pub const SEVERAL: u8 = COLOURS.len() as u8 - 1;

/// Whether a number on this colour must be white.
pub fn is_dark(colour: u8) -> bool {
    let [red, green, blue] = COLOURS[usize::from(colour)].map(u32::from);
    3 * red + 6 * green + blue < 1300
}

/// The named sets, and then the user's own.
pub struct Marks<B> {
    pub named: Vec<Mark>,
    /// These are filled in once the window is known.
    pub listed: Vec<Subset<B>>,
    pub names: Vec<String>,
}

/// Whether a named set has N.
fn contains<B: Big>(set: Mark, n: &Value<B>) -> bool {
    let makes_square =
        |times, plus| n.product(&Value::Small(times)).plus(plus).exact_root().is_some();
    match set {
        Mark::Primes => is_prime(n),
        Mark::Squares => makes_square(1, 0),
        Mark::Pronic => makes_square(4, 1),
        Mark::Triangular => makes_square(8, 1),
    }
}

impl<B: Big> Marks<B> {
    /// Whether no marks were asked for.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    pub fn has_several(&self) -> bool {
        self.names.len() > 1
    }

    pub fn has_primes(&self) -> bool {
        self.named.contains(&Mark::Primes)
    }

    /// [`Marks::marking`], in a few instructions where it can be.
    #[inline(always)]
    pub fn marking_of_small(&self, n: i128, primes: &Subset<B>) -> Marking {
        let sieved = primes.get_small(n).filter(|_| !self.has_several());
        sieved.map_or_else(|| self.marking(&Value::Small(n), primes), |it| it.then_some(0))
    }

    pub fn marking(&self, n: &Value<B>, primes: &Subset<B>) -> Marking {
        let is_in = |&set: &Mark| {
            let sieved = if set == Mark::Primes { primes.get(n) } else { None };
            sieved.unwrap_or_else(|| contains(set, n))
        };
        let listed = self.listed.iter().map(|set| set.get(n) == Some(true));
        let members = self.named.iter().map(is_in).chain(listed);
        let mut colours = (0..).zip(members).filter(|(_, is_in)| *is_in);
        let (first, _) = colours.next()?;
        Some(if colours.next().is_some() { SEVERAL } else { first })
    }
}
