//! Many long integers on their way to and from Python.
//!
//! Before CPython 3.14, PyO3 takes each through num-bigint's own bytes, which costs more than its root.
//! This hands CPython the limbs as they are.

use planepath::num_bigint_04::BigInt;
use pyo3::prelude::*;
#[cfg(not(Py_3_14))]
use {planepath::num_bigint_04::Sign, pyo3::ffi};

use crate::answer::Reply;
use crate::value::Object;

/// Room for one integer's size, in words of four bytes with the lowest byte first.
#[derive(Default)]
pub struct Courier(#[cfg(not(Py_3_14))] Vec<u32>);

#[cfg(Py_3_14)]
impl Courier {
    pub fn read(&mut self, object: &Object, value: &mut BigInt) -> PyResult<()> {
        object.extract().map(|read| *value = read)
    }

    pub fn write<'py>(&mut self, py: Python<'py>, value: &BigInt) -> Reply<'py> {
        value.into_pyobject(py).map(Bound::into_any)
    }
}

#[cfg(not(Py_3_14))]
#[expect(unsafe_code, reason = "it doubles the speed of a list")]
impl Courier {
    /// Sets a value to an integer, in its own storage. One that is negative, or longer than any before it,
    /// goes through PyO3.
    pub fn read(&mut self, object: &Object, value: &mut BigInt) -> PyResult<()> {
        // SAFETY: the object is alive, and the answer is a new reference to an `int`, or null with an exception.
        let int = unsafe {
            Bound::from_owned_ptr_or_err(object.py(), ffi::PyNumber_Index(object.as_ptr()))
        }?;
        let (bytes, len) = (self.0.as_mut_ptr().cast(), size_of_val(&self.0[..]));
        // SAFETY: that is an `int`, and the call writes `len` bytes at most.
        #[cfg(not(Py_3_13))]
        let fits = unsafe { ffi::_PyLong_AsByteArray(int.as_ptr().cast(), bytes, len, 1, 0) } == 0;
        // SAFETY: as above.
        #[cfg(Py_3_13)]
        let fits = (0..=len as isize).contains(&unsafe {
            ffi::PyLong_AsNativeBytes(
                int.as_ptr(),
                bytes,
                len as isize,
                UNSIGNED | ffi::Py_ASNATIVEBYTES_REJECT_NEGATIVE,
            )
        });
        if fits {
            self.0.iter_mut().for_each(|word| *word = u32::from_le(*word));
            value.assign_from_slice(Sign::Plus, &self.0);
        } else {
            PyErr::take(object.py());
            *value = int.extract()?;
            self.0.resize(self.0.len().max(value.iter_u32_digits().len()), 0);
        }
        Ok(())
    }

    pub fn write<'py>(&mut self, py: Python<'py>, value: &BigInt) -> Reply<'py> {
        self.0.clear();
        self.0.extend(
            value
                .iter_u64_digits()
                .flat_map(|limb| [limb as u32, (limb >> 32) as u32].map(u32::to_le)),
        );
        let (bytes, len) = (self.0.as_ptr().cast(), size_of_val(&self.0[..]));
        // SAFETY: the call reads `len` bytes, and gives a new reference, or null with an exception.
        let size = unsafe {
            #[cfg(not(Py_3_13))]
            let size = ffi::_PyLong_FromByteArray(bytes, len, 1, 0);
            #[cfg(Py_3_13)]
            let size = ffi::PyLong_FromUnsignedNativeBytes(bytes, len, UNSIGNED);
            Bound::from_owned_ptr_or_err(py, size)
        }?;
        if value.sign() == Sign::Minus { size.neg() } else { Ok(size) }
    }
}

#[cfg(all(Py_3_13, not(Py_3_14)))]
const UNSIGNED: std::ffi::c_int =
    ffi::Py_ASNATIVEBYTES_LITTLE_ENDIAN | ffi::Py_ASNATIVEBYTES_UNSIGNED_BUFFER;
