//! Running the engines of a level side by side.

use std::sync::Arc;
use std::sync::mpsc::{self, SyncSender};
use std::thread;

use maxasp_formula::Stopped;

use crate::bounds::{Bounds, Event, Solution, State};
use crate::crew::{Crew, Post};
use crate::scheduler::Pacer;
use crate::search::{Keeper, Level, Search};
use crate::selection::{self, Member};
use crate::{Progress, Stop};

/// The events that may wait for the observer before the engines have to.
const EVENT_BACKLOG: usize = 64;

/// Takes `best` to the optimum of `level`.
pub(crate) fn minimize(
    level: Level<'_>,
    best: Arc<Solution>,
    crew: &mut Crew,
    observer: &mut dyn FnMut(Progress<'_>),
) -> Result<Arc<Solution>, Stopped> {
    let state = State { lower: level.objective().offset(), upper: best.cost[level.index], best };
    close(level, &selection::members(level), state, None, crew, &mut |progress| {
        observer(progress);
        Ok(())
    })
}

/// Runs `members` until the bounds meet or `observer` fails, and returns the best model.
pub(crate) fn close(
    level: Level<'_>,
    members: &[Member],
    state: State,
    round: Option<&dyn Keeper>,
    crew: &mut Crew,
    observer: &mut dyn FnMut(Progress<'_>) -> Result<(), Stopped>,
) -> Result<Arc<Solution>, Stopped> {
    let posts: Vec<Post> = members.iter().map(|member| member.post).collect();
    let shares: Vec<f64> = members.iter().map(|member| member.share).collect();
    let closed = Stop::new();
    let cores = if members.len() == 1 { 1 } else { level.settings.thread_count() };
    let pacers = Pacer::sharing(cores, &shares, &[closed.clone(), level.settings.stop.clone()]);

    let (sender, events) = mpsc::sync_channel(EVENT_BACKLOG);
    let bounds = Bounds::new(level.index, state, sender.clone(), closed.clone());
    let (mut prover, mut observed) = (posts[0], Ok(()));
    thread::scope(|scope| {
        let mut rng = fastrand::Rng::with_seed(level.settings.seed);
        for ((member, oracle), pacer) in members.iter().zip(crew.at(&posts)).zip(pacers) {
            let (farewell, closed) = (Farewell(sender.clone()), &closed);
            let (post, rng) = (member.post, rng.fork());
            let mut search = Search { level, bounds: &bounds, round, oracle, pacer, post, rng };
            scope.spawn(move || {
                let (_farewell, pacer) = (farewell, search.pacer.clone());
                let _seat = pacer.take_seat(closed)?;
                (member.run)(&mut search)
            });
        }
        let mut present = members.len();
        for event in events {
            if let Event::LowerBound(_, post) = event {
                prover = post;
            }
            match event.progress() {
                Some(progress) => {
                    observed = observed.and_then(|()| observer(progress));
                    observed.unwrap_or_else(|Stopped| closed.request());
                }
                None if present == 1 => break,
                None => present -= 1,
            }
        }
    });
    if posts.contains(&prover) {
        crew.leader = prover;
    }
    observed?;
    if bounds.lower() == bounds.upper() { Ok(bounds.best()) } else { Err(Stopped) }
}

/// Tells the observer's thread that an engine has left, however it does.
struct Farewell(SyncSender<Event>);

impl Drop for Farewell {
    fn drop(&mut self) {
        // Nobody listens only if the observer has panicked.
        self.0.send(Event::Left).unwrap_or_default();
    }
}
