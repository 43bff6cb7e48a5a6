//! Loop formulas that join the formula as candidates violate them.

use std::slice;
use std::sync::{Mutex, MutexGuard, PoisonError};

use maxasp_formula::{
    Assignment, Decider, Formula, Lit, Propagator, Reachability, Refinement, Refiner, Stopped,
    Verdict,
};
use maxasp_graph::Node;

use super::component::Component;
use super::minimality::MinimalityTest;
use super::propagator::LoopPropagator;
use super::{loop_formulas, reachability, separation};

/// Looks for unfounded sets in the components that the formula leaves open.
#[derive(Debug)]
pub(crate) struct LazyLoops {
    components: Vec<Component>,
    /// For each component, the minimality tests that no thread is using.
    idle_tests: Vec<Mutex<Vec<MinimalityTest>>>,
}

/// A set of atoms in a component, which ascend.
type AtomSet<'a> = (&'a Component, Vec<Node>);

impl LazyLoops {
    pub(crate) fn new(components: Vec<Component>) -> Self {
        Self { idle_tests: components.iter().map(|_| Mutex::default()).collect(), components }
    }

    /// The sets that are unfounded even if a disjunction founds all of its atoms.
    fn plainly_unfounded(&self, candidate: &Assignment) -> (Vec<AtomSet<'_>>, Vec<AtomSet<'_>>) {
        let (mut loops, mut rests) = (Vec::new(), Vec::new());
        for component in &self.components {
            let is_true = |atom| candidate.satisfies(component.lit(atom));
            let needs = |rule| component.need(rule, |lit| candidate.satisfies(lit));
            let found = component.graph.unfounded_loops(is_true, needs);
            if !found.is_empty() {
                loops.extend(found.into_iter().map(|atoms| (component, atoms)));
                // A large component has countless small loops. The formula of all that is not
                // founded makes the founded part grow instead.
                let is_founded = component.graph.founded(is_true, needs);
                let all = 0..component.graph.atom_count() as Node;
                rests.push((component, all.filter(|&atom| !is_founded[atom as usize]).collect()));
            }
        }
        (loops, rests)
    }

    /// One unfounded set for each component that fails its minimality test.
    fn not_minimal(
        &self,
        candidate: &Assignment,
        decider: &dyn Decider,
    ) -> Result<Vec<AtomSet<'_>>, Stopped> {
        let cyclic =
            self.components.iter().zip(&self.idle_tests).filter(|it| it.0.has_head_cycle());
        let lit_count = cyclic.clone().map(|it| 2 * it.0.last_var().index() + 2).max().unwrap_or(0);
        let holds: Vec<bool> =
            (0..lit_count).map(|it| candidate.satisfies(Lit::from_index(it))).collect();
        let mut sets = Vec::new();
        for (component, idle) in cyclic {
            let test = lock(idle).pop();
            let new =
                || MinimalityTest::new(Component::union(slice::from_ref(component), &|it| it));
            let mut test = test.unwrap_or_else(new);
            let found = test.unfounded_set(&holds, true, &mut |_| decider.check_stop());
            lock(idle).push(test);
            sets.extend(found?.map(|unfounded| (component, unfounded.atoms)));
        }
        Ok(sets)
    }
}

impl Refiner for LazyLoops {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        decider: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        self.examine(candidate, decider)?.map_or(Ok(Verdict::Accepted), |refine| refine(formula))
    }

    fn examine<'a>(
        &'a self,
        candidate: &'a Assignment,
        decider: &'a dyn Decider,
    ) -> Result<Option<Refinement<'a>>, Stopped> {
        let (mut sets, rests) = self.plainly_unfounded(candidate);
        // Only candidates that pass the polynomial test are worth a SAT call.
        if sets.is_empty() {
            sets = self.not_minimal(candidate, decider)?;
        }
        if sets.is_empty() {
            return Ok(None);
        }
        Ok(Some(Box::new(move |formula| {
            sets.iter()
                .for_each(|(component, atoms)| loop_formulas::add(component, atoms, formula));
            for (component, atoms) in rests {
                let is_true = |atom| candidate.satisfies(component.lit(atom));
                loop_formulas::add_for(component, &atoms, is_true, formula);
            }
            Ok(Verdict::Refined)
        })))
    }

    fn separate(&self, point: &dyn Fn(Lit) -> f64, formula: &mut Formula) {
        self.components
            .iter()
            .for_each(|component| separation::add_cuts(component, point, formula));
    }

    fn variables(&self) -> Option<Vec<Lit>> {
        Some(self.components.iter().flat_map(Component::lits).collect())
    }

    fn reachability(&self) -> Option<Reachability> {
        reachability::relax(&self.components)
    }

    fn propagator(&self, rename: &dyn Fn(Lit) -> Lit) -> Option<Box<dyn Propagator>> {
        Some(Box::new(LoopPropagator::new(&self.components, rename)))
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
