//! Loop formulas that join the formula as candidates violate them.

use maxasp_formula::{Assignment, Decider, Formula, Lit, Refiner, Stopped, Verdict};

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
            for atoms in component.graph.unfounded_loops(is_true, needs) {
                loop_formulas::add(component, &atoms, formula);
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
}
