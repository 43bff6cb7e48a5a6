//! Objectives in the form that suits a core-guided MaxSAT solver.
//!
//! A new objective has the value of the old one in every model, and each new variable is defined by
//! the old ones. So the models stay the same, and so do their costs.

mod digits;
mod groups;
mod prices;
mod reduced_costs;
mod steps;
mod summands;

use self::groups::{Group, Needs};
use self::reduced_costs::MAX_MAGNITUDE;
use self::summands::Summand;
use crate::Formula;
use crate::files::Export;

impl Formula {
    /// Rewrites the objectives for an outside solver. They stay as they are if their levels would no
    /// longer fit into one file.
    #[doc(hidden)]
    pub fn reformulate_objectives(&mut self) {
        let mut objectives = self.objectives().to_vec();
        if objectives.iter().all(|objective| objective.terms().is_empty()) {
            return;
        }
        let groups = Group::all(self);
        let needs = Needs::new(&groups, self);
        let fitting = Export::levels_that_fit(&objectives);
        for level in 0..objectives.len() {
            let old = objectives[level].clone();
            let magnitude = old.range().max(old.offset().saturating_abs());
            if old.terms().is_empty() || magnitude > MAX_MAGNITUDE {
                continue;
            }
            let reduced = reduced_costs::rewrite(&old, &groups, self);
            let objective = reduced.as_ref().unwrap_or(&old);
            let summands = Summand::all(objective, &needs, self);
            objectives[level] = if digits::suits(&summands) {
                digits::rewrite(summands, objective.offset(), self)
            } else {
                // Reduced costs are small already, and belong to no one group.
                reduced.unwrap_or_else(|| steps::rewrite(summands, old.offset(), self))
            };
            if Export::levels_that_fit(&objectives) < fitting {
                objectives[level] = old;
            }
        }
        self.set_objectives(objectives);
    }
}
