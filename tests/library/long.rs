//! Whole numbers beyond 128 bits, alone and in slices, against the oracle.

use planepath::num_bigint::{BigInt, BigUint};

use crate::draw::{all_kinds, small_specs};
use crate::for_types;
use crate::oracle::check::{AtN, at_n, at_xy, on_every_instruction_set, slices};
use crate::oracle::model::q;
use crate::oracle::tally::assert_each_type_ran;
use crate::oracle::{Q, Sample, Spec, Z};

/// N of about so many bits: a random one, both sides of its shell's start, and the greatest.
fn around(spec: &Spec, bits: usize, rng: &mut fastrand::Rng) -> [Z; 4] {
    let random = (0..bits / 32 + 1).fold(Z::from(1), |n, _| (n << 32) + rng.u32(..));
    let random = &random >> (random.bits() as usize - bits);
    let first = spec.first(&spec.shell(&random));
    [&first - 1, random, (Z::from(1) << bits) - 1, first]
}

/// Each N and its cell. The N that the type lacks test that an overflow is reported.
fn alone<T: Sample>(spec: &Spec, models: &[(AtN, (Q, Q), Option<Z>)])
where
    T::Signed: Sample,
{
    for (model, point, n) in models {
        at_n::<T>(spec, model);
        at_xy::<T>(spec, point, n);
    }
}

#[test]
fn both_sides_of_four_and_eight_limbs() {
    let mut rng = fastrand::Rng::with_seed(1);
    for spec in small_specs() {
        let mut lengths = [128, 129, 250, 255, 256, 257, 506, 511, 512, 513];
        rng.shuffle(&mut lengths);
        let ns = lengths[..3].iter().flat_map(|&bits| around(&spec, bits, &mut rng));
        // Taking off the start leaves these a limb shorter.
        let ns = ns.chain([128, 256, 512].map(|bits| Z::from(1) << bits));
        let model =
            |n: Z| (AtN::new(&spec, q(n.clone())), spec.point(&q(n.clone())).unwrap(), Some(n));
        let models: Vec<_> = ns.map(model).collect();
        for_types!(alone(&spec, &models): BigInt);
        #[cfg(feature = "ruint")]
        {
            use planepath::bnum::types::{I256, I512, U256};
            use planepath::ruint::aliases;
            for_types!(alone(&spec, &models): I256, U256, I512, aliases::U256, aliases::U512);
        }
    }
    assert_each_type_ran(100);
}

/// Each length of coordinate through the registers and into the lanes, and options on both sides of what
/// a lane's terms hold.
#[test]
fn every_length_of_coordinate_agrees_alone_and_in_slices() {
    let mut rng = fastrand::Rng::with_seed(4);
    let sizes = [0, 1, 3, 1021, 1025, (1 << 24) - 1].map(Z::from);
    for (&kind, limbs) in (0..6).flat_map(|_| all_kinds()).zip((3..=19).cycle()) {
        let (size, n_start) = (sizes[rng.usize(..6)].clone(), -sizes[rng.usize(..6)].clone());
        let spec = Spec::new(kind, size, n_start, Default::default());
        let lengths = [128 * limbs - 1, 128 * limbs - rng.usize(2..128)];
        let ns: Vec<Z> =
            lengths.into_iter().flat_map(|bits| around(&spec, bits, &mut rng)).collect();
        let points: Vec<_> = ns.iter().map(|n| spec.point(&q(n.clone())).unwrap()).collect();
        on_every_instruction_set(|| {
            for (point, n) in points.iter().zip(&ns) {
                at_xy::<BigInt>(&spec, point, &Some(n.clone()));
            }
        });
        at_n::<BigInt>(&spec, &AtN::new(&spec, q(ns[rng.usize(..8)].clone())));
        slices::<BigInt>(&spec, &ns.into_iter().map(q).collect::<Vec<_>>(), &points);
    }
    assert_each_type_ran(1000);
}

#[test]
fn long_neighbours_share_their_shell_correctly() {
    let mut rng = fastrand::Rng::with_seed(3);
    for spec in small_specs() {
        let [.., all_ones, first] = around(&spec, 2200, &mut rng);
        let gaps = [0, 1, -2, 1, 1, 1 << 63, -1 << 64, 1 << 100, 5];
        let walk = |from: Z| {
            gaps.into_iter().scan(from, |n, gap: i128| Some(q(std::mem::replace(n, &*n + gap))))
        };
        let ns: Vec<Q> = walk(first).chain(walk(all_ones - 1)).collect();
        for_types!(slices(&spec, &ns, &[]): BigInt);
        #[cfg(feature = "rug")]
        for_types!(slices(&spec, &ns, &[]): planepath::rug::Integer);
    }
    assert_each_type_ran(50);
}

#[test]
fn slices_of_mixed_lengths_stop_at_their_first_error() {
    let mut rng = fastrand::Rng::with_seed(2);
    for spec in small_specs() {
        let lengths = [(130, 520), (130, 520), (500, 3000), (2500, 4000), (2500, 11_100)]
            .map(|(least, most)| rng.usize(least..most));
        // Eight of a length are enough to share vectors.
        let lengths = lengths.into_iter().chain([lengths[2] - 9, lengths[4] + 70]);
        let mut ns: Vec<Q> =
            lengths.flat_map(|bits| around(&spec, bits, &mut rng)).map(q).collect();
        ns.sort_by_cached_key(|n| (n.numer().bits() > 2500, n.numer().bits() > 4000, rng.u8(..)));
        let mut points: Vec<_> = ns.iter().map(|n| spec.point(n).unwrap()).collect();
        for _ in 0..2 {
            for_types!(slices(&spec, &ns, &points): BigInt, BigUint);
            #[cfg(feature = "rug")]
            for_types!(slices(&spec, &ns, &points): planepath::rug::Integer, Q);
            let at = ns.len() - rng.usize(1..5);
            (ns[at], points[at].0) = (-&ns[at], q(-1) - &points[at].0);
        }
    }
    assert_each_type_ran(50);
}
