//! Shares a number of cores among a larger number of engines.
//!
//! Each engine has a thread, which runs only while it has a turn. Solvers report their work from
//! their callbacks, and block there when their slice is used up, so no search is ever restarted to
//! make room for another. The next turn goes to the engine that has had the least time for its
//! share (stride scheduling), and closing the gap between the bounds earns a larger share.
//!
//! With one core, time is counted in reported work and not by the clock. The order of all turns,
//! and with it the whole search, is then deterministic.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use maxasp_formula::Stopped;

use crate::Stop;

/// The length of a turn. Shorter ones share more evenly, and lose more to cold caches. The first
/// engine has its first turn alone, so that a small formula never starts the others.
const SLICE: Duration = Duration::from_millis(30);

/// How much of an engine's credit is left after each second that it runs.
const CREDIT_DECAY: f64 = 0.5;

/// By how many times its base share an engine's share can grow with credit.
const MAX_BOOST: f64 = 2.0;

/// The part of the gap that an engine must close each second to keep about half of that boost.
const HALF_BOOST_RATE: f64 = 0.1;

/// An engine that lists this many ties in a turn has the next one alone. The others would find the
/// same solutions, disturb it with their blocking clauses, and take the cores of the check.
const SOLO_TIES: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Waiting,
    Running,
    Gone,
}

#[derive(Debug)]
struct Seat {
    status: Status,
    share: f64,
    /// The parts of the gap that the engine has closed, fading with time.
    credit: f64,
    /// Seconds run, each divided by the share at the time.
    pass: f64,
    spent: Duration,
    /// Its last turn has earned it the next one alone.
    is_solo: bool,
}

#[derive(Debug)]
struct Scheduler {
    seats: Mutex<Vec<Seat>>,
    changed: Condvar,
    cores: usize,
}

impl Scheduler {
    fn seats(&self) -> MutexGuard<'_, Vec<Seat>> {
        self.seats.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Hands out the free cores.
    fn dispatch(&self, seats: &mut [Seat]) {
        let soloist = seats.iter_mut().find(|seat| seat.is_solo && seat.status != Status::Gone);
        let cores = soloist.map_or(self.cores, |soloist| {
            soloist.status = Status::Running;
            1
        });
        let running = seats.iter().filter(|seat| seat.status == Status::Running).count();
        for _ in running..cores {
            let waiting = seats.iter_mut().filter(|seat| seat.status == Status::Waiting);
            let Some(next) = waiting.min_by(|a, b| a.pass.total_cmp(&b.pass)) else { break };
            next.status = Status::Running;
        }
        self.changed.notify_all();
    }
}

#[derive(Debug)]
struct Turn {
    start: Instant,
    work: Duration,
    /// The solutions found that a ranking could list at once.
    ties: usize,
}

impl Turn {
    fn new() -> Self {
        Self { start: Instant::now(), work: Duration::ZERO, ties: 0 }
    }
}

/// One engine's link to the scheduler, and to the switches that end its search.
#[derive(Debug)]
pub(crate) struct Pacer {
    scheduler: Arc<Scheduler>,
    seat: usize,
    stops: Vec<Stop>,
    turn: Mutex<Turn>,
}

impl Pacer {
    /// A pacer for each of `shares`. The first has the turn.
    pub(crate) fn sharing(cores: usize, shares: &[f64], stops: &[Stop]) -> Vec<Arc<Self>> {
        let seat = |&share: &f64| Seat {
            status: Status::Waiting,
            share,
            credit: 0.0,
            pass: 0.0,
            spent: Duration::ZERO,
            is_solo: false,
        };
        let mut seats: Vec<Seat> = shares.iter().map(seat).collect();
        seats[0].status = Status::Running;
        let scheduler = Arc::new(Scheduler { seats: seats.into(), changed: Condvar::new(), cores });
        let pacer = |seat| {
            let (scheduler, stops) = (scheduler.clone(), stops.to_vec());
            Arc::new(Self { scheduler, seat, stops, turn: Turn::new().into() })
        };
        (0..shares.len()).map(pacer).collect()
    }

    /// A pacer that never has to wait.
    pub(crate) fn alone(stops: &[Stop]) -> Arc<Self> {
        Self::sharing(1, &[1.0], stops).remove(0)
    }

    /// A pacer with the same switches that never has to wait, for work done under a lock.
    pub(crate) fn without_turns(&self) -> Arc<Self> {
        Self::alone(&self.stops)
    }

    /// Fails once the search is to end.
    pub(crate) fn poll(&self) -> Result<(), Stopped> {
        if self.stops.iter().any(Stop::is_requested) { Err(Stopped) } else { Ok(()) }
    }

