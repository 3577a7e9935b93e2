//! Reading rows of numbers, from files as people save them.
//!
//! The input passes through stages, and [`reader`] drives them.
//!
//! | stage | job |
//! |---|---|
//! | [`encoding`] | reads bytes, and turns UTF-16 into UTF-8 |
//! | [`lines`] | finds the line ends, within [`line_limit`] |
//! | [`joins`] | joins wrapped numbers and quoted cells |
//! | [`dialect`] | decides once how all lines are read, from [`readings`] of the first and their [`header`] |
//! | [`indices`] | tells whether they are a b-file, whose second column is then read |
//! | [`body`] | sends each line to [`passing`], or to one of the three stages below |
//! | [`rows`] | splits a row of a table into [`cells`], unless it is a [`json`] object |
//! | [`list`] | finds numbers that are not in rows |
//! | [`digits`] | gathers one number from all the lines, under `--join` |
//! | [`values`] | settles a cell's decimal [`marks`], and turns the cells into a [`record`] |
//!
//! Rows of plain integers skip from `lines` to the end by way of [`plain`]. [`forms`] lists what other
//! programs write around a number. Any stage may leave [`notes`] about a doubtful reading.

pub mod arguments;
mod bfile;
mod body;
mod cells;
mod dialect;
mod digits;
mod encoding;
mod forms;
mod header;
mod indices;
mod joins;
mod json;
mod line_limit;
mod lines;
mod list;
mod marks;
mod notes;
mod passing;
mod plain;
mod reader;
mod readings;
mod record;
mod request;
mod rows;
mod values;

pub use bfile::is_plain_integer;
pub use indices::Indexed;
pub use marks::DecimalMark;
pub use reader::Reader;
pub use record::{Record, Row, Tuple, answer_is_too_long};
pub use request::{Request, Wanted};
pub use values::Keep;

#[cfg(test)]
mod tests;
