//! Incremental SAT solvers behind one interface: CaDiCaL, and a native solver that propagates sums
//! and unfounded sets without clauses. They know no objective and no threads.
//!
//! This crate is a part of maxasp's search and not meant for users: any release may change it.
//!
//! ```
//! use std::sync::Arc;
//!
//! use maxasp_formula::ClauseSink;
//! use maxasp_sat::{Answer, Monitor, Params, Query, SatSolver, SolverKind, Unmonitored};
//!
//! let mut solver = SatSolver::new(SolverKind::Native, 0, &Params::default());
//! let [a, b] = [(); 2].map(|()| solver.new_lit());
//! solver.add_clause(&[a, b]);
//!
//! let monitor: Arc<dyn Monitor> = Arc::new(Unmonitored);
//! let query = Query { assumptions: &[!a, !b], ..Query::default() };
//! assert!(matches!(solver.solve(query, &monitor)?, Answer::Core(core) if core == [!a, !b]));
//! # Ok::<(), maxasp_formula::Stopped>(())
//! ```

mod bound_groups;
mod cadical;
mod cdcl;
mod common_clauses;
mod expansion;
mod monitor;
mod names;
mod param_table;
mod params;
mod query;
mod ranges;
mod solver;
mod statistics;

pub use common_clauses::CommonClauses;
pub use monitor::{Monitor, Unmonitored};
pub use names::is_private;
pub use param_table::{ParamError, ParamInfo, parse_param};
pub use params::{Mode, Params, Sign};
pub use query::{Answer, Query};
pub use solver::sum_bound::SumBound;
pub use solver::{SatSolver, SolverKind};
pub use statistics::Statistics;
