//! Why an interpretation is no Max-ASP model.

use std::fmt::Debug;

use maxasp_program::Atom;

/// A message lists no more items than this.
const LISTED: usize = 10;

/// Why [`Checker::check`](crate::Checker::check) did not accept an interpretation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The body of a hard rule holds and its head does not.
    #[error("the hard rule at position {rule} is violated")]
    HardRuleViolated {
        /// The position of the first such rule in [`Program::rules`](maxasp_program::Program::rules).
        rule: usize,
    },
    /// Some true atoms have no derivation.
    #[error("no rule derives the true atoms {}", list(atoms))]
    Unfounded {
        /// An unfounded set, in ascending order.
        atoms: Vec<Atom>,
    },
    /// A disjunction makes more atoms true than it needs to.
    #[error("the model is not minimal: its reduct also holds without {}", list(atoms))]
    NotMinimal {
        /// The atoms that a smaller model of the reduct lacks, in ascending order.
        atoms: Vec<Atom>,
    },
    /// The edges that are present form a cycle.
    #[error("the edges form a cycle through the nodes {}", list(nodes))]
    Cycle {
        /// An edge leads from each node to the next, and from the last to the first.
        nodes: Vec<u32>,
    },
    /// The SAT solver failed, so the interpretation may or may not be minimal.
    #[error("the minimality test failed: {reason}")]
    Undecided {
        /// What the solver reported.
        reason: String,
    },
}

fn list(items: &[impl Debug]) -> String {
    let listed: Vec<_> = items.iter().take(LISTED).map(|item| format!("{item:?}")).collect();
    match items.len() - listed.len() {
        0 => listed.join(", "),
        more => format!("{} and {more} more", listed.join(", ")),
    }
}
