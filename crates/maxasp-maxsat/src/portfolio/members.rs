//! The table of workers: which engines run on which SAT solver, when, and with how much time.
//!
//! A new engine needs a row here. `docs/architecture.md` lists the other steps.

use std::time::Duration;

use maxasp_formula::{Linear as Sum, Stopped};
use maxasp_sat::SolverKind;

use self::Role::{Alone, Brief, Extra, Front, Portfolio, Rank};
use self::SolverChoice::{ByConstraints, ByObjective, Native};
use super::scheduler::TimeShare;
use super::worker::{LevelTask, Worker};
use super::worker_id::WorkerId;
use crate::engines::kind::EngineKind::{self, Ascent, Ihs, Linear, Lns, Mip, Oll, One};
use crate::engines::kind::Technique;
use crate::engines::{ascent, front, ihs, linear, lns, mip, oll, one, smart};
use crate::params::Params;
use crate::ranking::top::Ranking;

/// Of the rows of one role, the first that applies must always reach the optimum. The others may
/// give up. Core-guided and solution-improving search come first: between them they prove most
/// optima, and seldom the same ones.
#[rustfmt::skip]
const TABLE: &[Row] = &[
    //  role                     engine  SAT solver     applies            share of time          code
    Row(Portfolio(0),            Oll,    Native,        |_| true,          |p| p.oll_share,       oll::run),
    Row(Portfolio(0),            Linear, Native,        |_| true,          |p| p.linear_share,    linear::run_unboosted),
    Row(Portfolio(2),            Lns,    Native,        |_| true,          |p| p.lns_share,       lns::run),
    Row(Portfolio(4),            Mip,    Native,        |f| f.suits_mip,   |p| p.mip_share,       mip::run_while_ahead),

    Row(Brief(1),                Ascent, Native,        |f| f.is_refined,  |p| p.ascent_share,    ascent::run),

    Row(Extra,                   Oll,    ByConstraints, |_| true,          |p| p.extra_share,     oll::run),
    Row(Extra,                   Linear, ByObjective,   |_| true,          |p| p.extra_share,     linear::run),
    Row(Extra,                   Lns,    Native,        |_| true,          |p| p.extra_share,     lns::run),

    Row(Alone,                   Oll,    ByConstraints, |_| true,          |_| 1.0,               oll::run),
    Row(Alone,                   One,    ByConstraints, |_| true,          |_| 1.0,               |w| then_oll(one::run, w)),
    Row(Alone,                   Linear, Native,        |f| f.many_sums,   |_| 1.0,               linear::run_unboosted),
    Row(Alone,                   Linear, ByObjective,   |f| !f.many_sums,  |_| 1.0,               linear::run),
    Row(Alone,                   Lns,    Native,        |_| true,          |_| 1.0,               |w| then_oll(lns::run, w)),
    Row(Alone,                   Ihs,    ByConstraints, |_| true,          |_| 1.0,               |w| then_oll(ihs::run, w)),
    Row(Alone,                   Mip,    ByConstraints, |_| true,          |_| 1.0,               |w| then_oll(mip::run, w)),
    Row(Alone,                   Ascent, Native,        |_| true,          |_| 1.0,               |w| then_oll(ascent::run, w)),

    Row(Rank(Ranking::Auto),     Linear, Native,        |_| true,          |p| p.rank_share,      smart::run),
    // Under this id it reuses the SAT solver of LNS, which is idle during ranking. Loading another
    // would copy the formula.
    Row(Rank(Ranking::Auto),     Lns,    Native,        |_| true,          |p| p.rank_oll_share, smart::run_boosted),
    Row(Rank(Ranking::Auto),     Oll,    ByConstraints, |_| true,          |p| p.rank_oll_share, oll::run),
    Row(Rank(Ranking::Auto),     Mip,    Native,        |f| f.mip_proved,  |p| p.rank_mip_share,  smart::run_reduced),
    Row(Rank(Ranking::Smart),    Linear, Native,        |_| true,          |_| 1.0,               smart::run),
    Row(Rank(Ranking::Blocking), Oll,    ByConstraints, |_| true,          |_| 1.0,               oll::run),

    Row(Front(0),                Linear, Native,        |_| true,          |p| p.front_sweep_share,   front::sweep),
    Row(Front(0),                Lns,    Native,        |_| true,          |p| p.front_exhaust_share, front::exhaust),
    Row(Front(1),                Oll,    Native,        |_| true,          |p| p.front_oll_share,     oll::run),
    Row(Front(8),                Mip,    Native,        |f| f.suits_mip,   |p| p.front_oll_share,     mip::run),
];

struct Row(Role, EngineKind, SolverChoice, fn(&Features) -> bool, fn(&Params) -> f64, Run);

/// An engine's main function.
type Run = fn(&mut Worker<'_>) -> Result<(), Stopped>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// A member of [`EngineKind::Auto`] on any number of CPUs. Its start is delayed by so many
    /// units, of which each is a slice plus the time to load a solver.
    Portfolio(u32),
    /// Added to those, in turn and repeatedly, while there are CPUs to fill.
    Extra,
    /// Like [`Self::Portfolio`], but it soon ends, and so fills no CPU.
    Brief(u32),
    /// The only worker if the caller names its engine.
    Alone,
    /// A worker of this method of ranking.
    Rank(Ranking),
    /// A worker on a Pareto front, with a delay as in [`Self::Portfolio`].
    Front(u32),
}

