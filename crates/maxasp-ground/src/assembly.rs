//! Joining the sources and what they include into one listing, with our statements rewritten.

use std::ops::{ControlFlow, Range};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::mpsc::Sender;
use std::{env, mem};

use maxasp_parse::source::{
    Directive, Head, Part, Rule, Statement, StatementKind, TokenKind, defines_main, statements,
};
use maxasp_parse::{Format, Position};
use rustc_hash::FxHashSet;

use crate::auxiliary::is_auxiliary;
use crate::check::Guess;
use crate::event::Event;
use crate::listing::{Excerpt, Listing};
use crate::multi_shot::{Driver, MultiShotProgram};
use crate::options::Options;
use crate::preference::Specification;
use crate::soft::{self, SoftRule, Switches};
use crate::source::File;
use crate::sums::Inventory;
use crate::{Error, Relax, Source};

const NOT_ALONE: &str = "a ground program cannot be combined with other input";
const SCRIPT: &str = "the built-in gringo runs no scripts: use the maxasp of the Python package, \
                      or name a --grounder that does, such as 'clingo --mode=gringo'";
const MAIN: &str = "this script defines main, which takes over grounding and solving: \
                    only `maxasp solve` of the Python package runs it";
const INCMODE: &str = "this makes the program multi-shot: only `maxasp solve` takes it";
const SCRIPT_IN_INCMODE: &str =
    "a multi-shot program with a script needs the `maxasp solve` of the Python package";
const NOT_IN_BASE: &str = "this statement belongs in the part 'base': write '#program base.' first";

/// The name of the file that holds asprin's library, which is built in here.
const LIBRARY: &str = "asprin_lib.lp";

#[derive(Default)]
pub(crate) struct Assembly {
    /// What to ground.
    pub(crate) listing: Listing,
    /// The rules that were rewritten, as they were. Only their syntax errors make sense to a user.
    pub(crate) originals: Listing,
    /// By the numbers that their auxiliary atoms have.
    pub(crate) soft_rules: Vec<SoftRule>,
    pub(crate) switches: Switches,
    /// The weight of the first soft rule, or the start of a relaxed one.
    pub(crate) first_weight: Option<(Rc<File>, usize)>,
    pub(crate) specification: Specification,
    pub(crate) guesses: Vec<Guess>,
    pub(crate) sums: Inventory,
    /// Whether the listing ends within a statement, so that nothing may be added to it.
    pub(crate) is_cut_short: bool,
    /// The first script.
    script: Option<Excerpt>,
    /// The first script that defines `main`.
    main: Option<Excerpt>,
    /// The first `#include <incmode>`.
    incmode: Option<Excerpt>,
}

impl Assembly {
    /// The assembly of a program of one step.
    pub(crate) fn of(
        files: Vec<File>,
        options: &Options,
        events: &Sender<Event>,
    ) -> Result<Self, Error> {
        let assembly = Self::of_any(files.clone(), options, events)?;
        let at = |it: &Excerpt, cause| it.file.error_at(it.span.start, cause);
        let (driver, refusal) = match (&assembly.main, &assembly.incmode, &assembly.script) {
            (Some(main), _, _) => (Driver::Script, at(main, MAIN)),
            (_, Some(_), Some(script)) => (Driver::Script, at(script, SCRIPT_IN_INCMODE)),
            (_, Some(incmode), None) => (Driver::Incmode, at(incmode, INCMODE)),
            (_, _, Some(script)) if assembly.grounder(options).is_none() => {
                return Err(at(script, SCRIPT));
            }
            _ => return Ok(assembly),
        };
        let program = MultiShotProgram { driver, files, has_main: assembly.main.is_some() };
        Err(Error::MultiShot { refusal: refusal.into(), program })
    }

    /// The outside command that grounds it, if any does.
    pub(crate) fn grounder<'a>(&self, options: &'a Options) -> Option<&'a str> {
        let for_scripts = options.script_grounder.as_deref().filter(|_| self.script.is_some());
        options.grounder.as_deref().or(for_scripts)
    }

    /// The assembly of a program that may be multi-shot.
    pub(crate) fn of_any(
        files: Vec<File>,
        options: &Options,
        events: &Sender<Event>,
    ) -> Result<Self, Error> {
        let mut assembler = Assembler {
            assembly: Self::default(),
            included: FxHashSet::default(),
            options,
            events,
            skipped_part: None,
        };
        for definition in &options.constants {
            assembler.assembly.sums.inspect_constant(definition);
        }
        for file in files {
            let is_new = file.path().is_none_or(|path| assembler.is_new(path, || "<cmd>".into()));
            if is_new && assembler.add(&Rc::new(file), Part::Base)?.is_break() {
                assembler.assembly.is_cut_short = true;
                break;
            }
        }
        // clingo skips such a part silently. Beside preferences it may be a misspelt part of asprin.
        if let Some((file, offset)) = assembler.skipped_part
            && !assembler.assembly.specification.is_empty()
        {
            Event::Warning(file.warning_at(offset, "this part is not grounded")).send(events);
        }
        Ok(assembler.assembly)
    }
}

