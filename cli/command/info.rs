//! `info`.

use planepath::{PlanePath, Properties, SacksSpiral};

use crate::args::Format;
use crate::backend::Big;
use crate::failure::Outcome;
use crate::output::{Field, Output, text_of};
use crate::path::Path;

pub fn run<B: Big>(path: &Path<B>, format: Format) -> Outcome {
    let whole = |int: &B::Int| text_of(&B::from(int.clone()));
    // GP takes any string as true.
    let truth = |holds: bool| {
        if format == Format::Gp { u8::from(holds).to_string() } else { holds.to_string() }
    };
    let properties = match &path.grid {
        Some(grid) => rows(&grid.properties()?, whole, whole, truth),
        None => rows(&SacksSpiral::<B>::new().properties(), whole, text_of, truth),
    };
    Output::with(format, &["property", "value"], |output| {
        output.words(&["path", path.name])?;
        output.words(&["n_start", &text_of(&path.n_start())])?;
        properties.iter().try_for_each(|(name, value)| {
            output.row::<dyn Field>(&[&output.style.words(name), output.style.or_none(value)])
        })
    })
}

fn rows<N, V>(
    p: &Properties<N, V>,
    number: impl Fn(&N) -> String,
    value: impl Fn(&V) -> String,
    truth: impl Fn(bool) -> String,
) -> Vec<(String, Option<String>)> {
    let jump = p.jump_at_fraction.map(|it| if it == 0.5 { "1/2".into() } else { text_of(&it) });
    let mut rows = vec![
        ("jump_at_fraction".into(), jump),
        ("x_negative_at_n".into(), p.x_negative_at_n.as_ref().map(&number)),
        ("y_negative_at_n".into(), p.y_negative_at_n.as_ref().map(&number)),
    ];
    macro_rules! named {
        ($($field:ident)*) => { [$((stringify!($field), &p.$field)),*] };
    }
    let of_cells = named!(x y sum abs_sum diff abs_diff rsquared);
    for (name, bounds) in of_cells.into_iter().chain(named!(dx dy abs_dx abs_dy dsum ddiff)) {
        rows.push((format!("{name}_min"), bounds.min.as_ref().map(&value)));
        rows.push((format!("{name}_max"), bounds.max.as_ref().map(&value)));
    }
    for (name, (dx, dy)) in named!(direction_min direction_max) {
        rows.push((format!("{name}_dx"), Some(value(dx))));
        rows.push((format!("{name}_dy"), Some(value(dy))));
    }
    let turns = named!(turns_left turns_right turns_straight turns_back);
    rows.extend(turns.map(|(name, occurs)| (name.into(), Some(truth(*occurs)))));
    rows
}
