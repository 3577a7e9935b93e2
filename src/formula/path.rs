//! A path whose calls take a [`Value`], and stay in machine integers where those serve.

use super::{Big, Value};
use crate::{AnyPath, Error, Number, PlanePath, Rebased};

pub struct Path<B: Big> {
    pub grid: AnyPath<B>,
    pub n_start: Value<B>,
    /// The path in `i64`, if its options fit.
    pub machine: Option<Rebased>,
}

impl<B: Big> Path<B> {
    pub fn new<T: Number>(path: &AnyPath<T>) -> Self {
        Self {
            grid: path.convert().expect("a big type holds any option"),
            n_start: Value::of_whole(path.n_start()),
            machine: path.rebased().ok(),
        }
    }

    /// What a call gives on the path in `i64`, if that has N and the call does not fail there.
    #[inline]
    pub fn in_machine<A>(
        &self,
        n: &Value<B>,
        call: impl FnOnce(&AnyPath<i64>, &i64) -> Result<A, Error>,
    ) -> Option<A> {
        let machine = self.machine.as_ref()?;
        call(machine.path(), &machine.encode(n.small()?)?).ok()
    }

    /// The N at a point, if there is one.
    #[inline]
    pub fn number_of(&self, x: &Value<B>, y: &Value<B>) -> Option<Value<B>> {
        let small = |value: &Value<B>| i64::try_from(value.small()?).ok();
        if let (Some(machine), Some(x), Some(y)) = (&self.machine, small(x), small(y)) {
            match machine.path().xy_to_n(&x, &y) {
                Err(Error::Overflow) => {}
                n => return n.ok().map(|n| Value::Small(machine.decode(n))),
            }
        }
        Some(Value::of(self.grid.xy_to_n(&x.as_big(), &y.as_big()).ok()?.into()))
    }
}
