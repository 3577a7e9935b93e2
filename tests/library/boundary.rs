//! Corner's boundary counts against the edges themselves.

use std::collections::HashMap;

use planepath::{Corner, Error, PlanePath};

/// The perimeter and the distinct edges after each square is added.
pub fn counted(cells: impl Iterator<Item = (i64, i64)>) -> Vec<(i64, i64)> {
    // An edge is named by twice its midpoint.
    let mut edges = HashMap::new();
    let counts = cells.map(|(x, y)| {
        for (dx, dy) in [(1, 0), (-1, 0), (0, 1), (0, -1)] {
            *edges.entry((2 * x + dx, 2 * y + dy)).or_insert(0) += 1;
        }
        (edges.values().filter(|&&squares| squares == 1).count() as i64, edges.len() as i64)
    });
    counts.collect()
}

#[test]
fn closed_forms_match_the_count() {
    for (wider, n_start) in [(0, 1), (1, 0), (2, -7), (5, 1), (30, 3)] {
        let path = Corner::<i64>::new().with_wider(wider).unwrap().with_n_start(n_start);
        let cells = (n_start..n_start + 300).map(|n| path.n_to_xy(&n).unwrap());
        for (n, (perimeter, edges)) in (n_start..).zip(counted(cells)) {
            assert_eq!(
                (path.n_to_perimeter(&n), path.n_to_edge_count(&n)),
                (Ok(perimeter), Ok(edges))
            );
        }
        assert_eq!(path.n_to_perimeter(&(n_start - 1)), Err(Error::BeforeStart));
    }
    assert_eq!(Corner::new().n_to_perimeter(&u64::MAX), Ok(1 << 34));
    assert_eq!(Corner::new().n_to_edge_count(&u64::MAX), Err(Error::Overflow));
}
