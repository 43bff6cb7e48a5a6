//! Optimizing stage by stage.
//!
//! A set shrinks by one clause at a time, as in the search for minimal correction sets (CLD of
//! Marques-Silva et al., 2013), which is far cheaper than minimizing its size. A sum goes to the
//! MaxSAT engines, which are far faster than asking for any better model.

use maxasp_formula::{Assignment, Formula, Lit, Objective, Stopped};
use maxasp_maxsat::{Optimizer, Optimum, Progress};

use super::state::{SearchState, Steps};
use crate::stages::Stage;

/// The best solution so far, and the solutions that are as good in the finished stages.
pub(super) struct Descent {
    pub(super) model: Assignment,
    pub(super) assumptions: Vec<Lit>,
    /// Whether the model is better than the first.
    pub(super) has_moved: bool,
    optima: Vec<Optimum>,
    bounds: Vec<Lit>,
}

impl Descent {
    /// A descent from `model` among the solutions under `assumptions`, of which it is one.
    pub(super) fn new(model: Assignment, assumptions: Vec<Lit>) -> Self {
        Self { model, assumptions, has_moved: false, optima: Vec::new(), bounds: Vec::new() }
    }

    /// Gives up the assumptions.
    pub(super) fn finish(self, optimizer: &mut Optimizer) -> Assignment {
        self.optima.iter().for_each(|optimum| optimizer.retire(optimum));
        self.bounds.iter().for_each(|&bound| optimizer.formula_mut().add_clause(&[!bound]));
        self.model
    }

    fn step(&mut self, model: Assignment, steps: Steps<'_>) {
        steps(&model);
        (self.model, self.has_moved) = (model, true);
    }
}

impl SearchState {
    /// Discards for good the solutions that are not optimal in the shared stages, and returns one
    /// that remains if it had to look for any.
    pub(super) fn fix_shared_stages(
        &mut self,
        optimizer: &mut Optimizer,
        steps: Steps<'_>,
    ) -> Result<Option<Assignment>, Stopped> {
        let shared = self.criterion.stages.as_ref().map_or(&[][..], |stages| &stages.shared);
        if self.has_fixed_shared || shared.is_empty() {
            return Ok(None);
        }
        let Some(first) = self.find(optimizer, &[], None)? else { return Ok(None) };
        steps(&first);
        let mut descent = Descent::new(first, Vec::new());
        self.pass(optimizer, shared, true, &mut descent, steps)?;
        self.has_fixed_shared = true;
        Ok(Some(descent.model))
    }

    /// Takes `descent` to a solution that none under its first assumptions beats. Its assumptions
    /// then leave the solutions that are equal to that one.
    pub(super) fn descend(
        &self,
        optimizer: &mut Optimizer,
        descent: &mut Descent,
        steps: Steps<'_>,
    ) -> Result<(), Stopped> {
        let Some(stages) = &self.criterion.stages else { return Ok(()) };
        if !self.has_fixed_shared {
            self.pass(optimizer, &stages.shared, false, descent, steps)?;
        }
        self.pass(optimizer, &stages.rest, false, descent, steps)
    }

    fn pass(
        &self,
        optimizer: &mut Optimizer,
        stages: &[Stage],
        is_for_good: bool,
        descent: &mut Descent,
        steps: Steps<'_>,
    ) -> Result<(), Stopped> {
        for run in stages.chunk_by(|a, b| matches!((a, b), (Stage::Sum(_), Stage::Sum(_)))) {
            match &run[0] {
                Stage::Set(members) => self.shrink(optimizer, members, descent, steps)?,
                Stage::Sum(_) => minimize(optimizer, run, is_for_good, descent, steps)?,
                Stage::Bottleneck { sums, is_greatest } => {
                    let bottleneck = Bottleneck { sums, is_greatest: *is_greatest };
                    let value = self.lower(optimizer, bottleneck, descent, steps)?;
                    let bound = bottleneck.at_most(value, optimizer.formula_mut());
                    if is_for_good {
                        optimizer.formula_mut().add_clause(&[bound]);
                    } else {
                        descent.assumptions.push(bound);
                        descent.bounds.push(bound);
                    }
                }
            }
        }
        Ok(())
    }

