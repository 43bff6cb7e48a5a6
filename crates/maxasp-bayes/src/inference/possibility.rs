//! Whether the evidence has a positive probability, and which observations are to blame if not.
//!
//! Pruning drops tables that could rule the evidence out, so this looks at the zeros in the tables
//! of all its ancestors. The observations are the only integrity constraints, and a minimal
//! conflict among them is the cause.

use maxasp_solve::{Explanation, Interruption, Solver};

use super::encoding::{NetworkProgram, require};
use super::event::Event;
use super::factor::IMPOSSIBLE;
use super::{Error, relevance};
use crate::Network;

/// Fails if `evidence` is impossible. Returns what cut the check short, if anything did.
pub(super) fn check(
    network: &Network,
    evidence: &[Event],
    solver: &Solver,
) -> Result<Option<Interruption>, Error> {
    let ancestors = relevance::ancestors(network, evidence.iter().map(|event| event.variable));
    let mut encoding = NetworkProgram::without_constraints(network);
    ancestors.iter().for_each(|&variable| encoding.add_variable(variable, None));
    let unobserved = vec![None; network.variables.len()];
    ancestors.iter().for_each(|&variable| encoding.add_table(variable, &unobserved, IMPOSSIBLE));

    let first = encoding.program.rules().len();
    for &event in evidence {
        let literal = encoding.literal(event);
        require(&mut encoding.program, literal);
    }
    match solver.explain(encoding.program)? {
        Explanation::Satisfiable => Ok(None),
        Explanation::Unknown(interruption) => Ok(Some(interruption)),
        Explanation::Conflict(conflict) => {
            let blamed = conflict.constraints().map(|rule| evidence[rule.index() - first]);
            Err(Error::ImpossibleEvidence(blamed.map(|it| it.text(network)).collect()))
        }
    }
}
