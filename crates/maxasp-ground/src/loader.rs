//! The way from sources to a ground program.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{fmt, panic, thread};

use maxasp_parse::{Format, Step};
use maxasp_program::Program;
use rustix::process::{Resource, getrlimit};

use crate::event::Event;
use crate::options::Options;
use crate::steps::{self, StepResult};
use crate::{Error, GroundFormat, MultiShotProgram, Relax, Source, gringo, grounding, printing};

/// The stack of gringo, which recurses over terms and dependencies. Only the pages that it touches
/// take memory, but all count against `ulimit -v` and `-d`, so it gets at most an eighth of those.
fn stack_bytes() -> usize {
    let limits = [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current);
    limits.map(|bytes| bytes / 8).fold(512 << 20, u64::min) as usize
}

/// With all rules relaxed, a grounder that is silent for this long counts as growing.
const PATIENCE: Duration = Duration::from_secs(5);

const GROWTH: &str = "info: grounding grows large. With all rules relaxed no fact can be \
                      simplified away, so it may take long or never end; relaxing only the \
                      constraints does not have this cost.";

type Listener = Arc<dyn Fn(&str) + Send + Sync>;

/// Reads sources, tells their format from their content, and grounds what is not ground.
#[derive(Clone, Default)]
pub struct Loader {
    options: Options,
    check: Vec<Source>,
    listener: Option<Listener>,
}

impl Loader {
    /// A loader that uses the built-in gringo and drops its warnings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Overrides a constant, given as `NAME=TERM` like clingo's `-c`.
    #[must_use]
    pub fn constant(mut self, definition: impl Into<String>) -> Self {
        self.options.constants.push(definition.into());
        self
    }

    /// Switches warnings like clingo's `-W`: `none`, `all`, `no-atom-undefined` and so on.
    #[must_use]
    pub fn warning(mut self, switch: impl Into<String>) -> Self {
        self.options.warnings.push(switch.into());
        self
    }

    /// Grounds with an outside command, split into words as a shell does. It gets gringo's `-c`
    /// and `-W` options and one file, and must write aspif to its standard output.
    #[must_use]
    pub fn grounder(mut self, command: impl Into<String>) -> Self {
        self.options.grounder = Some(command.into());
        self
    }

    /// Like [`Self::grounder`], but only for a program that has a `#script`, and only if there is
    /// no other grounder.
    #[must_use]
    pub fn script_grounder(mut self, command: impl Into<String>) -> Self {
        self.options.script_grounder = Some(command.into());
        self
    }

    /// Whether the built-in gringo also names the atoms that are not shown.
    #[must_use]
    pub fn name_all_atoms(mut self, names_all_atoms: bool) -> Self {
        self.options.names_all_atoms = names_all_atoms;
        self
    }

    /// Makes hard rules soft.
    #[must_use]
    pub fn relax(mut self, relax: Relax) -> Self {
        self.options.relax = Some(relax);
        self
    }

    /// Whether preferences have the types of asprin's library, as they do by default. Without it,
    /// as with asprin's `--no-asprin-lib`, the constraints of the preference programs say what is
    /// better.
    #[must_use]
    pub fn asprin_library(mut self, has_library: bool) -> Self {
        self.options.omits_library = !has_library;
        self
    }

    /// Overrides a constant of the preference programs, like asprin's `--const-nb`.
    #[must_use]
    pub fn preference_constant(mut self, definition: impl Into<String>) -> Self {
        self.options.preference_constants.push(definition.into());
        self
    }

    /// Adds sources to the check program, which gets the atoms that `#guess` names. It is grounded
    /// apart from the guess program, with the same options, but is never relaxed.
    #[must_use]
    pub fn check(mut self, sources: impl IntoIterator<Item = Source>) -> Self {
        self.check.extend(sources);
        self
    }

    /// Hands each warning to `listener` as it comes, on the thread that loads.
    #[must_use]
    pub fn on_message(mut self, listener: impl Fn(&str) + Send + Sync + 'static) -> Self {
        self.listener = Some(Arc::new(listener));
        self
    }

