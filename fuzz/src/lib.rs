//! What the fuzz targets share: structured inputs, the tests' oracle, and the command's readers.

#[path = "../../cli/backend.rs"]
pub mod backend;
#[path = "../../cli/bfile.rs"]
pub mod bfile;
#[path = "../../cli/failure.rs"]
pub mod failure;
#[path = "../../cli/input/mod.rs"]
pub mod input;
pub mod inputs;
#[path = "../../cli/number.rs"]
pub mod number;
#[path = "../../tests/oracle/mod.rs"]
pub mod oracle;
#[path = "../../cli/progress.rs"]
pub mod progress;
#[path = "../../cli/terms.rs"]
pub mod terms;
#[path = "../../cli/threads.rs"]
pub mod threads;
