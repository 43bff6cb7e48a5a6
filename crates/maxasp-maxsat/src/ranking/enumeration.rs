//! Projected enumeration without blocking clauses.
//!
//! The native solver lists models by backtracking. CaDiCaL cannot, so there a region of the search
//! space, given by assumptions, always holds one model that has been reported. If it holds another,
//! a literal on which the two differ splits it in two such regions, and a model takes two calls.
//! Either way, memory does not grow with the number of models.

use std::ops::ControlFlow;
use std::sync::Arc;

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_sat::{Answer, Query};

use crate::oracle::Oracle;
use crate::portfolio::scheduler::TimeSlicer;
use crate::portfolio::shared_formula::SharedFormula;

/// An enumeration that is under way, for a caller who asks for one solution at a time.
#[derive(Clone, Debug)]
pub struct Enumeration {
    projection: Vec<Lit>,
    /// The splits that lead to the region that was searched last.
    path: Vec<Lit>,
    regions: Vec<Region>,
}

#[derive(Clone, Debug)]
struct Region {
    /// The region lies under this many splits of the path, and `split`.
    depth: usize,
    split: Lit,
    /// The values of the projection in the model that has been reported.
    known: Vec<bool>,
}

impl Enumeration {
    /// The enumeration of the solutions that differ on `projection` from `first` and each other.
    pub fn after(first: &Assignment, projection: Vec<Lit>) -> Self {
        let whole = Region { depth: 0, split: Lit::TRUE, known: values(first, &projection) };
        let regions = if projection.is_empty() { Vec::new() } else { vec![whole] };
        Self { projection, path: Vec::new(), regions }
    }

    /// The next solution under `assumptions`. `find` looks for a solution under assumptions that
    /// satisfies a clause. If it is stopped, a later call goes on from there.
    pub fn next(
        &mut self,
        assumptions: &[Lit],
        mut find: impl FnMut(&[Lit], &[Lit]) -> Result<Option<Assignment>, Stopped>,
    ) -> Result<Option<Assignment>, Stopped> {
        while let Some(region) = self.regions.last() {
            self.path.truncate(region.depth);
            self.path.push(region.split);
            let known = self.projection.iter().zip(&region.known);
            let changes: Vec<Lit> = known.map(|(lit, &value)| lit.negated_if(value)).collect();
            let found = find(&[assumptions, &self.path].concat(), &changes)?;
            let (Some(Region { known, .. }), Some(model)) = (self.regions.pop(), found) else {
                continue;
            };
            let split = changes.into_iter().find(|&lit| model.satisfies(lit));
            let (split, depth) = (split.expect("the model satisfies the clause"), self.path.len());
            self.regions.push(Region { depth, split: !split, known });
            self.regions.push(Region { depth, split, known: values(&model, &self.projection) });
            return Ok(Some(model));
        }
        Ok(None)
    }
}

fn values(model: &Assignment, lits: &[Lit]) -> Vec<bool> {
    lits.iter().map(|&lit| model.satisfies(lit)).collect()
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
    if !oracle.sat.start_enumeration(projection) {
        return split(oracle, shared, slicer, assumptions, projection, first, visit);
    }
    let mut unmet = Some(first);
    let flow = oracle.timed(slicer, |oracle| {
        let query = Query { assumptions, ..Query::default() };
        while let Answer::Model(model) = oracle.solve(shared, query, slicer)? {
            oracle.sat.step_past();
            let agrees =
                |it: &mut &Assignment| projection.iter().all(|&lit| it.satisfies(model.phase(lit)));
            if unmet.take_if(agrees).is_none() && visit(&model).is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    });
    oracle.sat.end_enumeration();
    flow
}

fn split(
    oracle: &mut Oracle,
    shared: &SharedFormula,
    slicer: &Arc<TimeSlicer>,
    assumptions: &[Lit],
    projection: &[Lit],
    first: &Assignment,
    visit: &mut dyn FnMut(&Assignment) -> ControlFlow<()>,
) -> Result<ControlFlow<()>, Stopped> {
    projection.iter().for_each(|&lit| oracle.sat.freeze(lit));
    let mut find = |assumptions: &[Lit], clause: &[Lit]| {
        let query = Query { assumptions, clause: Some(clause), conflicts: None, decisions: None };
        let answer = oracle.timed(slicer, |oracle| oracle.solve(shared, query, slicer))?;
        Ok(if let Answer::Model(model) = answer { Some(model) } else { None })
    };
    let mut enumeration = Enumeration::after(first, projection.to_vec());
    while let Some(model) = enumeration.next(assumptions, &mut find)? {
        if visit(&model).is_break() {
            return Ok(ControlFlow::Break(()));
        }
    }
    Ok(ControlFlow::Continue(()))
}
