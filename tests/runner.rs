//! Runs commands from the root of the repository, with the built binaries on the path.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::{self, Child, Stdio};

/// The root of the repository.
pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// `maxasp` with arguments that are separated by spaces.
pub(crate) fn maxasp(arguments: &str) -> Command {
    Command::new(env!("CARGO_BIN_EXE_maxasp")).args(arguments.split_whitespace())
}

/// A script for `sh`.
pub(crate) fn shell(script: &str) -> Command {
    Command::new("sh").args(["-c", script])
}

pub(crate) struct Command {
    command: process::Command,
    input: Vec<u8>,
}

impl Command {
    fn new(program: &str) -> Self {
        let binaries = Path::new(env!("CARGO_BIN_EXE_maxasp")).parent().unwrap().to_owned();
        let path = std::env::var_os("PATH").unwrap_or_default();
        let path = [binaries].into_iter().chain(std::env::split_paths(&path));
        let mut command = process::Command::new(program);
        command.current_dir(root()).env("PATH", std::env::join_paths(path).unwrap());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        Self { command, input: Vec::new() }
    }

    /// Adds arguments as they are.
    pub(crate) fn args(mut self, arguments: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        for argument in arguments {
            self.command.arg(argument.as_ref());
        }
        self
    }

    /// Sets what [`Self::run`] writes to standard input.
    pub(crate) fn stdin(self, input: impl Into<Vec<u8>>) -> Self {
        Self { input: input.into(), ..self }
    }

    /// Starts the command with all three streams piped.
    pub(crate) fn spawn(mut self) -> Child {
        self.command.spawn().unwrap()
    }

    /// Runs the command to its end.
    pub(crate) fn run(mut self) -> Run {
        let input = std::mem::take(&mut self.input);
        let mut child = self.spawn();
        let mut stdin = child.stdin.take().unwrap();
        let writer = std::thread::spawn(move || stdin.write_all(&input));
        let run = Run::of(child);
        if let Err(error) = writer.join().unwrap() {
            assert_eq!(error.kind(), ErrorKind::BrokenPipe);
        }
        run
    }
}

/// What a command left behind.
#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Run {
    /// Waits for a command to end.
    pub(crate) fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let code = output.status.code().unwrap_or_else(|| panic!("{}: {stderr}", output.status));
        Self { code, stdout, stderr }
    }

    /// Asserts the exit code.
    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard error has `text` in it.
    #[track_caller]
    pub(crate) fn complains(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in: {}", self.stderr);
        self
    }

    /// Standard output as JSON.
    #[track_caller]
    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// The names in each witness of the JSON output, sorted and separated by spaces.
    pub(crate) fn witnesses(&self) -> Vec<String> {
        let json = self.json();
        let witnesses = json["Call"][0]["Witnesses"].as_array().into_iter().flatten();
        let line = |witness: &serde_json::Value| {
            let names = witness["Value"].as_array().unwrap().iter();
            let mut names: Vec<_> = names.map(|name| name.as_str().unwrap()).collect();
            names.sort_unstable();
            names.join(" ")
        };
        witnesses.map(line).collect()
    }
}
