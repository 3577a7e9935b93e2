//! The sets of N that are highlighted.

use std::path::Path;

use super::sets;
use super::subset::Subset;
use crate::args::{Mark, Plot};
use crate::backend::Big;
use crate::failure::{Failure, Outcome, quote};
use crate::input::{Purpose, Request, Row};
use crate::number::Value;
use crate::source::{self, Source};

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

/// The named sets, and then those of the files.
pub struct Marks<B> {
    pub named: Vec<Mark>,
    /// These are filled in once the window is known.
    pub listed: Vec<Subset<B>>,
    pub names: Vec<String>,
}

/// Adds the N of a file to a subset, which keeps only those that it has room for.
pub fn read<B: Big>(file: &Path, options: &Plot, listed: &mut Subset<B>) -> Outcome {
    let (wanted, max_digits) = (source::NUMBERS, options.engine.max_digits);
    let request = Request { wanted, max_digits, purpose: Purpose::Set, ..Request::default() };
    let mut source = Source::new(Some(file), &options.reading, request, None)?;
    let mut add = |line, row: Row<B, 1>| match row.into_value() {
        Some(n) if !n.is_whole() => {
            Err(Failure::at_line(line, format!("{} is not a whole number", quote(&n.text()))))
        }
        n => {
            n.inspect(|n| listed.insert(n));
            Ok(())
        }
    };
    while source.read_some(&mut add)? {}
    Ok(())
}

impl<B: Big> Marks<B> {
    pub fn of(options: &Plot) -> Outcome<Self> {
        let mut named = Vec::new();
        for set in &options.mark {
            named.extend((!named.contains(set)).then_some(*set));
        }
        let files = Vec::from_iter(options.mark_file.iter().map(|file| source::named(file)));
        if files.iter().filter(|file| file.is_none()).count() > 1 {
            return Err(Failure::Usage("standard input can be only one --mark-file".into()));
        }
        let of_file = |file: Option<&Path>| {
            file.map_or("standard input".into(), |file| file.display().to_string())
        };
        let names = named.iter().map(|set| format!("{set:?}").to_lowercase());
        let names = Vec::from_iter(names.chain(files.into_iter().map(of_file)));
        if names.len() > usize::from(SEVERAL) {
            return Err(Failure::Usage(format!(
                "there are colours for at most {SEVERAL} sets; put some into one file"
            )));
        }
        Ok(Self { named, listed: Vec::new(), names })
    }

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
        sieved.map_or_else(
            || self.marking(&Value::Small(n), primes),
            |is_prime| is_prime.then_some(0),
        )
    }

    pub fn marking(&self, n: &Value<B>, primes: &Subset<B>) -> Marking {
        let is_in = |&set: &Mark| {
            let sieved = if set == Mark::Primes { primes.get(n) } else { None };
            sieved.unwrap_or_else(|| sets::contains(set, n))
        };
        let members = self
            .named
            .iter()
            .map(is_in)
            .chain(self.listed.iter().map(|set| set.get(n) == Some(true)));
        let mut colours = (0..).zip(members).filter(|(_, is_in)| *is_in);
        let (first, _) = colours.next()?;
        Some(if colours.next().is_some() { SEVERAL } else { first })
    }
}