    /// Makes members false until no solution has a proper subset of the true ones.
    fn shrink(
        &self,
        optimizer: &mut Optimizer,
        members: &[Lit],
        descent: &mut Descent,
        steps: Steps<'_>,
    ) -> Result<(), Stopped> {
        let mut removals = Vec::from_iter(members.iter().map(|&member| !member));
        loop {
            let removed = removals.extract_if(.., |removal| descent.model.satisfies(*removal));
            descent.assumptions.extend(removed);
            match self.find(optimizer, &descent.assumptions, Some(&removals))? {
                Some(model) => descent.step(model, steps),
                None => return Ok(()),
            }
        }
    }

    /// The least value of a bottleneck. Strides double while they succeed, and halve when not.
    fn lower(
        &self,
        optimizer: &mut Optimizer,
        bottleneck: Bottleneck<'_>,
        descent: &mut Descent,
        steps: Steps<'_>,
    ) -> Result<i64, Stopped> {
        let (mut least, mut stride) = (bottleneck.extreme(Objective::offset), 1);
        loop {
            let value = bottleneck.extreme(|sum| sum.value(&descent.model));
            if value <= least {
                return Ok(value);
            }
            stride = stride.clamp(1, (value - least + 1) / 2);
            let bound = bottleneck.at_most(value - stride, optimizer.formula_mut());
            let found =
                self.find(optimizer, &[&descent.assumptions[..], &[bound]].concat(), None)?;
            optimizer.formula_mut().add_clause(&[!bound]);
            match found {
                Some(model) => {
                    descent.step(model, steps);
                    stride *= 2;
                }
                None => (least, stride) = (value - stride + 1, stride / 2),
            }
        }
    }
}

/// Minimizes a run of sums.
fn minimize(
    optimizer: &mut Optimizer,
    run: &[Stage],
    is_for_good: bool,
    descent: &mut Descent,
    steps: Steps<'_>,
) -> Result<(), Stopped> {
    let sums =
        run.iter().filter_map(|it| if let Stage::Sum(sum) = it { Some(sum.clone()) } else { None });
    let costs = optimizer.formula().objectives().to_vec();
    optimizer.formula_mut().set_objectives(sums.collect());
    let mut best = optimizer.formula().cost(&descent.model);
    let assumptions = descent.assumptions.clone();
    let mut offer = |model: &Assignment, cost: &[i64]| {
        if cost < &best[..] {
            best = cost.to_vec();
            descent.step(model.clone(), steps);
        }
    };
    let mut observer = |progress: Progress<'_>| {
        if let Progress::Model { model, cost, .. } = progress {
            offer(model, cost);
        }
    };
    let optimum = if is_for_good {
        optimizer.minimize_for_good(&mut observer)
    } else {
        optimizer.minimize(&assumptions, &mut observer)
    };
    optimizer.formula_mut().set_objectives(costs);
    if let Some(optimum) = optimum? {
        offer(optimum.model(), optimum.cost());
        descent.assumptions.extend(optimum.assumptions());
        descent.optima.push(optimum);
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Bottleneck<'a> {
    sums: &'a [Objective],
    is_greatest: bool,
}

impl Bottleneck<'_> {
    fn extreme(self, value: impl Fn(&Objective) -> i64) -> i64 {
        let values = self.sums.iter().map(value);
        if self.is_greatest { values.max() } else { values.min() }.unwrap_or(0)
    }

    /// A new literal under which the value is at most `bound`.
    fn at_most(self, bound: i64, formula: &mut Formula) -> Lit {
        let guard = formula.new_lit();
        let mut clause = vec![!guard];
        for sum in self.sums {
            let condition = if self.is_greatest { guard } else { formula.new_lit() };
            formula.add_at_most(condition, sum.terms().iter().copied(), bound - sum.offset());
            formula.add_clause(&[!condition, guard]);
            clause.push(condition);
        }
        formula.add_clause(&clause);
        guard
    }
}
