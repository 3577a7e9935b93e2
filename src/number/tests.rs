//! The hooks that choose a fast route. Declining would keep every answer right, so only these
//! tests would notice.

use super::{DoubleWord, Fraction, Integer, Number, Work};

fn fraction<T: Number>(num: i128, den: i128) -> T {
    T::from_fraction(Fraction::new(DoubleWord::of(num), DoubleWord::of(den))).unwrap()
}

fn assert_steps_in_place<T: Number>(den: i128) {
    for unit in [-1, 0, 1] {
        let mut value: T = fraction(19, den);
        assert!(value.split::<DoubleWord>().is_ok() && value.room(unit, None) > 0);
        value.add_steps(unit, None);
        assert_eq!(value, fraction(19 + i128::from(unit) * den, den));
    }
}

fn assert_integer_hooks<I: Integer>() {
    assert_steps_in_place::<I>(1);
    for sign in [-1, 0, 1] {
        let (mut value, stride): (I, I) = (fraction(19, 1), fraction(5, 1));
        assert!(value.room(sign, Some(&stride)) > 0);
        value.add_steps(sign, Some(&stride));
        assert_eq!(value, fraction(19 + 5 * i128::from(sign), 1));
    }
}

#[test]
fn every_type_offers_its_fast_routes() {
    assert_integer_hooks::<u8>();
    assert_integer_hooks::<i128>();
    assert_steps_in_place::<f64>(1);
    #[cfg(feature = "num-bigint")]
    {
        assert_integer_hooks::<num_bigint::BigInt>();
        assert_integer_hooks::<num_bigint::BigUint>();
    }
    #[cfg(feature = "num-rational")]
    assert_steps_in_place::<num_rational::BigRational>(2);
    #[cfg(feature = "rug")]
    {
        assert_integer_hooks::<rug::Integer>();
        assert_steps_in_place::<rug::Rational>(2);
    }
}
