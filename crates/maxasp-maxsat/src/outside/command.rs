//! The command line of a solver: its placeholders, and the short names of known solvers.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

/// Stands for the path of the WCNF file.
const PATH: &str = "{}";

/// Stands for the time that is left.
const SECONDS: &str = "{seconds}";

/// What [`SECONDS`] is without a time limit: 115 days, and the most that Mallob takes.
const NO_LIMIT: u64 = 9_999_999;

/// Each short name with its commands. The first whose program is installed is taken, or else the
/// last.
const SHORT_NAMES: &[(&str, &[&[&str]])] = &[
    ("evalmaxsat", &[&["evalmaxsat"], &["EvalMaxSAT_bin"], &["EvalMaxSAT"]]),
    ("rc2", &[&["rc2"], &["rc2.py", "-vv"]]),
    ("uwrmaxsat", &[&["uwrmaxsat", "-m", "-v0", "-bm"]]),
];

/// A program and its arguments, with the placeholders still in them.
#[derive(Debug)]
pub(super) struct Template {
    pub(super) program: OsString,
    pub(super) arguments: Vec<OsString>,
}

impl Template {
    /// The command that `name` is short for, if it is.
    pub(super) fn named(name: &str) -> Option<Self> {
        let (_, commands) = SHORT_NAMES.iter().find(|(known, _)| *known == name)?;
        let installed = commands.iter().find(|words| is_installed(words[0]));
        let (program, arguments) = installed.or(commands.last())?.split_first()?;
        Some(Self {
            program: program.into(),
            arguments: arguments.iter().map(Into::into).collect(),
        })
    }

    /// Whether the solver is told the time that is left, and so will stop by itself.
    pub(super) fn takes_time(&self) -> bool {
        self.has(SECONDS)
    }

    fn has(&self, placeholder: &str) -> bool {
        self.arguments.iter().filter_map(|it| it.to_str()).any(|it| it.contains(placeholder))
    }

    /// The command for the file at `path`. The time is rounded up, since a solver that stops early
    /// would be started again, and is never 0, which means no limit to many.
    pub(super) fn fill(&self, path: &Path, time_left: Option<Duration>) -> Command {
        let seconds = time_left.map_or(NO_LIMIT, |left| left.as_secs_f64().ceil() as u64);
        let seconds = seconds.clamp(1, NO_LIMIT).to_string();
        let fill = |argument: &OsString| match argument.to_str() {
            Some(text) => {
                let text = text.replace(SECONDS, &seconds);
                text.split(PATH).map(OsStr::new).collect::<Vec<_>>().join(path.as_os_str())
            }
            None => argument.clone(),
        };
        let mut command = Command::new(&self.program);
        command.args(self.arguments.iter().map(fill)).args((!self.has(PATH)).then_some(path));
        command
    }
}

fn is_installed(program: &str) -> bool {
    let folders = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&folders).any(|folder| folder.join(program).is_file())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(arguments: &[&str], milliseconds: Option<u64>) -> Vec<OsString> {
        let arguments = arguments.iter().map(Into::into).collect();
        let template = Template { program: "solver".into(), arguments };
        let command = template.fill(Path::new("f"), milliseconds.map(Duration::from_millis));
        command.get_args().map(Into::into).collect()
    }

    #[test]
    fn path_comes_last_unless_it_has_a_place() {
        assert_eq!(filled(&["-t={seconds}"], Some(2_000)), ["-t=2", "f"]);
        assert_eq!(filled(&["-in={}", "-t={seconds}"], Some(2_001)), ["-in=f", "-t=3"]);
    }

    #[test]
    fn time_is_always_a_positive_number() {
        assert_eq!(filled(&["{seconds}"], Some(0)), ["1", "f"]);
        assert_eq!(filled(&["{seconds}"], None), ["9999999", "f"]);
        assert_eq!(filled(&["{seconds}"], Some(u64::MAX)), ["9999999", "f"]);
    }
}
