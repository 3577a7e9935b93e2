//! `walk`.

use planepath::{Error, Number, PlanePath, SacksSpiral};

use crate::args::Format;
use crate::backend::Big;
use crate::failure::{Failure, Outcome};
use crate::output::{Field, Output};
use crate::path::{Path, if_on_path};
use crate::progress::{self, Progress};

/// A walk, and how many rows of it have been printed.
struct Walk<B> {
    from: B,
    reverse: bool,
    count: u64,
    done: u64,
    bar: Progress,
}

/// How many rows a walk has before it passes `to`.
pub fn rows_between<B: Big>(from: &B, to: B, reverse: bool) -> Outcome<u64> {
    let distance = if reverse { from.clone().difference(&to) } else { to.difference(from) };
    if distance < B::of(0) {
        let cause = if reverse {
            "after the first N; leave out"
        } else {
            "before the first N; to walk back, add"
        };
        return Err(Failure::Usage(format!("--to is {cause} --reverse")));
    }
    let rows = distance.floor().sum(&B::of(1));
    Ok(rows.small().and_then(|rows| rows.try_into().ok()).unwrap_or(u64::MAX))
}

pub fn run<B: Big>(
    path: &Path<B>,
    from: B,
    count: Option<u64>,
    reverse: bool,
    format: Format,
) -> Outcome {
    let bar = progress::rows_bar(count, "rows");
    let mut walk = Walk { from, reverse, count: count.unwrap_or(u64::MAX), done: 0, bar };
    Output::with(format, &["n", "x", "y"], |output| {
        while walk.done < walk.count {
            if walk.stretch(path, output)? {
                continue;
            }
            if reverse {
                break;
            }
            output.none()?;
            walk.count_row();
        }
        Ok(())
    })
}

impl<B: Big> Walk<B> {
    fn next_n(&self) -> B {
        let done = i128::from(self.done);
        B::of(if self.reverse { -done } else { done }).sum(&self.from)
    }

    fn count_row(&mut self) {
        self.done += 1;
        self.bar.advance(1);
    }

    /// Goes as far as the cheapest number type will. `false` if the next N is before the start.
    fn stretch(&mut self, path: &Path<B>, output: &mut Output) -> Outcome<bool> {
        let n = self.next_n();
        if let Some(machine) = &path.machine
            && let Some(small) = n.small().and_then(|n| machine.encode(n))
        {
            let print = |n: &i64, x: &i64, y: &i64| {
                output.row(&[&machine.decode(*n), &i128::from(*x), &i128::from(*y)])
            };
            if self.follow(machine.path(), &small, print)? {
                return Ok(true);
            }
        }
        if let Some(grid) = &path.grid {
            return self.follow(grid, &n, |n, x, y| output.row(&[n, x, y]));
        }
        let Some((x, y)) = if_on_path(SacksSpiral::new().n_to_xy(&n))? else { return Ok(false) };
        self.count_row();
        output.row::<dyn Field>(&[&n, &x, &y]).map(|()| true)
    }

    /// Prints rows from `n` on, until the walk is done or the cursor can go no further. `false` if
    /// it could not even start.
    fn follow<T: Number>(
        &mut self,
        path: &impl PlanePath<T>,
        n: &T,
        mut print: impl FnMut(&T, &T, &T) -> Outcome,
    ) -> Outcome<bool> {
        let mut cursor = match path.cursor_at(n) {
            Err(Error::BeforeStart | Error::Overflow) => return Ok(false),
            cursor => cursor?,
        };
        loop {
            print(cursor.n(), cursor.x(), cursor.y())?;
            self.count_row();
            if self.done == self.count
                || if self.reverse { cursor.step_back() } else { cursor.step_forward() }.is_err()
            {
                return Ok(true);
            }
        }
    }
}
