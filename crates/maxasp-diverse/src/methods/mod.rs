//! The methods. Each leaves its best set in a [`SetSearch`].

mod anytime;
mod approximation;
mod budget;
mod enumeration;
mod moves;
mod pushes;
mod replication;

use crate::search::SetSearch;
use crate::{Diversity, Error, Guide, Method, Selection, Space};

impl Diversity {
    /// Selects solutions from `space`. `observer` sees each set that is larger or better than the
    /// one before, so it has the best one if the optimizer is stopped.
    pub fn run(
        &self,
        space: Space<'_>,
        observer: &mut dyn FnMut(&Selection),
    ) -> Result<Selection, Error> {
        let mut search = SetSearch::new(self, space, observer);
        let end = run_method(self, &mut search);
        search.finish(end)
    }
}

fn run_method(options: &Diversity, search: &mut SetSearch<'_>) -> Result<(), Error> {
    let guide = |default| options.guide.unwrap_or(default);
    match options.method {
        Method::Anytime => anytime::run(search, options.budget),
        Method::Enumerate => enumeration::run(search),
        Method::Replicate => replication::run(search),
        Method::Greedy => approximation::greedy(search, options),
        Method::Closest => approximation::closest(search, options, guide(Guide::Pguide)),
        Method::Heuristic => {
            approximation::heuristic(search, options, guide(Guide::PguideLevelRandom))
        }
    }
}
