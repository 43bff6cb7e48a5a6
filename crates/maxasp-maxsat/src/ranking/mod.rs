//! Listing solutions: in order of cost (Pajunen and Janhunen, 2021), or in any order.
//!
//! Solutions that agree on the literals of a *key* form a *class*, and a list has one of each class.
//! [`rounds`] is the default method. [`weight`] needs no memory for what it has listed, and
//! [`black_box`] has the methods for an outside solver. [`enumeration`] ignores costs, and
//! [`front`] ranks by several sums at once.

mod black_box;
mod blocker;
pub(crate) mod enumeration;
pub(crate) mod front;
mod rounds;
pub(crate) mod top;
mod weight;
mod window;

use maxasp_formula::{Assignment, Stopped};

use self::top::{Output, Ranking, Top};
use crate::optimizer::Optimizer;

impl Optimizer {
    /// Visits the cheapest solution of each class, in order of cost and as soon as its place is
    /// known. Says whether the classes ran out before the count did. Any solution may be lost to
    /// later calls.
    pub fn rank(
        &mut self,
        top: Top<'_>,
        visit: &mut dyn FnMut(&Assignment) -> Result<(), Stopped>,
    ) -> Result<bool, Stopped> {
        let output = &mut Output { visit, wanted: top.count };
        let is_outside = self.settings.is_outside();
        match top.method {
            _ if top.count == 0 => {}
            _ if self.formula.objectives().is_empty() => weight::ties(self, top, output, |_| ())?,
            Ranking::Naive => black_box::naive(self, top, output)?,
            Ranking::Weight => weight::list(self, top, None, output)?,
            Ranking::Smart if is_outside => black_box::smart(self, top, output)?,
            Ranking::Auto | Ranking::Blocking if is_outside => {
                black_box::blocking(self, top, output)?
            }
            Ranking::Auto | Ranking::Blocking | Ranking::Smart => rounds::list(self, top, output)?,
        }
        Ok(output.wanted > 0)
    }
}
