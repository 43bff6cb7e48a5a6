//! The processes that a solver has started, in whatever group or session they are.
//!
//! A process belongs to a run if its parent does. An orphan has lost that link, so each run also
//! puts a mark of its own into the environment, which descendants inherit. Both are read from
//! Linux's `/proc`. On other systems nothing is found, and only the solver's group is reached.

use std::ffi::OsStr;
use std::fs;
use std::thread;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

/// The variable that holds the mark.
pub(super) const MARK: &str = "MAXASP_RUN";

/// How long killed processes are awaited. One that the kernel holds up may outlast any wait.
const KILL_PATIENCE: Duration = Duration::from_secs(1);
const KILL_POLL: Duration = Duration::from_millis(1);

/// A process, told by its start from a later one with the same number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Identity {
    pid: i32,
    start: u64,
}

#[derive(Clone, Copy, Debug)]
struct Process {
    identity: Identity,
    parent: i32,
    is_zombie: bool,
}

impl Process {
    fn read(pid: i32) -> Option<Self> {
        let stat = fs::read(format!("/proc/{pid}/stat")).ok()?;
        // The fields follow the program's name, which is in parentheses and may hold anything.
        let fields = str::from_utf8(stat.rsplit(|&byte| byte == b')').next()?).ok()?;
        let field = |position: usize| fields.split_whitespace().nth(position);
        Some(Self {
            identity: Identity { pid, start: field(19)?.parse().ok()? },
            parent: field(1)?.parse().ok()?,
            // The first thread shows as a zombie while the others still run.
            is_zombie: field(0)? == "Z" && field(17)? == "1",
        })
    }

    fn all() -> impl Iterator<Item = Self> {
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        entries.filter_map(|entry| Self::read(entry.file_name().to_str()?.parse().ok()?))
    }

    fn has_in_environment(self, entry: &[u8]) -> bool {
        fs::read(format!("/proc/{}/environ", self.identity.pid))
            .is_ok_and(|entries| entries.split(|&byte| byte == 0).any(|it| it == entry))
    }
}

/// A solver's first process and all that descend from it.
#[derive(Debug)]
pub(super) struct Descendants {
    /// All that have been seen, the first process first.
    known: Vec<Identity>,
    /// The mark, as an entry of the environment.
    entry: Vec<u8>,
}

impl Descendants {
    /// `first` is not reaped yet, and has `mark` as the value of [`MARK`].
    pub(super) fn of(first: Pid, mark: &OsStr) -> Self {
        let first = Process::read(first.as_raw_nonzero().get()).map(|first| first.identity);
        let entry = [MARK.as_bytes(), b"=", mark.as_encoded_bytes()].concat();
        Self { known: Vec::from_iter(first), entry }
    }

    /// Those that are running. Once seen, a process is known even as an orphan without the mark.
    pub(super) fn running(&mut self) -> Vec<Pid> {
        let Some(&first) = self.known.first() else { return Vec::new() };
        let (mut members, mut others): (Vec<_>, Vec<_>) =
            Process::all().filter(|it| it.identity.start >= first.start).partition(|it| {
                self.known.contains(&it.identity) || it.has_in_environment(&self.entry)
            });
        let mut next = 0;
        while let Some(&Process { identity, .. }) = members.get(next) {
            members.extend(others.extract_if(.., |it| it.parent == identity.pid));
            if !self.known.contains(&identity) {
                self.known.push(identity);
            }
            next += 1;
        }
        let running = members.iter().filter(|it| !it.is_zombie);
        running.filter_map(|it| Pid::from_raw(it.identity.pid)).collect()
    }

    /// Kills all, also those that start in the meantime, and waits until they are gone.
    pub(super) fn kill(&mut self) {
        let started = Instant::now();
        let is_killed = |&pid: &Pid| kill_process(pid, Signal::KILL).is_ok();
        while self.running().into_iter().filter(is_killed).count() > 0
            && started.elapsed() < KILL_PATIENCE
        {
            thread::sleep(KILL_POLL);
        }
    }
}
