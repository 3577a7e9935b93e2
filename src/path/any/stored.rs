//! Serde stores a path as its text.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::path::list::{Plain, grid_paths};
use crate::path::*;
use crate::{Number, Orientation, Oriented};

impl<T: Number> Serialize for AnyPath<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de, T: Number> Deserialize<'de> for AnyPath<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        alloc::string::String::deserialize(deserializer)?.parse().map_err(Error::custom)
    }
}

macro_rules! as_any_path {
    ($($path:ident),*) => {$(
        impl<T: Number> Serialize for $path<T> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                AnyPath::from(self.clone()).serialize(serializer)
            }
        }

        impl<'de, T: Number> Deserialize<'de> for $path<T> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                match AnyPath::deserialize(deserializer)?.0 {
                    Oriented { plain: Plain::$path(path), orientation: Orientation::Identity } => Ok(path),
                    _ => Err(Error::custom(concat!("the path is not a plain ", stringify!($path), "; read it as an AnyPath"))),
                }
            }
        }
    )*};
}

grid_paths!(as_any_path);
