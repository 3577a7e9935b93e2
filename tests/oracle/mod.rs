//! An independent statement of the paths, and checks of the library against it. The tests and the
//! fuzz targets share it.

pub mod check;
pub mod model;
pub mod sample;
pub mod tally;
pub mod tuples;

pub use model::Spec;
pub use planepath::num_bigint_04::BigInt as Z;
pub use planepath::num_rational::BigRational as Q;
pub use sample::Sample;

/// Runs `$body` with `$path` as the library's path for a [`Spec`], if its options fit `$number`.
#[macro_export]
macro_rules! with_path {
    ($spec:expr, $number:ty, |$path:ident| $body:expr) => {
        if let Some($path) =
            &$crate::oracle::tally::counted::<$number, _>(|| $spec.path::<$number>())
        {
            $body
        }
    };
}

/// Calls a generic function with each machine type that has a vector route.
#[macro_export]
macro_rules! for_lane_types {
    ($check:ident $arguments:tt) => {
        $crate::for_types!($check $arguments: u8, i16, u32, i32, u64, i64, usize, f64);
    };
}

/// Calls a generic function with each family of number type.
#[macro_export]
macro_rules! for_every_type {
    ($check:ident $arguments:tt) => {{
        use planepath::num_rational::{BigRational, Ratio};
        use planepath::{num_bigint, num_bigint_04};
        $crate::for_types!($check $arguments:
            i16, u32, u64, i64, u128, i128, f64, Ratio<u32>, Ratio<i64>, Ratio<i128>,
            num_bigint::BigInt, num_bigint::BigUint, num_bigint_04::BigUint,
            BigRational, Ratio<num_bigint::BigUint>
        );
        #[cfg(feature = "rug")]
        $crate::for_types!($check $arguments: planepath::rug::Integer, planepath::rug::Rational);
    }};
}

/// Calls a generic function with each of the listed types.
#[macro_export]
macro_rules! for_types {
    ($check:ident $arguments:tt: $($number:ty),*) => {{ $($check::<$number> $arguments;)* }};
}
