//! Pictures of a path, as text, SVG or PNG.
//!
//! ```
//! use planepath::SquareSpiral;
//! use planepath::picture::{Form, Mark, Picture};
//!
//! let ulam = Picture::new(SquareSpiral::<i64>::new()).between((&-2, &-1), (&2, &1)).mark(Mark::Primes);
//! let mut text = Vec::new();
//! ulam.write(Form::Text, &mut text)?;
//! assert!(String::from_utf8_lossy(&text).contains(" 0 | [19]   6    1   [2] [11]"));
//! # Ok::<(), planepath::picture::Error>(())
//! ```
//!
//! A picture is drawn on one thread, or on all inside `threads::spread`. `docs/pictures.md` shows each form,
//! and gives its limits.

mod centre;
mod choices;
mod error;
mod hexagons;
mod limits;
mod marks;
mod png;
mod scene;
mod subset;
mod svg;
mod text;
mod window;

use core::fmt;
use std::io::{self, Write};

pub use choices::{Form, Mark, Style};
pub use error::{Cause, Error};
pub use limits::GREATEST_SIZE;

use crate::formula::{Big, BigOf, Path, Value};
use crate::{AnyPath, Number};
use centre::Centre;
use error::Outcome;
use hexagons::Hexagons;
use limits::{Extent, Limits};
use marks::{Marks, SEVERAL};
use scene::{Look, Progress};

/// Hands each N of a set to its argument.
type Source<'a, I> = dyn Fn(&mut dyn FnMut(&I)) -> io::Result<()> + Send + Sync + 'a;

/// What a picture shows, and how. The [module's page](self) has an example.
///
/// Without a window it shows the start of the path, in a size that fits a terminal.
#[must_use = "nothing is drawn until it is written"]
pub struct Picture<'a, T: Number> {
    /// `None` for SacksSpiral.
    path: Option<Path<BigOf<T>>>,
    name: &'a str,
    window: Window<T>,
    radius: Option<u64>,
    marks: Vec<Mark>,
    sets: Vec<(String, Box<Source<'a, T::Int>>)>,
    style: Option<Style>,
    size: Option<u32>,
    has_hexagons: bool,
    progress: Box<Progress<'a>>,
}

enum Window<T> {
    Start,
    Between([T; 4]),
    Around(T),
}

impl<'a, T: Number> Picture<'a, T> {
    /// A picture of a grid path.
    pub fn new(path: impl Into<AnyPath<T>>) -> Self {
        let path = path.into();
        Self { name: path.name(), path: Some(Path::new(&path)), ..Self::sacks_spiral() }
    }

    /// A picture of [`SacksSpiral`](crate::SacksSpiral), which is not a grid.
    pub fn sacks_spiral() -> Self {
        Self {
            path: None,
            name: "sacks-spiral",
            window: Window::Start,
            radius: None,
            marks: Vec::new(),
            sets: Vec::new(),
            style: None,
            size: None,
            has_hexagons: false,
            progress: Box::new(|_, _| ()),
        }
    }

    /// Shows the cells between two opposite corners, which may be in any order.
    pub fn between(self, a: (&T, &T), b: (&T, &T)) -> Self {
        Self { window: Window::Between([a.0, a.1, b.0, b.1].map(T::clone)), ..self }
    }

    /// Shows the cells around that of N. If N has over 12 digits, each shows its difference from N.
    pub fn around(self, n: T) -> Self {
        Self { window: Window::Around(n), ..self }
    }

    /// Sets how many cells are on each side of that one. The default is up to 5.
    pub fn radius(self, radius: u64) -> Self {
        Self { radius: Some(radius), ..self }
    }

    /// Highlights a named set. With several sets, up to seven, each has a colour of its own.
    pub fn mark(mut self, set: Mark) -> Self {
        self.marks.extend((!self.marks.contains(&set)).then_some(set));
        self
    }

    /// Highlights a set of your own, under a name for the legend.
    pub fn mark_set(self, name: &str, ns: impl IntoIterator<Item = T::Int>) -> Self {
        let ns = Vec::from_iter(ns);
        self.mark_each(name, move |mark| {
            ns.iter().for_each(mark);
            Ok(())
        })
    }

    /// The same for a set that need not fit in memory. Each time the picture is written, `source` hands it
    /// every N, and it keeps those that the window can show.
    pub fn mark_each(
        mut self,
        name: &str,
        source: impl Fn(&mut dyn FnMut(&T::Int)) -> io::Result<()> + Send + Sync + 'a,
    ) -> Self {
        self.sets.push((name.into(), Box::new(source)));
        self
    }

