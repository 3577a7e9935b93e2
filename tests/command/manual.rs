//! The commands in the manual print what it says they do.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// Runs each `$` line of a page's `console` blocks in one empty folder, and counts them.
fn check_page(page: &Path) -> usize {
    let text = fs::read_to_string(page).unwrap();
    let folder = tempfile::tempdir().unwrap();
    // A picture that the page asks its reader to save.
    if let Some((before, after)) = text.split_once("```\n\nSave that as `") {
        let (name, picture) = (after.split('`').next(), before.rsplit("```text\n").next());
        fs::write(folder.path().join(name.unwrap()), picture.unwrap()).unwrap();
    }
    let programs = Path::new(env!("CARGO_BIN_EXE_planepath")).parent().unwrap();
    let search_path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());

    let blocks = text.split("```console").skip(1).map(|block| block.split("\n```").next().unwrap());
    let cases = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    let checked = cases.inspect(|case| {
        let (line, wanted) = case.split_once('\n').unwrap_or((case, ""));
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1; {line}")])
            .env("PATH", &search_path)
            .current_dir(&folder);
        let printed = String::from_utf8(shell.output().unwrap().stdout).unwrap();
        assert_eq!(printed.trim_end(), wanted, "{}: {line}", page.display());
    });
    checked.count()
}

#[test]
fn documented_commands_print_what_is_shown() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    assert!(
        pages.chain([root.join("README.md")]).map(|page| check_page(&page)).sum::<usize>() > 20
    );
}

#[test]
fn the_readme_pictures_are_what_the_command_draws() {
    let folder = tempfile::tempdir().unwrap();
    let hexagons = "-p hex-spiral --cells hex --mark primes --mark triangular -13 -4 13 4";
    for (arguments, picture) in [
        ("0 0 8 3 --mark primes", include_str!("../../docs/corner.svg")),
        (hexagons, include_str!("../../docs/hex-primes.svg")),
    ] {
        crate::run_in(folder.path(), &format!("plot {arguments} --output drawn.svg"));
        assert_eq!(fs::read_to_string(folder.path().join("drawn.svg")).unwrap(), picture);
    }
}
