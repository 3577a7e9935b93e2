//! `infer`.

use std::io::Read;

use planepath::infer::{self, MOST_CELLS};
use planepath::{AnyPath, PathOption};

use crate::args::Infer;
use crate::backend::Big;
use crate::failure::{Failure, Outcome, tell};
use crate::input::{Request, Row, decoded};
use crate::number;
use crate::output::Output;
use crate::source::{self, Source};

/// A picture of the most cells is far shorter.
const MOST_BYTES: u64 = 50 * MOST_CELLS as u64;

fn cells<B: Big>(options: &Infer) -> Outcome<Vec<(i64, i64)>> {
    let request = Request {
        wanted: source::POINTS,
        max_digits: options.engine.max_digits,
        ..Request::default()
    };
    let (mut source, mut cells) =
        (Source::new(options.input.as_deref(), &options.reading, request, None)?, Vec::new());
    let mut push = |line, row: Row<B, 2>| {
        let cell = if let Row::Small([x, y]) = row {
            x.try_into().ok().zip(y.try_into().ok())
        } else {
            None
        };
        cells.push(cell.ok_or_else(|| {
            Failure::at_line(line, "a cell must be two whole numbers of up to 18 digits")
        })?);
        if cells.len() > MOST_CELLS {
            Err(Failure::at_line(line, infer::Error::TooMany))
        } else {
            Ok(())
        }
    };
    while source.read_some(&mut push)? {}
    Ok(cells)
}

fn picture(options: &Infer) -> Outcome<String> {
    let (file, mut bytes) =
        (source::open(options.input.as_deref().and_then(source::named))?.0, Vec::new());
    let read = decoded(file, options.reading.encoding).take(MOST_BYTES + 1).read_to_end(&mut bytes);
    if read.map_err(|error| Failure::reading(&error))? as u64 > MOST_BYTES {
        return Err(Failure::Data(format!("a picture may have at most {MOST_BYTES} bytes")));
    }
    Ok(String::from_utf8_lossy(&bytes).into())
}

pub fn run<B: Big>(options: &Infer) -> Outcome {
    let start = options
        .n_start
        .as_ref()
        .map(|text| number::whole_flag::<B>("--n-start", text, options.engine.max_digits));
    let start = start.transpose()?.map(PathOption::NStart);
    let found = if options.grid {
        infer::from_grid(&picture(options)?)
    } else {
        infer::from_cells(&cells::<B>(options)?)
    };
    let path: AnyPath<B> = found.map_err(|error| Failure::Data(error.to_string()))?;
    let path = start.into_iter().try_fold(path, AnyPath::with)?;
    if let Some(same) = infer::built_in(&path) {
        tell(format!("note: this is the built-in path {same}"));
    }
    Output::with(options.format, &["path"], |output| output.words(&[&path.to_string()]))
}
