//! Positive dependency graphs: components, loops, unfounded sets and elimination orders.
//!
//! Nothing here recurses, so a loop may run through millions of atoms.
//!
//! ```
//! use maxasp_graph::{DependencyGraph, Premise};
//!
//! // 0 :- 1.  1 :- 0.  2 :- 1.
//! let mut builder = DependencyGraph::builder(3);
//! for (head, atom) in [(0, 1), (1, 0), (2, 1)] {
//!     builder.add_rule([head], [Premise { atom, weight: 1 }]);
//! }
//! let graph = builder.build();
//! assert_eq!(graph.components(|_| true), [[0, 1]]);
//! assert_eq!(graph.unfounded_loops(|_| true, |_| Some(1)), [[0, 1]]);
//! ```

mod components;
mod dependency;
mod elimination;
mod lists;
mod loops;
mod unfounded;

pub use dependency::{Builder, DependencyGraph, Node, Premise};
pub use elimination::{Elimination, Shortcut};
pub use lists::Lists;
