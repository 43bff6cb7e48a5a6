//! Counterexample-guided refinement (Janota and Marques-Silva, 2011).
//!
//! One solver proposes a guess, and a second looks for a counterexample: an answer set of the check
//! program under that guess. The first then gets a constraint against all guesses that the same
//! counterexample refutes. The paper substitutes the counterexample into a formula. Our check is a
//! program, whose atoms need derivations, so the constraint is a circuit that derives them.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use maxasp_check::Checker;
use maxasp_encode::{Encoder, Encoding};
use maxasp_formula::{Assignment, Decider, Formula, Lit, Refiner, Stopped, Verdict};
use maxasp_maxsat::{Optimizer, Satisfiability, Settings};
use maxasp_program::{Atom, Check, Interpretation};

use crate::Error;
use crate::expansion::expand;
use crate::lifting::lift;
use crate::strata::Strata;

/// The conflicts between two checks for a stop. Fewer end a search sooner. It must exceed the
/// parameter `race_head_start`, or the optimizer would never try its second SAT solver.
const CONFLICTS_PER_CALL: u32 = 6_000;

/// The default of [`CheckRefiner::lifting_limit`].
const LIFTING_LIMIT: usize = 1_000;

/// Rejects the guesses under which a check program has an answer set.
///
/// The check has one incremental solver, which learns nothing about the guess program, so the
/// refiner may serve any number of copies of that. Costs and preferences of the check play no part.
pub struct CheckRefiner {
    strata: Strata,
    /// Each input atom, with its literal in the formula of the guess program.
    inputs: Vec<(Atom, Lit)>,
    encoding: Encoding,
    solver: Mutex<Optimizer>,
    lifting_limit: usize,
    refinements: AtomicUsize,
}

impl fmt::Debug for CheckRefiner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CheckRefiner").field("inputs", &self.inputs).finish_non_exhaustive()
    }
}

impl CheckRefiner {
    /// A refiner for the formula that holds `guess`, the encoding of the guess program.
    pub fn new(check: &Check, guess: &Encoding) -> Result<Self, Error> {
        let mut formula = Formula::new();
        let encoding = Encoder::new().refinable(true).encode(&check.program, &mut formula)?;
        let mut solver = Optimizer::new(formula, Settings::new().threads(1));
        if let Some(loops) = encoding.refiner() {
            solver.add_refiner(loops);
        }
        Ok(Self {
            strata: Strata::new(check),
            inputs: check.inputs.iter().map(|&(atom, source)| (atom, guess.lit(source))).collect(),
            encoding,
            solver: solver.into(),
            lifting_limit: LIFTING_LIMIT,
            refinements: AtomicUsize::new(0),
        })
    }

    /// Among the first `lifting_limit` counterexamples, one that runs through a loop becomes a
    /// clause on the guess and not a circuit. Such clauses give far better bounds than an unrolled
    /// loop, but it may take exponentially many. The default is 1,000.
    pub fn lifting_limit(self, lifting_limit: usize) -> Self {
        Self { lifting_limit, ..self }
    }

    /// The number of counterexamples so far.
    pub fn refinements(&self) -> usize {
        self.refinements.load(Ordering::Relaxed)
    }

    /// A clause on the guess that excludes `candidate`, if the counterexample runs through a loop.
    fn lifted(
        &self,
        counterexample: &Interpretation,
        candidate: &Assignment,
        formula: &Formula,
    ) -> Option<Vec<Lit>> {
        let scratch = &mut Formula::with_vars(formula.var_count());
        let refutation = expand(&self.strata, &self.inputs, counterexample, scratch);
        let mut guess: Vec<Lit> = self.inputs.iter().map(|&(_, it)| candidate.phase(it)).collect();
        guess.sort_unstable();
        guess.dedup();
        let needed =
            refutation.has_loop.then(|| lift(&refutation.gates, &refutation.faults, &guess))?;
        Some(needed.into_iter().map(|lit| !lit).collect())
    }

    /// An answer set of the check under the guess of `candidate`.
    fn counterexample(
        &self,
        candidate: &Assignment,
        decider: &dyn Decider,
    ) -> Result<Option<Interpretation>, Stopped> {
        let assume = |&(atom, lit): &(Atom, Lit)| {
            self.encoding.lit(atom.positive()).negated_if(!candidate.satisfies(lit))
        };
        let assumptions: Vec<Lit> = self.inputs.iter().map(assume).collect();
        let mut solver = self.solver.lock().unwrap_or_else(PoisonError::into_inner);
        loop {
            match solver.satisfy_within(&assumptions, None, Some(CONFLICTS_PER_CALL))? {
                Some(Satisfiability::Model(model)) => {
                    return Ok(Some(self.encoding.interpretation(&model)));
                }
                Some(Satisfiability::Core(_)) => return Ok(None),
                // The decider fails if the search is to end, so an empty question checks for a stop.
                None => drop(decider.decide(&Formula::new())?),
            }
        }
    }
}

impl Refiner for CheckRefiner {
    /// # Panics
    /// If a counterexample fails the independent check, which is a bug in the translation.
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        decider: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        let Some(counterexample) = self.counterexample(candidate, decider)? else {
            return Ok(Verdict::Accepted);
        };
        if let Err(fault) = Checker::new(self.strata.program()).check(&counterexample) {
            panic!("a counterexample is no answer set of the check program: {fault}");
        }
        let is_early = self.refinements.fetch_add(1, Ordering::Relaxed) < self.lifting_limit;
        let lifted = is_early.then(|| self.lifted(&counterexample, candidate, formula)).flatten();
        let clause = lifted
            .unwrap_or_else(|| expand(&self.strata, &self.inputs, &counterexample, formula).faults);
        formula.add_clause(&clause);
        Ok(Verdict::Refined)
    }
}
