//! Solutions that are far apart or close together, after Romero, Schaub and Wanko, "Computing
//! Diverse Optimal Stable Models" (2016).
//!
//! A [`Diversity`] selects from a [`Space`]: the solutions of an
//! [`Optimizer`](maxasp_maxsat::Optimizer). For optimal ones, minimize for good first.
//!
//! ```
//! use std::num::NonZero;
//!
//! use maxasp_diverse::{Diversity, Space};
//! use maxasp_formula::{Formula, Lit, Term};
//! use maxasp_maxsat::{Optimizer, Settings};
//!
//! // At most two of six.
//! let mut formula = Formula::new();
//! let lits = [(); 6].map(|()| formula.new_lit());
//! formula.add_at_most(Lit::TRUE, lits.map(|lit| Term::new(lit, 1)), 2);
//! let mut optimizer = Optimizer::new(formula, Settings::new());
//!
//! let three = Diversity::new(NonZero::new(3).unwrap());
//! let selection = three.run(Space::new(&mut optimizer, &lits, &lits), &mut |_| ())?;
//! assert_eq!(selection.models().len(), 3);
//! assert_eq!(selection.distances().minimum(), 4);
//! assert!(selection.distances().is_exact());
//! # Ok::<(), maxasp_diverse::Error>(())
//! ```

mod clique;
mod copies;
mod error;
mod guides;
mod incumbent;
mod methods;
mod metric;
mod options;
mod search;
mod selection;
mod source;
mod space;
mod threshold;

pub use error::Error;
pub use options::{Diversity, Guide, Method};
pub use selection::{Distances, Selection};
pub use space::Space;
