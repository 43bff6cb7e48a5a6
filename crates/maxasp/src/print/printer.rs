//! Answer sets and the summary after them, in clingo's layouts.
//!
//! A command calls [`Printer::start`], [`Printer::solving`], [`Printer::witness`] for each answer
//! set, and [`Printer::finish`].

use std::io::{self, BufWriter, Write};
use std::time::{Duration, Instant};

use super::json::Json;
use super::layout::{Entry, Layout, Out};
use super::report::{Summary, Times, Witness};
use super::status::{self, Stdout};
use super::style::{Format, Quiet, Show, Style};
use super::text::Text;

/// A command flushes the printer when no answer set has come for this long. Flushing after each
/// would cost one system call for each.
pub(crate) const FLUSH_DELAY: Duration = Duration::from_millis(2);

/// As much as a pipe holds.
const BUFFER_SIZE: usize = 1 << 16;

/// Writes the results of one command to standard output.
pub(crate) struct Printer {
    out: Out,
    /// `None` prints nothing.
    layout: Option<Box<dyn Layout>>,
    quiet: Quiet,
    hides_auxiliary: bool,
    started: Instant,
    times: Times,
    /// The latest witness, while it may turn out to be the last.
    held: Option<(Vec<String>, Witness)>,
}

impl Printer {
    /// Starts the clock and prints the head, which names the inputs.
    pub(crate) fn start(style: &Style, inputs: &[String]) -> io::Result<Self> {
        let layout: Option<Box<dyn Layout>> = match style.format {
            Format::Text | Format::Competition => Some(Box::new(Text::new(style))),
            Format::Json => Some(Box::new(Json::new(style))),
            Format::Nothing => None,
        };
        status::begin(inputs);
        let mut printer = Self {
            out: BufWriter::with_capacity(BUFFER_SIZE, Stdout::new()),
            layout,
            quiet: style.quiet,
            hides_auxiliary: style.hides_auxiliary,
            started: Instant::now(),
            times: Times::default(),
            held: None,
        };
        if let Some(layout) = &mut printer.layout {
            layout.head(&mut printer.out, inputs)?;
        }
        printer.flush()?;
        Ok(printer)
    }

    /// Tells that the input has been read, or that another call of a multi-shot program starts.
    pub(crate) fn solving(&mut self) -> io::Result<()> {
        let (now, is_first) = (self.started.elapsed(), self.times.solving.is_none());
        self.times.solving.get_or_insert(now);
        if let Some(layout) = &mut self.layout {
            if !is_first {
                layout.next_call(&mut self.out, now)?;
            }
            layout.solving(&mut self.out)?;
        }
        self.flush()
    }

    /// Prints an answer set, holds it back in case it is the last, or drops it, as `--quiet` says.
    pub(crate) fn witness<'a>(
        &mut self,
        shown: impl IntoIterator<Item = &'a str>,
        witness: Witness,
    ) -> io::Result<()> {
        status::count_answer_set();
        self.times.first_model.get_or_insert(witness.time);
        self.times.last_model = Some(witness.time);
        let shown: Vec<_> = shown.into_iter().filter(|name| !self.hides(name)).collect();
        let is_result = witness.is_result && witness.estimate.is_none();
        self.print(&shown, &witness, if is_result { Show::Last } else { Show::All })?;
        let awaits_last = self.quiet.models == Show::Last
            || self.quiet.figures == Show::Last && witness.has_figures();
        self.held = (awaits_last && !is_result)
            .then(|| (shown.into_iter().map(String::from).collect(), witness));
        Ok(())
    }

    /// Whether `--out-hide-aux` leaves out this name.
    pub(crate) fn hides(&self, name: &str) -> bool {
        self.hides_auxiliary && name.starts_with('_')
    }

    /// Whether the names and violated rules of any witness can be printed.
    pub(crate) fn shows_models(&self) -> bool {
        self.layout.is_some() && self.quiet.models != Show::None
    }

    /// Writes out the buffer. Call this before a wait.
    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    /// The time since the start.
    pub(crate) fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    /// Prints the witness that was held back.
    pub(crate) fn end_call(&mut self, summary: &Summary) -> io::Result<()> {
        if let Some((shown, mut witness)) = self.held.take() {
            if let (Some(estimate), Some((_, last))) = (&mut witness.estimate, summary.reasoning) {
                *estimate = last;
            }
            let shown: Vec<_> = shown.iter().map(String::as_str).collect();
            self.print(&shown, &witness, Show::Last)?;
        }
        Ok(())
    }

    /// Prints the witness that was held back, and the summary.
    pub(crate) fn finish(mut self, summary: &Summary) -> io::Result<()> {
        status::end();
        self.end_call(summary)?;
        self.times.total = self.started.elapsed();
        if let Some(layout) = &mut self.layout {
            layout.summary(&mut self.out, summary, &self.times)?;
        }
        self.flush()
    }

    /// Ends with an unknown result, as clingo does after an error, so that JSON stays well-formed.
    pub(crate) fn fail(mut self, error: anyhow::Error) -> anyhow::Error {
        self.held = None;
        // The error that is passed on says more than a failure to print would.
        let _ = self.finish(&Summary::default());
        error
    }

    /// Prints those parts of a witness that are set to `level` or to something less quiet.
    fn print(&mut self, shown: &[&str], witness: &Witness, level: Show) -> io::Result<()> {
        let shown = (self.quiet.models <= level).then_some(shown);
        let has_figures = self.quiet.figures <= level && witness.has_figures();
        match &mut self.layout {
            Some(layout) if shown.is_some() || has_figures => {
                layout.entry(&mut self.out, &Entry { witness, shown, has_figures })
            }
            _ => Ok(()),
        }
    }
}
