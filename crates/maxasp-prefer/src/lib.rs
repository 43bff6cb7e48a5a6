//! Preference relations between answer sets, and the search for preferred ones.
//!
//! An [`Order`] is a program's preference statements over the literals of a formula. It compares
//! models, and gives a rank whose optima are preferred. A [`PreferenceSearch`] lists the preferred
//! solutions of an optimizer, answers queries on them, or leaves it no others. The types are those
//! of asprin (Brewka, Delgrande, Romero and Schaub, 2015).
//!
//! ```
//! use std::ops::ControlFlow;
//!
//! use maxasp_encode::Encoder;
//! use maxasp_formula::Formula;
//! use maxasp_maxsat::{Optimizer, Settings};
//! use maxasp_prefer::{Distinction, Order, PreferenceSearch};
//! use maxasp_program::{Body, Head, Preference, PreferenceType, Preferences, Program, Rule};
//!
//! // {a; b}.  :- not a, not b.  #preference(p, subset) { a; b }.  #optimize(p).
//! let mut program = Program::new();
//! let (a, b) = (program.new_atom(), program.new_atom());
//! program.add_rule(Rule::new(Head::Choice(&[a, b]), Body::EMPTY));
//! let neither = [a.negative(), b.negative()];
//! program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&neither)));
//! let subset = PreferenceType::Subset(vec![a.positive(), b.positive()]);
//! let preferences = Preferences::new(vec![Preference::new("p", subset)]);
//!
//! let mut formula = Formula::new();
//! let encoding = Encoder::new().encode(&program, &mut formula)?;
//! let order = Order::new(&preferences, |literal| encoding.lit(literal), &mut formula);
//! let mut optimizer = Optimizer::new(formula, Settings::new());
//!
//! let mut sizes = Vec::new();
//! let each_once = Distinction::Determining(encoding.determining());
//! let mut search = PreferenceSearch::new(&order);
//! _ = search.list(&mut optimizer, each_once, &mut |_| (), &mut |model, _| {
//!     sizes.push(encoding.interpretation(model).atoms().count());
//!     ControlFlow::Continue(())
//! })?;
//! assert_eq!(sizes, [1, 1]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![cfg_attr(not(feature = "search"), expect(dead_code))]

mod circuit;
#[cfg(feature = "search")]
mod compat;
mod cp_net;
mod criterion;
mod error;
mod feature;
mod inclusion;
mod order;
mod rank;
mod relations;
#[cfg(feature = "search")]
mod search;
mod stages;
mod statement;
mod user_types;
mod values;

#[cfg(feature = "search")]
pub use compat::*;
pub use error::Error;
pub use order::Order;
#[cfg(feature = "search")]
pub use search::{Distinction, PreferenceSearch, QueryMethod, Standing};
pub use values::{Value, values};
