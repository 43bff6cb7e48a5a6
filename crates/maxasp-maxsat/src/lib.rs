//! Incremental MaxSAT over a [`Formula`](maxasp_formula::Formula), on CaDiCaL, HiGHS and a SAT
//! solver with native sums.
//!
//! An [`Optimizer`] minimizes one priority level at a time, with one engine or a portfolio of
//! them. It keeps what it has learnt while the formula grows and the objectives change.
//!
//! ```
//! use maxasp_formula::{Formula, Objective, Term};
//! use maxasp_maxsat::{Optimizer, Settings};
//!
//! let mut formula = Formula::new();
//! let [a, b] = [(); 2].map(|()| formula.new_lit());
//! formula.add_clause(&[a, b]);
//! formula.set_objectives(vec![Objective::new([Term::new(a, 2), Term::new(b, 3)], 0)]);
//!
//! let mut optimizer = Optimizer::new(formula, Settings::new());
//! assert_eq!(optimizer.minimize(&[], &mut |_| ())?.unwrap().cost(), [2]);
//! assert_eq!(optimizer.minimize(&[!a], &mut |_| ())?.unwrap().cost(), [3]);
//! # Ok::<(), maxasp_formula::Stopped>(())
//! ```

mod compat;
mod cost_bounds;
mod engines;
mod optimizer;
mod oracle;
mod outside;
mod params;
mod portfolio;
mod progress;
mod ranking;
mod settings;
mod solve_limit;
mod stats;
mod stop;

pub use compat::*;
pub use engines::kind::{EngineKind, Technique};
pub use maxasp_sat::{ParamError, ParamInfo, Sign};
pub use optimizer::minimization::Optimum;
pub use optimizer::{Optimizer, Satisfiability};
pub use outside::error::OutsideError;
pub use outside::solver::OutsideSolver;
pub use params::Params;
pub use progress::Progress;
pub use ranking::enumeration::Enumeration;
pub use ranking::front::FrontEvent;
pub use ranking::top::{Ranking, Top};
pub use settings::Settings;
pub use stats::{Recorder, WorkerStatistics};
pub use stop::{Stop, StopCause};
