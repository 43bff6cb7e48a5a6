//! Finds the answer sets and optimal answer sets of Max-ASP programs.
//!
//! A [`Solver`] takes a [`Problem`] (text, files or a ground [`Program`]) and starts a [`Search`],
//! which is an iterator of [`AnswerSet`]s. Each of them has passed an independent check of its
//! stability and its cost against the ground program.
//!
//! ```
//! use maxasp_solve::{Problem, Solver};
//!
//! let problem = Problem::text("tea. [2]  coffee. [3]  :- tea, coffee.");
//! let mut search = Solver::new().solve(problem);
//! let best = search.by_ref().last().expect("there is an answer set")?;
//!
//! assert!(search.outcome().is_optimum_proved);
//! assert_eq!(best.shown().collect::<Vec<_>>(), ["coffee"]);
//! assert_eq!(best.cost().levels(), [2]);
//! # Ok::<(), maxasp_solve::Error>(())
//! ```
//!
//! # Stopping
//!
//! The work happens on other threads, so a [time limit](Solver::time_limit) or a
//! [stop](Solver::stop) ends the iterator within a second in any phase, or after the grace time of
//! an [outside solver](Solver::outside). The engines stop too, as they do when a search is dropped.
//! Grounding, translation and the check of one answer set cannot be cancelled: their thread is
//! abandoned, and keeps its memory and a core until that phase ends.

mod alarm;
mod answer;
mod conflict;
mod engine;
mod error;
mod goals;
mod ground_rule;
mod modes;
pub mod multi_shot;
mod outcome;
mod plan;
mod problem;
mod progress;
mod query;
mod reporter;
mod search;
mod session;
mod solver;
mod threads;
mod verifier;

pub use maxasp_encode::Loops;
pub use maxasp_ground::{Loader, Relax, Source};
pub use maxasp_maxsat::{
    OutsideError, OutsideSolver, ParamError, ParamInfo, Ranking, Sign, Stop, Technique,
    WorkerStatistics,
};
pub use maxasp_prefer::{QueryMethod, Value};
pub use maxasp_program::{Cost, Program};

pub use alarm::Interruption;
pub use answer::{AnswerSet, Consequences};
pub use conflict::explanation::{Conflict, Explanation};
pub use engine::Engine;
pub use error::Error;
pub use ground_rule::GroundRule;
pub use modes::{Optimization, Projection, Reasoning};
pub use multi_shot::MultiShot;
pub use outcome::{Outcome, Statistics};
pub use problem::Problem;
pub use progress::Progress;
pub use query::Query;
pub use search::Search;
pub use solver::Solver;

/// The options and the result of [`Solver::diverse`].
pub mod diverse {
    pub use maxasp_diverse::{Distances, Diversity, Guide, Method};
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
