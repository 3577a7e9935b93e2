//! What the fuzz targets share: structured inputs, the tests' oracle, and the command's readers.

pub mod inputs;
#[path = "../../tests/oracle/mod.rs"]
pub mod oracle;

pub use planepath::cli::{backend, failure, input, number};