struct Assembler<'a> {
    assembly: Assembly,
    included: FxHashSet<PathBuf>,
    options: &'a Options,
    events: &'a Sender<Event>,
    /// The first `#program` statement whose part is never grounded.
    skipped_part: Option<(Rc<File>, usize)>,
}

impl Assembler<'_> {
    /// Adds a file that starts in `part`.
    ///
    /// Breaks if the file ends within a statement. The listing must then end there too, so that
    /// the grounder reports it and does not read on into the next file.
    fn add(&mut self, file: &Rc<File>, mut part: Part) -> Result<ControlFlow<()>, Error> {
        if Format::of(file.text()) != Format::Source {
            return Err(file.error_at(0, NOT_ALONE));
        }
        if let Some(warning) = file.encoding_warning() {
            Event::Warning(warning).send(self.events);
        }
        let mut copied = 0;
        for statement in statements(file.text()) {
            let statement = statement.map_err(|error| file.error(error))?;
            refuse_unsupported(file, &statement, &part)?;
            let span = statement.span.clone();
            let goes_to_grounder = matches!(part, Part::Base | Part::Other);
            let has_sum = self.assembly.sums.inspect(&statement) && part == Part::Base;
            match &statement.kind {
                StatementKind::Unfinished => {
                    self.copy(file, copied..span.end);
                    return Ok(ControlFlow::Break(()));
                }
                StatementKind::Include(path) => {
                    self.copy(file, copied..span.start);
                    let Some(included) = self.include(Path::new(path), file, span.start)? else {
                        copied = span.end;
                        continue;
                    };
                    // As in gringo, the included file continues the part, and `base` follows it.
                    let is_skipped = part == Part::Other;
                    let start =
                        if is_skipped { mem::replace(&mut part, Part::Base) } else { Part::Base };
                    if self.add(&Rc::new(included), start)?.is_break() {
                        return Ok(ControlFlow::Break(()));
                    }
                }
                StatementKind::IncludeLibrary => {
                    self.copy(file, copied..span.start);
                    self.assembly.specification.includes_library = true;
                }
                StatementKind::IncludeIncmode => {
                    self.copy(file, copied..span.start);
                    self.assembly
                        .incmode
                        .get_or_insert(Excerpt { file: file.clone(), span: span.clone() });
                }
                StatementKind::Part(next) => {
                    part = next.clone();
                    match next {
                        Part::Preference(kind) => self.assembly.specification.declare_program(kind),
                        Part::Guidance => {}
                        // The grounder gets it too, since its `#const` and `#show p/n` count.
                        Part::Other => {
                            self.skipped_part.get_or_insert((file.clone(), span.start));
                            continue;
                        }
                        Part::Base => continue,
                    }
                    self.copy(file, copied..span.start);
                    self.assembly.listing.write("\n#program base.\n");
                }
                StatementKind::Script if part != Part::Guidance => {
                    let excerpt = Excerpt { file: file.clone(), span };
                    if defines_main(statement.tokens[0].text) {
                        self.assembly.main.get_or_insert(excerpt.clone());
                    }
                    self.assembly.script.get_or_insert(excerpt);
                    continue;
                }
                _ if !goes_to_grounder => {
                    self.copy(file, copied..span.start);
                    if let Part::Preference(kind) = &part {
                        let excerpt = Excerpt { file: file.clone(), span: span.clone() };
                        self.assembly.specification.add_to_program(kind, excerpt, &statement)?;
                    }
                }
                kind if has_sum
                    || *kind == StatementKind::Directive
                    || self.is_soft(&statement) =>
                {
                    self.copy(file, copied..span.start);
                    self.add_statement(file, &statement, &part, has_sum)?;
                }
                _ => continue,
            }
            copied = span.end;
        }
        self.copy(file, copied..file.text().len());
        self.assembly.listing.write("\n#program base.\n");
        Ok(ControlFlow::Continue(()))
    }

    fn is_soft(&self, statement: &Statement<'_>) -> bool {
        let is_relaxed = |relax| match Rule::new(&statement.tokens).head() {
            Head::Empty => true,
            Head::Aggregate { lower: [], upper: [], .. } => false,
            _ => relax == Relax::All,
        };
        statement.kind == StatementKind::Rule
            && (statement.weight.is_some() || self.options.relax.is_some_and(is_relaxed))
    }

    fn copy(&mut self, file: &Rc<File>, span: Range<usize>) {
        self.assembly.listing.start_section(Excerpt { file: file.clone(), span: span.clone() });
        self.assembly.listing.quote(span);
    }

    /// Adds a statement that is rewritten, or whose place in the listing must be known.
    fn add_statement(
        &mut self,
        file: &Rc<File>,
        statement: &Statement<'_>,
        part: &Part,
        has_sum: bool,
    ) -> Result<(), Error> {
        let (span, start) = (statement.span.clone(), self.assembly.listing.text().len());
        if statement.kind == StatementKind::Directive {
            self.add_directive(file, statement)?;
        } else if self.is_soft(statement) {
            let Assembly { listing, switches, first_weight, .. } = &mut self.assembly;
            let weight = statement.weight.as_ref().map_or(span.start, |it| it.span.start);
            first_weight.get_or_insert_with(|| (file.clone(), weight));
            // The level of a rule in a part that is not grounded must not show.
            if *part != Part::Base || !switches.try_add(statement, file, listing) {
                self.rewrite(file, statement)?;
            }
        } else {
            self.copy(file, span.clone());
        }
        if has_sum {
            let stretch = start..self.assembly.listing.text().len();
            self.assembly.sums.add(stretch, Excerpt { file: file.clone(), span });
        }
        Ok(())
    }

    fn rewrite(&mut self, file: &Rc<File>, statement: &Statement<'_>) -> Result<(), Error> {
        let Assembly { listing, originals, soft_rules, .. } = &mut self.assembly;
        let Range { start, end } = statement.span;
        let excerpt = Excerpt { file: file.clone(), span: start..end };
        originals.start_section(excerpt.clone());
        if let Some(weight) = &statement.weight {
            // The brackets are those of a weak constraint without a tuple.
            originals.quote(start..weight.span.start);
            originals.write(" :~. ");
            originals.quote(weight.span.clone());
        } else {
            originals.quote(start..end);
        }
        originals.write("\n");
        listing.start_section(excerpt);
        soft::rewrite(statement, file, listing, soft_rules)
    }

    fn add_directive(&mut self, file: &Rc<File>, statement: &Statement<'_>) -> Result<(), Error> {
        let Assembly { listing, specification, guesses, .. } = &mut self.assembly;
        let excerpt = Excerpt { file: file.clone(), span: statement.span.clone() };
        match Directive::parse(file.text(), statement).map_err(|error| file.error(error))? {
            Directive::Preference { name, kind, elements, body } => {
                specification.add_statement(excerpt, [&name, &kind, &body], elements, listing);
            }
            Directive::Optimize { is_second, name, body } => {
                specification.add_root(excerpt, is_second, [&name, &body], listing);
            }
            Directive::Guess(signature) => guesses.push(Guess { signature, excerpt }),
        }
        Ok(())
    }

    /// Reads an included file, unless it is the built-in library or has been read before.
    fn include(&mut self, path: &Path, from: &File, at: usize) -> Result<Option<File>, Error> {
        if path == Path::new(LIBRARY)
            && (!self.options.omits_library || search(path, from).is_none())
        {
            self.assembly.specification.includes_library = true;
            return Ok(None);
        }
        let unreadable =
            |cause| from.error_at(at, format!("cannot include {}: {cause}", path.display()));
        let found = search(path, from).ok_or_else(|| unreadable("there is no such file".into()))?;
        let place = || format!("{}:{}", from.name(), Position::of(from.text(), at));
        if !self.is_new(&found, place) {
            return Ok(None);
        }
        match Source::file(found).read() {
            Err(Error::Read { cause, .. }) => Err(unreadable(cause.to_string())),
            file => file.map(Some),
        }
    }

    /// As in gringo, a file counts once, and draws a warning after that.
    fn is_new(&mut self, path: &Path, place: impl FnOnce() -> String) -> bool {
        let is_new = self.included.insert(path.canonicalize().unwrap_or_else(|_| path.into()));
        let switch = self.options.warnings.iter().rev().find_map(|switch| match switch.as_str() {
            "all" | "file-included" => Some(true),
            "none" | "no-file-included" => Some(false),
            _ => None,
        });
        if !is_new && switch.unwrap_or(true) {
            let warning =
                format!("{}: warning: already included file:\n  {}", place(), path.display());
            Event::Warning(warning).send(self.events);
        }
        is_new
    }
}

fn refuse_unsupported(file: &File, statement: &Statement<'_>, part: &Part) -> Result<(), Error> {
    let mut names = statement.tokens.iter().filter(|token| token.kind != TokenKind::String);
    if let Some(name) = names.find(|token| is_auxiliary(token.text)) {
        Err(file.error_at(name.start, "names that start with __maxasp are reserved"))
    } else if statement.kind == StatementKind::Directive && *part != Part::Base {
        Err(file.error_at(statement.span.start, NOT_IN_BASE))
    } else {
        Ok(())
    }
}

/// Looks where gringo does: in the working directory, beside the file, and along `CLINGOPATH`.
fn search(path: &Path, from: &File) -> Option<PathBuf> {
    let beside = from.path().and_then(Path::parent).map(PathBuf::from);
    let library = env::var_os("CLINGOPATH");
    let library = library.iter().flat_map(env::split_paths);
    let folders = [PathBuf::new()].into_iter().chain(beside).chain(library);
    folders.map(|folder| folder.join(path)).find(|candidate| candidate.exists())
}
