//! Short blocking clauses.
//!
//! Most literals of a key follow from a few of the others by unit propagation, and a clause
//! against those few excludes the same solutions. A solver of its own finds them, so that the
//! blocking clauses never slow it down.

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_sat::SolverKind;

use super::top::Top;
use crate::optimizer::Optimizer;
use crate::oracle::Oracle;
use crate::portfolio::scheduler::TimeSlicer;

pub(super) struct Blocker<'a> {
    oracle: Oracle,
    top: Top<'a>,
    /// The literals that cost something, if the key may leave them open.
    priced: Vec<Lit>,
}

impl<'a> Blocker<'a> {
    pub(super) fn new(optimizer: &mut Optimizer, top: Top<'a>) -> Result<Self, Stopped> {
        let mut oracle = Oracle::auxiliary(SolverKind::Native, &optimizer.settings.params);
        let slicer = TimeSlicer::alone(optimizer.settings.any_stop());
        optimizer.share(|_, shared| oracle.load(shared, &slicer))?;
        let terms = optimizer.formula.objectives().iter().flat_map(|it| it.terms());
        let priced = terms.filter(|_| top.is_projection).map(|term| term.lit).collect();
        Ok(Self { oracle, top, priced })
    }

    /// A clause that excludes exactly the class of the solution `model`.
    pub(super) fn class(&mut self, model: &Assignment) -> Vec<Lit> {
        self.against(model, [])
    }

    /// A clause that excludes the solution `model`, and of its class nothing cheaper.
    pub(super) fn class_from(&mut self, model: &Assignment) -> Vec<Lit> {
        let paid: Vec<Lit> =
            self.priced.iter().copied().filter(|&it| model.satisfies(it)).collect();
        self.against(model, paid)
    }

    /// Whether it is plain that nothing in the class of `model` is cheaper.
    pub(super) fn is_cheapest_of_class(&mut self, model: &Assignment) -> bool {
        self.class_from(model).len() == self.class(model).len()
    }

    fn against(&mut self, model: &Assignment, more: impl IntoIterator<Item = Lit>) -> Vec<Lit> {
        // True atoms go first: they are few, and rule out many others.
        let mut lits: Vec<Lit> = self.top.class(model).filter(|lit| lit.is_positive()).collect();
        lits.extend(self.top.class(model).filter(|lit| !lit.is_positive()).chain(more));
        self.oracle.sat.retain_decisions(&mut lits);
        lits.into_iter().map(|lit| !lit).collect()
    }
}
