//! Reading tables of numbers, from files as people save them.
//!
//! [`lines`] turns bytes into lines and [`cells`] splits a line. [`header`] finds the columns, and
//! [`layout`] picks them from each row. [`table`] ties these together, with [`plain`] as its fast lane.

pub mod bfile;
mod cells;
mod header;
mod json;
mod layout;
mod line_limit;
mod lines;
mod plain;
mod table;
mod wanted;

pub use table::{Row, Table};
pub use wanted::Wanted;

#[cfg(test)]
mod tests;
