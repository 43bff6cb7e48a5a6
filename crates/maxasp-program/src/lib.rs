//! Ground answer set programs with soft rules.
//!
//! A [`Program`] is what every reader of maxasp produces and every solver consumes. An
//! [`Interpretation`] is a *Max-ASP model* of it if it satisfies the hard rules, is a stable model
//! of the rules that it satisfies, and makes no cycle of [`Edge`]s true. Its [`Cost`] adds up the
//! soft rules that it violates and the [`Penalty`] literals that it makes true.
//!
//! ```
//! use maxasp_program::{Body, Head, Priority, Program, Rule, Softness};
//!
//! // a :- not b. [2]
//! let mut program = Program::new();
//! let a = program.new_shown_atom("a");
//! let b = program.new_shown_atom("b");
//! let body = [b.negative()];
//! program.add_soft_rule(&[a], Body::Conjunction(&body), Softness::new(2, Priority(0)));
//!
//! // {b}.
//! program.add_rule(Rule::new(Head::Choice(&[b]), Body::EMPTY));
//!
//! assert_eq!(program.rules().len(), 2);
//! assert_eq!(program.priorities().collect::<Vec<_>>(), [Priority(0)]);
//! ```

mod arena;
mod atom;
mod cost;
mod directive;
mod interpretation;
mod preference;
mod preferences;
mod program;
mod relation;
mod rule;
mod rule_list;
mod soft;
mod text;

pub use atom::{Atom, Literal};
pub use cost::{Cost, Penalty, Priority};
pub use directive::{Edge, Heuristic, HeuristicKind, Output};
pub use interpretation::Interpretation;
pub use preference::{AsoRule, Flip, Preference, PreferenceType, Weighted};
pub use program::{Check, Comparison, Preferences, Program};
pub use relation::{ComparedFormula, Relation, RelationAtom};
pub use rule::{Body, Head, Rule, Term};
pub use soft::{Origin, Softness, SourceRule};
