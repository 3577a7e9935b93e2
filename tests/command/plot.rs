//! Pictures.

use std::fs;

use crate::{assert_refused, piped, run_in};

pub fn picture(arguments: &str, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let run = run_in(folder.path(), &format!("plot {arguments} --output {name}"));
    assert_eq!((run.code, &*run.out, &*run.err), (Some(0), "", ""), "{arguments}");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    fs::read(folder.path().join(name)).unwrap()
}

/// The palette indices of a PNG, and its width.
pub fn png_pixels(arguments: &str) -> (Vec<u8>, usize) {
    let file = std::io::Cursor::new(picture(arguments, "a.png"));
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let width = reader.next_frame(&mut pixels).unwrap().width as usize;
    (pixels, width)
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
    let paths = planepath::catalogue::paths().iter().map(|path| format!("--path {}", path.name));
    for options in paths.chain(["--n-start 10^12".into()]) {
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
    let (pixels, side) = png_pixels("--path square-spiral --mark primes -2 -2 2 2");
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
fn an_unmarked_png_draws_the_path() {
    let (pixels, side) = png_pixels("-p ulam -1 -1 1 1 --size 60");
    let rows = (1..6).map(|row| {
        let is_line =
            |column: usize| pixels[10 * row * side + 10 * column] == pixels[30 * side + 30];
        String::from_iter((1..6).map(|column| if is_line(column) { '#' } else { '.' }))
    });
    assert_eq!(
        (side, rows.collect::<Vec<_>>().join(" ")),
        (60, "##### #...# #.### #.... #####".into())
    );
}

#[test]
fn a_png_can_hold_numbers() {
    // With 10 pixels to a bit, the glyph of 7 is centred in its cell.
    let (pixels, side) = png_pixels("0 0 0 0 --n-start 7 --style numbers --size 100");
    let rows = (0..5).map(|row| {
        let is_ink = |column: usize| pixels[(30 + 10 * row) * side + 40 + 10 * column] != pixels[0];
        String::from_iter((0..3).map(|column| if is_ink(column) { '#' } else { '.' }))
    });
    assert_eq!(rows.collect::<Vec<_>>().join(" "), "### ..# ..# ..# ..#");
}

#[test]
fn a_large_svg_has_a_dot_for_each_mark() {
    let svg = |options| {
        String::from_utf8(picture(
            &format!("-p ulam --mark primes -25 -25 25 25 {options}"),
            "a.svg",
        ))
        .unwrap()
    };
    // There are 378 primes up to 51².
    let (dots, numbers) = (svg("--size 500"), svg("--style numbers"));
    assert!(dots.matches("<circle").count() == 378 && dots.matches("<text").count() < 40);
    assert!(dots.lines().next().unwrap().contains(" width=\"500\""));
    assert_eq!(numbers.matches("<circle").count(), 51 * 51);
}

#[test]
fn a_file_gives_marks() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("ns.txt", "[2, 9, 10^50]"), ("b999999.txt", "1 2\n2 9\n")] {
        fs::write(folder.path().join(name), text).unwrap();
        let run = run_in(folder.path(), &format!("plot 0 0 2 1 --style dots --mark-file {name}"));
        assert_eq!(run.out, "# . .\n. . #\n");
    }
}

#[test]
fn the_default_window_holds_the_first_cell() {
    for options in [
        "-p ulam --wider 30",
        "-p ulam --wider 10^9 --orient rotate-90",
        "--wider 30",
        "-p diagonals --x-start -40",
    ] {
        assert!(marked(&format!("{options} --mark squares")).contains(&1), "{options}");
    }
}

