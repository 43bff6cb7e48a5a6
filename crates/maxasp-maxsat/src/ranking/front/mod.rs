//! The Pareto front of some sums, as one ranking by the first of them.
//!
//! Each solution that a worker finds goes into an [archive](archive), and from then on all that it
//! [dominates](dominance) is excluded (Gavanelli, 2002; the P-minimal models of Soh et al., 2017).
//! A lower bound on the first sum then holds for the solutions that could still change the
//! archive, so each point below it is on the front, with all of its ties.
//!
//! Constraints only ever get stronger. So the whole front takes one run of the workers, which keep
//! their clauses and cores from point to point, and no point has a proof for each sum.

mod archive;
mod dominance;

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Arc;

use maxasp_formula::{Assignment, Lit, Objective, Stopped};

use self::archive::{Archive, Point};
use self::dominance::Dominance;
use crate::engines::kind::EngineKind;
use crate::optimizer::{Optimizer, Satisfiability};
use crate::portfolio::bounds::{Bounds, Solution};
use crate::portfolio::members;
use crate::portfolio::run::until_bounds_meet;
use crate::portfolio::worker::LevelTask;
use crate::progress::Progress;

/// What the search for a Pareto front reports.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum FrontEvent<'a> {
    /// A solution that may yet be dominated.
    Candidate(&'a Assignment),
    /// The first solution of the next point of the front.
    Point(&'a Assignment),
    /// Another solution of the same point.
    Tie(&'a Assignment),
}

type Visit<'a> = &'a mut dyn FnMut(FrontEvent<'_>) -> Result<(), Stopped>;

impl Optimizer {
    /// Whether [`Self::front`] follows the settings. It has workers of its own, so it does not
    /// where they name an engine or an outside solver.
    pub fn suits_front(&self) -> bool {
        self.settings.engine == EngineKind::Auto && !self.settings.is_outside()
    }

    /// Visits the solutions that no other dominates under `sums`, in lexicographic order of those.
    /// Of the solutions of one point that agree on `key`, it visits one. The formula keeps all of
    /// its solutions.
    ///
    /// # Panics
    /// If there is no sum.
    pub fn front(
        &mut self,
        sums: &[Objective],
        key: &[Lit],
        visit: Visit<'_>,
    ) -> Result<(), Stopped> {
        let Satisfiability::Model(model) = self.satisfy(&[])? else { return Ok(()) };
        visit(FrontEvent::Candidate(&model))?;
        let guard = self.formula.new_lit();
        let archive = Arc::new(Archive::new(sums, key, self.settings.params.front_ties));
        self.add_refiner(Arc::new(Dominance { guard, archive: archive.clone() }));
        let best = Solution { cost: sums.iter().map(|sum| sum.value(&model)).collect(), model };
        let result = self.sweep(&archive, guard, Arc::new(best), visit);
        self.drop_guard(guard);
        result
    }

    fn sweep(
        &mut self,
        archive: &Archive,
        guard: Lit,
        best: Arc<Solution>,
        visit: Visit<'_>,
    ) -> Result<(), Stopped> {
        let objectives = &archive.sums[..];
        let mut lower = objectives[0].offset();
        let upper = lower + objectives[0].range() + 1;
        loop {
            while let Some(point) = archive.release(lower, true) {
                report(&point, visit)?;
                if point.has_more_ties {
                    self.list_ties(archive, &point, visit)?;
                }
            }
            if lower == upper {
                return Ok(());
            }
            // Listing many ties takes the optimizer, so the workers have to make way for that.
            let mut makes_way = false;
            let run = self.share(|Self { settings, oracles, .. }, formula| {
                let level = LevelTask { formula, settings, objectives, index: 0, guard };
                let bounds = Bounds { lower, upper, best: best.clone() };
                let members = members::for_front(level);
                until_bounds_meet(level, &members, bounds, Some(archive), oracles, &mut |step| {
                    match step {
                        Progress::Model { model, .. } => {
                            return visit(FrontEvent::Candidate(model));
                        }
                        Progress::LowerBound { bound, .. } => lower = bound[0],
                    }
                    while let Some(point) = archive.release(lower, false) {
                        report(&point, visit)?;
                    }
                    makes_way = archive.has_point_below(lower);
                    if makes_way { Err(Stopped) } else { Ok(()) }
                })
            });
            if !makes_way {
                run?;
            }
        }
    }

    /// Lists the solutions of `point` but for the one that it has.
    fn list_ties(
        &mut self,
        archive: &Archive,
        point: &Point,
        visit: Visit<'_>,
    ) -> Result<(), Stopped> {
        let is_tied = self.formula.new_lit();
        for (sum, cost) in archive.sums.iter().zip(&point.cost) {
            self.formula.add_at_most(is_tied, sum.terms().iter().copied(), cost - sum.offset());
        }
        let flow = self.enumerate(&[is_tied], &archive.key, &mut |model| {
            let is_known = archive.agree(model, &point.models[0]);
            if is_known || visit(FrontEvent::Tie(model)).is_ok() { Continue(()) } else { Break(()) }
        });
        self.formula.add_clause(&[!is_tied]);
        flow?.continue_value().ok_or(Stopped)
    }
}

fn report(point: &Point, visit: Visit<'_>) -> Result<(), Stopped> {
    visit(FrontEvent::Point(&point.models[0]))?;
    point.models[1..].iter().try_for_each(|model| visit(FrontEvent::Tie(model)))
}
