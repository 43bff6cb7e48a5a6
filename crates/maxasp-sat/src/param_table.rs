//! Declaring tuned constants, so that each has its meaning, default and range in one place and can
//! be set by name.

use std::fmt::Debug;
use std::ops::RangeBounds;
use std::str::FromStr;

/// Why a parameter cannot be set.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParamError {
    /// No parameter has this name.
    #[error("there is no parameter `{0}`")]
    Unknown(String),
    /// The text is no value in the parameter's range.
    #[error("parameter `{name}` takes a value in {range}, which `{text}` is not")]
    Invalid {
        /// The parameter.
        name: &'static str,
        /// Its range, as Rust writes it.
        range: &'static str,
        /// The text that was given.
        text: String,
    },
}

/// One parameter, for a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParamInfo {
    /// Its name.
    pub name: &'static str,
    /// Its current value.
    pub value: String,
    /// Its range, as Rust writes it.
    pub range: &'static str,
    /// What it does.
    pub meaning: &'static str,
}

/// The value of `text`, if it has one in `range`.
pub fn parse_param<T: FromStr + PartialOrd + Debug>(
    text: &str,
    range: impl RangeBounds<T>,
) -> Option<T> {
    text.parse().ok().filter(|value| range.contains(value))
}

/// Declares a struct of parameters from lines `name: Type = default, range;`, with [`Default`],
/// `set` and `describe`. Other such structs can follow as `nested { name: Type; }`, and their
/// parameters are then set and listed by their own names.
///
/// ```
/// maxasp_sat::params! {
///     /// The parameters of an example.
///     pub struct Example {
///         /// The conflicts between two restarts.
///         interval: u32 = 100, 1..;
///     }
/// }
///
/// let mut params = Example::default();
/// params.set("interval", "7")?;
/// assert_eq!(params.interval, 7);
/// assert!(params.set("interval", "0").is_err());
/// # Ok::<(), maxasp_sat::ParamError>(())
/// ```
#[macro_export]
macro_rules! params {
    (
        $(#[$attribute:meta])*
        $visibility:vis struct $params:ident {
            $($(#[doc = $doc:literal])+ $name:ident: $type:ty = $default:expr, $range:expr;)*
        }
        $(nested { $($(#[doc = $inner_doc:literal])+ $inner:ident: $inner_type:ty;)* })?
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        $visibility struct $params {
            $($(#[doc = $doc])+ $visibility $name: $type,)*
            $($($(#[doc = $inner_doc])+ $visibility $inner: $inner_type,)*)?
        }

        impl Default for $params {
            fn default() -> Self {
                Self { $($name: $default,)* $($($inner: Default::default(),)*)? }
            }
        }

        impl $params {
            /// Sets the parameter `name` to the value of `text`.
            $visibility fn set(&mut self, name: &str, text: &str) -> Result<(), $crate::ParamError> {
                $(if name == stringify!($name) {
                    self.$name = $crate::parse_param::<$type>(text, $range).ok_or_else(|| {
                        let (name, range) = (stringify!($name), stringify!($range));
                        $crate::ParamError::Invalid { name, range, text: text.to_owned() }
                    })?;
                    return Ok(());
                })*
                $($(match self.$inner.set(name, text) {
                    Err($crate::ParamError::Unknown(_)) => {}
                    result => return result,
                })*)?
                Err($crate::ParamError::Unknown(name.to_owned()))
            }

            /// All parameters, with their current values.
            $visibility fn describe(&self) -> Vec<$crate::ParamInfo> {
                let own = [$($crate::ParamInfo {
                    name: stringify!($name),
                    value: self.$name.to_string(),
                    range: stringify!($range),
                    meaning: concat!($($doc),+).trim(),
                }),*];
                own.into_iter()$($(.chain(self.$inner.describe()))*)?.collect()
            }
        }
    };
}