    /// Says what stands for each N. The default is numbers in text and in a small SVG, and otherwise dots.
    pub fn style(self, style: Style) -> Self {
        Self { style: Some(style), ..self }
    }

    /// Sets the longer side of an SVG or a PNG, in up to [`GREATEST_SIZE`] pixels.
    pub fn size(self, pixels: u32) -> Self {
        Self { size: Some(pixels), ..self }
    }

    /// Draws regular hexagons in an SVG or a PNG, for a path on a hexagonal lattice.
    pub fn hexagons(self) -> Self {
        Self { has_hexagons: true, ..self }
    }

    /// Sets what the path is called, in the title of an SVG and in errors.
    pub fn named(self, name: &'a str) -> Self {
        Self { name, ..self }
    }

    /// Has `report` told how many more cells are done, and how many there are in all, from any thread.
    pub fn on_progress(self, report: impl Fn(u64, u64) + Send + Sync + 'a) -> Self {
        Self { progress: Box::new(report), ..self }
    }

    /// Refuses what can be told from the options alone, with no long work.
    ///
    /// # Errors
    ///
    /// Some of those of [`write`](Self::write).
    pub fn check(&self, form: Form) -> Result<(), Error> {
        self.prepare(form).map(drop)
    }

    fn prepare(&self, form: Form) -> Outcome<(Limits, Look<'_, BigOf<T>>)> {
        let names = self.marks.iter().map(Mark::to_string);
        let names = Vec::from_iter(names.chain(self.sets.iter().map(|(name, _)| name.clone())));
        if names.len() > usize::from(SEVERAL) {
            let why = format!("there are colours for at most {SEVERAL} sets");
            return Err(Cause::TooManySets.saying(why));
        }
        if self.size.is_some_and(|size| !(1..=GREATEST_SIZE).contains(&size)) {
            let why = format!("\0size\0 must be from 1 to {GREATEST_SIZE}");
            return Err(Cause::BadOption.saying(why));
        }
        let hexagons = || {
            let refusal = "\0cells hex\0 needs a path on a hexagonal lattice, such as hex-spiral or hex-rings";
            let found = self.path.as_ref().and_then(|path| Hexagons::of(&path.grid));
            found.ok_or_else(|| {
                Cause::BadOption.saying(format!("{refusal}, and {} is not on one", self.name))
            })
        };
        let look = Look {
            path: self.path.as_ref(),
            name: self.name,
            marks: Marks { named: self.marks.clone(), listed: Vec::new(), names },
            style: self.style,
            size: self.size,
            hexagons: self.has_hexagons.then(hexagons).transpose()?,
            centre: None,
            progress: &*self.progress,
        };
        let limits = Limits::of(form, &look);
        if let Some(radius) = self.radius.filter(|_| !matches!(self.window, Window::Between(_))) {
            limits.check(Extent::around(radius, None), &look.marks)?;
        }
        Ok((limits, look))
    }

    /// Draws the picture, and then writes it whole.
    ///
    /// # Errors
    ///
    /// If an option does not suit the path, the window is over the form's limits, or reading a set or writing
    /// fails. Only in the last case has anything been written.
    pub fn write(&self, form: Form, mut out: impl Write) -> Result<(), Error> {
        let (limits, mut look) = self.prepare(form)?;
        let big = |n| Outcome::Ok(Value::<BigOf<T>>::of_number(n)?.into_big());
        let windows = match &self.window {
            Window::Start => window::default_windows(look.path)?,
            Window::Between([a, b, c, d]) => vec![[big(a)?, big(b)?, big(c)?, big(d)?]],
            Window::Around(n) => {
                let n = big(n)?.nearest();
                if let Some(radius) = self.radius.filter(|_| centre::is_long(&n)) {
                    limits.check(Extent::around(radius, Some(n.digits())), &look.marks)?;
                }
                let centre = look.centre.insert(Centre::new(look.path, n)?);
                let radii = self.radius.map_or(1..=5, |radius| radius..=radius);
                radii.rev().map(|radius| centre.window(radius)).collect()
            }
        };
        let windows = window::within_limits(&limits, windows, &look)?;
        for (_, source) in &self.sets {
            let mut listed = window::room_for(&windows, &look)?;
            source(&mut |n| listed.insert(&Value::of_whole(n)))?;
            look.marks.listed.push(listed);
        }
        let scene = window::fitting_scene(form, &windows, &look)?;
        let bytes = match form {
            Form::Text => text::draw(&scene),
            Form::Svg => svg::draw(&scene),
            Form::Png => png::draw(&scene),
        };
        Ok(out.write_all(&bytes?)?)
    }
}

impl<T: Number> fmt::Debug for Picture<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture").field("name", &self.name).finish_non_exhaustive()
    }
}
