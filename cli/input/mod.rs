//! Reading rows of numbers, from files as people save them.
//!
//! The input passes through stages, and [`table`] drives them.
//!
//! | stage | job |
//! |---|---|
//! | [`encoding`] | reads bytes, and turns UTF-16 into UTF-8 |
//! | [`lines`] | finds the line ends, within [`line_limit`] |
//! | [`prompts`] | removes what a calculator prints around its answers |
//! | [`frame`] | passes over a title and a closing word |
//! | [`digits`] | gathers one number from all the lines, under `--join` |
//! | [`joins`] | joins wrapped numbers and quoted cells |
//! | [`layout`] | picks the wanted [`cells`] of a table by its [`header`], or [`json`] fields |
//! | [`list`] | does so instead for numbers that are not in rows |
//! | [`marks`] | settles decimal marks |
//! | [`record`] | turns the texts into numbers |
//!
//! Rows of plain integers skip from `lines` to the end by way of [`plain`]. Any stage may leave
//! [`notes`] about a doubtful reading. [`arguments`] reads the command line with the same stages.

pub mod arguments;
pub mod bfile;
mod cells;
mod digits;
mod encoding;
mod frame;
mod header;
mod joins;
mod json;
mod layout;
mod line_limit;
mod lines;
mod list;
mod marks;
mod notes;
mod plain;
mod prompts;
mod record;
mod table;
mod wanted;

pub use marks::DecimalMark;
pub use record::{Record, Row, Tuple};
pub use table::Table;
pub use wanted::{Dialect, Wanted};

#[cfg(test)]
mod tests;
