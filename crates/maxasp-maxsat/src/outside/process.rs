//! The life of a solver's process and of its input file.
//!
//! A solver leads a process group of its own, so that signals reach all that it starts. The group
//! is only signalled while its leader is not reaped, so its number cannot have passed to another.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, Read};
use std::os::fd::OwnedFd;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use rustc_hash::FxHashMap;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use tempfile::TempPath;

/// The longest wait for output, which is how late a stop is noticed.
const POLL: Timespec = Timespec { tv_sec: 0, tv_nsec: 10_000_000 };

/// The wait for the exit of a process that has closed its output, which usually follows at once.
const EXIT_POLL: Duration = Duration::from_millis(1);

/// The usual capacity of a pipe.
const CHUNK: usize = 1 << 16;

/// The command of a solver, and its runs.
#[derive(Debug)]
pub(super) struct Launcher {
    pub(super) program: OsString,
    arguments: Vec<OsString>,
    runs: Mutex<Runs>,
}

impl Launcher {
    pub(super) fn new(program: OsString, arguments: Vec<OsString>) -> Self {
        Self { program, arguments, runs: Mutex::default() }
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
    child: Option<Child>,
}

impl Resources {
    fn signal(&self, signal: Signal) {
        if let Some(child) = &self.child {
            // This fails only if no process is left that could be signalled.
            let _ = kill_process_group(Pid::from_child(child), signal);
        }
    }

    fn reap(&mut self) -> io::Result<ExitStatus> {
        self.signal(Signal::KILL);
        let mut child = self.child.take().ok_or(io::ErrorKind::NotFound)?;
        // The leader may have moved to another group.
        child.kill()?;
        child.wait()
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
        runs.live.insert(key, Resources { path, child: None });
        Ok((Self { launcher: launcher.clone(), key, pipes: Vec::new() }, file))
    }

    pub(super) fn start(&mut self) -> io::Result<()> {
        self.pipes = self.with(|resources| {
            let mut child = Command::new(&self.launcher.program)
                .args(with_path(&self.launcher.arguments, &resources.path))
                .stdin(Stdio::null())
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .process_group(0)
                .spawn()?;
            let output = child.stdout.take().map(|pipe| (Stream::Output, OwnedFd::from(pipe)));
            let errors = child.stderr.take().map(|pipe| (Stream::Errors, OwnedFd::from(pipe)));
            resources.child = Some(child);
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
            let Some(child) = &resources.child else { return Ok(true) };
            let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
            Ok(waitid(WaitId::Pid(Pid::from_child(child)), options)?.is_some())
        })
    }

    /// Asks all processes to print what they have and to end.
    pub(super) fn terminate(&self) -> io::Result<()> {
        self.with(|resources| {
            resources.signal(Signal::TERM);
            Ok(())
        })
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

/// The arguments with `path` for each `{}`, or after them if there is none.
fn with_path(arguments: &[OsString], path: &Path) -> Vec<OsString> {
    let fill = |argument: &OsString| match argument.to_str() {
        Some(text) => text.split("{}").map(OsStr::new).collect::<Vec<_>>().join(path.as_os_str()),
        None => argument.clone(),
    };
    let mut filled: Vec<OsString> = arguments.iter().map(fill).collect();
    if filled == arguments {
        filled.push(path.into());
    }
    filled
}
