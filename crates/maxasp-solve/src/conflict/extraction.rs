//! Finds a conflict among the source rules first, and then among their ground instances.
//!
//! The first round needs one assumption for each source rule however large the ground program is,
//! and leaves an explanation that points to few lines.

use std::sync::Arc;

use maxasp_check::Checker;
use maxasp_formula::{Assignment, Formula, Lit, Stopped};
use maxasp_maxsat::{Recorder, Satisfiability, Stop, StopCause};
use maxasp_program::{Origin, Priority, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use super::deletion::{self, Necessary};
use super::explanation::Conflict;
use crate::session::Session;
use crate::{Error, GroundRule, Problem, Progress, Solver};

/// What the working thread tells the caller's.
pub(super) enum Step {
    /// A conflict that is smaller than all before it.
    Smaller(Conflict),
    /// The last conflict is minimal; without one, there is an answer set.
    End(Result<(), Error>),
    /// The solve limit is reached.
    SolveLimit,
}

/// A relaxed constraint: a literal under which it holds, and its position in the program.
type Constraint = (Lit, usize);

/// Reports ever smaller conflicts, and then the end unless it is stopped.
pub(super) fn run(solver: &Solver, problem: Problem, stop: Stop, send: &dyn Fn(Step)) {
    let work = || {
        let program = problem.load_relaxed()?;
        let level = program.priorities().next();
        solver.listeners.tell(Progress::Translating);
        let mut session =
            Session::new(&program, solver.encoder, solver.settings(stop, Recorder::default()))?;
        solver.listeners.tell(Progress::Searching);
        let report = |mut rules: Vec<usize>| {
            GroundRule::sort(&program, &mut rules);
            send(Step::Smaller(Conflict {
                program: Arc::clone(&program),
                rules,
                interruption: None,
            }));
        };
        // The end is reported before the solver is freed, which takes a while.
        match shrink(&mut session, level, &report) {
            Ok(None) => send(Step::End(Ok(()))),
            Ok(Some(model)) => send(Step::End(confirm(&session, &model, level))),
            Err(Stopped) if session.optimizer.stop_cause() == Some(StopCause::SolveLimit) => {
                send(Step::SolveLimit)
            }
            Err(Stopped) => {}
        }
        Ok(())
    };
    work().unwrap_or_else(|error| send(Step::End(Err(error))));
}

/// A model that satisfies all constraints, or else `None` after reporting a minimal conflict.
fn shrink(
    session: &mut Session<'_>,
    level: Option<Priority>,
    report: &dyn Fn(Vec<usize>),
) -> Result<Option<Assignment>, Stopped> {
    let mut groups: FxHashMap<Lit, Vec<Constraint>> = FxHashMap::default();
    let mut selectors = Vec::new();
    for group in by_source_rule(session, level) {
        let selector = selector(&group, session.optimizer.formula_mut());
        groups.entry(selector).or_insert_with(|| {
            selectors.push(selector);
            group
        });
    }
    let members = |core: &[Lit]| -> Vec<Constraint> {
        core.iter().flat_map(|selector| &groups[selector]).copied().collect()
    };
    let optimizer = &mut session.optimizer;
    let core: FxHashSet<Lit> = match optimizer.satisfy(&selectors)? {
        Satisfiability::Model(model) => return Ok(Some(model)),
        Satisfiability::Core(core) => core.into_iter().collect(),
    };
    selectors.retain(|selector| core.contains(selector));
    let mut selectors = deletion::minimize(optimizer, selectors, 0, Necessary::Assume, &|core| {
        report(members(core).into_iter().map(|(_, rule)| rule).collect());
    })?;

    // Constraints that share a literal are equivalent, and the first stands for all.
    let mut rules = FxHashMap::default();
    // The only instance of a necessary source rule is necessary itself.
    selectors.sort_by_key(|selector| groups[selector].len() > 1);
    let necessary = selectors.partition_point(|selector| groups[selector].len() == 1);
    let mut instances = members(&selectors);
    instances.retain(|&(lit, rule)| *rules.entry(lit).or_insert(rule) == rule);
    let instances = instances.into_iter().map(|(lit, _)| lit).collect();
    deletion::minimize(optimizer, instances, necessary, Necessary::Assert, &|core| {
        report(core.iter().map(|lit| rules[lit]).collect());
    })?;
    Ok(None)
}

/// A literal that implies all of `group`. The converse would be one long clause, which each step of
/// a rotation would have to read.
fn selector(group: &[Constraint], formula: &mut Formula) -> Lit {
    if let [(only, _)] = group {
        return *only;
    }
    let selector = formula.new_lit();
    group.iter().for_each(|&(lit, _)| formula.add_clause(&[!selector, lit]));
    selector
}

/// The constraints that can be violated. Those of ground input form one group.
fn by_source_rule(session: &Session<'_>, level: Option<Priority>) -> Vec<Vec<Constraint>> {
    let mut positions = FxHashMap::default();
    let mut groups: Vec<Vec<Constraint>> = Vec::new();
    for &(rule, violated) in session.encoding.violations() {
        if let Some(softness) = session.program.rule(rule).softness
            && Some(softness.priority) == level
            && violated != Lit::FALSE
        {
            let source = softness.origin.as_ref().map(Origin::rule).map(std::ptr::from_ref);
            let position = *positions.entry(source).or_insert_with(|| {
                groups.push(Vec::new());
                groups.len() - 1
            });
            groups[position].push((!violated, rule));
        }
    }
    groups
}

/// Checks that `model` is an answer set that gives up no relaxed constraint.
fn confirm(
    session: &Session<'_>,
    model: &Assignment,
    level: Option<Priority>,
) -> Result<(), Error> {
    let program: &Program = session.program;
    let (atoms, mut checker) = (session.encoding.interpretation(model), Checker::new(program));
    checker.check(&atoms).map_err(Error::NoAnswerSet)?;
    let is_relaxed = |&rule: &usize| program.rule(rule).softness.map(|soft| soft.priority) == level;
    match checker.violated(&atoms).into_iter().find(is_relaxed) {
        Some(rule) => Err(Error::NoAnswerSet(maxasp_check::Fault::HardRuleViolated { rule })),
        None => Ok(()),
    }
}
