//! Writing a file so that a failure leaves the old one whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};

/// How many links are followed before they count as a loop.
const MOST_LINKS: usize = 40;

/// The open descriptor that a name such as `/dev/stdout` stands for.
fn descriptor(file: &Path) -> Option<u32> {
    let own = format!("/proc/{}/fd", std::process::id());
    links(file).find_map(|name| {
        let (folder, name) = (name.parent()?.canonicalize().ok()?, name.file_name()?.to_str()?);
        match folder.to_str()? {
            "/dev" => (0..)
                .zip(["stdin", "stdout", "stderr"])
                .find(|(_, known)| *known == name)
                .map(|(number, _)| number),
            folder if folder == "/dev/fd" || folder == own => name.parse().ok(),
            _ => None,
        }
    })
}

/// Whether a file is a device, a pipe or the like, or is an open stream by another name.
pub fn is_stream(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|about| !about.is_file()) || descriptor(file).is_some()
}

/// Writes to a stream without emptying it. On Linux, opening the name of a descriptor opens its file
/// anew, so the standard ones are written as they are, and any other at its end.
fn write_stream(file: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut stream: Box<dyn Write> = match descriptor(file) {
        Some(1) => Box::new(io::stdout()),
        Some(2) => Box::new(io::stderr()),
        number => Box::new(fs::OpenOptions::new().write(true).append(number.is_some()).open(file)?),
    };
    stream.write_all(bytes).and_then(|()| stream.flush())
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
        return write_stream(file, &draw()?).map_err(failure);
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
