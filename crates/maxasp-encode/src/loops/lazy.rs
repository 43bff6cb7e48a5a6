//! Loop formulas that join the formula as candidates violate them.

use maxasp_formula::{Assignment, Decider, Formula, Lit, Propagator, Refiner, Stopped, Verdict};
use maxasp_graph::Node;

use super::source_pointers::SourcePointers;
use super::{Component, loop_formulas, minimality, separation};

/// Looks for unfounded sets in the components that the formula leaves open.
#[derive(Debug)]
pub(crate) struct LazyLoops {
    components: Vec<Component>,
}

impl LazyLoops {
    pub(crate) fn new(components: Vec<Component>) -> Self {
        Self { components }
    }
}

impl Refiner for LazyLoops {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        decider: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        let mut verdict = Verdict::Accepted;
        for component in &self.components {
            let is_true = |atom| candidate.satisfies(component.lit(atom));
            let needs = |rule| component.need(rule, |lit| candidate.satisfies(lit));
            let loops = component.graph.unfounded_loops(is_true, needs);
            if !loops.is_empty() {
                loops.iter().for_each(|atoms| loop_formulas::add(component, atoms, formula));
                // A large component has countless small loops. The formula of all that is not
                // founded makes the founded part grow instead.
                let is_founded = component.graph.founded(is_true, needs);
                let all = 0..component.graph.atom_count() as Node;
                let rest: Vec<Node> = all.filter(|&atom| !is_founded[atom as usize]).collect();
                loop_formulas::add_for(component, &rest, is_true, formula);
                verdict = Verdict::Refined;
            }
        }
        if verdict == Verdict::Refined {
            return Ok(verdict);
        }
        // Only candidates that pass the polynomial test are worth a SAT call.
        for component in &self.components {
            if let Some(atoms) = minimality::unfounded_set(component, candidate, decider)? {
                loop_formulas::add(component, &atoms, formula);
                verdict = Verdict::Refined;
            }
        }
        Ok(verdict)
    }

    fn separate(&self, point: &dyn Fn(Lit) -> f64, formula: &mut Formula) {
        self.components
            .iter()
            .for_each(|component| separation::add_cuts(component, point, formula));
    }

    fn propagator(&self, rename: &dyn Fn(Lit) -> Lit) -> Option<Box<dyn Propagator>> {
        Some(Box::new(SourcePointers::new(&self.components, rename)))
    }
}
