//! The searches of a program of one step.

use std::num::NonZero;
use std::sync::Mutex;
use std::time::Duration;

use maxasp_solve::diverse::{Diversity, Method};
use maxasp_solve::{AnswerSet, Engine, Explanation, GroundRule, Query, Solver, Stop, Value};
use pyo3::prelude::*;

use crate::errors;
use crate::input::Input;
use crate::options::{Options, one_of};
use crate::waiting::{TICK, interruptibly, lock};

/// What is asked for, beyond clingo's options.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Goal {
    top: Option<u64>,
    /// How many, whether they are to be similar, and by which method.
    diverse: Option<(NonZero<usize>, bool, String)>,
    query: Option<String>,
    engine: Option<String>,
    time_limit: Option<Duration>,
    seed: Option<u64>,
}

#[derive(IntoPyObject)]
pub(crate) struct Rule {
    pub(crate) text: String,
    pub(crate) file: Option<String>,
    pub(crate) line: Option<usize>,
    pub(crate) weight: u32,
    pub(crate) priority: i32,
}

#[derive(IntoPyObject)]
enum Objective {
    Number(i64),
    Levels(Vec<i64>),
}

#[derive(IntoPyObject)]
struct Answer {
    shown: Vec<String>,
    cost: Vec<i64>,
    priority: Vec<i32>,
    violated: Vec<Rule>,
    optimal: bool,
    objectives: Vec<(String, Objective)>,
}

#[derive(IntoPyObject)]
struct Outcome {
    models: u64,
    exhausted: bool,
    optimum_proved: bool,
    interrupted: bool,
    cost: Option<Vec<i64>>,
    lower_bound: Option<Vec<i64>>,
    distances: Option<Vec<Vec<usize>>>,
}

/// The result of `why`. Without an answer set and without constraints, nothing is known.
#[derive(IntoPyObject)]
pub(crate) struct Conflict {
    satisfiable: Option<bool>,
    constraints: Vec<Rule>,
    minimal: bool,
}

/// A running search.
#[pyclass(frozen)]
pub(crate) struct Search {
    search: Mutex<maxasp_solve::Search>,
    stop: Stop,
    ignores_costs: bool,
}

#[pymethods]
impl Search {
    #[new]
    fn new(input: &Input, options: &Options, goal: Goal) -> PyResult<Self> {
        let stop = Stop::new();
        let search = goal.apply(options.0.solver())?.stop(stop.clone()).solve(input.problem());
        Ok(Self { search: search.into(), stop, ignores_costs: options.0.ignores_costs() })
    }

    /// The next answer set, or `None` at the end. An exception of a signal handler stops the search.
    fn next(&self, py: Python<'_>) -> PyResult<Option<Answer>> {
        loop {
            let item = py.detach(|| {
                let mut search = lock(&self.search);
                search.wait(TICK).then(|| search.next())
            });
            if let Some(item) = item {
                let answer = item.transpose().map_err(errors::of_search)?;
                return Ok(answer.map(|answer| Answer::new(&answer, self.ignores_costs)));
            }
            py.check_signals().inspect_err(|_| self.stop())?;
        }
    }

    fn stop(&self) {
        self.stop.request();
    }

    fn outcome(&self, py: Python<'_>) -> Outcome {
        let outcome = py.detach(|| lock(&self.search).outcome());
        Outcome {
            models: outcome.models,
            exhausted: outcome.is_exhausted,
            optimum_proved: outcome.is_optimum_proved,
            interrupted: outcome.interruption.is_some(),
            cost: outcome.cost.map(|cost| cost.levels().to_vec()),
            lower_bound: outcome.lower_bound.map(|cost| cost.levels().to_vec()),
            distances: outcome.distances.map(|it| it.rows().map(Vec::from_iter).collect()),
        }
    }
}

/// Looks for integrity constraints that cannot hold together.
#[pyfunction]
pub(crate) fn why(
    py: Python<'_>,
    input: &Input,
    time_limit: Option<Duration>,
) -> PyResult<Conflict> {
    let (stop, problem) = (Stop::new(), input.problem());
    let solver = time_limit.into_iter().fold(Solver::new().stop(stop.clone()), Solver::time_limit);
    let explanation = interruptibly(py, &stop, move || solver.explain(problem))?;
    let without_conflict =
        |satisfiable| Conflict { satisfiable, constraints: Vec::new(), minimal: false };
    Ok(match explanation.map_err(errors::of_search)? {
        Explanation::Satisfiable => without_conflict(Some(true)),
        Explanation::Unknown(_) => without_conflict(None),
        Explanation::Conflict(conflict) => Conflict {
            satisfiable: Some(false),
            constraints: conflict.constraints().map(Rule::from).collect(),
            minimal: conflict.interruption().is_none(),
        },
    })
}

impl Goal {
    fn apply(self, mut solver: Solver) -> PyResult<Solver> {
        solver = self.top.into_iter().fold(solver, Solver::top);
        solver = self.query.as_deref().map(Query::new).into_iter().fold(solver, Solver::query);
        solver = self.time_limit.into_iter().fold(solver, Solver::time_limit);
        solver = self.seed.into_iter().fold(solver, Solver::seed);
        if let Some(name) = &self.engine {
            solver = solver.engine(one_of("engine", name, Engine::ALL, Engine::name)?);
        }
        if let Some((count, is_similar, method)) = &self.diverse {
            let method = one_of("method", method, Method::ALL, Method::name)?;
            let diversity = Diversity::new(*count).similar(*is_similar).method(method);
            let diversity = self.seed.into_iter().fold(diversity, Diversity::seed);
            let guide_time = self.time_limit.map(|limit| limit / 2);
            solver = solver.diverse(guide_time.into_iter().fold(diversity, Diversity::guide_time));
        }
        Ok(solver)
    }
}

impl Answer {
    fn new(answer: &AnswerSet, ignores_costs: bool) -> Self {
        let objective = |(name, value): (&str, Value)| match value {
            Value::Number(number) => Some((name.into(), Objective::Number(number))),
            Value::Levels(levels) => Some((name.into(), Objective::Levels(levels))),
            _ => None,
        };
        let levels = if ignores_costs { 0 } else { usize::MAX };
        Self {
            shown: match answer.consequences() {
                Some(consequences) => consequences.names().map(String::from).collect(),
                None => answer.shown().map(String::from).collect(),
            },
            cost: answer.cost().levels().iter().copied().take(levels).collect(),
            priority: answer.program().priorities().map(|it| it.0).take(levels).collect(),
            violated: answer.violated().map(Rule::from).collect(),
            optimal: answer.is_optimal(),
            objectives: answer.objectives().into_iter().filter_map(objective).collect(),
        }
    }
}

impl From<GroundRule<'_>> for Rule {
    fn from(rule: GroundRule<'_>) -> Self {
        let (file, line) = rule.source().map(|it| (it.file().to_string(), it.line())).unzip();
        Self {
            text: rule.to_string(),
            file,
            line,
            weight: rule.weight(),
            priority: rule.priority().0,
        }
    }
}
