//! Answer sets in a form that compares across input formats, from the solver and by brute force.

use maxasp_program::{Head, Interpretation, Priority, Program, Rule, Softness};
use maxasp_solve::{AnswerSet, Cost, Optimization, Outcome, Problem, Projection, Solver};
use maxasp_testkit::shown_answer_sets;

/// The shown names, sorted and each once, and the cost.
pub(crate) type Shown = (Vec<String>, Cost);

/// Above all levels of a random program.
pub(crate) const RELAXED: Priority = Priority(i32::MAX);

pub(crate) fn shown(answer: &AnswerSet) -> Shown {
    let mut names: Vec<_> = answer.shown().map(String::from).collect();
    names.sort();
    names.dedup();
    (names, answer.cost().clone())
}

pub(crate) fn sorted<'a>(answers: impl IntoIterator<Item = &'a AnswerSet>) -> Vec<Shown> {
    let mut all: Vec<_> = answers.into_iter().map(shown).collect();
    all.sort();
    all
}

/// Runs a search to its end.
pub(crate) fn run(solver: &Solver, problem: impl Into<Problem>) -> (Vec<AnswerSet>, Outcome) {
    let mut search = solver.solve(problem);
    let answers = search.by_ref().collect::<Result<_, _>>().unwrap();
    (answers, search.outcome())
}

/// A solver that lists all answer sets, whatever they cost.
pub(crate) fn enumerator() -> Solver {
    Solver::new().models(0).optimization(Optimization::Enumerate)
}

/// The optimal answer sets by brute force.
pub(crate) fn optima(program: &Program) -> Vec<Shown> {
    let mut all = shown_answer_sets(program);
    let least = all.iter().map(|(_, cost)| cost.clone()).min();
    all.retain(|(_, cost)| Some(cost) == least.as_ref());
    all
}

/// What a projection sees of a model.
pub(crate) fn class(
    program: &Program,
    projection: Projection,
    model: &Interpretation,
) -> Vec<bool> {
    match (projection, program.projection()) {
        (Projection::Shown, _) | (Projection::Auto, None) => {
            program.outputs().map(|output| model.satisfies_all(output.condition)).collect()
        }
        (_, atoms) => atoms.unwrap_or_default().iter().map(|&atom| model.contains(atom)).collect(),
    }
}

pub(crate) fn is_hard_constraint(rule: Rule<'_>) -> bool {
    rule.softness.is_none() && rule.head == Head::Disjunction(&[])
}

/// `program` with each rule as `change` returns it, given its position and a relaxed softness.
pub(crate) fn rewritten(
    program: &Program,
    change: impl for<'a> Fn(usize, Rule<'a>, &'a Softness) -> Option<Rule<'a>>,
) -> Program {
    let (mut copy, relaxed) = (Program::new(), Softness::new(1, RELAXED));
    let rules = program.rules().enumerate().filter_map(|(at, rule)| change(at, rule, &relaxed));
    rules.for_each(|rule| copy.add_rule(rule));
    program.priorities().for_each(|priority| copy.add_priority(priority));
    program.penalties().iter().for_each(|&penalty| copy.add_penalty(penalty));
    program.outputs().for_each(|output| copy.add_output(output.name, output.condition));
    program.edges().for_each(|edge| copy.add_edge(edge.from, edge.to, edge.condition));
    copy
}
