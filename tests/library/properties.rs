//! `properties` against what a long walk sees.

use planepath::{Bounds, Orientation, PlanePath, Turn};

use crate::draw::small_specs;
use crate::oracle::Z;
use crate::oracle::check::turn;
use crate::oracle::legs::AZTEC;
use crate::with_path;

/// A bound is finite if the second half of the walk does not extend it.
fn observed(pairs: &[(i64, i64)], measure: impl Fn(i64, i64) -> i64) -> Bounds<i64> {
    let values: Vec<i64> = pairs.iter().map(|&(x, y)| measure(x, y)).collect();
    let early = &values[..values.len() / 2];
    Bounds {
        min: values.iter().min().filter(|min| early.contains(min)).copied(),
        max: values.iter().max().filter(|max| early.contains(max)).copied(),
    }
}

fn angle((dx, dy): (i64, i64)) -> f64 {
    (dy as f64).atan2(dx as f64).rem_euclid(std::f64::consts::TAU)
}

#[test]
fn every_property_is_what_a_walk_sees() {
    for spec in small_specs() {
        let small = |value| i64::try_from(value).unwrap();
        let start = small(spec.n_start.clone());
        let cells: Vec<_> = (start..start + 1500)
            .map(|n| spec.cell(&n.into()).unwrap())
            .map(|(x, y)| (small(x), small(y)))
            .collect();
        let steps: Vec<_> =
            cells.windows(2).map(|pair| (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1)).collect();
        // The steps at the ends of the legs of two far shells, which are near their limits.
        let far_steps: Vec<_> = [100_000, 100_001]
            .into_iter()
            .flat_map(|d| spec.bends(&d.into()).into_iter().chain([spec.first(&d.into())]))
            .map(|n: Z| [spec.cell(&(&n - 1)).unwrap(), spec.cell(&n).unwrap()])
            .map(|[from, to]| (small(to.0 - from.0), small(to.1 - from.1)))
            .collect();
        let turns: Vec<_> = (start..start + 200).filter_map(|n| turn(&spec, &n.into())).collect();
        let first =
            |found: fn(&(i64, i64)) -> bool| cells.iter().position(found).map(|k| start + k as i64);

        with_path!(&spec, i64, |path| {
            let p = path.properties().unwrap();
            let bounds = [
                (p.x, observed(&cells, |x, _| x)),
                (p.y, observed(&cells, |_, y| y)),
                (p.sum, observed(&cells, |x, y| x + y)),
                (p.abs_sum, observed(&cells, |x, y| x.abs() + y.abs())),
                (p.diff, observed(&cells, |x, y| x - y)),
                (p.abs_diff, observed(&cells, |x, y| (x - y).abs())),
                (p.rsquared, observed(&cells, |x, y| x * x + y * y)),
                (p.dx, observed(&steps, |dx, _| dx)),
                (p.dy, observed(&steps, |_, dy| dy)),
                (p.abs_dx, observed(&steps, |dx, _| dx.abs())),
                (p.abs_dy, observed(&steps, |_, dy| dy.abs())),
                (p.dsum, observed(&steps, |dx, dy| dx + dy)),
                (p.ddiff, observed(&steps, |dx, dy| dx - dy)),
            ];
            for (row, (found, seen)) in bounds.into_iter().enumerate() {
                assert_eq!(found, seen, "{spec:?}, row {row}");
            }
            assert_eq!(
                (p.x_negative_at_n, p.y_negative_at_n),
                (first(|c| c.0 < 0), first(|c| c.1 < 0))
            );
            let at_ring_end = (spec.kind.0 == AZTEC).then_some(0.0);
            assert_eq!(p.jump_at_fraction, (!spec.is_joined()).then_some(0.5).or(at_ring_end));
            assert_eq!(
                [p.turns_left, p.turns_right, p.turns_straight, p.turns_back],
                [Turn::Left, Turn::Right, Turn::Straight, Turn::Back]
                    .map(|turn| turns.contains(&turn)),
                "{spec:?}"
            );
            let angles = || steps.iter().chain(&far_steps).copied().map(angle);
            // A bound that steps only approach is a little beyond all of them.
            let full_turn = p.direction_max == (1, 0) && angles().any(|angle| angle > 0.0);
            let greatest = if full_turn { std::f64::consts::TAU } else { angle(p.direction_max) };
            let least = angles().fold(9.0, f64::min) - angle(p.direction_min);
            let is_reached = steps[..100].iter().any(|step| angle(*step) == angle(p.direction_min));
            assert!(
                if is_reached { least == 0.0 } else { (0.0..0.001).contains(&least) },
                "{spec:?}"
            );
            assert!(is_reached || spec.orient != Orientation::Identity);
            assert!((0.0..0.001).contains(&(greatest - angles().fold(0.0, f64::max))), "{spec:?}");
        });
    }
}
