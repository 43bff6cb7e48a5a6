//! Shares a number of CPUs among a larger number of workers, by time slices.
//!
//! Each worker has a thread, which runs only during its slices. Solvers report their work from
//! their callbacks, and block there when the slice is used up, so no search is ever restarted to
//! make room for another. The next slice goes to the worker that has had the least time for its
//! share: this is stride scheduling (Waldspurger and Weihl, 1995). Unlike there, a share is not
//! fixed: closing the gap between the bounds earns credit, which raises it for a while.
//!
//! The first worker has the first slice alone, so an easy problem never loads the other solvers.
//! A worker that is costly to load and seldom wins can be delayed further.
//!
//! With one CPU, time is counted in reported work and not by the clock. The order of all slices,
//! and with it the whole search, is then deterministic.

use std::io;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Scope};
use std::time::{Duration, Instant};

use maxasp_formula::Stopped;
use maxasp_sat::Monitor;

use crate::params::Params;
use crate::stop::Stop;

/// The stack of a worker. CaDiCaL is written for a main thread, which has this much, and recurses
/// on clauses and implications. Rust's default is 2 MiB. More would count against `ulimit -v`.
const STACK_SIZE: usize = 8 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Waiting,
    Running,
    Finished,
}

/// The time that a worker asks for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TimeShare {
    /// Its time, relative to that of the others.
    pub(crate) share: f64,
    /// With no free CPU, it first runs when the others have had this much time per unit of share.
    pub(crate) delay: Duration,
    /// The credit that it starts with, in parts of the gap.
    pub(crate) credit: f64,
}

impl TimeShare {
    pub(crate) const EVEN: Self = Self { share: 1.0, delay: Duration::ZERO, credit: 0.0 };
}

/// What the scheduler knows of one worker.
#[derive(Debug)]
struct Account {
    status: Status,
    share: f64,
    /// The fractions of the gap that the worker has closed, summed. They decay while it runs.
    credit: f64,
    /// Its virtual time, the *pass* of stride scheduling: the seconds of its slices, each divided
    /// by its share at the time. The waiting worker with the least runs next.
    pass: f64,
    /// The total length of its finished slices.
    used: Duration,
    /// It has listed many solutions of a ranking in its last slice, and runs the next one alone.
    /// Other workers would find the same solutions, and slow it with their blocking clauses.
    runs_alone: bool,
}

#[derive(Debug)]
struct Scheduler {
    accounts: Mutex<Vec<Account>>,
    changed: Condvar,
    cpus: usize,
    params: Params,
}

impl Scheduler {
    fn accounts(&self) -> MutexGuard<'_, Vec<Account>> {
        self.accounts.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Charges the worker at `index` for a slice of `length`, and passes its CPU on.
    fn end_slice(&self, index: usize, length: Duration, ties: usize) {
        let (mut accounts, params) = (self.accounts(), &self.params);
        let account = &mut accounts[index];
        let bonus = params.max_bonus * account.credit / (account.credit + params.half_bonus_credit);
        account.pass += length.as_secs_f64() / (account.share * (1.0 + bonus));
        account.used += length;
        account.credit *= params.credit_decay.powf(length.as_secs_f64());
        account.status = Status::Waiting;
        account.runs_alone = ties >= params.rank_solo_ties;
        self.dispatch(&mut accounts);
    }

    /// Hands out the free CPUs.
    fn dispatch(&self, accounts: &mut [Account]) {
        let alone = accounts.iter_mut().find(|it| it.runs_alone && it.status != Status::Finished);
        let cpus = alone.map_or(self.cpus, |account| {
            account.status = Status::Running;
            1
        });
        let running = accounts.iter().filter(|it| it.status == Status::Running).count();
        for _ in running..cpus {
            let waiting = accounts.iter_mut().filter(|it| it.status == Status::Waiting);
            let Some(next) = waiting.min_by(|a, b| a.pass.total_cmp(&b.pass)) else { break };
            next.status = Status::Running;
        }
        self.changed.notify_all();
    }
}

/// The slice that a worker is in.
#[derive(Debug)]
struct Slice {
    start: Instant,
    work: Duration,
    /// The solutions found in it at the lower bound, which a ranking can list at once.
    ties: usize,
    /// The total time that the worker has been paused so far.
    paused: Duration,
}

