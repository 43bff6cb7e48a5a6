//! Questions about a network, answered by its most probable assignments.

mod assignment;
mod assignments;
mod encoding;
mod error;
mod event;
mod factor;
mod possibility;
mod relevance;
mod source;

use maxasp_program::Priority;
use maxasp_solve::Solver;

use self::assignment::Decoder;
use self::encoding::{NetworkProgram, require};
use self::event::Event;
use crate::Network;

pub use assignment::Assignment;
pub use assignments::Assignments;
pub use error::Error;

/// A network with evidence, and perhaps a query.
///
/// Without a query, assignments are to all variables. With one, they are to the evidence and to the
/// variables that d-separation leaves.
#[derive(Clone, Debug)]
#[must_use]
pub struct Inference<'n> {
    network: &'n Network,
    evidence: Vec<Event>,
    query: Option<Event>,
}

impl<'n> Inference<'n> {
    /// Neither evidence nor a query.
    pub fn new(network: &'n Network) -> Self {
        Self { network, evidence: Vec::new(), query: None }
    }

    /// Adds an observation, written `VARIABLE=STATE`.
    pub fn evidence(mut self, event: &str) -> Result<Self, Error> {
        self.evidence.push(Event::parse(self.network, event)?);
        Ok(self)
    }

    /// Sets the event whose probability is to be estimated, written `VARIABLE=STATE`.
    pub fn query(self, event: &str) -> Result<Self, Error> {
        Ok(Self { query: Some(Event::parse(self.network, event)?), ..self })
    }

    /// Starts to list the `count` most probable assignments; 0 means all. With a query, these are
    /// `count` that satisfy it and `count` that do not.
    ///
    /// Waits until the evidence is known to be possible. All searches start together, so the time
    /// limit of `solver` holds for the whole.
    pub fn top(&self, count: u64, solver: &Solver) -> Result<Assignments<'n>, Error> {
        let tables = self.relevant_tables();
        let encoding = self.encode(&tables);
        let sides = match self.query.map(|query| encoding.literal(query)) {
            Some(query) => vec![Some(query), Some(!query)],
            None => vec![None],
        };
        let programs = sides.into_iter().map(|side| {
            let mut program = encoding.program.clone();
            side.into_iter().for_each(|literal| require(&mut program, literal));
            program
        });
        let decoder = Decoder::new(self.network, encoding.values.clone(), tables);
        let mut assignments = Assignments::start(decoder, programs, count, solver);
        if let Some(interruption) = possibility::check(self.network, &self.evidence, solver)? {
            assignments.interrupt(interruption);
        }
        Ok(assignments)
    }

    /// The weighted program as source text, with the costs of [`Self::top`]. Its answer sets show
    /// `value("VARIABLE","STATE")`. The constant `query` can be set to `true` or `false`.
    ///
    /// The program has no answer set if the evidence is impossible, which `solver` decides.
    pub fn source(&self, solver: &Solver) -> Result<String, Error> {
        let is_possible = match possibility::check(self.network, &self.evidence, solver) {
            Ok(interruption) => interruption.is_none(),
            Err(Error::ImpossibleEvidence(_)) => false,
            Err(error) => return Err(error),
        };
        let encoding =
            self.encode(&if is_possible { self.relevant_tables() } else { self.all_tables() });
        Ok(source::text(&encoding.program, self.query.map(|query| encoding.literal(query))))
    }

    /// The state of each variable that is observed. Of two observations, this has the last.
    fn observed(&self) -> Vec<Option<usize>> {
        let mut observed = vec![None; self.network.variables.len()];
        self.evidence.iter().for_each(|event| observed[event.variable] = Some(event.state));
        observed
    }

    fn all_tables(&self) -> Vec<usize> {
        (0..self.network.variables.len()).collect()
    }

    fn relevant_tables(&self) -> Vec<usize> {
        let Some(query) = self.query else { return self.all_tables() };
        relevance::tables(self.network, &self.observed(), query.variable)
    }

    /// Encodes `tables`, which include that of each variable in their scopes.
    fn encode(&self, tables: &[usize]) -> NetworkProgram<'n> {
        let (mut encoding, observed) = (NetworkProgram::new(self.network), self.observed());
        encoding.program.add_priority(Priority(0));
        let evidence = self.evidence.iter().map(|event| event.variable);
        for variable in tables.iter().copied().chain(evidence) {
            encoding.add_variable(variable, observed[variable]);
        }
        for &event in self.evidence.iter().filter(|it| observed[it.variable] != Some(it.state)) {
            let contradicted = encoding.literal(event);
            require(&mut encoding.program, contradicted);
        }
        tables.iter().for_each(|&table| encoding.add_table(table, &observed, 1));
        encoding
    }
}
