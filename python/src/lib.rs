//! The compiled part of the Python package. It reads arguments and presents answers, through the
//! library's public calls alone.

mod answer;
mod arith;
mod arrays;
mod cursor;
mod facts;
mod formulas;
mod gaps;
mod grid;
mod helpers;
mod infer;
mod ints;
mod lazy;
mod lists;
mod numbers;
mod options;
mod pictures;
mod route;
mod sacks_spiral;
mod sequences;
mod start;
mod threads;
mod tuples;
mod value;

#[pyo3::pymodule(gil_used = false)]
mod _core {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        answer::{BeforeStartError, OffPathError},
        arith::{div_rem, gcd, is_square, parse, power, product, sqrt_rem, to_string},
        arrays::prepare,
        cursor::Cursor,
        facts::Quadratic,
        formulas::{Terms, evaluate, find},
        gaps::Gaps,
        grid::Grid,
        helpers::connect,
        infer::{infer, infer_grid},
        lazy::Steps,
        numbers::{nearest, parse_fraction},
        options::path_names,
        pictures::draw,
        sacks_spiral::Sacks,
        sequences::{catalogue, term},
        threads::count_fork,
        tuples::{pack, pack_integers, pack_rows, unpack, unpack_rows},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const MAX_SIZE: usize = planepath::tuple::MAX_SIZE;

    #[pymodule_export]
    const MOST_CELLS: usize = planepath::infer::MOST_CELLS;

    #[pymodule_init]
    fn start(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::start::keep_to_one_interpreter(module.py())?;
        crate::start::finish_lazy_steps(module.py())
    }
}
