//! Bayesian networks as weighted programs, and estimates from their best answer sets.
//!
//! A [`Network`] is read from the Bayesian Interchange Format. An [`Inference`] adds evidence and
//! perhaps a query, and encodes them as a program whose answer sets are the assignments, and whose
//! costs are their negated logarithms. The most probable [`Assignments`] with and without the query
//! then give an estimate of its probability, as in Section 6 of *Solution Enumeration by Optimality
//! in Answer Set Programming*.
//!
//! ```
//! use maxasp_bayes::{Inference, Network};
//! use maxasp_solve::Solver;
//!
//! let network = Network::from_bif(
//!     "lawn.bif",
//!     "variable rain { type discrete [2] { yes, no }; }
//!      variable lawn { type discrete [2] { wet, dry }; }
//!      probability (rain) { table 0.2, 0.8; }
//!      probability (lawn | rain) { (yes) 1.0, 0.0; (no) 0.25, 0.75; }",
//! )?;
//! let inference = Inference::new(&network).evidence("lawn=wet")?.query("rain=yes")?;
//! let mut assignments = inference.top(100, &Solver::new())?;
//! for assignment in &mut assignments {
//!     assert!((assignment?.probability() - 0.2).abs() < 1e-12);
//! }
//!
//! assert!(assignments.is_exact());
//! assert!(assignments.estimate().is_some_and(|estimate| (estimate - 0.5).abs() < 1e-12));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Without the default feature `inference`, the crate only reads networks, and links no solver.

mod bif;
#[cfg(feature = "inference")]
mod inference;
mod network;

pub use bif::BifError;
#[cfg(feature = "inference")]
pub use inference::{Assignment, Assignments, Error, Inference};
pub use network::{Network, Variable};
