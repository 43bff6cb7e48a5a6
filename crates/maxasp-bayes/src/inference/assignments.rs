//! Merges the rankings for a query and for its negation, and weighs them against each other.

use std::iter::FusedIterator;
use std::time::Duration;

use maxasp_program::Program;
use maxasp_solve::{Interruption, Search, Solver};

use super::Error;
use super::assignment::{Assignment, Decoder};

/// The most probable assignments, in order of [cost](Assignment::cost). An error is the last item.
///
/// Dropping the iterator stops its searches.
#[must_use = "the searches stop when this is dropped"]
pub struct Assignments<'n> {
    decoder: Decoder<'n>,
    /// The query and its negation, or a single side without a query.
    sides: Vec<Side<'n>>,
    /// How many assignments a side may yield.
    quota: u64,
    interruption: Option<Interruption>,
}

struct Side<'n> {
    /// `None` after the end.
    search: Option<Search>,
    /// The next assignment, once it is known.
    head: Option<Assignment<'n>>,
    yielded: u64,
    /// The logarithm of the sum of the probabilities that were yielded.
    log_mass: f64,
    is_exhausted: bool,
}

impl<'n> Assignments<'n> {
    pub(super) fn start(
        decoder: Decoder<'n>,
        programs: impl Iterator<Item = Program>,
        count: u64,
        solver: &Solver,
    ) -> Self {
        let quota = if count == 0 { u64::MAX } else { count };
        // Ask for one more, to learn whether the assignments run out at exactly `count`.
        let solver = solver.clone().top(quota.wrapping_add(1));
        let side = |program| Side {
            search: Some(solver.solve(program)),
            head: None,
            yielded: 0,
            log_mass: f64::NEG_INFINITY,
            is_exhausted: false,
        };
        Self { decoder, sides: programs.map(side).collect(), quota, interruption: None }
    }

    /// The query's share of the probability of the assignments so far. There is none without a
    /// query, or before the first assignment.
    pub fn estimate(&self) -> Option<f64> {
        let [query, negation] = self.sides.as_slice() else { return None };
        let odds_against = (negation.log_mass - query.log_mass).exp();
        (query.yielded + negation.yielded > 0).then(|| 1.0 / (1.0 + odds_against))
    }

    /// Whether the assignments have run out, which makes the estimate the true probability.
    pub fn is_exact(&self) -> bool {
        self.sides.iter().all(|side| side.is_exhausted)
    }

    /// What cut the list short, if anything did. What came before is the start of the full list.
    pub fn interruption(&self) -> Option<Interruption> {
        self.interruption
    }

    /// Whether the next item, or the end, arrives within `patience` for each search.
    pub fn wait(&mut self, patience: Duration) -> bool {
        let open = self.sides.iter_mut().filter(|side| side.head.is_none());
        open.filter_map(|side| side.search.as_mut()).all(|search| search.wait(patience))
    }

    pub(super) fn interrupt(&mut self, interruption: Interruption) {
        self.interruption = Some(interruption);
        self.end();
    }

    fn end(&mut self) {
        self.sides.iter_mut().for_each(|side| (side.search, side.head) = (None, None));
    }

    /// Fetches the next assignment of a side, unless it has one waiting or has ended.
    fn advance(&mut self, side: usize) -> Result<(), Error> {
        let side = &mut self.sides[side];
        let (None, Some(search)) = (&side.head, &mut side.search) else { return Ok(()) };
        match search.next().transpose()? {
            Some(answer) if side.yielded < self.quota => {
                side.head = Some(self.decoder.decode(&answer))
            }
            Some(_) => side.search = None,
            None => {
                let outcome = search.outcome();
                (side.search, side.is_exhausted) = (None, outcome.is_exhausted);
                // Stop both sides: the other's next assignment might rank below one that is missing.
                outcome.interruption.into_iter().for_each(|reason| self.interrupt(reason));
            }
        }
        Ok(())
    }
}

impl<'n> Iterator for Assignments<'n> {
    type Item = Result<Assignment<'n>, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Err(error) = (0..self.sides.len()).try_for_each(|side| self.advance(side)) {
            self.end();
            return Some(Err(error));
        }
        let ready = self.sides.iter_mut().filter(|side| side.head.is_some());
        let side = ready.min_by_key(|side| side.head.as_ref().map(Assignment::cost))?;
        let assignment = side.head.take()?;
        side.yielded += 1;
        side.log_mass = log_sum(side.log_mass, assignment.log_probability());
        Some(Ok(assignment))
    }
}

impl FusedIterator for Assignments<'_> {}

/// The logarithm of a sum, from those of its terms. One of them is finite.
fn log_sum(one: f64, other: f64) -> f64 {
    one.max(other) + (-(one - other).abs()).exp().ln_1p()
}