impl Slice {
    fn after_pauses(paused: Duration) -> Self {
        Self { start: Instant::now(), work: Duration::ZERO, ties: 0, paused }
    }
}

/// The [`Monitor`] of one worker's solvers, which pauses them between slices and stops them.
#[derive(Debug)]
pub(crate) struct TimeSlicer {
    /// The scheduler and the worker's place in it. Without one, the worker is never paused.
    scheduler: Option<(Arc<Scheduler>, usize)>,
    stop: Stop,
    slice: Mutex<Slice>,
}

impl TimeSlicer {
    fn new(scheduler: Option<(Arc<Scheduler>, usize)>, stop: Stop) -> Arc<Self> {
        Arc::new(Self { scheduler, stop, slice: Slice::after_pauses(Duration::ZERO).into() })
    }

    /// For work that has a CPU to itself.
    pub(crate) fn alone(stop: Stop) -> Arc<Self> {
        Self::new(None, stop)
    }

    /// A monitor that stops with this one but never pauses. Pausing while holding a lock would
    /// block the other workers.
    pub(crate) fn without_pauses(&self) -> Arc<Self> {
        Self::alone(self.stop.clone())
    }

    /// The result of `work`, and the time that it took without its pauses.
    pub(crate) fn measure<T>(&self, work: impl FnOnce() -> T) -> (T, Duration) {
        let (start, paused) = (Instant::now(), self.slice().paused);
        let result = work();
        (result, start.elapsed().saturating_sub(self.slice().paused - paused))
    }

    /// The length of the worker's finished slices, by the scheduler's clock.
    pub(crate) fn time_used(&self) -> Duration {
        self.scheduler.as_ref().map_or(Duration::ZERO, |(it, index)| it.accounts()[*index].used)
    }

    /// Credits the worker with closing a part of the gap, from 0 to 1.
    pub(crate) fn reward(&self, part: f64) {
        if let Some((scheduler, index)) = &self.scheduler {
            scheduler.accounts()[*index].credit += part;
        }
    }

    /// Gives the worker as much credit as if it had just closed the whole gap.
    pub(crate) fn renew_credit(&self) {
        if let Some((scheduler, index)) = &self.scheduler {
            let credit = &mut scheduler.accounts()[*index].credit;
            *credit = credit.max(1.0);
        }
    }

    /// Notes that the worker has found a solution which a ranking can list at once.
    pub(crate) fn count_tie(&self) {
        self.slice().ties += 1;
    }

    fn wait_for_slice(&self) -> Result<(), Stopped> {
        if let Some((scheduler, index)) = &self.scheduler {
            let start = Instant::now();
            let is_waiting = |all: &mut Vec<Account>| all[*index].status == Status::Waiting;
            drop(scheduler.changed.wait_while(scheduler.accounts(), is_waiting));
            let mut slice = self.slice();
            *slice = Slice::after_pauses(slice.paused + start.elapsed());
        }
        self.check_stop()
    }

    fn slice(&self) -> MutexGuard<'_, Slice> {
        self.slice.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Monitor for TimeSlicer {
    /// Waits if `work` ends the slice, so the caller must hold no lock that another worker needs.
    fn report_work(&self, work: Duration) -> Result<(), Stopped> {
        self.check_stop()?;
        let Some((scheduler, index)) = &self.scheduler else { return Ok(()) };
        let mut slice = self.slice();
        slice.work += work;
        let length = if scheduler.cpus == 1 { slice.work } else { slice.start.elapsed() };
        if length < Duration::from_micros(scheduler.params.slice_micros) {
            return Ok(());
        }
        scheduler.end_slice(*index, length, slice.ties);
        drop(slice);
        // The caller may have asked for more CPUs than are free. Then other workers get this one.
        thread::yield_now();
        self.wait_for_slice()
    }

    fn check_stop(&self) -> Result<(), Stopped> {
        if self.stop.is_requested() { Err(Stopped) } else { Ok(()) }
    }
}

/// A worker's place in the scheduler. Dropping it, whether it has run or not, leaves its slices
/// to the others.
pub(crate) struct Slot(Arc<TimeSlicer>);

impl Slot {
    /// A slot for each of `shares`, on `cpus` CPUs and until `stop`. The first starts as
    /// running, and the others wait.
    pub(crate) fn sharing(
        cpus: usize,
        shares: &[TimeShare],
        stop: &Stop,
        params: &Params,
    ) -> Vec<Self> {
        let account = |(index, &TimeShare { share, delay, credit }): (usize, &TimeShare)| Account {
            status: if index == 0 { Status::Running } else { Status::Waiting },
            share,
            credit,
            pass: delay.as_secs_f64(),
            used: Duration::ZERO,
            runs_alone: false,
        };
        let accounts = Mutex::new(shares.iter().enumerate().map(account).collect());
        let scheduler =
            Arc::new(Scheduler { accounts, changed: Condvar::new(), cpus, params: *params });
        let slot = |index| Self(TimeSlicer::new(Some((scheduler.clone(), index)), stop.clone()));
        (0..shares.len()).map(slot).collect()
    }

