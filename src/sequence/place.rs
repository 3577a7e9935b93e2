//! What a formula's names stand for at one place of a path. Each is found when it is first asked for.

use planepath::{AnyPath, Error, PlanePath, Turn};

use crate::backend::{Big, shared};
use crate::number::{Fault, Scope, Value, Variable};
use crate::path::Path;

pub struct Place<'a, B: Big> {
    path: &'a Path<B>,
    order: &'a Path<B>,
    pub k: &'a Value<B>,
    index: &'a Value<B>,
    n: Option<Value<B>>,
    /// The cell, the step, the shell and the turn. The last two stand beside a zero.
    found: [Option<[Value<B>; 2]>; 4],
}

/// Reads a pair of values at an N, in machine integers or in big ones.
type Reading<T> = fn(&AnyPath<T>, &T) -> Result<[T; 2], Error>;

fn sign_of(turn: Result<Turn, Error>) -> i8 {
    i8::from(turn == Ok(Turn::Left)) - i8::from(turn == Ok(Turn::Right))
}

impl<'a, B: Big> Place<'a, B> {
    pub fn new(
        [path, order]: [&'a Path<B>; 2],
        k: &'a Value<B>,
        index: &'a Value<B>,
        n: Option<Value<B>>,
    ) -> Self {
        Self { path, order, k, index, n, found: [const { None }; 4] }
    }

    fn n(&mut self) -> &Value<B> {
        let start = || {
            self.order
                .n_start
                .small()
                .map_or_else(|| Value::Big(self.order.n_start.clone()), Value::Small)
        };
        self.n.get_or_insert_with(|| start().sum(self.k))
    }

    fn read(&mut self, small: Reading<i64>, big: Reading<B>) -> Result<[Value<B>; 2], Fault> {
        let (order, n) = (self.order, self.n());
        let in_machine = order
            .machine
            .as_ref()
            .and_then(|machine| small(machine.path(), &machine.encode(n.small()?)?).ok());
        if let Some(pair) = in_machine {
            return Ok(pair.map(|value| Value::Small(value.into())));
        }
        let grid = order.grid.as_ref().expect("a recipe's paths are grids");
        let pair = shared(n.digits(), || big(grid, &n.as_big()));
        pair.map(|pair| pair.map(Value::of)).map_err(|_| Fault::BeforeStart(n.brief()))
    }
}

impl<B: Big> Scope<B> for Place<'_, B> {
    fn variable(&mut self, variable: Variable) -> Result<Value<B>, Fault> {
        let (which, small, big): (usize, Reading<i64>, Reading<B>) = match variable {
            Variable::Position => return Ok(self.k.clone()),
            Variable::Index => return Ok(self.index.clone()),
            Variable::N => return Ok(self.n().clone()),
            Variable::X | Variable::Y => (
                0,
                |path, n| path.n_to_xy(n).map(Into::into),
                |path, n| path.n_to_xy(n).map(Into::into),
            ),
            Variable::Dx | Variable::Dy => (
                1,
                |path, n| path.n_to_dxdy(n).map(Into::into),
                |path, n| path.n_to_dxdy(n).map(Into::into),
            ),
            Variable::Shell => (
                2,
                |path, n| path.n_to_shell(n).map(|shell| [shell, 0]),
                |path, n| path.n_to_shell(n).map(|shell| [shell.into(), B::of(0)]),
            ),
            Variable::Turn => (
                3,
                |path, n| Ok([sign_of(path.n_to_turn(n)).into(), 0]),
                |path, n| Ok([sign_of(path.n_to_turn(n)).into(), 0].map(B::of)),
            ),
        };
        let pair = match self.found[which].take() {
            Some(pair) => pair,
            None => self.read(small, big)?,
        };
        let part = usize::from(matches!(variable, Variable::Y | Variable::Dy));
        Ok(self.found[which].insert(pair)[part].clone())
    }

    fn at(&mut self, x: &Value<B>, y: &Value<B>) -> Option<Value<B>> {
        self.path.number_of(x, y).ok().flatten()
    }
}