#[cfg(unix)]
#[test]
fn saving_follows_links() {
    let folder = tempfile::tempdir().unwrap();
    for (link, target) in [("a.svg", "new.svg"), ("b.svg", "/dev/stdout"), ("loop.svg", "loop.svg")]
    {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    assert_eq!(run_in(folder.path(), "plot -o a.svg").code, Some(0));
    let saved = fs::read_to_string(folder.path().join("new.svg")).unwrap();
    assert!(saved.starts_with("<svg") && folder.path().join("a.svg").is_symlink());
    assert_eq!(run_in(folder.path(), "plot -o b.svg").out, saved);
    assert_eq!(run_in(folder.path(), "plot -o loop.svg").code, Some(1));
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
        plot 10^48 0 10^48+315 315 --style numbers -o a.svg => with --style numbers
        plot 0 0 99 99 --size 50 -o a.png => at least 100
        plot --size 50 => .svg or .png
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

#[test]
fn the_sieve_marks_what_a_test_of_each_cell_does() {
    let windows = [
        "ulam -30 -30 30 30",
        "ulam 900 -9 940 9",
        "hex-spiral 10^9 0 10^9+60 39",
        "m-peaks -25 0 25 25 --n-start -99",
        "rows --width 70 0 0 69 20 --n-start 2^64-700",
        "sacks-spiral -9 -9 9 9",
    ];
    for window in windows {
        let text = piped(&format!("plot --path {window}"), "");
        let cells = text
            .lines()
            .filter_map(|line| line.split_once('|'))
            .flat_map(|row| row.1.split_whitespace());
        let is_prime = |n: &u128| num_prime::nt_funcs::is_prime(n, None).probably();
        let mut primes: Vec<_> =
            cells.filter_map(|cell| cell.parse().ok()).filter(is_prime).collect();
        primes.sort();
        assert!(primes.len() > 3, "{text}");
        assert_eq!(marked(&format!("--path {window} --mark primes")), primes);
    }
    // There are 78,498 primes below a million.
    let (pixels, _) = png_pixels("--mark primes 0 0 999 999");
    assert_eq!(pixels.iter().filter(|index| **index == pixels[998 * 1000]).count(), 78_498);
}

#[test]
fn an_svg_of_the_triangular_lattice_has_steps_of_one_length() {
    for path in ["hex-spiral", "triangle-spiral"] {
        let svg = String::from_utf8(picture(&format!("--path {path} -6 -3 6 3"), "a.svg")).unwrap();
        let steps = svg.split("id=\"steps\"").nth(1).unwrap().split("</g>").next().unwrap();
        assert!(steps.matches('M').count() > 30);
        for step in steps.split('M').skip(1) {
            let ends: Vec<f64> =
                step.split([' ', 'L', '"']).map_while(|part| part.parse().ok()).collect();
            assert!(((ends[0] - ends[2]).hypot(ends[1] - ends[3]) - 48.0).abs() < 0.02, "{step}");
        }
    }
}

#[test]
fn a_published_table_gives_marks() {
    let folder = tempfile::tempdir().unwrap();
    for table in [
        "Four odd primes\n(the last is 11)\n\n 3  5  7\n11\nend.\n",
        "Odd primes\n3\n5\n7\n11\nend.\n",
    ] {
        fs::write(folder.path().join("p.txt"), table).unwrap();
        for flag in ["", "--list"] {
            let run = run_in(folder.path(), &format!("plot 0 0 3 3 --mark-file p.txt {flag}"));
            assert!(
                run.out.matches('[').count() == 4 && run.err.contains("closing word"),
                "{}",
                run.err
            );
        }
    }
}

#[test]
fn a_file_marks_what_a_named_set_does() {
    let folder = tempfile::tempdir().unwrap();
    let squares = (0..2000u64).chain(999_990..1_000_010).map(|root| format!("{}\n", root * root));
    fs::write(folder.path().join("s.txt"), String::from_iter(squares)).unwrap();
    for window in [
        "",
        "-p ulam --wider 30",
        "0 0 1500 0",
        "-p sacks-spiral",
        "-p sacks-spiral 10^6 -1 10^6+3 1",
    ] {
        let [listed, named] = ["--mark-file s.txt", "--mark squares"]
            .map(|marks| run_in(folder.path(), &format!("plot {window} {marks}")).out);
        assert!(listed == named && listed.contains('['), "{window}");
    }
}

#[cfg(unix)]
#[test]
fn an_open_stream_keeps_what_it_holds() {
    let folder = tempfile::tempdir().unwrap();
    let plot = format!("{} plot 0 0 1 0 --style dots -o", env!("CARGO_BIN_EXE_planepath"));
    let script = format!(
        "(echo a; {plot} /dev/stdout; echo b) > log; {plot} /dev/stderr 2>> log; {plot} /dev/fd/3 3>> log"
    );
    std::process::Command::new("sh").args(["-c", &script]).current_dir(&folder).status().unwrap();
    assert_eq!(fs::read_to_string(folder.path().join("log")).unwrap(), "a\n. .\nb\n. .\n. .\n");
}
