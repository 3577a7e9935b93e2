//! `line`.

use planepath::{PlanePath, Quadratic};

use super::four_numbers;
use super::rows::each_row;
use crate::args::{Format, Line};
use crate::backend::{Big, shared};
use crate::failure::{Failure, Outcome};
use crate::input::{Request, Row, Wanted};
use crate::output::{Field, Output};
use crate::path::{Path, if_on_path};
use crate::source::Source;
use crate::{number, progress};

const RAY: Wanted = Wanted {
    names: &["x", "y", "dx", "dy"],
    chosen: None,
    advice: "choose the columns of X, Y, DX and DY by name or position, as in --column 2,3,4,5",
};

/// The most terms on the row of one ray.
const MOST_IN_ROW: u64 = 1_000_000;

pub fn run<B: Big>(path: &Path<B>, options: &Line) -> Outcome {
    let (format, max_digits) = (options.shared.format, options.shared.engine.max_digits);
    let from = options.from.as_ref().map_or(Ok(B::of(0)), |text| {
        number::whole_flag::<B>("--from", text, max_digits).map(B::from)
    })?;
    let columns: &[&str] = match (options.formula, options.polynomial) {
        (true, _) => &["a", "b", "c", "k0", "period"],
        (_, true) => &["polynomial"],
        _ => &[],
    };
    if options.ray.is_empty() {
        return of_input(path, &from, columns, options);
    }
    let ray = four_numbers(&options.ray, "X Y DX DY", max_digits)?;
    if !columns.is_empty() {
        let quadratics = quadratics(path, &ray, options)?;
        return Output::with(format, columns, |output| {
            print::<B>(&[], &quadratics, options, output)
        });
    }
    let bar = progress::rows_bar(Some(options.count), "rows");
    Output::with(format, &["n"], |output| {
        (0..options.count).zip(terms(path, ray, &from)?).try_for_each(|(_, n)| {
            bar.advance(1);
            output.row(&[output.style.or_none(&n?)])
        })
    })
}

/// Answers each ray of the input: with these columns after it or, if there are none, with its terms.
fn of_input<B: Big>(path: &Path<B>, from: &B, columns: &[&str], options: &Line) -> Outcome {
    if !(1..=MOST_IN_ROW).contains(&options.count) {
        return Err(Failure::Usage(format!(
            "with many rays, --count must be from 1 to {MOST_IN_ROW}"
        )));
    }
    let of_terms = Vec::from_iter((1..=options.count).map(|at| format!("n{at}")));
    let names = match columns {
        [] => of_terms.iter().map(String::as_str).collect(),
        _ => [RAY.names, columns].concat(),
    };
    let request =
        Request { wanted: RAY, max_digits: options.shared.engine.max_digits, ..Request::default() };
    let source = Source::new(options.input.as_deref(), &options.reading, request, None)?;
    Output::with(options.shared.format, &names, |output| {
        each_row(source, output, |row: Row<B, 4>, output| {
            let Some(ray) = row.into_values() else { return output.none() };
            if columns.is_empty() {
                return output.long_row(terms(path, ray, from)?);
            }
            let first = ray.each_ref().map(|value| value as _);
            print::<B>(&first, &quadratics(path, &ray, options)?, options, output)
        })
    })
}

/// The N along a ray, from one term on.
fn terms<'a, B: Big>(
    path: &'a Path<B>,
    [x, y, dx, dy]: [B; 4],
    from: &B,
) -> Outcome<Box<dyn Iterator<Item = Outcome<Option<B>>> + 'a>> {
    let [x, y] = [(x, &dx), (y, &dy)].map(|(at, by)| by.times(from).plus(&at));
    if let Some((grid, step)) = path.grid.as_ref().zip(dx.whole().zip(dy.whole())) {
        let (mut line, is_huge) =
            (grid.line((&x, &y), step)?, [&x, &y, &dx, &dy].map(B::is_huge).contains(&true));
        let ns = std::iter::from_fn(move || shared(is_huge, || line.next()));
        return Ok(Box::new(ns.map(|n| if_on_path(n.map(B::from)))));
    }
    let cells = std::iter::successors(Some([x, y]), move |[x, y]| Some([x.plus(&dx), y.plus(&dy)]));
    Ok(Box::new(cells.map(|[x, y]| path.number_at(&x, &y))))
}

/// The formulas of a ray. There are none if it leaves the path.
fn quadratics<B: Big>(
    path: &Path<B>,
    [x, y, dx, dy]: &[B; 4],
    options: &Line,
) -> Outcome<Vec<Quadratic<B::Int>>> {
    let flag = if options.formula { "--formula" } else { "--polynomial" };
    let grid = path.grid(flag)?;
    let Some(step) = dx.whole().zip(dy.whole()) else {
        let failure = if options.ray.is_empty() { Failure::Data } else { Failure::Usage };
        return Err(failure(format!("{flag} needs DX and DY to be whole numbers")));
    };
    let formula = grid.line_formula((x, y), step)?;
    Ok(formula.map_or(Vec::new(), |formula| formula.quadratics().to_vec()))
}

/// Prints a row for each formula, after some first fields.
fn print<B: Big>(
    first: &[&dyn Field],
    quadratics: &[Quadratic<B::Int>],
    options: &Line,
    output: &mut Output,
) -> Outcome {
    if quadratics.is_empty() {
        output.style.none_after(first, &mut output.text);
    }
    quadratics.iter().try_for_each(|quadratic| {
        if options.formula {
            let [a, b, c, k0] = [&quadratic.a, &quadratic.b, &quadratic.c, &quadratic.k0]
                .map(|int| B::from(int.clone()));
            let scale: B =
                number::parse(&format!("1/{}", quadratic.divisor), 9).map_err(Failure::Data)?;
            let c = c.plus(&scale.times(&B::of(-i128::from(quadratic.remainder()))));
            let (a, b, period) = (a.times(&scale), b.times(&scale), B::of(quadratic.period.into()));
            return output.row(&[first, &[&a, &b, &c, &k0, &period]].concat());
        }
        let text = quadratic.to_string();
        if options.shared.format != Format::Gp {
            return output.row(&[first, &[&output.style.words(&text)]].concat());
        }
        // The quote keeps GP from putting a value of the user's in the variable's place.
        let polynomial = text.split(" for").next().unwrap_or_default().replace('k', "'k");
        let k0 = B::from(quadratic.k0.clone());
        let field = match quadratic.period {
            1 if k0 <= B::of(0) => polynomial,
            period => format!("[{polynomial}, {}, {period}]", k0.text()),
        };
        output.row(&[first, &[&field]].concat())
    })
}
