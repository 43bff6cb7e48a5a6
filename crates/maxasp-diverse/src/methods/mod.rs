//! The methods. Each leaves its best set in a [`Search`].

mod anytime;
mod approximation;
mod budget;
mod enumeration;
mod moves;
mod pushes;
mod replication;

use crate::search::Search;
use crate::{Diversity, Error, Guide, Method};

pub(crate) fn run(options: &Diversity, search: &mut Search<'_>) -> Result<(), Error> {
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
