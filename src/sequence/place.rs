//! What a formula's names stand for at one place of a path. Each is found when it is first asked for.

use crate::formula::{Big, Cause, Path, Scope, Value, Variable};
use crate::{AnyPath, Error, Number, PlanePath, Turn};

pub struct Place<'a, B: Big> {
    path: &'a Path<B>,
    order: &'a Path<B>,
    first_n: &'a Value<B>,
    k: &'a Value<B>,
    index: &'a Value<B>,
    n: Option<&'a Value<B>>,
    /// What each [`Reading`] has given.
    found: [Option<[Value<B>; 2]>; 4],
}

/// One call on a path, which gives the values of one variable or two.
#[derive(Clone, Copy)]
enum Reading {
    Cell,
    Step,
    Shell,
    Turn,
}

impl Reading {
    #[inline(always)]
    fn at<T: Number<Signed = T>>(self, path: &AnyPath<T>, n: &T) -> Result<[T; 2], Error>
    where
        T::Int: From<i8>,
    {
        let alone = |value: T::Int| [value, 0.into()].map(T::from_whole);
        match self {
            Self::Cell => path.n_to_xy(n).map(Into::into),
            Self::Step => path.n_to_dxdy(n).map(Into::into),
            Self::Shell => path.n_to_shell(n).map(alone),
            Self::Turn => {
                let turn = path.n_to_turn(n);
                let is = |side| i8::from(turn == Ok(side));
                Ok(alone((is(Turn::Left) - is(Turn::Right)).into()))
            }
        }
    }
}

impl<'a, B: Big> Place<'a, B> {
    pub fn new(
        [path, order]: [&'a Path<B>; 2],
        [first_n, k, index]: [&'a Value<B>; 3],
        n: Option<&'a Value<B>>,
    ) -> Self {
        Self { path, order, first_n, k, index, n, found: Default::default() }
    }

    #[inline(always)]
    fn n(&self) -> Value<B> {
        self.n.map_or_else(|| self.first_n.sum(self.k), Value::clone)
    }

    fn read(&mut self, reading: Reading) -> Result<[Value<B>; 2], Cause> {
        let (order, n) = (self.order, &self.n());
        if let Some(pair) = order.in_machine(n, |path, n| reading.at(path, n)) {
            return Ok(pair.map(|value| Value::Small(value.into())));
        }
        let pair = reading.at(&order.grid, &n.as_big());
        pair.map(|pair| pair.map(Value::of)).map_err(|_| Cause::BeforeStart(n.brief()))
    }
}

impl<B: Big> Scope<B> for Place<'_, B> {
    fn variable(&mut self, variable: Variable) -> Result<Value<B>, Cause> {
        let (reading, part) = match variable {
            Variable::Position => return Ok(self.k.clone()),
            Variable::Index => return Ok(self.index.clone()),
            Variable::N => return Ok(self.n()),
            Variable::X => (Reading::Cell, 0),
            Variable::Y => (Reading::Cell, 1),
            Variable::Dx => (Reading::Step, 0),
            Variable::Dy => (Reading::Step, 1),
            Variable::Shell => (Reading::Shell, 0),
            Variable::Turn => (Reading::Turn, 0),
        };
        if self.found[reading as usize].is_none() {
            self.found[reading as usize] = Some(self.read(reading)?);
        }
        Ok(self.found[reading as usize].as_ref().expect("it has been read")[part].clone())
    }

    fn at(&mut self, x: &Value<B>, y: &Value<B>) -> Option<Value<B>> {
        self.path.number_of(x, y)
    }
}
