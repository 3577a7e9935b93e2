//! Reading rows of numbers, from files as people save them.
//!
//! From the [`head`] of the input and its [`header`], [`form`] decides once what reads its [`lines`]:
//! [`bare`] numbers, a delimited [`table`], a [`ruled`] one, [`json`], a [`list`], or the [`digits`] of one
//! number. What one of them knows never touches another. Each wanted [`cell`] is a number, a null or an
//! error, and those of a row become a [`record`]. Rows of [`plain`] integers skip all of that.

pub mod arguments;
mod bare;
mod bfile;
mod calculator;
mod cell;
mod columns;
mod digits;
mod form;
mod head;
mod header;
mod json;
mod line_limit;
mod lines;
mod list;
pub mod plain;
mod reader;
mod record;
mod request;
mod ruled;
mod split;
mod table;

pub use bfile::is_plain_integer;
pub use cell::{DecimalMark, ENCODING_ADVICE, quoted};
pub use reader::Reader;
pub use record::{Found, Keep, Record, Row, Tuple, answer_is_too_long};
pub use request::{Comments, Purpose, Request, Wanted};

#[cfg(test)]
#[path = "../../tests/reader/mod.rs"]
mod tests;
pub use lines::decoded;
