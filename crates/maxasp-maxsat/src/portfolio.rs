//! Which engines work on a level, and running them side by side.

use std::sync::Arc;
use std::sync::mpsc::{self, SyncSender};
use std::thread;

use maxasp_formula::Stopped;

use crate::bounds::{Bounds, Event, Solution};
use crate::engines::{ihs, linear, mip, oll, one};
use crate::oracle::Oracle;
use crate::scheduler::Pacer;
use crate::search::{Level, Search};
use crate::{Engine, Progress, Stop};

/// The events that may wait for the observer before the engines have to.
const EVENT_BACKLOG: usize = 64;

/// An engine with its part of the time.
struct Member {
    engine: Engine,
    run: fn(&mut Search<'_>) -> Result<(), Stopped>,
    share: f64,
}

/// The engines for a level. The first always reaches the optimum; others may give up.
fn members(level: Level<'_>) -> Vec<Member> {
    let member = |engine, run, share| Member { engine, run, share };
    match level.settings.engine {
        Engine::Oll => vec![member(Engine::Oll, oll::run, 1.0)],
        Engine::One => vec![member(Engine::One, one::run, 1.0)],
        Engine::Linear => vec![member(Engine::Linear, linear::run, 1.0)],
        Engine::Ihs => vec![member(Engine::Ihs, |it| ihs::run(it).and_then(|()| finish(it)), 1.0)],
        Engine::Mip => vec![member(Engine::Mip, |it| mip::run(it).and_then(|()| finish(it)), 1.0)],
        Engine::Auto => {
            let mut members =
                vec![member(Engine::Oll, oll::run, 1.0), member(Engine::Linear, linear::run, 1.0)];
            if level.problem.read().essential_clauses(0).count() < 300_000 {
                members.push(member(Engine::Mip, mip::run, 1.0));
            }
            members
        }
    }
}

/// Completes in exact arithmetic a proof that floating point could not.
fn finish(search: &mut Search<'_>) -> Result<(), Stopped> {
    search.engine = Engine::Oll;
    oll::run(search)
}

/// Takes `best` to the optimum of `level`. The engines keep their solvers in `oracles`, by position.
pub(crate) fn minimize(
    level: Level<'_>,
    best: Arc<Solution>,
    oracles: &mut Vec<Oracle>,
    observer: &mut dyn FnMut(Progress<'_>),
) -> Result<Arc<Solution>, Stopped> {
    let members = members(level);
    let seed = |position: usize| level.settings.seed.wrapping_add(position as u64);
    while oracles.len() < members.len() {
        oracles.push(Oracle::new(seed(oracles.len())));
    }
    let closed = Stop::new();
    let shares: Vec<f64> = members.iter().map(|member| member.share).collect();
    let cores = if members.len() == 1 { 1 } else { level.settings.thread_count() };
    let pacers = Pacer::sharing(cores, &shares, &[closed.clone(), level.settings.stop.clone()]);

    let (sender, events) = mpsc::sync_channel(EVENT_BACKLOG);
    let lower = level.objective().offset();
    let bounds = Bounds::new(level.index, lower, best, sender.clone(), closed.clone());
    thread::scope(|scope| {
        let crew = members.iter().zip(oracles).zip(pacers).enumerate();
        for (position, ((member, oracle), pacer)) in crew {
            let exit = Exit { pacer: pacer.clone(), events: sender.clone(), closed: &closed };
            let rng = fastrand::Rng::with_seed(seed(position));
            let engine = member.engine;
            let mut search = Search { level, bounds: &bounds, oracle, pacer, engine, rng };
            scope.spawn(move || {
                let _exit = exit;
                search.pacer.wait().and_then(|()| (member.run)(&mut search))
            });
        }
        let mut present = members.len();
        for event in events {
            match event.progress() {
                Some(progress) => observer(progress),
                None if present == 1 => break,
                None => present -= 1,
            }
        }
    });
    if bounds.lower() == bounds.upper() { Ok(bounds.best()) } else { Err(Stopped) }
}

/// Frees an engine's core however its thread ends. A panic ends the other engines too.
struct Exit<'a> {
    pacer: Arc<Pacer>,
    events: SyncSender<Event>,
    closed: &'a Stop,
}

impl Drop for Exit<'_> {
    fn drop(&mut self) {
        if self.events.send(Event::Left).is_err() || thread::panicking() {
            self.closed.request();
        }
        self.pacer.leave();
    }
}