    /// Reports work that typically takes `work`, and waits if that ends the turn. The caller must
    /// hold no lock that another engine may want.
    pub(crate) fn pace(&self, work: Duration) -> Result<(), Stopped> {
        self.poll()?;
        let spent = {
            let mut turn = self.turn();
            turn.work += work;
            if self.scheduler.cores == 1 { turn.work } else { turn.start.elapsed() }
        };
        if spent < SLICE {
            return Ok(());
        }
        let ties = self.turn().ties;
        {
            let mut seats = self.scheduler.seats();
            let seat = &mut seats[self.seat];
            let boost = MAX_BOOST * seat.credit / (seat.credit + HALF_BOOST_RATE);
            seat.pass += spent.as_secs_f64() / (seat.share * (1.0 + boost));
            seat.spent += spent;
            seat.credit *= CREDIT_DECAY.powf(spent.as_secs_f64());
            seat.status = Status::Waiting;
            seat.is_solo = ties >= SOLO_TIES;
            self.scheduler.dispatch(&mut seats);
        }
        self.wait()
    }

    /// Waits for the first turn. The engine's time goes to the others once the result is dropped,
    /// and if that is in a panic, `finished` ends their search too.
    pub(crate) fn take_seat<'a>(&'a self, finished: &'a Stop) -> Result<Seated<'a>, Stopped> {
        let seated = Seated { pacer: self, finished };
        self.wait().map(|()| seated)
    }

    fn wait(&self) -> Result<(), Stopped> {
        let is_waiting = |seats: &mut Vec<Seat>| seats[self.seat].status == Status::Waiting;
        drop(self.scheduler.changed.wait_while(self.scheduler.seats(), is_waiting));
        *self.turn() = Turn::new();
        self.poll()
    }

    /// The length of the engine's turns so far.
    pub(crate) fn spent(&self) -> Duration {
        self.scheduler.seats()[self.seat].spent
    }

    /// Notes that the engine has closed a part of the gap, from 0 to 1.
    pub(crate) fn reward(&self, part: f64) {
        self.scheduler.seats()[self.seat].credit += part;
    }

    /// Notes that the engine has found a solution which a ranking can list at once.
    pub(crate) fn note_tie(&self) {
        self.turn().ties += 1;
    }

    fn turn(&self) -> MutexGuard<'_, Turn> {
        self.turn.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl maxasp_sat::Monitor for Pacer {
    fn report_work(&self, work: Duration) -> Result<(), Stopped> {
        self.pace(work)
    }

    fn check_stop(&self) -> Result<(), Stopped> {
        self.poll()
    }
}

/// An engine's claim to turns.
pub(crate) struct Seated<'a> {
    pacer: &'a Pacer,
    finished: &'a Stop,
}

impl Drop for Seated<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.finished.request();
        }
        let Pacer { scheduler, seat, .. } = self.pacer;
        let mut seats = scheduler.seats();
        seats[*seat].status = Status::Gone;
        scheduler.dispatch(&mut seats);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Who ran each of the first `count` slices on one core. `act` is told the number of each.
    fn turns(shares: &[f64], count: usize, act: impl Fn(&Pacer, usize) + Sync) -> Vec<usize> {
        let stop = Stop::new();
        let log = Mutex::new(Vec::new());
        let take_turns = |pacer: &Pacer| -> Result<(), Stopped> {
            let _seat = pacer.take_seat(&stop)?;
            loop {
                let mut log = log.lock().unwrap();
                log.push(pacer.seat);
                if log.len() == count {
                    stop.request();
                }
                act(pacer, log.len());
                drop(log);
                pacer.pace(SLICE)?;
            }
        };
        std::thread::scope(|scope| {
            for pacer in Pacer::sharing(1, shares, std::slice::from_ref(&stop)) {
                scope.spawn(move || take_turns(&pacer));
            }
        });
        log.into_inner().unwrap()
    }

    #[test]
    fn turns_follow_the_shares_in_a_fixed_order() {
        assert_eq!(turns(&[2.0, 1.0], 6, |_, _| ()), [0, 1, 0, 0, 1, 0]);
    }

    #[test]
    fn closing_the_gap_earns_turns() {
        let reward = |pacer: &Pacer, _| pacer.reward(if pacer.seat == 1 { 0.5 } else { 0.0 });
        let rewarded = turns(&[1.0, 1.0], 100, reward).into_iter().filter(|&seat| seat == 1);
        assert!(rewarded.count() > 70);
    }

    #[test]
    fn engine_runs_alone_while_it_lists_ties() {
        let list = |pacer: &Pacer, turn| {
            if turn <= 3 {
                (0..SOLO_TIES).for_each(|_| pacer.note_tie());
            }
        };
        assert_eq!(turns(&[1.0, 1.0], 9, list), [0, 0, 0, 0, 1, 1, 1, 1, 0]);
    }
}
