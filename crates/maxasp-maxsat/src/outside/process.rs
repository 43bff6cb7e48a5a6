//! The life of a solver's process and of its input file.
//!
//! A solver leads a process group of its own, so that Ctrl-C reaches it only through us. The group
//! is only signalled while its leader is not reaped, so its number cannot have passed to another.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::OwnedFd;
use std::os::unix::process::CommandExt;
use std::process::{Child, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use rustc_hash::FxHashMap;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{
    Pid, Signal, WaitId, WaitIdOptions, getpgid, kill_process, kill_process_group, waitid,
};
use tempfile::TempPath;

use super::command::Template;
use super::descendants::{Descendants, MARK};

/// The longest wait for output, which is how late a stop is noticed.
const POLL: Timespec = Timespec { tv_sec: 0, tv_nsec: 10_000_000 };

/// The wait for the exit of a process that has closed its output, which usually follows at once.
const EXIT_POLL: Duration = Duration::from_millis(1);

/// The wait between two searches for descendants, each of which reads all of `/proc`.
const DESCENDANTS_POLL: Duration = Duration::from_millis(20);

/// The usual capacity of a pipe.
const CHUNK: usize = 1 << 16;

/// The command of a solver, and its runs.
#[derive(Debug)]
pub(super) struct Launcher {
    pub(super) template: Template,
    runs: Mutex<Runs>,
}

impl Launcher {
    pub(super) fn new(template: Template) -> Self {
        Self { template, runs: Mutex::default() }
    }

    pub(super) fn runs(&self) -> MutexGuard<'_, Runs> {
        self.runs.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// All that the runs of a solver must not leave behind.
#[derive(Debug, Default)]
pub(super) struct Runs {
    live: FxHashMap<u64, Resources>,
    started: u64,
    is_closed: bool,
}

impl Runs {
    pub(super) fn close(&mut self) {
        self.is_closed = true;
        self.live.clear();
    }

    pub(super) fn is_closed(&self) -> bool {
        self.is_closed
    }
}

#[derive(Debug)]
struct Resources {
    path: TempPath,
    started: Option<Started>,
}

#[derive(Debug)]
struct Started {
    child: Child,
    descendants: Descendants,
}

impl Started {
    fn signal_group(&mut self, signal: Signal) {
        // The signal may make orphans, so this is the last chance to see whose children they are.
        self.descendants.running();
        // This fails only if no process is left that could be signalled.
        let _ = kill_process_group(Pid::from_child(&self.child), signal);
    }
}

impl Resources {
    fn started(&mut self) -> io::Result<&mut Started> {
        Ok(self.started.as_mut().ok_or(io::ErrorKind::NotFound)?)
    }

    fn reap(&mut self) -> io::Result<ExitStatus> {
        let mut started = self.started.take().ok_or(io::ErrorKind::NotFound)?;
        started.signal_group(Signal::KILL);
        started.descendants.kill();
        // The leader may have moved to another group.
        started.child.kill()?;
        started.child.wait()
    }
}

impl Drop for Resources {
    fn drop(&mut self) {
        let _ = self.reap();
    }
}

/// One of the two outputs of a process.
#[derive(Clone, Copy, Debug)]
pub(super) enum Stream {
    Output,
    Errors,
}

/// One run of a solver. Dropping it kills the processes and removes the file.
pub(super) struct Run {
    launcher: Arc<Launcher>,
    key: u64,
    /// The streams that have not ended.
    pipes: Vec<(Stream, File)>,
}

impl Run {
    /// A run that has not started, and its empty input file.
    pub(super) fn new(launcher: &Arc<Launcher>) -> io::Result<(Self, File)> {
        let mut runs = launcher.runs();
        if runs.is_closed {
            return Err(io::ErrorKind::Interrupted.into());
        }
        // Some solvers tell the format by the extension.
        let file = tempfile::Builder::new().prefix("maxasp-").suffix(".wcnf").tempfile()?;
        let (file, path) = file.into_parts();
        runs.started += 1;
        let key = runs.started;
        runs.live.insert(key, Resources { path, started: None });
        Ok((Self { launcher: launcher.clone(), key, pipes: Vec::new() }, file))
    }

    /// Starts the solver, which has `time_left`.
    pub(super) fn start(&mut self, time_left: Option<Duration>) -> io::Result<()> {
        self.pipes = self.with(|resources| {
            let mut child = self
                .launcher
                .template
                .fill(&resources.path, time_left)
                // No other run has this path while this one lives.
                .env(MARK, &resources.path)
                .stdin(Stdio::null())
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .process_group(0)
                .spawn()?;
            let output = child.stdout.take().map(|pipe| (Stream::Output, OwnedFd::from(pipe)));
            let errors = child.stderr.take().map(|pipe| (Stream::Errors, OwnedFd::from(pipe)));
            let descendants = Descendants::of(Pid::from_child(&child), resources.path.as_os_str());
            resources.started = Some(Started { child, descendants });
            Ok(output.into_iter().chain(errors).map(|(name, pipe)| (name, pipe.into())).collect())
        })?;
        Ok(())
    }

    /// Waits briefly for output, and returns what has come on each stream.
    pub(super) fn read(&mut self) -> io::Result<Vec<(Stream, Vec<u8>)>> {
        if self.pipes.is_empty() {
            thread::sleep(EXIT_POLL);
            return Ok(Vec::new());
        }
        let mut polled: Vec<_> =
            self.pipes.iter().map(|(_, pipe)| PollFd::new(pipe, PollFlags::IN)).collect();
        rustix::io::retry_on_intr(|| poll(&mut polled, Some(&POLL)))?;
        let is_ready: Vec<bool> = polled.iter().map(|pipe| !pipe.revents().is_empty()).collect();
        let mut chunks = Vec::new();
        for index in (0..is_ready.len()).rev().filter(|&index| is_ready[index]) {
            let (stream, pipe) = &mut self.pipes[index];
            let mut chunk = vec![0; CHUNK];
            let length = pipe.read(&mut chunk)?;
            chunk.truncate(length);
            chunks.push((*stream, chunk));
            if length == 0 {
                self.pipes.remove(index);
            }
        }
        Ok(chunks)
    }

    /// Whether both streams have ended.
    pub(super) fn is_silent(&self) -> bool {
        self.pipes.is_empty()
    }

    /// Whether the solver's first process has ended.
    pub(super) fn has_exited(&self) -> io::Result<bool> {
        self.with(|resources| {
            let Some(Started { child, .. }) = &resources.started else { return Ok(true) };
            let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
            Ok(waitid(WaitId::Pid(Pid::from_child(child)), options)?.is_some())
        })
    }

    /// Asks the solver's group to print what it has and to end. A launcher passes that on to the
    /// processes in other groups, in the order that they need.
    pub(super) fn terminate_group(&self) -> io::Result<()> {
        self.with(|resources| resources.started().map(|it| it.signal_group(Signal::TERM)))
    }

    /// Asks the same of the processes in other groups, for a launcher that has ended without them.
    pub(super) fn terminate_others(&self) -> io::Result<()> {
        self.with(|resources| {
            let Started { child, descendants } = resources.started()?;
            let is_other = |&pid: &Pid| getpgid(Some(pid)) != Ok(Pid::from_child(child));
            for pid in descendants.running().into_iter().filter(is_other) {
                let _ = kill_process(pid, Signal::TERM);
            }
            Ok(())
        })
    }

    /// Whether any process is left. If so, this waits briefly.
    pub(super) fn await_others(&self) -> io::Result<bool> {
        let left = self.with(|resources| Ok(resources.started()?.descendants.running()))?;
        if !left.is_empty() {
            thread::sleep(DESCENDANTS_POLL);
        }
        Ok(!left.is_empty())
    }

    /// Kills the processes that are left, and tells how the first one ended.
    pub(super) fn kill(&self) -> io::Result<ExitStatus> {
        self.with(Resources::reap)
    }

    /// Fails once the solver has been shut down.
    fn with<T>(&self, work: impl FnOnce(&mut Resources) -> io::Result<T>) -> io::Result<T> {
        work(self.launcher.runs().live.get_mut(&self.key).ok_or(io::ErrorKind::Interrupted)?)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        // Released under the lock, so that a shutdown cannot return while this is half done.
        let mut runs = self.launcher.runs();
        drop(runs.live.remove(&self.key));
    }
}
