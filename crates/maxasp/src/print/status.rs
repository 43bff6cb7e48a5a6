//! The live line on a terminal: phase, time, answer sets and bounds.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::fd::AsFd;
use std::os::unix::fs::FileTypeExt;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use maxasp_solve::Progress;

/// Shorter work shows no line.
const DELAY: Duration = Duration::from_millis(500);
const REFRESH: Duration = Duration::from_millis(100);

const TEMPLATE: &str = "{spinner} {prefix} {elapsed_precise}";
const SEARCH_TEMPLATE: &str =
    "{spinner} {prefix} {elapsed_precise}  answer sets {human_pos}{wide_msg}";

static LINE: OnceLock<ProgressBar> = OnceLock::new();

/// The lower and the upper bound, as they are shown.
static BOUNDS: Mutex<[String; 2]> = Mutex::new([String::new(), String::new()]);

/// Starts the line for a command that reads `inputs`, unless it would be in the way: of a program
/// that is being typed, or of what the next command of a pipe prints.
pub(crate) fn begin(inputs: &[String]) {
    let reads_stdin = inputs.iter().any(|name| name == "-" || name == "stdin");
    if !io::stderr().is_terminal() || is_piped() || reads_stdin && io::stdin().is_terminal() {
        return;
    }
    let line = LINE.get_or_init(|| ProgressBar::hidden().with_style(style(TEMPLATE)));
    line.set_prefix("grounding");
    // Without a thread there is no line, and nothing else is lost.
    let _ = thread::Builder::new().spawn(|| {
        thread::sleep(DELAY);
        line.set_draw_target(ProgressDrawTarget::stderr());
        line.enable_steady_tick(REFRESH);
    });
}

pub(super) fn is_shown() -> bool {
    LINE.get().is_some()
}

pub(crate) fn phase(name: &'static str) {
    LINE.get().inspect(|line| line.set_prefix(name));
}

/// Shows the phase or the bound that a solver reports.
pub(crate) fn follow(progress: Progress<'_>) {
    let Some(line) = LINE.get() else { return };
    let (side, text) = match progress {
        Progress::Translating => return phase("translating"),
        Progress::Searching => {
            line.set_style(style(SEARCH_TEMPLATE));
            return phase("solving");
        }
        Progress::LowerBound(cost) => (0, format!("  lower {cost}")),
        Progress::UpperBound(cost) => (1, format!("  upper {cost}")),
        _ => return,
    };
    let mut bounds = BOUNDS.lock().unwrap_or_else(PoisonError::into_inner);
    bounds[side] = text;
    line.set_message(bounds.concat());
}

pub(crate) fn count_answer_set() {
    LINE.get().inspect(|line| line.inc(1));
}

/// Clears the line for good.
pub(crate) fn end() {
    LINE.get().inspect(|line| line.finish_and_clear());
}

/// Runs `print`, which writes whole lines to the terminal, with the line out of its way.
pub(crate) fn above<T>(print: impl FnOnce() -> T) -> T {
    match LINE.get() {
        Some(line) => line.suspend(print),
        None => print(),
    }
}

/// Standard output. While it shares a terminal with the line, it holds back an unfinished line of
/// its own, which would be overwritten.
pub(crate) struct Stdout {
    held: Option<Vec<u8>>,
}

impl Stdout {
    pub(crate) fn new() -> Self {
        Self { held: (LINE.get().is_some() && io::stdout().is_terminal()).then(Vec::new) }
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(held) = &mut self.held else { return io::stdout().write(bytes) };
        let whole = bytes.iter().rposition(|&byte| byte == b'\n').map_or(0, |last| last + 1);
        if whole > 0 {
            held.extend(&bytes[..whole]);
            above(|| io::stdout().write_all(held))?;
            held.clear();
        }
        held.extend(&bytes[whole..]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

fn is_piped() -> bool {
    let file = io::stdout().as_fd().try_clone_to_owned().map(File::from);
    let kind = file.and_then(|file| file.metadata()).map(|metadata| metadata.file_type());
    kind.is_ok_and(|kind| kind.is_fifo() || kind.is_socket())
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is valid").tick_chars("|/-\\ ")
}
