//! Pictures.

use std::fs;

use crate::{assert_refused, piped, run_in};

const PATHS: [&str; 7] = [
    "corner",
    "corner-alternating",
    "pyramid-sides",
    "pyramid-rows",
    "diagonals",
    "square-spiral",
    "sacks-spiral",
];

fn picture(arguments: &str, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let run = run_in(folder.path(), &format!("plot {arguments} --output {name}"));
    assert_eq!((run.code, &*run.out, &*run.err), (Some(0), "", ""), "{arguments}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    fs::read(folder.path().join(name)).unwrap()
}

/// The numbers in brackets, rising.
fn marked(arguments: &str) -> Vec<u128> {
    let text = piped(&format!("plot {arguments}"), "");
    let mut ns: Vec<u128> = text
        .split('[')
        .skip(1)
        .map(|rest| rest.split(']').next().unwrap().parse().unwrap())
        .collect();
    ns.sort();
    ns
}

#[test]
fn the_default_window_of_every_path_fits_a_terminal() {
    for options in
        PATHS.map(|path| format!("--path {path}")).into_iter().chain(["--n-start 10^12".into()])
    {
        let text = piped(&format!("plot {options} --mark squares"), "");
        assert!(
            text.lines().count() <= 24
                && text.lines().all(|line| line.len() <= 80)
                && text.contains('['),
            "{text}"
        );
        assert!(
            picture(&options, "a.svg").starts_with(b"<svg")
                && picture(&options, "a.PNG").starts_with(b"\x89PNG")
        );
    }
}

#[test]
fn marks_are_the_named_sets() {
    let column = "--path pyramid-rows --step 0 0 0 0 30 --n-start";
    assert_eq!(marked(&format!("{column} -10 --mark primes")), [2, 3, 5, 7, 11, 13, 17, 19]);
    assert_eq!(marked(&format!("{column} -10 --mark squares")), [0, 1, 4, 9, 16]);
    assert_eq!(marked(&format!("{column} -10 --mark pronic")), [0, 2, 6, 12, 20]);
    assert_eq!(marked(&format!("{column} -10 --mark triangular")), [0, 1, 3, 6, 10, 15]);
    for backend in crate::BACKENDS {
        assert_eq!(
            marked(&format!("{column} 2^64-10 --mark primes --backend {backend}")),
            [(1 << 64) + 13]
        );
        assert_eq!(
            marked(&format!("{column} 2^127-20 --mark primes --backend {backend}")),
            [(1 << 127) - 1]
        );
        assert_eq!(
            marked(&format!("{column} 2^100+2^50-5 --mark pronic --backend {backend}")),
            [(1 << 100) + (1 << 50)]
        );
    }
}

#[test]
fn a_png_has_a_block_for_each_cell_with_y_upward() {
    let file = picture("--path square-spiral --mark primes -2 -2 2 2", "ulam.png");
    let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let side = reader.next_frame(&mut pixels).unwrap().width as usize;
    let cell = |column: usize, row: usize| {
        pixels[(2 * row + 1) * side / 10 * side + (2 * column + 1) * side / 10]
    };
    let rows = [0, 1, 2, 3, 4].map(|row| {
        String::from_iter(
            (0..5).map(|column| if cell(column, row) == cell(2, 2) { '.' } else { '#' }),
        )
    });
    assert_eq!(rows, ["#...#", ".#.#.", "#..##", ".#...", "..#.."]);
}

#[test]
fn an_svg_tells_jumps_from_steps() {
    let count = |arguments, layer: &str, item| {
        let svg = String::from_utf8(picture(arguments, "a.svg")).unwrap();
        svg.split(&format!("id=\"{layer}\""))
            .nth(1)
            .unwrap()
            .split("</g>")
            .next()
            .unwrap()
            .matches(item)
            .count()
    };
    assert_eq!(
        [("jumps", "M"), ("steps", "M"), ("numbers", "<text")]
            .map(|(layer, item)| count("0 0 2 2", layer, item)),
        [3, 6, 9]
    );
    assert_eq!(count("0 0 2 2 --path corner-alternating", "jumps", "M"), 0);
    assert_eq!(count("10^30 10^30 10^30+1 10^30+1", "numbers", "<text"), 4);
}

#[test]
fn a_window_can_sit_anywhere() {
    let text = piped("plot 10^30 10^30 10^30+1 10^30+1", "");
    assert!(text.contains(piped("xy-to-n 10^30 10^30", "").trim()));
    assert!(
        piped("plot --path sacks-spiral 10^30 0 10^30+1 1", "")
            .contains(&format!(" 1{} ", "0".repeat(60)))
    );
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    assert_refused(
        2,
        "plot 0 0 10^30 10^30 => 1000000 cells for text
        plot 0 0 500 500 --output a.svg => 100000 cells for SVG
        plot 0 0 9000 9000 --output a.png => 64000000 cells for PNG
        plot 0 0 10^6 0 --output a.png => 1000000 along a side
        plot 10^999 0 10^999+500 500 => numbers of about 1999 digits
        plot 10^999 0 10^999 0 --mark primes => 1000 digits with --mark primes
        plot --output a.gif => .svg, .png
        plot 1 2 => four numbers",
    );
    assert_refused(1, "plot --output no-such-folder/a.png => cannot write");
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.svg"), "old").unwrap();
    let script = format!(
        "trap '' XFSZ; ulimit -f 1; exec '{}' plot --output a.svg",
        env!("CARGO_BIN_EXE_planepath")
    );
    let output = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(&folder)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(fs::read_to_string(folder.path().join("a.svg")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
