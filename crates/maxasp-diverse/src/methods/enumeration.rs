//! All solutions, and then the best set among them.

use crate::Error;
use crate::search::SetSearch;

/// The search for cliques may keep a bit for each pair of solutions: 300 MB for this many.
const MOST_SOLUTIONS: usize = 50_000;

/// The memory for the solutions themselves.
const MOST_BYTES: usize = 1 << 30;

pub(super) fn run(search: &mut SetSearch<'_>) -> Result<(), Error> {
    let most = MOST_SOLUTIONS.min(MOST_BYTES / search.metric.solution_size());
    search.list(most + 1)?;
    if !search.is_exhausted && !search.is_exact() {
        return Err(Error::TooManySolutions(most));
    }
    search.select(u64::MAX)
}
