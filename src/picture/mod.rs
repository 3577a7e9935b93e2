//! `plot`: choosing the form of a picture, and drawing it.

mod centre;
mod hexagons;
mod marks;
mod png;
mod save;
mod scene;
mod sets;
mod sieve;
mod subset;
mod svg;
mod text;
mod window;

use crate::args::{Cells, Plot, Style};
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::path::Path;
use crate::{number, output, threads};
use centre::Centre;
use hexagons::Hexagons;
use marks::Marks;
use scene::{Look, Scene};

/// The most pixels along a side that libpng opens, and that librsvg does.
const LONGEST_PNG: u32 = 1_000_000;
const LONGEST_SVG: u32 = 32_767;

/// The most pixels in either. A viewer needs a gigabyte for so many.
const MOST_PIXELS: f64 = Plot::GREATEST_SIZE.pow(2) as f64;

/// A form of picture, and how much it can hold.
struct Form<B: Big> {
    name: &'static str,
    most_cells: u64,
    /// The limit on the cells times the digits of the longest N.
    most_digits: u64,
    draw: fn(&Scene<B>) -> Outcome<Vec<u8>>,
}

impl<B: Big> Form<B> {
    fn of(options: &Plot) -> Outcome<Self> {
        // A device such as /dev/stdout has no extension, and gets text.
        let file = options
            .output
            .as_ref()
            .filter(|file| file.extension().is_some() || !save::is_stream(file));
        let extension =
            file.map(|file| file.extension().unwrap_or_default().to_string_lossy().to_lowercase());
        let png = Self {
            name: "PNG",
            most_cells: 64_000_000,
            most_digits: 1_300_000_000,
            draw: png::draw,
        };
        let svg = Self {
            name: "SVG",
            most_cells: 100_000,
            most_digits: svg::MOST_DIGITS,
            draw: svg::draw,
        };
        let has_marks = !(options.mark.is_empty() && options.mark_file.is_empty());
        let shapes =
            [("--size", options.size.is_some()), ("--cells hex", options.cells == Cells::Hex)];
        match extension.as_deref() {
            None | Some("txt") => match shapes.into_iter().find(|(_, is_given)| *is_given) {
                Some((flag, _)) => Err(Failure::Usage(format!(
                    "{flag} needs an --output that ends in .svg or .png"
                ))),
                None => Ok(Self {
                    name: "text",
                    most_cells: 1_000_000,
                    most_digits: 50_000_000,
                    draw: text::draw,
                }),
            },
            // A large one draws its marks alone, and counts them itself.
            Some("svg") if has_marks && options.style != Some(Style::Numbers) => {
                Ok(Self { name: svg.name, draw: svg.draw, ..png })
            }
            Some("svg") => Ok(svg),
            Some("png") => Ok(png),
            Some(_) => {
                Err(Failure::Usage("the name after --output must end in .svg, .png or .txt".into()))
            }
        }
    }
}

fn look<B: Big>(path: &Path<B>, options: &Plot) -> Outcome<Look<B>> {
    let hexagons = || {
        let name = path.entry.name;
        let refusal = format!(
            "--cells hex needs a path on a hexagonal lattice, such as hex-spiral or hex-rings, and {name} is not on one"
        );
        path.grid.as_ref().and_then(Hexagons::of).ok_or(Failure::Usage(refusal))
    };
    let centre = |text: &String| {
        let n = number::parse(text, options.engine.max_digits);
        Centre::new(path, &n.map_err(|message| Failure::Usage(format!("--around: {message}")))?)
    };
    Ok(Look {
        marks: Marks::of(options)?,
        style: options.style,
        size: options.size.map(|size| size as u32),
        hexagons: (options.cells == Cells::Hex).then(hexagons).transpose()?,
        centre: options.around.as_ref().map(centre).transpose()?,
    })
}

pub fn run<B: Big>(path: &Path<B>, corners: Option<[B; 4]>, options: &Plot) -> Outcome {
    let is_output =
        |input: &&_| options.output.as_ref().is_some_and(|file| save::replaces(file, input));
    if let Some(input) = options.mark_file.iter().map(AsRef::as_ref).find(is_output) {
        let name = input.display();
        return Err(Failure::Usage(format!("--output would replace the --mark-file {name}")));
    }
    threads::ready();
    let (form, mut look) = (Form::of(options)?, look(path, options)?);
    let windows = match (corners, &look.centre, options.radius) {
        (Some(corners), ..) => vec![corners],
        (_, Some(centre), Some(radius)) => vec![centre.window(radius)],
        (_, Some(centre), None) => (1..=5).rev().map(|radius| centre.window(radius)).collect(),
        _ => window::default_windows(path)?,
    };
    let windows = window::within_limits(&form, path, windows, &look)?;
    for file in &options.mark_file {
        let mut listed = window::room_for(path, &windows, &look)?;
        marks::read(file, options, &mut listed)?;
        look.marks.listed.push(listed);
    }
    let scene = window::fitting_scene(&form, path, &windows, &look)?;
    match &options.output {
        Some(file) => save::save(file, || (form.draw)(&scene)),
        None => output::print(&(form.draw)(&scene)?),
    }
}
