//! Reading tables of numbers, from files as people save them.
//!
//! [`lines`] turns bytes into lines, [`cells`] splits a line, [`layout`] finds the header and the
//! columns, and [`table`] ties them together, with [`plain`] as its fast lane.

pub mod bfile;
mod cells;
mod layout;
mod lines;
mod plain;
mod table;

pub use layout::Wanted;
pub use table::{Row, Table};

#[cfg(test)]
mod tests;