#[derive(Clone, Copy)]
enum SolverChoice {
    Native,
    /// CaDiCaL, unless the formula has many weighted sums.
    ByConstraints,
    /// The same, and also native if a bound on the objective would take many clauses.
    ByObjective,
}

/// What the table asks about a level.
struct Features {
    /// The weighted sums have too many terms to be turned into clauses.
    many_sums: bool,
    /// A bound on the objective takes few clauses.
    small_objective: bool,
    /// The formula is small enough for HiGHS, and the caller has not ruled that out.
    suits_mip: bool,
    /// The caller has added a refiner, as it does for loops.
    is_refined: bool,
    /// HiGHS has proved the optimum from which a ranking goes on.
    mip_proved: bool,
    /// The literals of all clauses and the terms of all sums.
    coefficients: usize,
}

impl Features {
    fn of(level: LevelTask<'_>) -> Self {
        let (formula, params) = (level.formula.read(), &level.settings.params);
        let terms = |sum: &Sum| sum.terms.len();
        let is_weighted = |sum: &&Sum| sum.terms.iter().any(|term| term.weight > 1);
        let weighted: usize = formula.linears().iter().filter(is_weighted).map(terms).sum();
        let coefficients = formula.coefficient_count();
        Self {
            many_sums: weighted >= params.many_weighted_terms,
            small_objective: linear::encoding_size(level.objective())
                <= params.linear_objective_clauses,
            suits_mip: level.settings.uses(Technique::Mip)
                && coefficients <= params.mip_max_coefficients,
            // The first refiner is the optimizer's own, for the bounds on costs.
            is_refined: level.formula.refiners().len() > 1,
            mip_proved: false,
            coefficients,
        }
    }

    /// So many `units`, of which each is a slice plus the time to load a solver.
    fn delay(&self, units: u32, params: &Params) -> Duration {
        let loading = self.coefficients as u64 * params.load_nanos_per_coefficient;
        (Duration::from_micros(params.slice_micros) + Duration::from_nanos(loading)) * units
    }
}

/// A row of the table, filled in for one level.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub(crate) id: WorkerId,
    pub(crate) run: Run,
    pub(crate) time: TimeShare,
}

/// The workers that find the optimum of `level`.
pub(crate) fn for_optimum(level: LevelTask<'_>) -> Vec<Member> {
    let (settings, features) = (level.settings, Features::of(level));
    let params = &settings.params;
    if settings.engine != EngineKind::Auto {
        let mut members = select(Alone, &features, params);
        members.retain(|member| member.id.engine == settings.engine);
        return members;
    }
    let mut members = select(Portfolio(0), &features, params);
    let affordable = params.max_copied_coefficients / features.coefficients.max(1);
    let wanted = settings.thread_count().min(params.max_workers).min(affordable);
    let extras = select(Extra, &features, params).into_iter().cycle();
    for (index, extra) in (members.len()..wanted).zip(extras) {
        members.push(Member { id: WorkerId { index, ..extra.id }, ..extra });
    }
    members.extend(select(Brief(0), &features, params));
    members
}

/// The time for preprocessing beside those workers, if it suits `level`.
pub(crate) fn for_preprocessing(level: LevelTask<'_>) -> Option<TimeShare> {
    let (features, params) = (Features::of(level), &level.settings.params);
    let delay = features.delay(params.preprocess_delay, params);
    (level.settings.engine == EngineKind::Auto
        && features.coefficients <= params.preprocess_coefficients)
        .then_some(TimeShare { share: params.preprocess_share, delay, credit: 0.0 })
}

/// The workers for `level` of a ranking, whose optimum `prover` has proved.
pub(crate) fn for_ranking(
    level: LevelTask<'_>,
    method: Ranking,
    prover: EngineKind,
) -> Vec<Member> {
    if method != Ranking::Smart && level.settings.engine != EngineKind::Auto {
        return for_optimum(level);
    }
    let features = Features { mip_proved: prover == Mip, ..Features::of(level) };
    select(Rank(method), &features, &level.settings.params)
}

/// The workers for a Pareto front, whose first sum is the objective of `level`.
pub(crate) fn for_front(level: LevelTask<'_>) -> Vec<Member> {
    let mut features = Features::of(level);
    features.suits_mip &= !level.objective().terms().is_empty();
    select(Front(0), &features, &level.settings.params)
}

/// The rows of `role` that apply, whenever they start.
fn select(role: Role, features: &Features, params: &Params) -> Vec<Member> {
    let member = |&Row(own_role, engine, solver, applies, share, run): &Row| {
        let solver = match solver {
            ByConstraints if !features.many_sums => SolverKind::Cadical,
            ByObjective if !features.many_sums && features.small_objective => SolverKind::Cadical,
            Native | ByConstraints | ByObjective => SolverKind::Native,
        };
        let id = WorkerId { engine, solver, index: 0 };
        let (own_role, delay) = match own_role {
            Portfolio(delay) => (Portfolio(0), delay),
            Brief(delay) => (Brief(0), delay),
            Front(delay) => (Front(0), delay),
            other => (other, 0),
        };
        let time =
            TimeShare { share: share(params), delay: features.delay(delay, params), credit: 0.0 };
        (own_role == role && applies(features)).then_some(Member { id, run, time })
    };
    TABLE.iter().filter_map(member).collect()
}

/// Runs an engine that may give up, and then OLL on the same SAT solver to finish the proof.
fn then_oll(first: Run, worker: &mut Worker<'_>) -> Result<(), Stopped> {
    first(worker)?;
    worker.id.engine = Oll;
    oll::run(worker)
}
