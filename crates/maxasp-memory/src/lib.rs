//! Lets a process react when its Rust or C++ code runs out of memory.
//!
//! Rust aborts when an allocation fails, and C++ throws an exception that Rust cannot catch. This
//! crate calls a handler instead, and then tries the allocation again. It changes the whole process,
//! so it is for binaries and not for libraries.
//!
//! ```
//! #[global_allocator]
//! static ALLOCATOR: maxasp_memory::Allocator = maxasp_memory::Allocator;
//!
//! fn main() {
//!     maxasp_memory::on_failure(|| std::process::exit(0));
//!     let too_large = Vec::<u8>::with_capacity(isize::MAX as usize);
//!     unreachable!("{:p}", std::hint::black_box(too_large).as_ptr());
//! }
//! ```

#![allow(unsafe_code)]

mod allocator;
mod limits;

pub use allocator::{Allocator, on_failure};
pub use limits::{fit_arenas_to_limit, limit};
