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
    let max_digits = options.engine.max_digits;
    let request = Request { wanted: source::POINTS, max_digits, ..Request::default() };
    let mut source = Source::new(options.input.as_deref(), &options.reading, request, None)?;
    let mut cells = Vec::new();
    let mut push = |line, row: Row<B, 2>| {
        let short = |value: B| i64::try_from(value.small()?).ok();
        let Some([Some(x), Some(y)]) = row.into_values().map(|cell| cell.map(short)) else {
            return Err(Failure::at_line(line, "a cell must be two integers of up to 18 digits"));
        };
        if cells.len() == MOST_CELLS {
            return Err(Failure::at_line(line, infer::Error::TooMany));
        }
        cells.push((x, y));
        Ok(())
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
    let read =
        |text: &String| number::whole_flag::<B>("--n-start", text, options.engine.max_digits);
    let start = options.n_start.as_ref().map(read).transpose()?.map(PathOption::NStart);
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
