//! How near a leg with short constants comes to the origin, and to the diagonal.

use super::legs::{Affine, Leg};
use crate::number::Work;

impl<W: Work> Leg<W> {
    /// The least `|x − y|`, `x² + y²` and `|x| + |y|` of its cells.
    ///
    /// Let its first cell have `|x| + |y| = D`. After `5D` shells its whole line is further out than that. After `D`, and
    /// four more for each step that it starts with, neither end crosses the diagonal, and `x − y` repeats.
    pub fn least_sizes(&self) -> [i64; 3] {
        let at = |value: &Affine<W>| {
            [&value.at_zero, &value.slope].map(|part| part.to_i128().unwrap_or(0) as i64)
        };
        let lines = [&self.x, &self.y, &self.steps].map(at);
        let (dx, dy) = (i64::from(self.heading.0), i64::from(self.heading.1));
        let shells = 5 * (lines[0][0].abs() + lines[1][0].abs()) + 4 * lines[2][0] + 8;
        let cells = (0..=shells).flat_map(|j| {
            let [x, y, steps] = lines.map(|[at_zero, slope]| at_zero + slope * j);
            // Along a leg, each size is least beside a place where one of these is 0.
            let zeros = [(x, dx), (y, dy), (x - y, dx - dy), (x * dx + y * dy, dx * dx + dy * dy)];
            let places = zeros.map(|(at_zero, slope)| -at_zero.checked_div(slope).unwrap_or(0));
            let beside =
                places.into_iter().flat_map(|u| u - 1..=u + 1).map(move |u| u.clamp(0, steps));
            beside.map(move |u| (x + u * dx, y + u * dy))
        });
        cells.fold([i64::MAX; 3], |[a, b, c], (x, y)| {
            [a.min((x - y).abs()), b.min(x * x + y * y), c.min(x.abs() + y.abs())]
        })
    }
}
