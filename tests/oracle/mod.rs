//! An independent statement of the paths, and checks of the library against it. The tests and the
//! fuzz targets share it.

pub mod check;
pub mod legs;
pub mod model;
pub mod own;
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

// Each type is slow to compile. The tests with all features, which `rug` stands for, take them all,
// and the others take one of each family.

/// Calls a generic function with each machine type that has a vector route.
#[macro_export]
macro_rules! for_lane_types {
    ($check:ident $arguments:tt) => {{
        $crate::for_types!($check $arguments: u8, u64, i64, f64);
        #[cfg(feature = "rug")]
        $crate::for_types!($check $arguments: i16, u32, i32, usize);
    }};
}

/// Calls a generic function with each family of number type.
#[macro_export]
macro_rules! for_every_type {
    ($check:ident $arguments:tt) => {{
        use planepath::num_bigint;
        use planepath::num_rational::{BigRational, Ratio};
        $crate::for_types!($check $arguments: u64, i64, i128, f64, Ratio<i64>, num_bigint::BigInt, BigRational);
        #[cfg(feature = "rug")]
        $crate::for_types!($check $arguments:
            i16, u32, u128, Ratio<u32>, Ratio<i128>, Ratio<num_bigint::BigUint>,
            num_bigint::BigUint, planepath::num_bigint_04::BigUint,
            planepath::rug::Integer, planepath::rug::Rational
        );
        #[cfg(feature = "ruint")]
        $crate::for_types!($check $arguments: planepath::ruint::aliases::U256, planepath::bnum::types::I512);
    }};
}

/// Calls a generic function with each of the listed types.
#[macro_export]
macro_rules! for_types {
    ($check:ident $arguments:tt: $($number:ty),*) => {{ $($check::<$number> $arguments;)* }};
}
