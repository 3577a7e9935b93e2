//! `plot`: choosing the form of a picture, and drawing it.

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

use crate::args::Plot;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::output;
use crate::path::Path;
use marks::Marks;
use scene::{Look, Scene};

/// A form of picture, and how much it can hold.
struct Form<B: Big> {
    name: &'static str,
    most_cells: u64,
    /// The limit on the cells times the digits of the longest N.
    most_digits: u64,
    draw: fn(&Scene<B>) -> Outcome<Vec<u8>>,
}

pub fn run<B: Big>(path: &Path<B>, corners: Option<[B; 4]>, options: &Plot) -> Outcome {
    // A device such as /dev/stdout has no extension, and gets text.
    let file =
        options.output.as_ref().filter(|file| file.extension().is_some() || !save::is_stream(file));
    let extension =
        file.map(|file| file.extension().unwrap_or_default().to_string_lossy().to_lowercase());
    let form = match extension.as_deref() {
        None | Some("txt") => {
            Form { name: "text", most_cells: 1_000_000, most_digits: 50_000_000, draw: text::draw }
        }
        Some("svg") => {
            Form { name: "SVG", most_cells: 100_000, most_digits: 10_000_000, draw: svg::draw }
        }
        Some("png") => Form {
            name: "PNG",
            most_cells: 64_000_000,
            most_digits: 1_300_000_000,
            draw: png::draw,
        },
        Some(_) => {
            return Err(Failure::Usage(
                "the name after --output must end in .svg, .png or .txt".into(),
            ));
        }
    };
    if options.size.is_some() && form.name == "text" {
        return Err(Failure::Usage("--size needs an --output that ends in .svg or .png".into()));
    }
    let mut look = Look {
        marks: Marks { set: options.mark, listed: None },
        style: options.style,
        size: options.size.map(|size| size as u32),
    };
    let windows =
        corners.map_or_else(|| window::default_windows(path), |corners| Ok(vec![corners]))?;
    if let Some(file) = &options.mark_file {
        let mut listed = window::room_for(&form, path, &windows, &look)?;
        marks::read(file, options, &mut listed)?;
        look.marks.listed = Some(listed);
    }
    let scene = window::fitting_scene(&form, path, &windows, &look)?;
    match &options.output {
        Some(file) => save::save(file, || (form.draw)(&scene)),
        None => output::print(&(form.draw)(&scene)?),
    }
}
