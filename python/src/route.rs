//! Running a call in the cheapest number type that holds its arguments and its answer.

use planepath::Error;
use planepath::num_bigint_04::BigInt;
use planepath::num_rational::BigRational;
use pyo3::prelude::*;

use crate::answer::{Answer, Asked, Call, Reply, exception};
use crate::helpers::helpers;
use crate::value::{Kind, Value, try_map};
use crate::{arrays, threads};

/// One path over each number type. A machine type has none if the options do not fit it.
pub struct Paths<S, F, B, R> {
    pub small: Option<S>,
    pub float: Option<F>,
    pub big: B,
    pub ratio: R,
    /// The length of the longest option.
    pub bits: u64,
}

/// [`Paths`] of a generic path type.
macro_rules! paths_of {
    ($path:ident) => {
        $crate::route::Paths<
            $path<i64>,
            $path<f64>,
            $path<planepath::num_bigint_04::BigInt>,
            $path<planepath::num_rational::BigRational>,
        >
    };
}

impl<S: Sync, F: Sync, B: Sync, R: Sync> Paths<S, F, B, R> {
    /// Two paths side by side, for a call that takes both.
    #[expect(clippy::type_complexity, reason = "it is the same four types, paired")]
    pub fn zip<'a>(
        &'a self,
        other: &'a Self,
    ) -> Paths<(&'a S, &'a S), (&'a F, &'a F), (&'a B, &'a B), (&'a R, &'a R)> {
        Paths {
            small: self.small.as_ref().zip(other.small.as_ref()),
            float: self.float.as_ref().zip(other.float.as_ref()),
            big: (&self.big, &other.big),
            ratio: (&self.ratio, &other.ratio),
            bits: self.bits.max(other.bits),
        }
    }

    pub fn asked(&self, values: &[Value]) -> Asked {
        Asked {
            kind: values.iter().map(Value::kind).fold(Kind::Int, Kind::max),
            bits: values.iter().map(Value::bits).fold(self.bits, u64::max),
        }
    }

    /// Tries a machine type, and where that overflows, one that grows.
    #[inline(always)]
    pub fn cheapest<'py, AS: Answer, AF: Answer, AB: Answer, AR: Answer, const IN: usize>(
        &self,
        py: Python<'py>,
        values: [Value; IN],
        small: impl Call<S, i64, AS, IN>,
        float: impl Call<F, f64, AF, IN>,
        big: impl Call<B, BigInt, AB, IN>,
        ratio: impl Call<R, BigRational, AR, IN>,
    ) -> Reply<'py> {
        if let Some(reply) = on_machine(py, &self.small, values.each_ref(), Value::small, small) {
            return reply;
        }
        let asked = self.asked(&values);
        if asked.kind == Kind::Int {
            return exactly(py, asked, &self.big, values.map(Value::into_big), big);
        }
        on_machine(py, &self.float, values.each_ref(), Value::float, float).unwrap_or_else(|| {
            exactly(py, asked, &self.ratio, values.map(Value::into_ratio), ratio)
        })
    }

    /// Runs a call whose answers are integers, and which is too long to gain from a machine type.
    pub fn on_cells<'py, A: Answer, const IN: usize>(
        &self,
        py: Python<'py>,
        values: [Value; IN],
        call: impl Call<R, BigRational, A, IN>,
    ) -> Reply<'py> {
        let asked = Asked { kind: Kind::Int, ..self.asked(&values) };
        exactly(py, asked, &self.ratio, values.map(Value::into_ratio), call)
    }
}

/// `None` if the options, the arguments or the answer do not fit the type.
#[inline(always)]
pub fn on_machine<'py, P, V, T, A: Answer, const IN: usize>(
    py: Python<'py>,
    path: &Option<P>,
    values: [&V; IN],
    fit: impl Fn(&V) -> Option<T>,
    call: impl Call<P, T, A, IN>,
) -> Option<Reply<'py>> {
    let values = try_map(values, |value| fit(value).ok_or(())).ok()?;
    match call(path.as_ref()?, &values) {
        Ok(answer) => Some(answer.present(py, Asked::SMALL)),
        Err(Error::Overflow) => None,
        Err(error) => Some(Err(exception(error))),
    }
}

