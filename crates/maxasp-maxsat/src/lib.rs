//! Incremental MaxSAT over a [`Formula`](maxasp_formula::Formula), on CaDiCaL, HiGHS and a SAT
//! solver with native sums.
//!
//! An [`Optimizer`] minimizes one priority level at a time, with one [`Engine`] or a portfolio of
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

mod bounds;
mod crew;
mod engines;
mod enumeration;
mod ip;
mod optimizer;
mod oracle;
mod outside;
mod portfolio;
mod problem;
mod ranking;
mod scheduler;
mod search;
mod selection;
mod settings;

pub use bounds::Progress;
pub use optimizer::{Optimizer, Optimum, Satisfiability};
pub use outside::{OutsideError, OutsideSolver};
pub use ranking::{Ranking, Top};
pub use settings::{Engine, Settings, Stop, Technique};
