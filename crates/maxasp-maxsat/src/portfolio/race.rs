//! Queries without an objective, as a race between the two SAT solvers.
//!
//! Neither CaDiCaL nor the native solver is faster on all formulas, but most queries are easy, and
//! loading a second solver takes time and memory. So the last winner has a head start, and the
//! formula is preprocessed and the other solver joins only if that was not enough. On a large
//! formula, the rival is a second native solver, which needs no copy of the short clauses.

use std::sync::{Arc, OnceLock};
use std::thread;

use maxasp_formula::{Assignment, Lit, Stopped};
use maxasp_sat::{Answer, Monitor, Query, SolverKind};

use super::oracle_pool::OraclePool;
use super::preprocessing::Preprocessed;
use super::scheduler::{Slot, TimeShare, TimeSlicer};
use super::shared_formula::SharedFormula;
use super::worker_id::WorkerId;
use crate::engines::kind::EngineKind;
use crate::oracle::Oracle;
use crate::settings::Settings;
use crate::solve_limit::MAX_CONFLICTS;
use crate::stop::{Stop, StopCause};

/// The literals that decisions should make true.
#[derive(Clone, Debug, Default)]
pub(crate) struct PhaseHint {
    pub(crate) lits: Vec<Lit>,
    /// Whether they should also be decided before all others, in place of the formula's directives.
    pub(crate) come_first: bool,
}

/// A solution or a core. A limit on conflicts in `query` holds for each solver by itself.
pub(crate) fn decide(
    oracles: &mut OraclePool,
    shared: &SharedFormula,
    query: Query<'_>,
    hint: &PhaseHint,
    settings: &Settings,
) -> Result<Answer<Assignment>, Stopped> {
    let ask = |oracle: &mut Oracle, conflicts: Option<u32>, slicer: &Arc<TimeSlicer>| {
        oracle.timed(slicer, |oracle| {
            oracle.set_directed(hint.lits.is_empty() || !hint.come_first);
            oracle.load(shared, slicer)?;
            oracle.sat.guide(&hint.lits, hint.come_first);
            let answer = oracle.solve(shared, Query { conflicts, ..query }, slicer);
            oracle.sat.guide(&[], false);
            answer
        })
    };
    let alone = TimeSlicer::alone(settings.any_stop());
    if settings.has_random_decisions() || !shared.read().directives().is_empty() {
        // The caller wants the model that these decisions lead to, and CaDiCaL cannot make them.
        oracles.last_winner = WorkerId::deciding_on(SolverKind::Native);
        return ask(oracles.winner(settings), query.conflicts, &alone);
    }
    let head_start = settings.params.race_head_start.min(query.conflicts.unwrap_or(u32::MAX));
    let rest = query.conflicts.map(|limit| (limit - head_start).min(MAX_CONFLICTS));
    let answer = ask(oracles.winner(settings), Some(head_start), &alone)?;
    if !matches!(answer, Answer::Unknown) || rest == Some(0) {
        return Ok(answer);
    }

    let size = shared.read().coefficient_count();
    if rest.is_none() && size <= settings.params.preprocess_coefficients && oracles.may_preprocess {
        let used = [query.assumptions, query.clause.unwrap_or_default(), &hint.lits].concat();
        oracles.start_from(Preprocessed::new(shared, &used, settings, &alone)?);
    }
    let is_large = size > settings.params.race_cadical_coefficients;
    let [native, cadical] = [SolverKind::Native, SolverKind::Cadical].map(WorkerId::deciding_on);
    let rival = match oracles.last_winner {
        winner if winner.solver == SolverKind::Native && !is_large => cadical,
        winner if winner != native => native,
        _ if settings.thread_count() > 1 => WorkerId { engine: EngineKind::Linear, ..native },
        _ => return ask(oracles.winner(settings), rest, &alone),
    };
    let ids = [oracles.last_winner, rival];
    let (solved, winner) = (Stop::new(), OnceLock::new());
    let compete = |id: WorkerId, oracle: &mut Oracle, slicer: &Arc<TimeSlicer>| {
        let answer = ask(oracle, rest, slicer)?;
        if !matches!(answer, Answer::Unknown) {
            winner.get_or_init(|| (id, answer));
            solved.trigger(StopCause::Solved);
        }
        Ok(())
    };
    let stop = solved.or(&settings.any_stop());
    let slots =
        Slot::sharing(settings.thread_count(), &[TimeShare::EVEN; 2], &stop, &settings.params);
    let mut entrants = ids.into_iter().zip(oracles.get(&ids, settings)).zip(slots);
    thread::scope(|scope| {
        let first = entrants.next();
        for ((id, oracle), slot) in entrants {
            // If the system refuses the thread, the first solver answers alone.
            drop(slot.spawn(scope, move |slicer| compete(id, oracle, slicer)));
        }
        if let Some(((id, oracle), slot)) = first {
            slot.run(|slicer| compete(id, oracle, slicer));
        }
    });
    let Some((id, answer)) = winner.into_inner() else {
        return alone.check_stop().map(|()| Answer::Unknown);
    };
    oracles.last_winner = id;
    Ok(answer)
}
