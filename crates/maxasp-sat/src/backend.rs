//! What both solvers can do.

use std::any::Any;
use std::sync::Arc;

use maxasp_formula::{Assignment, Lit, Stopped, Var};

use crate::monitor::Monitor;
use crate::query::{Answer, Query};
use crate::statistics::Statistics;

/// A solver whose variables are numbered without gaps, from the constant on.
pub(crate) trait Backend: Any + Send {
    /// Makes the variables up to `last` known.
    fn reserve(&mut self, last: Var);
    fn add_clause(&mut self, clause: &[Lit]);
    fn solve(
        &mut self,
        query: Query<'_>,
        monitor: &Arc<dyn Monitor>,
    ) -> Result<Answer<()>, Stopped>;
    /// Whether `lit` holds in the model that the last call found.
    fn holds(&self, lit: Lit) -> bool;
    /// The values of `lits` in that model, for the variables from 1 on.
    fn model(&self, lits: &[Lit]) -> Assignment {
        Assignment::from_values(lits.iter().map(|&lit| self.holds(lit)))
    }
    /// Keeps a variable from being eliminated.
    fn freeze(&mut self, _: Var) {}
    /// Makes every decision on the variable of `lit` choose `lit`.
    fn prefer(&mut self, lit: Lit);
    /// Makes decisions choose `lits`, until the next call. Not every solver lets them come first.
    fn guide(&mut self, lits: Vec<Lit>, come_first: bool);
    fn statistics(&self) -> Statistics;
}
