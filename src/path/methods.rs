//! The methods that the types of grid path have alike.

/// A method that sets an option. With a `$refusal` it checks the value, and that says when it fails.
/// `$example` is the two sides of an `assert_eq!`.
macro_rules! builder {
    (@ $example:expr, $(#[$doc:meta])* => $method:item) => {
        $(#[$doc])*
        ///
        /// ```
        /// use planepath::*;
        ///
        #[doc = concat!("assert_eq!(", $example, ");")]
        /// # Ok::<(), Error>(())
        /// ```
        #[inline]
        $method
    };
    ($(#[$doc:meta])* $method:ident $option:ident($kind:ty), $example:expr) => {
        builder!(@ $example, $(#[$doc])* #[must_use] => pub fn $method(mut self, value: $kind) -> Self {
            super::options::Named::set(&mut self, $crate::PathOption::$option(value));
            self
        });
    };
    ($(#[$doc:meta])* $method:ident $option:ident($kind:ty), $example:expr, $refusal:literal) => {
        builder!(@ $example, $(#[$doc])*
            #[doc = concat!("\n# Errors\n\n[`BadOption`](crate::Error::BadOption) if ", $refusal, ".")]
            => pub fn $method(self, value: $kind) -> Result<Self, $crate::Error> {
            super::options::Named::with(self, $crate::PathOption::$option(value))
        });
    };
}

/// A method that reads an option. It lends an integer, and copies a choice.
macro_rules! getter {
    ($field:ident: T::Int) => {
        getter!($field -> &T::Int, &);
    };
    ($field:ident: $choice:ident) => {
        getter!($field -> $choice,);
    };
    ($field:ident -> $answer:ty, $($lend:tt)?) => {
        #[doc = concat!("The value that [`with_", stringify!($field), "`](Self::with_", stringify!($field), ") sets.")]
        pub fn $field(&self) -> $answer {
            $($lend)? self.$field
        }
    };
}

/// Implements all that a path of two legs has beside its formulas and `new`. It is given the path's name, its
/// options beyond `n_start` as for `builder!`, and its entries in the catalogue as a function of its own.
macro_rules! common_methods {
    ($path:ident $name:literal $about:literal $(, |$own:ident| $entries:expr)?; $(
        $(#[$doc:meta])* $option:ident($field:ident: $($kind:ident)::+) $method:ident $example:literal
        $(unless $refusal:literal)?;
    )*) => {
        $crate::geometry::two_leg_grid!($path);

        impl<T: Number> super::options::Named<T> for $path<T> {
            const ENTRIES: &'static [super::entry::PathEntry] = &{
                let entries = [super::entry::PathEntry::new($name, $about)];
                $(let entries = {
                    let [$own] = entries;
                    $entries
                };)?
                entries
            };

            fn named(name: &str) -> Option<Self> {
                (name == $name).then(Self::new)
            }
            fn own_name(&self) -> &'static str {
                $name
            }
            #[inline]
            fn option(&self, index: usize) -> Option<$crate::PathOption<T::Int>> {
                let all: &[fn(&Self) -> $crate::PathOption<T::Int>] = &[
                    $(|path| $crate::PathOption::$option(path.$field.clone()),)*
                    |path| $crate::PathOption::NStart(path.n_start.clone()),
                ];
                all.get(index).map(|read| read(self))
            }
            #[inline]
            fn set(&mut self, option: $crate::PathOption<T::Int>) {
                match option {
                    $($crate::PathOption::$option(value) => self.$field = value,)*
                    $crate::PathOption::NStart(value) => self.n_start = value,
                    _ => {}
                }
            }
            fn lacking(&self) -> &'static [&'static str] {
                lacking!($name)
            }
        }

        impl<T: Number> $path<T> {
            builder!(
                /// Numbers the first cell `n_start`.
                with_n_start NStart(T::Int),
                concat!(stringify!($path), "::new().with_n_start(-7).n_to_xy(&-7i32)?, (0, 0)")
            );
            $(builder!($(#[$doc])* $method $option($($kind)::+),
                concat!(stringify!($path), "::<i32>::new().", stringify!($method), $example) $(, $refusal)?);
            getter!($field: $($kind)::+);)*
        }

        impl<T: Number> Default for $path<T> {
            fn default() -> Self {
                Self::new()
            }
        }
    };
}

/// Implements `Eq` and `Hash` for a path that is chosen at run time.
macro_rules! equal_by_name_and_options {
    ($path:ident) => {
        /// Paths are equal if they have the same name, legs and options. That holds on `f64` too.
        impl<T: Number> PartialEq for $path<T> {
            fn eq(&self, other: &Self) -> bool {
                (self.name(), self.own_table()) == (other.name(), other.own_table())
                    && self.options().eq(other.options())
            }
        }

        impl<T: Number> Eq for $path<T> {}

        impl<T: Number> core::hash::Hash for $path<T> {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                (self.name(), self.own_table()).hash(state);
                self.options().for_each(|option| option.hash(state));
            }
        }
    };
}
