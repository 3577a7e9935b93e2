//! The one door from Rust into Python code.
//!
//! Before 3.14, CPython ends a daemon thread at exit by unwinding its stack, which aborts the process
//! if that reaches a frame of ours. So Python code runs only through [`Helper::call`], which parks
//! such a thread instead. The helpers are handed over on import, so no call has a look-up to finish,
//! which a `fork` could leave half done.

use std::sync::OnceLock;

use pyo3::ffi::PyObject;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// A function of `planepath._helpers`, or of NumPy.
#[derive(FromPyObject)]
pub struct Helper(Py<PyAny>);

#[derive(FromPyObject)]
pub struct Helpers {
    pub advised: Helper,
    pub answer: Helper,
    pub bounds: Helper,
    pub fraction: Helper,
    pub integer: Helper,
    pub is_array: Helper,
    pub located: Helper,
    pub masked: Helper,
    pub pack: Helper,
    pub pair: Helper,
    pub plain: Helper,
    pub properties: Helper,
    pub show: Helper,
    pub unpack: Helper,
}

static HELPERS: OnceLock<Helpers> = OnceLock::new();

/// Takes the helpers from their module.
#[pyfunction]
pub fn connect(module: Helpers) {
    HELPERS.get_or_init(|| module);
}

#[inline]
pub fn helpers() -> &'static Helpers {
    HELPERS.get().expect("importing the package connects them")
}

#[expect(unsafe_code, reason = "PyO3 declares it as a function that cannot unwind")]
unsafe extern "C-unwind" {
    fn PyObject_CallObject(callable: *mut PyObject, arguments: *mut PyObject) -> *mut PyObject;
}

/// Stops an unwinding thread for good.
struct Park;

impl Drop for Park {
    fn drop(&mut self) {
        loop {
            std::thread::park();
        }
    }
}

impl Helper {
    pub fn call<'py>(
        &self,
        py: Python<'py>,
        arguments: impl IntoPyObject<'py, Output = Bound<'py, PyTuple>, Error = PyErr>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.call_on(&arguments.into_pyobject(py)?)
    }

    #[inline(never)]
    #[expect(unsafe_code, reason = "it calls the function above")]
    fn call_on<'py>(&self, arguments: &Bound<'py, PyTuple>) -> PyResult<Bound<'py, PyAny>> {
        let park = Park;
        // SAFETY: both objects are alive, the second is a tuple, and the thread is attached.
        let answer = unsafe { PyObject_CallObject(self.0.as_ptr(), arguments.as_ptr()) };
        std::mem::forget(park);
        // SAFETY: it is a new reference, or null with an exception set.
        unsafe { Bound::from_owned_ptr_or_err(arguments.py(), answer) }
    }
}
