//! The life of an outside grounder's process and of its input file.
//!
//! A grounder leads a process group of its own, so that ending it ends all that it has started. The
//! group is only signalled while its leader is not reaped, so its number cannot have passed on.

use std::io::{self, Read, Write};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use tempfile::TempPath;

/// The grounders that a loader and its clones are running.
#[derive(Clone, Debug, Default)]
pub(crate) struct Processes(Arc<Mutex<Table>>);

#[derive(Debug, Default)]
struct Table {
    live: Vec<Live>,
    is_closed: bool,
}

/// Dropping it kills the processes and removes the file.
#[derive(Debug)]
struct Live {
    group: Pid,
    _input: TempPath,
}

impl Drop for Live {
    fn drop(&mut self) {
        // This fails only if no process is left that could be signalled.
        let _ = kill_process_group(self.group, Signal::KILL);
    }
}

impl Processes {
    /// Runs `command` on a file that holds `input`, and returns its output and the path of that file.
    pub(crate) fn run(&self, command: &mut Command, input: &[u8]) -> io::Result<(Output, PathBuf)> {
        let (mut child, path) = self.start(command, input)?;
        let group = Pid::from_child(&child);
        let (stdout, stderr) = (child.stdout.take(), child.stderr.take());
        let outputs = thread::scope(|scope| {
            let readers = [scope.spawn(|| read(stdout)), scope.spawn(|| read(stderr))];
            let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
            // After a failure to wait, the status below tells that the process was killed.
            let _ = rustix::io::retry_on_intr(|| waitid(WaitId::Pid(group), options));
            // A process that it has left behind would keep the pipes open.
            self.table().live.retain(|live| live.group != group);
            readers.map(|reader| reader.join().expect("reading does not panic"))
        });
        let (status, [stdout, stderr]) = (child.wait()?, outputs);
        Ok((Output { status, stdout: stdout?, stderr: stderr? }, path))
    }

    pub(crate) fn close(&self) {
        let mut table = self.table();
        table.is_closed = true;
        table.live.clear();
    }

    /// Holds the lock throughout, so that closing cannot miss a file or a process.
    fn start(&self, command: &mut Command, input: &[u8]) -> io::Result<(Child, PathBuf)> {
        let mut table = self.table();
        if table.is_closed {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let mut file = tempfile::Builder::new().prefix("maxasp-").suffix(".lp").tempfile()?;
        file.write_all(input)?;
        let path = file.path().to_owned();
        command.arg(&path).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let child = command.process_group(0).spawn()?;
        table.live.push(Live { group: Pid::from_child(&child), _input: file.into_temp_path() });
        Ok((child, path))
    }

    fn table(&self) -> MutexGuard<'_, Table> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn read(pipe: Option<impl Read>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    pipe.map_or(Ok(0), |mut pipe| pipe.read_to_end(&mut bytes))?;
    Ok(bytes)
}
