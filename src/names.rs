//! Choices that have names in text.

/// Gives an option's enum `ALL`, `Display` and `FromStr`. Names after a `|` are read and not written.
macro_rules! named_choices {
    ($choice:ident $option:literal { $first:ident = $first_name:literal $(| $alias:literal)?, $($variant:ident = $name:literal,)* }) => {
        impl $choice {
            /// Every choice, the default first.
            pub const ALL: [Self; [$first_name, $($name),*].len()] = [Self::$first, $(Self::$variant),*];
        }

        impl core::fmt::Display for $choice {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad(match self {
                    Self::$first => $first_name,
                    $(Self::$variant => $name,)*
                })
            }
        }

        impl core::str::FromStr for $choice {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                match text {
                    $first_name $(| $alias)? => Ok(Self::$first),
                    $($name => Ok(Self::$variant),)*
                    _ => Err($crate::Error::BadOption(concat!($option, " must be one of ", $first_name, $(", ", $name),*))),
                }
            }
        }
    };
}

pub(crate) use named_choices;
