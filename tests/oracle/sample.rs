//! Moving exact values into and out of each number type, by routes that the library does not use.

use planepath::num_rational::Ratio;
use planepath::{Error, Number, num_bigint, num_bigint_04};

use super::{Q, Z};

pub trait Sample: Number<Int: std::str::FromStr> + std::str::FromStr {
    /// The value as an answer: rounded for `f64`, and `None` if it does not fit.
    fn rounded(value: &Q) -> Option<Self> {
        value.to_string().parse().ok()
    }

    fn exact(&self) -> Q {
        self.to_string().parse().unwrap()
    }

    /// The value as an input: `None` unless the type holds it exactly.
    fn fit(value: &Q) -> Option<Self> {
        Self::rounded(value)
    }

    fn fit_int(value: &Z) -> Option<Self::Int> {
        value.to_string().parse().ok()
    }

    fn answer(value: &Q) -> Result<Self, Error> {
        Self::rounded(value).ok_or(Error::Overflow)
    }

    fn answer_int(value: &Z) -> Result<Self::Int, Error> {
        Self::fit_int(value).ok_or(Error::Overflow)
    }

    fn answer_pair((x, y): &(Q, Q)) -> Result<(Self, Self), Error> {
        Ok((Self::answer(x)?, Self::answer(y)?))
    }
}

macro_rules! by_text {
    ($($int:ty),*) => {$(
        impl Sample for $int {}
        impl Sample for Ratio<$int> {}
    )*};
}

by_text!(u8, i8, u16, i16, u32, i32, u64, i64, usize, isize, u128, i128);
by_text!(num_bigint::BigInt, num_bigint::BigUint, num_bigint_04::BigInt, num_bigint_04::BigUint);

#[cfg(feature = "rug")]
impl Sample for planepath::rug::Integer {}
#[cfg(feature = "rug")]
impl Sample for planepath::rug::Rational {}

#[cfg(feature = "ruint")]
mod fixed_width {
    use planepath::bnum::types::{I256, I512, U256, U512};
    use planepath::ruint::aliases;

    impl super::Sample for I256 {}
    impl super::Sample for I512 {}
    impl super::Sample for U256 {}
    impl super::Sample for U512 {}
    impl super::Sample for aliases::U256 {}
    impl super::Sample for aliases::U512 {}
}

impl Sample for f64 {
    /// Our denominators are powers of two, so the value has a finite decimal form, and the
    /// standard library's parser rounds that correctly.
    fn rounded(value: &Q) -> Option<f64> {
        let places = value.denom().bits() as u32 - 1;
        (value.denom().trailing_zeros() == Some(places.into())).then_some(())?;
        let float: f64 =
            format!("{}e-{places}", value.numer() * Z::from(5).pow(places)).parse().unwrap();
        float.is_finite().then_some(float)
    }

    fn exact(&self) -> Q {
        Q::from_float(*self).unwrap()
    }

    fn fit(value: &Q) -> Option<f64> {
        Self::rounded(value).filter(|float| float.exact() == *value)
    }
}
