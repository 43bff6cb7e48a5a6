//! The interface of all engines: solve, add constraints, change the objectives, solve again.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::{fmt, mem, slice};

use maxasp_formula::{Assignment, Decider, Formula, Lit, Objective, Refiner, Stopped, Verdict};

use crate::bounds::Solution;
use crate::crew::Crew;
use crate::problem::Problem;
use crate::sat::Answer;
use crate::scheduler::Pacer;
use crate::search::Level;
use crate::{Engine, Progress, Settings, enumeration, portfolio};

/// Whether a formula has a solution under some assumptions.
#[derive(Clone, Debug)]
pub enum Satisfiability {
    /// It has this one.
    Model(Assignment),
    /// It has none under these of the assumptions.
    Core(Vec<Lit>),
}

/// A solution of least cost.
#[derive(Clone, Debug)]
pub struct Optimum {
    solution: Arc<Solution>,
    guard: Lit,
}

impl Optimum {
    /// The solution.
    pub fn model(&self) -> &Assignment {
        &self.solution.model
    }

    /// Its cost on each level.
    pub fn cost(&self) -> &[i64] {
        &self.solution.cost
    }

    /// Assumptions under which exactly the optimal solutions remain.
    pub fn assumptions(&self) -> &[Lit] {
        slice::from_ref(&self.guard)
    }
}

/// An incremental MaxSAT solver. A *solution* is a model of the formula that all refiners accept.
pub struct Optimizer {
    formula: Formula,
    refiners: Vec<Arc<dyn Refiner>>,
    settings: Settings,
    crew: Crew,
}

impl fmt::Debug for Optimizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Optimizer").field("settings", &self.settings).finish_non_exhaustive()
    }
}

impl Optimizer {
    /// An optimizer that has done no work yet.
    pub fn new(formula: Formula, settings: Settings) -> Self {
        let crew = Crew::new(settings.seed);
        Self { formula, refiners: Vec::new(), settings, crew }
    }

    /// The formula, with all that refiners and engines have added to it.
    pub fn formula(&self) -> &Formula {
        &self.formula
    }

    /// The formula, to add to it or to set its objectives. It must not be replaced.
    pub fn formula_mut(&mut self) -> &mut Formula {
        &mut self.formula
    }

    /// Has every later model judged by `refiner`.
    pub fn add_refiner(&mut self, refiner: Arc<dyn Refiner>) {
        self.refiners.push(refiner);
    }

    /// Looks for any solution in which `assumptions` hold.
    pub fn satisfy(&mut self, assumptions: &[Lit]) -> Result<Satisfiability, Stopped> {
        match self.share(|this, problem| this.crew.decide(problem, assumptions, &this.settings))? {
            Answer::Model(model) => Ok(Satisfiability::Model(model)),
            Answer::Core(core) => Ok(Satisfiability::Core(core)),
            Answer::Unknown => unreachable!("the query has no limit"),
        }
    }

    /// Visits one solution under `assumptions` for each assignment to `projection` that has any,
    /// until `visit` breaks. It adds no clause, so memory does not grow with their number.
    pub fn enumerate(
        &mut self,
        assumptions: &[Lit],
        projection: &[Lit],
        visit: &mut dyn FnMut(&Assignment) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Stopped> {
        // The solver that wins the race for the first solution finds the others.
        let Satisfiability::Model(first) = self.satisfy(assumptions)? else {
            return Ok(ControlFlow::Continue(()));
        };
        if visit(&first).is_break() {
            return Ok(ControlFlow::Break(()));
        }
        let pacer = Pacer::alone(slice::from_ref(&self.settings.stop));
        self.share(|this, problem| {
            let oracle = this.crew.leading();
            enumeration::enumerate(oracle, problem, &pacer, assumptions, projection, &first, visit)
        })
    }

    /// Finds a solution under `assumptions` whose cost is lexicographically least, if there is a
    /// solution. The formula keeps all of its solutions.
    pub fn minimize(
        &mut self,
        assumptions: &[Lit],
        observer: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Option<Optimum>, Stopped> {
        let guard = self.formula.new_lit();
        assumptions.iter().for_each(|&lit| self.formula.add_clause(&[!guard, lit]));
        self.minimize_under(guard, observer)
    }

    /// Like [`Self::minimize`] without assumptions, but faster, since it may discard solutions:
    /// afterwards only the optimal ones remain.
    pub fn minimize_for_good(
        &mut self,
        observer: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Option<Optimum>, Stopped> {
        self.minimize_under(Lit::TRUE, observer)
    }

    fn minimize_under(
        &mut self,
        guard: Lit,
        observer: &mut dyn FnMut(Progress<'_>),
    ) -> Result<Option<Optimum>, Stopped> {
        let Satisfiability::Model(model) = self.satisfy(&[guard])? else { return Ok(None) };
        let engine = match self.settings.engine {
            Engine::Auto => self.crew.leader.engine,
            engine => engine,
        };
        let mut best = Arc::new(Solution { cost: self.formula.cost(&model), model });
        observer(Progress::Model { model: &best.model, cost: &best.cost, engine });

        let objectives = self.formula.objectives().to_vec();
        for (index, objective) in objectives.iter().enumerate() {
            let bound = &[&best.cost[..index], &[objective.offset()]].concat();
            observer(Progress::LowerBound { bound, engine });
            if best.cost[index] > objective.offset() {
                best = self.share(|Self { settings, crew, .. }, problem| {
                    let level = Level { problem, settings, objectives: &objectives, index, guard };
                    portfolio::minimize(level, best, crew, observer)
                })?;
            }
            let bound = CostBound { guard, objective: objective.clone(), most: best.cost[index] };
            if bound.most == objective.offset() {
                bound.add_to(&mut self.formula);
            } else {
                self.refiners.push(Arc::new(bound));
            }
        }
        Ok(Some(Optimum { solution: best, guard }))
    }

    /// Runs `work` while the formula is in a [`Problem`].
    fn share<T>(&mut self, work: impl FnOnce(&mut Self, &Problem) -> T) -> T {
        let problem = Problem::new(mem::take(&mut self.formula), &self.refiners);
        let result = work(self, &problem);
        self.formula = problem.into_formula();
        result
    }
}

/// Holds a finished level at its optimum. It is a refiner because its encoding is large and often
/// never needed: a core-guided engine that has proved the optimum has hardened its way to the same.
#[derive(Debug)]
struct CostBound {
    guard: Lit,
    objective: Objective,
    most: i64,
}

impl CostBound {
    fn add_to(&self, formula: &mut Formula) {
        let terms = self.objective.terms().iter().copied();
        formula.add_at_most(self.guard, terms, self.most - self.objective.offset());
    }
}

impl Refiner for CostBound {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        _: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        if !candidate.satisfies(self.guard) || self.objective.value(candidate) <= self.most {
            return Ok(Verdict::Accepted);
        }
        self.add_to(formula);
        Ok(Verdict::Refined)
    }
}
