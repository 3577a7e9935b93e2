//! Writing a picture's file, so that a failure or Ctrl-C leaves a whole one, and no draft.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;
use same_file::Handle;

use crate::failure::{Failure, Outcome};
use crate::source;

/// How many links are followed before they count as a loop.
const MOST_LINKS: usize = 40;

/// A name, and each one that it leads to. The last need not exist.
fn links(file: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(file.into()), follow).take(MOST_LINKS)
}

/// The open descriptor that a name such as `/dev/stdout` stands for.
fn descriptor(file: &Path) -> Option<u32> {
    let own = fs::canonicalize("/dev/fd").ok()?;
    let name = links(file)
        .find(|name| name.parent().and_then(|it| it.canonicalize().ok()).as_ref() == Some(&own))?;
    name.file_name()?.to_str()?.parse().ok()
}

/// Whether a file is a device, a pipe or the like, or is an open stream by another name.
pub fn is_stream(file: &Path) -> bool {
    fs::metadata(file).is_ok_and(|about| !about.is_file()) || descriptor(file).is_some()
}

/// Whether saving a file would replace one that is read, under any name or as standard input.
pub fn replaces(file: &Path, input: &Path) -> bool {
    // Opening a pipe to look at it could wait, or use it up.
    let open = |name: &Path| name.is_file().then(|| Handle::from_path(name).ok()).flatten();
    let input = source::named(input).map_or_else(|| Handle::stdin().ok(), open);
    !is_stream(file) && input.is_some() && input == open(file)
}

/// Saves what `draw` makes.
pub fn save(file: &Path, draw: impl FnOnce() -> Outcome<Vec<u8>>) -> Outcome {
    let failure = |error: io::Error| Failure::writing(file.display(), &error);
    // On Linux, opening the name of a descriptor opens its file anew, so the standard ones are written as
    // they are, and any other at its end. Opening a plain file shows its protection, which a rename would pass.
    let opened: io::Result<Box<dyn Write>> = match descriptor(file) {
        Some(1) => Ok(Box::new(io::stdout())),
        Some(2) => Ok(Box::new(io::stderr())),
        _ => OpenOptions::new().append(true).open(file).map(|it| Box::new(it) as _),
    };
    match opened {
        Ok(mut stream) if is_stream(file) => {
            return stream.write_all(&draw()?).and_then(|()| stream.flush()).map_err(failure);
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(failure(error)),
        _ => {}
    }
    // A link keeps pointing at the picture.
    let (bytes, target) = (draw()?, links(file).last().unwrap_or_default());
    let replace = || {
        let mut draft = AtomicWriteFile::open(target)?;
        draft.write_all(&bytes).and_then(|()| draft.commit())
    };
    // A signal between the naming of the draft and its renaming would leave it behind.
    #[cfg(unix)]
    let replace = || crate::signals::held(replace);
    replace().map_err(failure)
}
