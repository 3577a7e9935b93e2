//! Writing a file so that a failure leaves the old one whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};

/// How many links are followed before they count as a loop.
const MOST_LINKS: usize = 40;

/// Whether a file is a device, a pipe or the like, or is an open stream by another name.
pub fn is_stream(file: &Path) -> bool {
    let is_open = |name: &PathBuf| {
        ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"]
            .iter()
            .any(|open| name.starts_with(open))
    };
    fs::metadata(file).is_ok_and(|about| !about.is_file()) || links(file).any(|name| is_open(&name))
}

/// A name, and each one that it leads to. The last need not exist.
fn links(file: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(file.into()), follow).take(MOST_LINKS)
}

/// Saves what `draw` makes. The file is written beside its target and then renamed over it.
pub fn save(file: &Path, draw: impl FnOnce() -> Outcome<Vec<u8>>) -> Outcome {
    let failure = |error: io::Error| Failure::writing(file.display(), &error);
    if is_stream(file) {
        // It cannot be replaced, and holds nothing to lose.
        return fs::write(file, draw()?).map_err(failure);
    }
    // A link keeps pointing at the picture.
    let target = links(file).last().unwrap_or_default();
    let existing = match fs::metadata(&target) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        about => Some(about.map_err(failure)?),
    };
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
