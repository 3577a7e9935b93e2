//! Writing a file so that a failure or Ctrl-C leaves the old one whole, and nothing else.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::TERM_SIGNALS;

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
    let write = |is_interrupted: &dyn Fn() -> bool| {
        let mut draft = tempfile::Builder::new()
            .prefix(".planepath")
            .make_in(folder, |path| fs::File::create_new(path))?;
        bytes
            .chunks(1 << 20)
            .take_while(|_| !is_interrupted())
            .try_for_each(|part| draft.write_all(part))?;
        if let Some(about) = &existing {
            draft.as_file().set_permissions(about.permissions())?;
        }
        draft.as_file().sync_all()?;
        if is_interrupted() {
            draft.close()
        } else {
            draft.persist(&target).map(drop).map_err(io::Error::from)
        }
    };
    holding_signals(write).map_err(failure)
}

/// Puts off any signal that would end the process until `work`, which can ask if one has come, is over.
/// They are not heard again, so the process should end soon after.
fn holding_signals(work: impl FnOnce(&dyn Fn() -> bool) -> io::Result<()>) -> io::Result<()> {
    let heard = Arc::new(AtomicUsize::new(0));
    for &signal in TERM_SIGNALS.iter().chain(&[
        #[cfg(unix)]
        signal_hook::consts::SIGHUP,
    ]) {
        signal_hook::flag::register_usize(signal, heard.clone(), signal as usize)?;
    }
    let outcome = work(&|| heard.load(Ordering::Relaxed) != 0);
    match heard.load(Ordering::Relaxed) {
        0 => outcome,
        signal => signal_hook::low_level::emulate_default_handler(signal as i32),
    }
}
