//! Checks that an interpretation is a Max-ASP model of a program, and computes its cost.
//!
//! The check follows the definition and shares no logic with the translation to MaxSAT, so that a
//! mistake there cannot hide here. It takes linear time, unless a disjunction with several true
//! atoms makes a SAT solver necessary. In a long series of models, it takes time only for the
//! difference from one to the next.
//!
//! ```
//! use maxasp_check::{Checker, Fault};
//! use maxasp_program::{Body, Head, Interpretation, Priority, Program, Rule, Softness};
//!
//! // a :- b.  b :- a.  :- not a. [3]
//! let mut program = Program::new();
//! let (a, b) = (program.new_atom(), program.new_atom());
//! program.add_rule(Rule::new(Head::Disjunction(&[a]), Body::Conjunction(&[b.positive()])));
//! program.add_rule(Rule::new(Head::Disjunction(&[b]), Body::Conjunction(&[a.positive()])));
//! program.add_soft_rule(&[], Body::Conjunction(&[a.negative()]), Softness::new(3, Priority(0)));
//!
//! let mut checker = Checker::new(&program);
//! assert_eq!(checker.check(&Interpretation::default())?.levels(), [3]);
//! let both = Interpretation::from_iter([a, b]);
//! assert_eq!(checker.check(&both), Err(Fault::Unfounded { atoms: vec![a, b] }));
//! # Ok::<(), Fault>(())
//! ```

mod acyclicity;
mod buckets;
mod checker;
mod circuit;
mod fault;
mod fixpoint;
mod incremental;
mod minimality;
mod satisfaction;

pub use checker::Checker;
pub use fault::Fault;
