//! The choices that a picture offers. Each displays as its name, and parses from that.

use crate::names::named_choices;

/// The kind of file that a picture is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// The numbered grid, with each marked N in brackets.
    Text,
    /// Numbers or dots, and the line through them.
    Svg,
    /// A pixel or a block for each cell.
    Png,
}

named_choices!(Form "a picture's form" { Text = "txt", Svg = "svg", Png = "png", });

/// A named set of N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mark {
    /// Above 2^64 these are the probable primes of the Baillie-PSW test.
    Primes,
    /// k².
    Squares,
    /// k(k + 1).
    Pronic,
    /// k(k + 1)/2.
    Triangular,
}

named_choices!(Mark "a named set" { Primes = "primes", Squares = "squares", Pronic = "pronic", Triangular = "triangular", });

/// What stands for each N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// A dot or a block.
    Dots,
    /// Its digits.
    Numbers,
}

named_choices!(Style "style" { Dots = "dots", Numbers = "numbers", });
