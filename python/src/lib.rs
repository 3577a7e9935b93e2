//! The compiled part of the Python package. It reads arguments and presents answers, through the
//! library's public calls alone.

mod answer;
mod arrays;
mod cursor;
mod facts;
mod grid;
mod lazy;
mod options;
mod route;
mod sacks_spiral;
mod sequences;
mod threads;
mod tuples;
mod value;

#[pyo3::pymodule(gil_used = true)]
mod _core {
    #[pymodule_export]
    use crate::{
        answer::{BeforeStartError, OffPathError},
        cursor::Cursor,
        facts::Quadratic,
        grid::Grid,
        sacks_spiral::Sacks,
        sequences::{catalogue, term},
        tuples::{pack, unpack},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