    /// The program that `sources` make together: any number in the source language, or one ground.
    ///
    /// # Errors
    /// If a source is unreadable, malformed or unsupported, or the grounder fails. For a program of
    /// several steps, the error is [`Error::MultiShot`].
    pub fn load(&self, sources: impl AsRef<[Source]>) -> Result<Program, Error> {
        let files = sources.as_ref().iter().map(Source::read).collect::<Result<Vec<_>, _>>()?;
        let check = self.check.iter().map(Source::read).collect::<Result<Vec<_>, _>>()?;
        if let ([file], []) = (&files[..], &check[..])
            && let Some(program) = read_ground(file.text())
        {
            let program = program.map_err(|error| steps::ground_error(file, error))?;
            if let (Some(listener), Some(warning)) = (&self.listener, file.encoding_warning()) {
                listener(&warning);
            }
            return match self.options.relax {
                Some(relax) => relax.apply(&program),
                None => Ok(program),
            };
        }
        self.on_grounding_thread(|events| grounding::ground(files, check, &self.options, events))
    }

    /// Grounds `program` step by step. `solve` gets each step, on another thread, and tells what
    /// came of it, which may decide whether there is another.
    ///
    /// # Errors
    /// As [`Self::load`], and if the program has a script, soft rules or preferences, or this
    /// loader has an option that is for programs of one step.
    pub fn for_each_step(
        &self,
        program: &MultiShotProgram,
        solve: impl FnMut(Step) -> StepResult + Send,
    ) -> Result<(), Error> {
        self.multi_shot_arguments()?;
        self.on_grounding_thread(|events| steps::for_each(program, &self.options, events, solve))
    }

    /// The options for a gringo that grounds a multi-shot program in this loader's place.
    ///
    /// # Errors
    /// If this loader has an option that is for programs of one step.
    pub fn multi_shot_arguments(&self) -> Result<Vec<&str>, Error> {
        let Options { relax, grounder, .. } = &self.options;
        if relax.is_some() || grounder.is_some() || !self.check.is_empty() {
            let cause = "a multi-shot program goes without --relax, --grounder and --check";
            return Err(Error::grounding(cause));
        }
        Ok(self.options.arguments())
    }

    /// Has the built-in gringo print the ground program to standard output, with further `flags` of
    /// its own. This runs clingo's command line, which takes over the signals of the process.
    ///
    /// # Errors
    /// As [`Self::load`], and if the program has soft rules or preferences.
    #[doc(hidden)]
    pub fn print(
        &self,
        sources: &[Source],
        format: GroundFormat,
        flags: &[&str],
    ) -> Result<(), Error> {
        let files = sources.iter().map(Source::read).collect::<Result<Vec<_>, _>>()?;
        self.on_grounding_thread(|events| {
            printing::print(files, format, flags, &self.options, events)
        })
    }

    /// Ends the outside grounders of this loader and its clones, and removes their files. None starts
    /// afterwards. Call this before the process exits while a load may be under way.
    pub fn shut_down(&self) {
        self.options.processes.close();
    }

    /// Runs `work` on a thread with a stack for gringo, and passes on its messages.
    fn on_grounding_thread<T: Send>(
        &self,
        work: impl FnOnce(&Sender<Event>) -> Result<T, Error> + Send,
    ) -> Result<T, Error> {
        let (events, received) = mpsc::channel();
        thread::scope(|scope| {
            let thread =
                thread::Builder::new().name(gringo::THREAD.into()).stack_size(stack_bytes());
            let worker =
                thread.spawn_scoped(scope, move || work(&events)).map_err(Error::Thread)?;
            self.listen(&received);
            worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))
        })
    }

    /// Passes on messages until the grounder is done.
    fn listen(&self, events: &Receiver<Event>) {
        let Some(listener) = &self.listener else { return };
        let mut watches_growth = self.options.relax == Some(Relax::All);
        loop {
            match events.recv_timeout(PATIENCE) {
                Ok(Event::Warning(message)) => listener(&message),
                Ok(Event::ManyRules) | Err(RecvTimeoutError::Timeout) => {
                    if std::mem::take(&mut watches_growth) {
                        listener(GROWTH);
                    }
                }
                Err(RecvTimeoutError::Disconnected) => return,
            }
        }
    }
}

impl fmt::Debug for Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader").field("options", &self.options).finish_non_exhaustive()
    }
}

/// The program in `text`, or `None` if that is source.
fn read_ground(text: &[u8]) -> Option<Result<Program, maxasp_parse::Error>> {
    match Format::of(text) {
        Format::Aspif => Some(maxasp_parse::aspif(text)),
        Format::Smodels => Some(maxasp_parse::smodels(text)),
        Format::Source => None,
    }
}
