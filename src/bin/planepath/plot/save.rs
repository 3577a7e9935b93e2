//! Writing a file so that a failure leaves the old one whole.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use crate::failure::{Failure, Outcome};

/// Saves what `draw` makes. The file is written beside its target and then renamed over it.
pub fn save(file: &Path, draw: impl FnOnce() -> Outcome<Vec<u8>>) -> Outcome {
    let failure = |error: io::Error| Failure::writing(file.display(), &error);
    // A link keeps pointing at the picture.
    let target = fs::canonicalize(file).unwrap_or_else(|_| file.into());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|about| !about.is_file()) {
        // A device or a pipe cannot be replaced, and holds nothing to lose.
        return fs::write(&target, draw()?).map_err(failure);
    }
    if existing.is_some() {
        // A rename would get past a file's own protection.
        fs::OpenOptions::new().write(true).open(&target).map_err(failure)?;
    }

    let bytes = draw()?;
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let write = || {
        let mut draft = tempfile::Builder::new()
            .prefix(".planepath")
            .make_in(folder, |path| fs::File::create_new(path))?;
        draft.as_file_mut().write_all(&bytes)?;
        if let Some(about) = &existing {
            draft.as_file().set_permissions(about.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft.persist(&target).map(drop).map_err(io::Error::from)
    };
    write().map_err(failure)
}
