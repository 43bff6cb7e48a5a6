//! The C functions of libclingo 5.8 that maxasp calls, under their names in `clingo.h`.
//!
//! The build script compiles clingo 5.8.3 from its makers' source archive, which it fetches with
//! pip and checks against a pinned SHA-256. Two environment variables change that:
//!
//! | Variable | Meaning |
//! | --- | --- |
//! | `MAXASP_CLINGO_ARCHIVE` | the absolute path of `clingo-5.8.3.tar.gz`, for a build without a network |
//! | `MAXASP_CLINGO_PREFIX` | the folder above `include/clingo.h` of an installed shared libclingo |
//!
//! A function that returns a `bool` for success leaves the cause of a failure in
//! [`clingo_error_message`]. A pointer with a size may be null if the size is 0.
//!
//! ```
//! let (mut major, mut minor, mut revision) = (0, 0, 0);
//! // SAFETY: The pointers are live.
//! unsafe { maxasp_gringo_sys::clingo_version(&mut major, &mut minor, &mut revision) };
//! assert_eq!((major, minor), (5, 8));
//! assert!(revision >= 2);
//! ```

#![allow(non_camel_case_types, non_upper_case_globals)]

#[allow(unsafe_code)]
mod functions;
mod types;

pub use functions::*;
pub use types::*;
