//! Loops that must be written out. At these lengths the counting costs more than the arithmetic.

/// Runs `$body` for each index in the list, which is a constant there.
macro_rules! unrolled {
    (for $index:ident in [$($each:literal)*] $body:block) => {
        $({
            const $index: usize = $each;
            $body
        })*
    };
}

/// Runs `$body` if `$len` is in the list, compiled for that length.
macro_rules! with_constant {
    ($len:expr, [$($each:literal)*] |$constant:ident| $body:expr) => {
        match $len {
            $($each => {
                const $constant: usize = $each;
                $body
            })*
            _ => {}
        }
    };
}

pub(crate) use {unrolled, with_constant};
