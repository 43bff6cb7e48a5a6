//! The options of a search under the names that clingo's `Configuration` has for them.

use anyhow::anyhow;
use maxasp_solve::{Optimization, Solver};

use super::goal::Goal;
use super::{engines, limits};

/// Options that can change between the calls of a multi-shot program. Their values are those of the
/// flags of the same names.
#[derive(Clone, Default)]
pub struct Configuration {
    pub(crate) goal: Goal,
    /// Has all options but those of the goal.
    solver: Solver,
}

impl Configuration {
    pub(crate) fn new(goal: Goal, solver: Solver) -> Self {
        Self { goal, solver }
    }

    /// Sets an option, such as `opt_mode` or `seed`.
    pub fn set(&mut self, key: &str, value: &str) -> anyhow::Result<()> {
        let invalid = |cause: &str| anyhow!("{key}={value}: {cause}");
        if key == "solve_limit" {
            let [conflicts, restarts] = limits::parse_solve_limit(value).map_err(invalid)?;
            self.solver = self.solver.clone().solve_limit(conflicts, restarts);
        } else if !self.goal.set(key, value).map_err(invalid)? {
            let solver =
                engines::set(self.solver.clone(), key, value).map_err(|it| invalid(&it))?;
            self.solver = solver.ok_or_else(|| invalid("there is no such option"))?;
        }
        Ok(())
    }

    /// A solver with these options.
    pub fn solver(&self) -> Solver {
        self.goal.apply(self.solver.clone())
    }

    /// Whether answer sets are reported without their costs.
    pub fn ignores_costs(&self) -> bool {
        self.goal.optimization() == Optimization::Ignore
    }
}
