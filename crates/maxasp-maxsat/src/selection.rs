//! Which engines work on a level, by the features of the formula.

use maxasp_formula::{Linear, Stopped};

use crate::crew::Post;
use crate::engines::{ihs, linear, lns, mip, oll, one, smart};
use crate::search::{Level, Search};
use crate::{Engine, Ranking};
use maxasp_sat::SolverKind::{self, Cadical, Native};

/// With this many terms in weighted sums, their clauses would swamp the rest of the formula.
const MANY_WEIGHTED_TERMS: usize = 20_000;

/// Beyond this many coefficients, the linear relaxation alone takes seconds.
const MAX_COEFFICIENTS: usize = 200_000;

/// The most engines of a portfolio, each of which has its own copy of the formula.
const MAX_MEMBERS: usize = 8;

/// No variant joins that would take all copies together past this many coefficients, about 3 GB.
const MAX_COPIED: usize = 30_000_000;

type Run = fn(&mut Search<'_>) -> Result<(), Stopped>;

/// An engine with its part of the time.
pub(crate) struct Member {
    pub(crate) post: Post,
    pub(crate) run: Run,
    pub(crate) share: f64,
}

impl Member {
    fn new(engine: Engine, kind: SolverKind, run: Run, share: f64) -> Self {
        Self { post: Post { engine, kind, copy: 0 }, run, share }
    }
}

struct Features {
    /// The solver that suits the constraints.
    kind: SolverKind,
    has_small_objective: bool,
    coefficients: usize,
}

impl Features {
    fn of(level: Level<'_>) -> Self {
        let formula = level.problem.read();
        let terms = |linear: &Linear| linear.terms.len();
        let is_weighted = |linear: &&Linear| linear.terms.iter().any(|term| term.weight > 1);
        let weighted: usize = formula.linears().iter().filter(is_weighted).map(terms).sum();
        let coefficients = formula.essential_clauses(0).map(<[_]>::len).sum::<usize>()
            + formula.linears().iter().map(terms).sum::<usize>();
        Self {
            kind: if weighted < MANY_WEIGHTED_TERMS { Cadical } else { Native },
            has_small_objective: linear::has_small_encoding(level.objective()),
            coefficients,
        }
    }
}

/// The engines for a level. The first always reaches the optimum; others may give up.
pub(crate) fn members(level: Level<'_>) -> Vec<Member> {
    let features = Features::of(level);
    let engine = level.settings.engine;
    let (kind, run): (SolverKind, Run) = match engine {
        Engine::Auto => return portfolio(&features, level.settings.thread_count()),
        Engine::Oll => (features.kind, oll::run),
        Engine::One => (features.kind, |search| one::run(search).and_then(|()| finish(search))),
        Engine::Linear if features.kind == Native => (Native, linear::run_plain),
        Engine::Linear if features.has_small_objective => (Cadical, linear::run),
        Engine::Linear => (Native, linear::run),
        Engine::Lns => (Native, |search| lns::run(search).and_then(|()| finish(search))),
        Engine::Ihs => (features.kind, |search| ihs::run(search).and_then(|()| finish(search))),
        Engine::Mip => (features.kind, |search| mip::run(search).and_then(|()| finish(search))),
    };
    vec![Member::new(engine, kind, run, 1.0)]
}

/// The engines for a level of a ranking, after `prover` has proved the optimum.
pub(crate) fn rankers(level: Level<'_>, method: Ranking, prover: Engine) -> Vec<Member> {
    let smart = Member::new(Engine::Linear, Native, smart::run, 1.0);
    let blocking = Member::new(Engine::Oll, Features::of(level).kind, oll::run, 0.5);
    match (method, level.settings.engine) {
        (Ranking::Smart, _) => vec![smart],
        (Ranking::Blocking, Engine::Auto) => vec![blocking],
        (_, Engine::Auto) => {
            // It takes over the solver of the neighbourhood search, which is loaded already.
            let boosted = Member::new(Engine::Lns, Native, smart::run_boosted, 0.5);
            let mip = Member::new(Engine::Mip, Native, mip::run, 1.0);
            [smart, boosted, blocking]
                .into_iter()
                .chain((prover == Engine::Mip).then_some(mip))
                .collect()
        }
        _ => members(level),
    }
}

/// Cores and improving search prove most optima between them, and seldom the same ones.
fn portfolio(features: &Features, cores: usize) -> Vec<Member> {
    let mut members = vec![
        Member::new(Engine::Linear, Native, linear::run_plain, 1.0),
        Member::new(Engine::Oll, features.kind, oll::run, 1.0),
        Member::new(Engine::Lns, Native, lns::run, 0.4),
    ];
    if features.coefficients <= MAX_COEFFICIENTS {
        members.push(Member::new(Engine::Mip, Native, mip::run_while_ahead, 0.7));
    }
    let is_clausal = features.kind == Cadical && features.has_small_objective;
    let spares: [(Engine, SolverKind, Run); 3] = [
        (Engine::Linear, if is_clausal { Cadical } else { Native }, linear::run),
        (Engine::Oll, Native, oll::run),
        (Engine::Lns, Native, lns::run),
    ];
    for &(engine, kind, run) in spares.iter().cycle() {
        if members.len() >= cores.min(MAX_MEMBERS).min(MAX_COPIED / features.coefficients.max(1)) {
            break;
        }
        members.push(Member { post: Post { engine, kind, copy: members.len() }, run, share: 1.0 });
    }
    members
}

/// Completes with cores a proof that an engine has given up.
fn finish(search: &mut Search<'_>) -> Result<(), Stopped> {
    search.post.engine = Engine::Oll;
    oll::run(search)
}
