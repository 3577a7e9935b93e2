//! Tuples by the plain formula, and the library's against it.

use planepath::{Error, Integer, tuple};

use super::model::q;
use super::tally::counted;
use super::{Sample, Z};

/// The number of a tuple of values that are not negative.
pub fn number(values: &[Z]) -> Z {
    (2..=values.len()).fold(values[0].clone(), |number, i| {
        let (m, power) = (values[..i].iter().max().unwrap(), i as u32);
        number + m.pow(power) + (m - &values[i - 1]) * ((m + 1u8).pow(power - 1) - m.pow(power - 1))
    })
}

/// All four calls in one type, given a tuple and its number.
pub fn packs<T: Integer + Sample<Signed: Sample>>(values: &[Z], n: &Z) {
    let unfold = |value: &Z| if value.bit(0) { -(value + 1u8) / 2u8 } else { value / 2u8 };
    let signed: Option<Vec<_>> =
        values.iter().map(|value| T::Signed::fit_int(&unfold(value))).collect();
    let plain: Option<Vec<_>> = counted::<T, _>(|| values.iter().map(T::fit_int).collect());
    let wanted: Result<T, Error> = T::answer(&q(n.clone()));
    if let Some(signed) = signed {
        assert_eq!(tuple::pack_signed(&signed), wanted, "{signed:?}");
        let mut found = vec![T::Signed::fit_int(&7.into()).unwrap(); values.len()];
        assert!(
            wanted.iter().all(|n| tuple::unpack_signed(n, &mut found).is_ok() && found == signed),
            "{signed:?}"
        );
    }
    if let Some(plain) = plain {
        assert_eq!(tuple::pack(&plain), wanted, "{plain:?}");
        let mut found = vec![T::fit_int(&7.into()).unwrap(); values.len()];
        assert!(
            wanted.iter().all(|n| tuple::unpack(n, &mut found).is_ok() && found == plain),
            "{plain:?}"
        );
    }
}
