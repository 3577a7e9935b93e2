//! The leg paths beside Corner, and beside a crate for hex grids.

use planepath::num_bigint::BigInt;
use planepath::{Corner, LegPath, PlanePath};

use crate::measure::{compare, decimal, each};

const LEN: usize = 4096;

pub fn table() {
    let mut rng = fastrand::Rng::with_seed(1);
    let ns: Vec<i64> = (0..LEN).map(|_| rng.i64(1..1 << 50)).collect();
    let corner = std::hint::black_box(Corner::<i64>::new());
    let (mut us, mut vs) = (ns.clone(), ns.clone());
    let mut corner_slice = || corner.n_to_xy_slice(&ns, &mut us, &mut vs).unwrap();
    let corner_calls = || each(&ns, |n| corner.n_to_xy(n));

    for (name, path) in
        [("hex-spiral", LegPath::hex_spiral()), ("octagram-spiral", LegPath::octagram_spiral())]
    {
        let [mut xs, mut ys, mut back] = [(); 3].map(|()| vec![0; LEN]);
        let peer = "Corner's `n_to_xy` slice";
        let forward = || path.n_to_xy_slice(&ns, &mut xs, &mut ys).unwrap();
        compare(&format!("`n_to_xy` slice on {name}"), peer, LEN, forward, &mut corner_slice);
        let backward = || path.xy_to_n_slice(&xs, &ys, &mut back).unwrap();
        compare(&format!("`xy_to_n` slice on {name}"), peer, LEN, backward, &mut corner_slice);
        assert_eq!(back, ns);

        let (peer, cells): (_, Vec<_>) = ("Corner's `n_to_xy`", xs.into_iter().zip(ys).collect());
        compare(
            &format!("`n_to_xy` on {name}"),
            peer,
            LEN,
            || each(&ns, |n| path.n_to_xy(n)),
            corner_calls,
        );
        let backward = || each(&cells, |(x, y)| path.xy_to_n(x, y));
        compare(&format!("`xy_to_n` on {name}"), peer, LEN, backward, corner_calls);
    }
    own_beside_built_in(&ns);
    #[cfg(hexgridspiral)]
    beside_hexgridspiral(&ns);

    let n: BigInt = planepath::decimal::parse(&decimal(1_000_000, 1)).unwrap();
    let (hex, corner) = (LegPath::hex_spiral(), Corner::new());
    let ((x, y), (u, v)) = (hex.n_to_xy(&n).unwrap(), corner.n_to_xy(&n).unwrap());
    assert_eq!(hex.xy_to_n(&x, &y).as_ref(), Ok(&n));
    compare(
        "`n_to_xy` on hex-spiral, 10^6 digits",
        "Corner",
        1,
        || hex.n_to_xy(&n),
        || corner.n_to_xy(&n),
    );
    compare(
        "`xy_to_n` on hex-spiral, 10^6 digits",
        "Corner",
        1,
        || hex.xy_to_n(&x, &y),
        || corner.xy_to_n(&u, &v),
    );
}

fn own_beside_built_in(ns: &[i64]) {
    let legs = "-r,-r 2,0 r+1; r+2,-r 1,1 r; 2r+2,0 -1,1 r+1; r+1,r+1 -2,0 r+1; -r-1,r+1 -1,-1 r+1; -2r-2,0 1,-1 r+1";
    let paths = std::hint::black_box([LegPath::from_legs(legs).unwrap(), LegPath::hex_spiral()]);
    let (xs, ys): (Vec<_>, Vec<_>) = ns.iter().map(|n| paths[1].n_to_xy(n).unwrap()).unzip();
    let cells = Vec::from_iter(xs.iter().zip(&ys));
    assert!(cells.iter().zip(ns).all(|((x, y), n)| paths[0].xy_to_n(x, y) == Ok(*n)));
    for (call, name) in
        ["`n_to_xy`", "`xy_to_n`", "`n_to_xy` slice", "`xy_to_n` slice"].iter().enumerate()
    {
        let [own, built_in] = paths.each_ref().map(|path| {
            let (mut us, mut vs, cells, xs, ys) = (xs.clone(), ys.clone(), &cells, &xs, &ys);
            move || match call {
                0 => each(ns, |n| path.n_to_xy(n)),
                1 => each(cells, |(x, y)| path.xy_to_n(x, y)),
                2 => path.n_to_xy_slice(ns, &mut us, &mut vs).unwrap(),
                _ => path.xy_to_n_slice(xs, ys, &mut us).unwrap(),
            }
        });
        compare(&format!("{name} on one's own table"), "the same built in", LEN, own, built_in);
    }
}

/// Its rings start just after a corner, so only the way there and back is checked.
#[cfg(hexgridspiral)]
fn beside_hexgridspiral(ns: &[i64]) {
    use hexgridspiral::HGSTile;

    let (path, peer) = (LegPath::hex_rings(), "hexgridspiral 0.3");
    let tile = |n: &i64| HGSTile::make(n.cast_unsigned()).cc();
    let (cells, tiles): (Vec<_>, Vec<_>) =
        ns.iter().map(|n| (path.n_to_xy(n).unwrap(), tile(n))).unzip();
    assert!(
        ns.iter()
            .zip(&tiles)
            .all(|(n, tile)| HGSTile::from(tile).spiral_index().0 == n.cast_unsigned())
    );
    compare(
        "`n_to_xy` on hex-rings",
        peer,
        LEN,
        || each(ns, |n| path.n_to_xy(n)),
        || each(ns, tile),
    );
    let backward = || each(&cells, |(x, y)| path.xy_to_n(x, y));
    compare("`xy_to_n` on hex-rings", peer, LEN, backward, || {
        each(&tiles, |tile| HGSTile::from(tile))
    });
}
