//! What must be settled when the module is imported.

use std::sync::OnceLock;

use planepath::InstructionSet;
use planepath::num_bigint_04::BigInt;
use pyo3::exceptions::PyImportError;
use pyo3::panic::PanicException;
use pyo3::prelude::*;

/// Refuses every interpreter but the first. The module's classes and helpers are that one's objects.
#[expect(unsafe_code, reason = "PyO3 has no call for it")]
pub fn keep_to_one_interpreter(_: Python<'_>) -> PyResult<()> {
    const REFUSAL: &str = "planepath can be imported in only one interpreter of a process; \
        under mod_wsgi, set `WSGIApplicationGroup %{GLOBAL}`";
    static OWNER: OnceLock<i64> = OnceLock::new();

    // SAFETY: the thread is attached, so it has an interpreter.
    let id = unsafe { pyo3::ffi::PyInterpreterState_GetID(pyo3::ffi::PyInterpreterState_Get()) };
    if *OWNER.get_or_init(|| id) == id { Ok(()) } else { Err(PyImportError::new_err(REFUSAL)) }
}

/// Does all that the dependencies would do on first use. A child that is forked while another thread is
/// in the middle of such a step would wait for it for ever.
pub fn finish_lazy_steps(py: Python<'_>) -> PyResult<()> {
    InstructionSet::current();
    // rayon's queues share one collector.
    crossbeam_epoch::default_collector();
    py.get_type::<PanicException>();
    (BigInt::from(-3) << 200u8).into_pyobject(py)?.extract::<BigInt>().map(drop)
}
