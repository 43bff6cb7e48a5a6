//! Projected enumeration without blocking clauses.
//!
//! A region of the search space, given by assumptions, always holds one model that has been
//! reported. If it holds another, a literal on which the two differ splits it in two such regions.
//! A model takes two calls of the solver, and memory does not grow with the number of models.

use std::ops::ControlFlow;
use std::sync::Arc;

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_sat::{Answer, Query};

use crate::oracle::Oracle;
use crate::portfolio::scheduler::TimeSlicer;
use crate::portfolio::shared_formula::SharedFormula;

struct Region {
    /// The region lies under this many of the current assumptions, and `split`.
    depth: usize,
    split: Lit,
    /// The values of the projection in the model that has been reported.
    known: Vec<bool>,
}

/// Visits the models that differ from `first`, which has been visited.
pub(crate) fn enumerate(
    oracle: &mut Oracle,
    shared: &SharedFormula,
    slicer: &Arc<TimeSlicer>,
    assumptions: &[Lit],
    projection: &[Lit],
    first: &Assignment,
    visit: &mut dyn FnMut(&Assignment) -> ControlFlow<()>,
) -> Result<ControlFlow<()>, Stopped> {
    oracle.load(shared, slicer)?;
    projection.iter().for_each(|&lit| oracle.sat.freeze(lit));
    let mut find = |assumptions: &[Lit], clause: &[Lit]| {
        let query = Query { assumptions, clause: Some(clause), conflicts: None, decisions: None };
        let answer = oracle.timed(slicer, |oracle| oracle.solve(shared, query, slicer))?;
        Ok(if let Answer::Model(model) = answer { Some(model) } else { None })
    };
    let values = |model: &Assignment| projection.iter().map(|&lit| model.satisfies(lit)).collect();

    let mut path = assumptions.to_vec();
    let mut regions = vec![Region { depth: path.len(), split: Lit::TRUE, known: values(first) }];
    while let Some(Region { depth, split, known }) = regions.pop() {
        path.truncate(depth);
        path.push(split);
        let changes: Vec<Lit> =
            projection.iter().zip(&known).map(|(lit, &value)| lit.negated_if(value)).collect();
        if changes.is_empty() {
            break;
        }
        let Some(model) = find(&path, &changes)? else { continue };
        if visit(&model).is_break() {
            return Ok(ControlFlow::Break(()));
        }
        let split = changes.into_iter().find(|&lit| model.satisfies(lit));
        let split = split.expect("the model satisfies the clause");
        regions.push(Region { depth: path.len(), split: !split, known });
        regions.push(Region { depth: path.len(), split, known: values(&model) });
    }
    Ok(ControlFlow::Continue(()))
}
