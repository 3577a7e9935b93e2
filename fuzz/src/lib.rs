//! What the fuzz targets share: structured inputs, the tests' oracle, and the command's readers.

pub mod inputs;
#[path = "../../tests/oracle/mod.rs"]
pub mod oracle;

#[path = "../../src/bin/planepath/backend/mod.rs"]
pub mod backend;
#[path = "../../src/bin/planepath/failure.rs"]
pub mod failure;
#[path = "../../src/bin/planepath/input/mod.rs"]
pub mod input;
#[path = "../../src/bin/planepath/number/mod.rs"]
pub mod number;
#[path = "../../src/bin/planepath/progress.rs"]
pub mod progress;
