//! The solvers of an optimizer, which keep what they have learnt from one question to the next.

use std::sync::{Arc, OnceLock};
use std::{slice, thread};

use maxasp_formula::{Assignment, Lit, Stopped};

use crate::oracle::Oracle;
use crate::problem::Problem;
use crate::scheduler::Pacer;
use crate::{Engine, Settings, Stop};
use maxasp_sat::{Answer, Query, SolverKind};

/// The conflicts that the leader has to itself, before the other kind of solver is loaded too.
const HEAD_START: u32 = 3_000;

/// The largest limit on conflicts that CaDiCaL takes.
const MAX_CONFLICTS: u32 = i32::MAX as u32;

/// Whose solver an oracle is. Engines of one name and kind are told apart by `copy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Post {
    pub(crate) engine: Engine,
    pub(crate) kind: SolverKind,
    pub(crate) copy: usize,
}

impl Post {
    /// The solver of this kind that answers questions without an objective.
    fn deciding(kind: SolverKind) -> Self {
        let engine = if kind == SolverKind::Native { Engine::Linear } else { Engine::Oll };
        Self { engine, kind, copy: 0 }
    }
}

pub(crate) struct Crew {
    oracles: Vec<(Post, Oracle)>,
    /// The solver that last found an answer or a proof, and so is likely to find the next.
    pub(crate) leader: Post,
    /// The literals that decisions should make true in questions without an objective, and
    /// whether they come before all others.
    pub(crate) phases: (Vec<Lit>, bool),
    seed: u64,
}

impl Crew {
    pub(crate) fn new(seed: u64) -> Self {
        Self {
            oracles: Vec::new(),
            leader: Post::deciding(SolverKind::Native),
            phases: Default::default(),
            seed,
        }
    }

    /// The oracles of distinct `posts`, in their order.
    pub(crate) fn at(&mut self, posts: &[Post]) -> impl Iterator<Item = &mut Oracle> + use<'_> {
        for (position, &post) in posts.iter().enumerate() {
            let known = self.oracles.iter().position(|(known, _)| *known == post);
            let at = known.unwrap_or(self.oracles.len());
            if known.is_none() {
                self.oracles
                    .push((post, Oracle::new(post.kind, self.seed.wrapping_add(at as u64))));
            }
            self.oracles.swap(position, at);
        }
        self.oracles[..posts.len()].iter_mut().map(|(_, oracle)| oracle)
    }

    pub(crate) fn leading(&mut self) -> &mut Oracle {
        self.at(&[self.leader]).next().expect("there is an oracle for each post")
    }

    pub(crate) fn conflicts(&self) -> u64 {
        self.oracles.iter().map(|(_, oracle)| oracle.sat.conflicts()).sum()
    }

    /// A solution or a core. If the leader finds none soon, both kinds of solver race.
    pub(crate) fn decide(
        &mut self,
        problem: &Problem,
        query: Query<'_>,
        settings: &Settings,
    ) -> Result<Answer<Assignment>, Stopped> {
        let phases = &self.phases.clone();
        let head_start = query.conflicts.map_or(HEAD_START, |limit| limit.min(HEAD_START));
        let rest = query.conflicts.map(|limit| (limit - head_start).min(MAX_CONFLICTS));
        let (first, query) =
            (Query { conflicts: Some(head_start), ..query }, Query { conflicts: rest, ..query });
        let pacer = Pacer::alone(slice::from_ref(&settings.stop));
        let answer = ask(self.leading(), problem, first, phases, &pacer)?;
        if !matches!(answer, Answer::Unknown) || rest == Some(0) {
            return Ok(answer);
        }

        let other = if self.leader.kind == SolverKind::Native {
            SolverKind::Cadical
        } else {
            SolverKind::Native
        };
        let posts = [self.leader, Post::deciding(other)];
        let (finished, winner) = (Stop::new(), OnceLock::new());
        let stops = [finished.clone(), settings.stop.clone()];
        let pacers = Pacer::sharing(settings.thread_count(), &[1.0; 2], &stops);
        thread::scope(|scope| {
            for ((oracle, post), pacer) in self.at(&posts).zip(posts).zip(pacers) {
                let (finished, winner) = (&finished, &winner);
                scope.spawn(move || -> Result<(), Stopped> {
                    let _seat = pacer.take_seat(finished)?;
                    let answer = ask(oracle, problem, query, phases, &pacer)?;
                    if !matches!(answer, Answer::Unknown) {
                        winner.get_or_init(|| (post, answer));
                        finished.request();
                    }
                    Ok(())
                });
            }
        });
        let Some((post, answer)) = winner.into_inner() else {
            return pacer.poll().map(|()| Answer::Unknown);
        };
        self.leader = post;
        Ok(answer)
    }
}

/// Solves with decisions that follow `phases`.
fn ask(
    oracle: &mut Oracle,
    problem: &Problem,
    query: Query<'_>,
    (phases, come_first): &(Vec<Lit>, bool),
    pacer: &Arc<Pacer>,
) -> Result<Answer<Assignment>, Stopped> {
    oracle.catch_up(problem, pacer)?;
    oracle.sat.guide(phases, *come_first);
    let answer = oracle.solve(problem, query, pacer);
    oracle.sat.guide(&[], false);
    answer
}
