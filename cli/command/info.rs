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
    let mut rows = vec![
        (
            "jump_at_fraction".into(),
            p.jump_at_fraction.map(|half| if half == 0.5 { "1/2".into() } else { text_of(&half) }),
        ),
        ("x_negative_at_n".into(), p.x_negative_at_n.as_ref().map(&number)),
        ("y_negative_at_n".into(), p.y_negative_at_n.as_ref().map(&number)),
    ];
    let bounds = [
        ("x", &p.x),
        ("y", &p.y),
        ("sum", &p.sum),
        ("abs_sum", &p.abs_sum),
        ("diff", &p.diff),
        ("abs_diff", &p.abs_diff),
        ("rsquared", &p.rsquared),
        ("dx", &p.dx),
        ("dy", &p.dy),
        ("abs_dx", &p.abs_dx),
        ("abs_dy", &p.abs_dy),
        ("dsum", &p.dsum),
        ("ddiff", &p.ddiff),
    ];
    for (name, bounds) in bounds {
        rows.push((format!("{name}_min"), bounds.min.as_ref().map(&value)));
        rows.push((format!("{name}_max"), bounds.max.as_ref().map(&value)));
    }
    for (name, (dx, dy)) in
        [("direction_min", &p.direction_min), ("direction_max", &p.direction_max)]
    {
        rows.extend([
            (format!("{name}_dx"), Some(value(dx))),
            (format!("{name}_dy"), Some(value(dy))),
        ]);
    }
    let turns = [
        ("left", p.turns_left),
        ("right", p.turns_right),
        ("straight", p.turns_straight),
        ("back", p.turns_back),
    ];
    rows.extend(turns.map(|(name, occurs)| (format!("turns_{name}"), Some(truth(occurs)))));
    rows
}
