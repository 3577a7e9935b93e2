//! Every 8-bit input, against a wider type.

use planepath::num_rational::Ratio;
use planepath::{Error, PlanePath};

use crate::draw::{all_kinds, small_specs};
use crate::oracle::check::{AtN, at_n};
use crate::oracle::model::q;
use crate::oracle::tally::assert_each_type_ran;
use crate::oracle::{Spec, Z};
use crate::{for_types, with_path};

/// Small options, and options at the ends of the 8-bit types.
fn specs() -> Vec<Spec> {
    let options = [(127, -128, -128, 127), (255, 255, 255, 0), (100, 0, 120, 250), (0, 127, 0, 0)];
    let each = |&kind| {
        options.map(|(size, n, x, y)| Spec::new(kind, size.into(), n.into(), (x.into(), y.into())))
    };
    all_kinds().flat_map(each).chain(small_specs()).collect()
}

/// All leg paths run one code, so a few stand for them where there are many inputs.
fn fewer_specs() -> impl Iterator<Item = Spec> {
    let stands =
        |spec: &Spec| ["hex-spiral", "diagonals-alternating", "rows"].contains(&spec.kind.0);
    specs()
        .into_iter()
        .filter(move |spec| !spec.has_legs() || stands(spec) && spec.n_start.bits() > 3)
}

#[test]
#[ignore = "a long sweep"]
fn every_n() {
    for spec in specs() {
        for n in -128..256 {
            let model = AtN::new(&spec, q(Z::from(n)));
            for_types!(at_n(&spec, &model): i8, u8);
        }
    }
    assert_each_type_ran(20_000);
}

macro_rules! every_pair {
    ($cells:ident, $ratios:ident, $int:ty) => {
        #[test]
        #[ignore = "a long sweep"]
        fn $cells() {
            let all = || {
                (<$int>::MIN..=<$int>::MAX)
                    .flat_map(|x| (<$int>::MIN..=<$int>::MAX).map(move |y| (x, y)))
            };
            for spec in fewer_specs() {
                let mut wide: Vec<Result<i128, Error>> = Vec::new();
                with_path!(&spec, i128, |path| wide
                    .extend(all().map(|(x, y)| path.xy_to_n(&x.into(), &y.into()))));
                with_path!(&spec, $int, |path| for ((x, y), wide) in all().zip(wide) {
                    let wanted = wide.and_then(|n| n.try_into().map_err(|_| Error::Overflow));
                    assert_eq!(path.xy_to_n(&x, &y), wanted, "{spec:?} {x} {y}");
                });
            }
        }

        #[test]
        #[ignore = "a long sweep"]
        fn $ratios() {
            let all = || {
                (<$int>::MIN..=<$int>::MAX).flat_map(|p| {
                    (1..=<$int>::MAX).map(move |q| Ratio::new(i64::from(p), q.into()))
                })
            };
            let narrow = |wide: Ratio<i64>| {
                let parts =
                    <$int>::try_from(*wide.numer()).ok().zip(<$int>::try_from(*wide.denom()).ok());
                parts.map(|(p, q)| Ratio::new_raw(p, q)).ok_or(Error::Overflow)
            };
            let inputs: Vec<_> = all().collect();
            for spec in fewer_specs() {
                let mut wide = Vec::new();
                with_path!(&spec, Ratio<i64>, |path| wide
                    .extend(inputs.iter().map(|n| path.n_to_xy(n))));
                with_path!(&spec, Ratio<$int>, |path| for (n, wide) in inputs.iter().zip(wide) {
                    let wanted = wide.and_then(|(x, y)| Ok((narrow(x)?, narrow(y)?)));
                    assert_eq!(path.n_to_xy(&narrow(*n).unwrap()), wanted, "{spec:?} {n}");
                });
            }
        }
    };
}

every_pair!(every_signed_cell, every_signed_ratio, i8);
every_pair!(every_unsigned_cell, every_unsigned_ratio, u8);
