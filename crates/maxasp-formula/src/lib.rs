//! Clauses, linear constraints and objectives, and their file formats.
//!
//! A [`Formula`] keeps its linear constraints unencoded, so that each consumer can take them in
//! the form that suits it: as rows, or as clauses from a [`Clausifier`].
//!
//! ```
//! use maxasp_formula::{Formula, Lit, Objective, Term};
//!
//! let mut formula = Formula::new();
//! let [a, b, c] = [(); 3].map(|()| formula.new_lit());
//! formula.add_clause(&[a, b]);
//! formula.add_at_most(Lit::TRUE, [Term::new(a, 2), Term::new(b, 3), Term::new(c, 4)], 5);
//! formula.set_objectives(vec![Objective::new([Term::new(a, 7), Term::new(c, -1)], 0)]);
//!
//! let model = [b].into_iter().collect();
//! assert!(formula.is_satisfied_by(&model));
//! assert_eq!(formula.cost(&model), [0]);
//! ```

mod assignment;
mod clauses;
mod clausify;
mod directive;
pub mod files;
mod formula;
mod gates;
mod linear;
mod lit;
mod objective;
mod preprocess;
mod propagator;
mod reachability;
mod refiner;
mod reformulate;
mod shrink;
mod stopped;

pub use assignment::Assignment;
pub use clauses::{ClauseSink, Clauses};
pub use clausify::{Clausifier, Counter, Watchdog};
pub use directive::{Directive, Modifier};
pub use formula::Formula;
pub use linear::{Linear, Relation, Term};
pub use lit::{Lit, Var};
pub use objective::Objective;
pub use preprocess::{Preprocessor, Reconstruction, merge_equivalent};
pub use propagator::{Implication, Partial, Propagator};
pub use reachability::{ConditionalArc, Reachability};
pub use refiner::{Decider, Refinement, Refiner, Verdict};
pub use stopped::Stopped;
