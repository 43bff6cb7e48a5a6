//! Runs HiGHS on a thread that can be abandoned.
//!
//! HiGHS has long phases without a callback, in which it cannot be interrupted. So it gets a thread
//! of its own, and the caller, who only waits for messages, can stop at once. An abandoned thread
//! ends at its next callback. The two threads never work at the same time, which keeps the search
//! deterministic.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use maxasp_formula::Stopped;
use maxasp_sat::Monitor;

use crate::highs::{Highs, Optimal, Signal};

/// How often the caller checks for a stop while HiGHS is silent.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// HiGHS reports after this much work, since each report costs two switches of threads.
const WORK_PER_REPORT: Duration = Duration::from_millis(2);

/// HiGHS recurses over cliques and sub-problems.
const STACK_SIZE: usize = 64 << 20;

enum Message {
    Signal(Signal, Duration),
    Done(Highs, Option<Optimal>),
}

/// Runs `highs`, on which a pivot typically takes `pivot`, and gives it back with its result.
/// `listener` gets all solutions and some of the other signals. It gives `None` if the system
/// refuses the thread, which callers treat like any other failure of HiGHS.
pub(crate) fn run<E: From<Stopped>>(
    mut highs: Highs,
    pivot: Duration,
    monitor: &dyn Monitor,
    listener: &mut dyn FnMut(Signal) -> Result<(), E>,
) -> Result<Option<(Highs, Option<Optimal>)>, E> {
    let (sender, messages) = mpsc::channel();
    let (resume, resumed) = mpsc::channel();
    let work = move || {
        let (mut counted, mut work) = (0, Duration::ZERO);
        let optimal = highs.run(&mut |signal| {
            work += pivot;
            if let Signal::Node { pivots, .. } = signal {
                work += pivot * pivots.saturating_sub(counted) as u32;
                counted = counted.max(pivots);
            }
            let is_due = work >= WORK_PER_REPORT || matches!(signal, Signal::Solution(_));
            !is_due
                || sender.send(Message::Signal(signal, std::mem::take(&mut work))).is_ok()
                    && resumed.recv().is_ok()
        });
        sender.send(Message::Done(highs, optimal)).is_ok()
    };
    if thread::Builder::new()
        .name("maxasp-highs".into())
        .stack_size(STACK_SIZE)
        .spawn(work)
        .is_err()
    {
        return Ok(None);
    }
    loop {
        match messages.recv_timeout(POLL_INTERVAL) {
            Ok(Message::Signal(signal, work)) => {
                listener(signal)?;
                monitor.report_work(work)?;
                resume.send(()).expect("HiGHS waits");
            }
            Ok(Message::Done(highs, optimal)) => {
                monitor.report_work(WORK_PER_REPORT)?;
                return Ok(Some((highs, optimal)));
            }
            Err(RecvTimeoutError::Timeout) => monitor.check_stop()?,
            Err(RecvTimeoutError::Disconnected) => panic!("the thread of HiGHS has died"),
        }
    }
}
