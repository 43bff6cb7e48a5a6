//! Guess and check programs, by refinement or by saturation.
//!
//! A solution of a pair is an answer set of the guess program under which the check program has
//! none (Eiter and Polleres, 2006). A [`CheckRefiner`] leaves an optimizer only the solutions.
//! [`saturate`] makes one disjunctive program of the pair, for [`write_aspif`] and any solver.
//!
//! ```
//! use maxasp_program::{Body, Check, Head, Program, Rule};
//!
//! // The guess is `{a}.`, and the check is `:- a.`
//! let mut guess = Program::new();
//! let a = guess.new_atom();
//! guess.add_rule(Rule::new(Head::Choice(&[a]), Body::EMPTY));
//! let mut check = guess.clone();
//! check.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&[a.positive()])));
//! guess.set_check(Some(Check::new(check, vec![(a, a.positive())])));
//!
//! let mut text = Vec::new();
//! maxasp_guess::write_aspif(&maxasp_guess::saturate(&guess)?, &mut text)?;
//! // {a}.  refuted :- a.  :- not refuted.
//! assert_eq!(text, b"asp 1 0 0\n1 1 1 1 0 0\n1 0 1 2 0 1 1\n1 0 0 0 1 -2\n0\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod aspif;
mod circuit;
mod error;
mod expansion;
mod hardening;
mod lifting;
mod refiner;
mod saturation;
mod strata;

pub use aspif::write_aspif;
pub use error::Error;
pub use refiner::CheckRefiner;
pub use saturation::saturate;
