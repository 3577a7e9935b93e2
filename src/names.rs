//! Choices that have names in text, and messages that list names.

/// Gives an option's enum `ALL`, `Display` and `FromStr`. Names after a `|` are read and not written.
macro_rules! named_choices {
    ($choice:ident $option:literal { $first:ident = $first_name:literal $(| $alias:literal)?, $($variant:ident = $name:literal,)* }) => {
        impl $choice {
            /// Every choice, the default first.
            pub const ALL: [Self; [$first_name, $($name),*].len()] = [Self::$first, $(Self::$variant),*];

            #[allow(dead_code, reason = "only the options of paths list them")]
            pub(crate) const NAMES: &[&str] = &[$first_name, $($name),*];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    Self::$first => $first_name,
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl core::fmt::Display for $choice {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad(self.name())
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

/// A message that is put together at compile time.
pub(crate) struct Phrase {
    bytes: [u8; 1024],
    len: usize,
}

impl Phrase {
    pub const EMPTY: Self = Self { bytes: [0; 1024], len: 0 };

    pub const fn and(mut self, text: &str) -> Self {
        let room = self.bytes.split_at_mut(self.len).1;
        room.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        self.len += text.len();
        self
    }

    pub const fn text(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => panic!("whole texts were joined"),
        }
    }
}

/// Some words, and then the `name` of each entry of a constant list.
macro_rules! phrase {
    ($words:literal, $entries:expr) => {{
        const WHOLE: &Phrase = &{
            let (mut phrase, mut at) = (Phrase::EMPTY.and($words), 0);
            while at < $entries.len() {
                let joint = if at == 0 {
                    " "
                } else if at + 1 == $entries.len() {
                    " or "
                } else {
                    ", "
                };
                phrase = phrase.and(joint).and($entries[at].name);
                at += 1;
            }
            phrase
        };
        WHOLE.text()
    }};
}

pub(crate) use {named_choices, phrase};
