//! Runs HiGHS on a thread that can be abandoned.
//!
//! HiGHS has long phases without a callback. The engine waits for it elsewhere, and so can stop at
//! once. The two threads never work at the same time, which keeps the search deterministic.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use maxasp_formula::Stopped;

use super::highs::{Highs, Optimal, Signal};
use crate::scheduler::Pacer;

/// The time between two looks at the switches while HiGHS is silent.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// The work that is worth a change of threads.
const WORK_PER_REPORT: Duration = Duration::from_millis(2);

/// HiGHS recurses over cliques and sub-problems.
const STACK_SIZE: usize = 64 << 20;

enum Message {
    Signal(Signal, Duration),
    Done(Highs, Option<Optimal>),
}

/// Runs `highs`, on which a pivot typically takes `pivot`, and gives it back with its result.
/// `listener` gets all solutions and some of the other signals.
pub(super) fn run(
    mut highs: Highs,
    pivot: Duration,
    pacer: &Pacer,
    listener: &mut dyn FnMut(Signal) -> Result<(), Stopped>,
) -> Result<(Highs, Option<Optimal>), Stopped> {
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
    thread::Builder::new().stack_size(STACK_SIZE).spawn(work).expect("a thread can be started");
    loop {
        match messages.recv_timeout(POLL_INTERVAL) {
            Ok(Message::Signal(signal, work)) => {
                listener(signal)?;
                pacer.pace(work)?;
                resume.send(()).expect("the worker waits");
            }
            Ok(Message::Done(highs, optimal)) => {
                return pacer.pace(WORK_PER_REPORT).map(|()| (highs, optimal));
            }
            Err(RecvTimeoutError::Timeout) => pacer.poll()?,
            Err(RecvTimeoutError::Disconnected) => panic!("the thread of HiGHS has died"),
        }
    }
}