    /// Runs `work` on this thread, from the slot's first slice on.
    pub(crate) fn run(self, work: impl FnOnce(&Arc<TimeSlicer>) -> Result<(), Stopped>) {
        // `Stopped` can be dropped: the caller reads the cause from the `Stop`.
        let (Ok(()) | Err(Stopped)) = self.0.wait_for_slice().and_then(|()| work(&self.0));
    }

    /// Runs `work` on a new thread, unless the system refuses one.
    pub(crate) fn spawn<'scope>(
        self,
        scope: &'scope Scope<'scope, '_>,
        work: impl FnOnce(&Arc<TimeSlicer>) -> Result<(), Stopped> + Send + 'scope,
    ) -> io::Result<()> {
        let builder = thread::Builder::new().name("maxasp-worker".into()).stack_size(STACK_SIZE);
        builder.spawn_scoped(scope, || self.run(work)).map(drop)
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        // A panic reaches the caller only when all workers have returned, so it stops the others.
        if thread::panicking() {
            self.0.stop.request();
        }
        if let Some((scheduler, index)) = &self.0.scheduler {
            let mut accounts = scheduler.accounts();
            accounts[*index].status = Status::Finished;
            scheduler.dispatch(&mut accounts);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Who ran each of the first `count` slices on one CPU. `act` is told the worker and the
    /// number of each. The workers in `absent` never start.
    fn slices(
        shares: &[f64],
        absent: &[usize],
        count: usize,
        act: impl Fn(&TimeSlicer, usize, usize) + Sync,
    ) -> Vec<usize> {
        let (stop, params) = (Stop::new(), Params::default());
        let shares: Vec<_> =
            shares.iter().map(|&share| TimeShare { share, ..TimeShare::EVEN }).collect();
        let log = Mutex::new(Vec::new());
        let work = |worker: usize, slicer: &TimeSlicer| loop {
            let mut log = log.lock().unwrap();
            log.push(worker);
            if log.len() == count {
                stop.request();
            }
            act(slicer, worker, log.len());
            drop(log);
            slicer.report_work(Duration::from_micros(params.slice_micros))?;
        };
        thread::scope(|scope| {
            for (worker, slot) in Slot::sharing(1, &shares, &stop, &params).into_iter().enumerate()
            {
                if !absent.contains(&worker) {
                    slot.spawn(scope, move |slicer| work(worker, slicer)).unwrap();
                }
            }
        });
        log.into_inner().unwrap()
    }

    #[test]
    fn slices_follow_the_shares_in_a_fixed_order() {
        assert_eq!(slices(&[2.0, 1.0], &[], 6, |_, _, _| ()), [0, 1, 0, 0, 1, 0]);
    }

    #[test]
    fn worker_without_a_thread_leaves_its_slices_to_the_others() {
        assert_eq!(slices(&[1.0; 4], &[0, 2], 4, |_, _, _| ()), [1, 3, 1, 3]);
    }

    #[test]
    fn closing_the_gap_earns_slices() {
        let reward = |slicer: &TimeSlicer, worker, _| {
            slicer.reward(if worker == 1 { 0.5 } else { 0.0 });
        };
        let rewarded = slices(&[1.0, 1.0], &[], 100, reward).into_iter().filter(|&it| it == 1);
        assert!(rewarded.count() > 70);
    }

    #[test]
    fn worker_runs_alone_while_it_lists_ties() {
        let list = |slicer: &TimeSlicer, _, slice| {
            if slice <= 3 {
                (0..Params::default().rank_solo_ties).for_each(|_| slicer.count_tie());
            }
        };
        assert_eq!(slices(&[1.0, 1.0], &[], 9, list), [0, 0, 0, 0, 1, 1, 1, 1, 0]);
    }
}