#[inline(never)]
pub fn exactly<'py, P: Sync, T: Sync, A: Answer, const IN: usize>(
    py: Python<'py>,
    asked: Asked,
    path: &P,
    values: [T; IN],
    call: impl Call<P, T, A, IN>,
) -> Reply<'py> {
    threads::run(py, asked.bits, || call(path, &values))?.map_err(exception)?.present(py, asked)
}

/// A call that needs no path, on arguments of about `bits` bits.
pub fn on_bits<A: Answer>(
    py: Python<'_>,
    bits: u64,
    call: impl Fn() -> Result<A, Error> + Sync,
) -> Reply<'_> {
    exactly(py, Asked { bits, ..Asked::SMALL }, &(), [(); 0], |(), []| call())
}

/// The arguments as numbers, or `None` if any of them is an array or a list.
#[inline(always)]
pub fn numbers<const IN: usize>(given: [&Bound<'_, PyAny>; IN]) -> PyResult<Option<[Value; IN]>> {
    fn foreign(object: &Bound<'_, PyAny>) -> PyResult<Option<Value>> {
        let is_array = arrays::is_plain(object)
            || helpers().is_array.call(object.py(), (object,))?.is_truthy()?;
        (!is_array).then(|| Value::read(object)).transpose()
    }
    let values = try_map(given, |object| match Value::of_builtin(object).map_err(Some)? {
        Some(value) => Ok(value),
        None => foreign(object).map_err(Some)?.ok_or(None),
    });
    values.map(Some).or_else(|error| error.map_or(Ok(None), Err))
}

/// [`Paths::cheapest`] with one closure for all four types.
macro_rules! on_numbers {
    ($py:expr, $paths:expr, $values:expr, $call:expr) => {
        $paths.cheapest($py, $values, $call, $call, $call, $call)
    };
}

/// The body of a method that takes numbers, or arrays of them.
///
/// `$name`, `$rest`, `$native` and `$dtype` are the method and its further arguments, for `planepath._arrays` to
/// call back. Arrays take `$slices` if it is given.
macro_rules! elementwise {
    ($this:ident.$name:ident $arguments:tt, $paths:expr, $call:expr) => {
        $crate::route::elementwise!($this.$name $arguments, $paths, $call, |path, inputs, outputs| {
            $crate::arrays::each(path, inputs, outputs, $call)
        })
    };
    (
        $this:ident.$name:ident($given:expr $(, $rest:expr)? ; $native:ident $(, $dtype:ident)?),
        $paths:expr, $call:expr, $slices:expr
    ) => {{
        use $crate::arrays::{advised, in_python, on_plain};
        use $crate::route::{numbers, on_machine, on_numbers};

        let (py, given, paths) = ($this.py(), $given, &$paths);
        let in_python = |dtype| in_python($this, stringify!($name), &given, &[$($rest)?], (dtype, $native));
        $(if $dtype.is_some() {
            return in_python($dtype);
        })?
        // Short integers go straight to the call, because moving a `Value` about is slow beside it.
        if let Some(reply) = on_machine(py, &paths.small, given, $crate::value::small_int, $call) {
            return reply;
        }
        match numbers(given)? {
            Some(values) => on_numbers!(py, paths, values, $call),
            None => on_plain::<_, i64, _, _, _>(&paths.small, given, $slices)
                .or_else(|| on_plain::<_, f64, _, _, _>(&paths.float, given, $slices))
                .map(|reply| advised(reply, ($this, stringify!($name)), [&given, &[$($rest)?]]))
                .unwrap_or_else(|| in_python(None)),
        }
    }};
}

pub(crate) use {elementwise, on_numbers, paths_of};
