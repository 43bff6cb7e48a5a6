//! Reads a command line as clingo does, and spells it out for clap.
//!
//! The two differ in many small ways. In clingo, `'-n 0'` may be one word, `-q1` has a value but
//! `-q 1` has none, a value may start with a minus, and `--no-project` is `--project=no`. So each
//! option is rewritten as `--name=value`, or dropped or refused if the table in `flags` says so.
//! What is not understood is passed on unchanged, and clap reports it.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::slice;

use anyhow::bail;
use clap::{Arg, Command};

use super::flags::{ASPRIN, CLINGO, Flag, Treatment, Value};
use super::help;

/// The command that runs if none is named. It alone takes all of clingo's flags, and abbreviations.
const DEFAULT_COMMAND: &str = "solve";

/// A command line in clap's spelling.
#[derive(Default)]
pub(crate) struct CommandLine {
    pub(crate) words: Vec<OsString>,
    /// The flags that were dropped because they only tune another solver's search.
    pub(crate) ignored: Vec<&'static str>,
    /// How many of the words are neither options nor their values.
    operands: usize,
}

/// Spells out a whole command line. The command, if `grammar` has any, moves to the front.
pub(crate) fn for_clap(words: &[OsString], grammar: &Command) -> anyhow::Result<CommandLine> {
    let mut grammar = grammar.clone();
    grammar.build();
    let (program, words) = words.split_at(words.len().min(1));
    let mut front = vec![program.first().cloned().unwrap_or_default()];
    let asks_for_help = words.first().is_some_and(|word| word == "--help" || word == "-h");
    let mut line = CommandLine::default();
    if !grammar.has_subcommands() || asks_for_help {
        line.read(words, &grammar, false)?;
    } else {
        let (command, before, after) = split_at_command(words, &grammar);
        front.push(command.get_name().into());
        line.read(before, command, false)?;
        line.read(after, command, true)?;
    }
    line.words.splice(..0, front);
    Ok(line)
}

/// The command, and the words before and after its name.
///
/// Options may come before the name. The word is then no command if it is the value of one of them,
/// or the name of a file.
fn split_at_command<'a>(
    words: &'a [OsString],
    grammar: &'a Command,
) -> (&'a Command, &'a [OsString], &'a [OsString]) {
    let named = words.iter().enumerate().find_map(|(position, word)| {
        let command = grammar.find_subcommand(word)?;
        let has_operands = |words| {
            let mut line = CommandLine::default();
            line.read(words, command, false).is_err() || line.operands > 0
        };
        let is_command = position == 0
            || !has_operands(&words[..position])
                && has_operands(&words[..=position])
                && !Path::new(word).is_file();
        is_command.then(|| (command, &words[..position], &words[position + 1..]))
    });
    named.unwrap_or_else(|| {
        (grammar.find_subcommand(DEFAULT_COMMAND).unwrap_or(grammar), &[], words)
    })
}

/// An option that a word was found to name.
#[derive(Clone, Copy)]
enum Known<'a> {
    /// A row of the tables.
    Listed(&'static Flag),
    /// The same with `no-` in front.
    Negated(&'static Flag),
    /// An option of maxasp's own.
    Declared(&'a Arg),
}

impl Known<'_> {
    fn name(self) -> String {
        match self {
            Self::Listed(flag) => flag.name.into(),
            Self::Negated(flag) => format!("no-{}", flag.name),
            Self::Declared(option) => option.get_long().unwrap_or_default().into(),
        }
    }

    fn is_dropped(self) -> bool {
        let (Self::Listed(flag) | Self::Negated(flag)) = self else { return false };
        matches!(flag.treatment, Treatment::Ignored | Treatment::Implied)
    }

    fn value(self) -> Value {
        match self {
            Self::Listed(flag) => flag.value,
            Self::Negated(_) => Value::Absent,
            Self::Declared(option) => match option.get_num_args() {
                Some(count) if count.min_values() > 0 => Value::Required,
                Some(count) if count.takes_values() => Value::Optional,
                _ => Value::Absent,
            },
        }
    }
}

/// The flags of clingo that `command` takes.
fn clingo_flags(command: &Command) -> &'static [Flag] {
    if command.get_name() == DEFAULT_COMMAND { CLINGO } else { &[] }
}

fn find_short(letter: char, command: &Command) -> Option<Known<'_>> {
    let listed = clingo_flags(command).iter().find(|flag| flag.short == Some(letter));
    let declared = command.get_arguments().find(|option| option.get_short() == Some(letter));
    listed.map(Known::Listed).or(declared.map(Known::Declared))
}

/// The option that has this name, or the only one whose name starts with it.
///
/// Clingo's flags are tried first, so that maxasp's own never change what an abbreviation means.
fn find_long<'a>(name: &str, command: &'a Command) -> anyhow::Result<Option<Known<'a>>> {
    let declared = command.get_arguments().filter(|it| it.get_long().is_some());
    let mut declared = declared.map(Known::Declared);
    if command.get_name() != DEFAULT_COMMAND {
        return Ok(declared.find(|option| option.name() == name));
    }
    let negatable = CLINGO.iter().filter(|flag| flag.is_negatable && name.starts_with("no-"));
    let groups: [Vec<_>; 3] = [
        CLINGO.iter().map(Known::Listed).collect(),
        negatable.map(Known::Negated).collect(),
        declared.chain(ASPRIN.iter().map(Known::Listed)).collect(),
    ];
    if let Some(&exact) = groups.iter().flatten().find(|option| option.name() == name) {
        return Ok(Some(exact));
    }
    for mut group in groups {
        group.retain(|option| option.name().starts_with(name));
        match group[..] {
            [] => {}
            [only] => return Ok(Some(only)),
            _ => {
                let names: Vec<_> = group.iter().map(|option| option.name()).collect();
                bail!("--{name} is ambiguous: it could be --{}", names.join(", --"));
            }
        }
    }
    Ok(None)
}

type Words<'a> = slice::Iter<'a, OsString>;

impl CommandLine {
    /// Appends `words`. Only those after the name of the command can be its atom.
    fn read(
        &mut self,
        words: &[OsString],
        command: &Command,
        is_after_name: bool,
    ) -> anyhow::Result<()> {
        let takes_atom =
            is_after_name && command.get_positionals().any(Arg::is_allow_hyphen_values_set);
        let mut rest = words.iter();
        while let Some(word) = rest.next() {
            let text = word.to_str().unwrap_or_default();
            if text == "--" {
                self.operands += 1 + rest.len();
                self.words.push(word.clone());
                self.words.extend(rest.by_ref().cloned());
                continue;
            }
            let is_option = match (text.strip_prefix("--"), text.strip_prefix('-')) {
                (Some(long), _) => self.read_long(long, &mut rest, command)?,
                (_, Some(short)) if takes_atom && self.operands == 0 && is_atom(short) => false,
                (_, Some(short)) => self.read_short(short, &mut rest, command)?,
                _ => false,
            };
            if !is_option {
                self.operands += 1;
                self.words.push(word.clone());
            }
        }
        Ok(())
    }

    /// Reads a word without its `--`, and tells whether that is an option.
    fn read_long(
        &mut self,
        word: &str,
        rest: &mut Words<'_>,
        command: &Command,
    ) -> anyhow::Result<bool> {
        let (name, value) = word.split_once(['=', ' ']).map_or((word, None), |(a, b)| (a, Some(b)));
        let Some(option) = find_long(name, command)? else { return Ok(false) };
        self.add(option, value, rest).map(|()| true)
    }

    /// Reads a word without its `-`, and tells whether that starts with an option. After an option
    /// that needs no value, a letter is the next option.
    fn read_short(
        &mut self,
        word: &str,
        rest: &mut Words<'_>,
        command: &Command,
    ) -> anyhow::Result<bool> {
        let mut letters = word.chars();
        let Some(option) = letters.next().and_then(|it| find_short(it, command)) else {
            return Ok(false);
        };
        let tail = letters.as_str();
        if option.value() != Value::Required && tail.starts_with(char::is_alphabetic) {
            self.add(option, None, rest)?;
            if !self.read_short(tail, rest, command)? {
                bail!("there is no option -{tail}");
            }
            return Ok(true);
        }
        let value = tail.strip_prefix('=').unwrap_or(tail).trim_start();
        self.add(option, Some(value).filter(|_| !tail.is_empty()), rest).map(|()| true)
    }

    /// Appends an option. Its value is `attached` if its own word has one, or else comes from `rest`.
    fn add(
        &mut self,
        option: Known<'_>,
        attached: Option<&str>,
        rest: &mut Words<'_>,
    ) -> anyhow::Result<()> {
        let name = option.name();
        let mut next = || rest.next().map(OsString::as_os_str);
        let value = match (option.value(), attached.filter(|it| !it.is_empty()).map(OsStr::new)) {
            (Value::Absent, Some(_)) if !option.is_dropped() => bail!("--{name} takes no value"),
            (Value::Absent | Value::Optional, value) => value,
            (count, attached) => {
                let value = attached.or_else(&mut next);
                if value.is_none() || count == Value::Pair && next().is_none() {
                    bail!("--{name} needs a value");
                }
                value
            }
        };
        match option {
            Known::Listed(flag) => return self.treat(flag, value),
            Known::Negated(Flag { treatment: Treatment::Refused(_), .. }) => {}
            Known::Negated(flag) => return self.treat(flag, Some("no".as_ref())),
            // With an equals sign, clap would take no further values.
            Known::Declared(option) if attached.is_none() && takes_many(option) => {
                self.push(&name, None);
                self.words.extend(value.map(Into::into));
            }
            Known::Declared(_) => self.push(&name, value),
        }
        Ok(())
    }

    fn treat(&mut self, flag: &'static Flag, value: Option<&OsStr>) -> anyhow::Result<()> {
        let is_among = |values: &[&str]| {
            value.is_some_and(|value| values.iter().any(|it| value.eq_ignore_ascii_case(it)))
        };
        let first = value.and_then(OsStr::to_str).and_then(|value| value.split(',').next());
        let is_first = |name| first.is_some_and(|first| first.eq_ignore_ascii_case(name));
        match flag.treatment {
            // Clap's help takes no level.
            _ if flag.name == "help" => {
                self.push(if is_among(&["2", "3"]) { help::FULL } else { flag.name }, None);
            }
            Treatment::WorksExceptFor(values) if is_among(values) => self.ignore(flag),
            Treatment::WorksOnlyFor(name) if !is_first(name) => self.ignore(flag),
            Treatment::WorksOnlyFor(name) => self.push(flag.name, Some(OsStr::new(name))),
            Treatment::Works | Treatment::WorksExceptFor(_) => self.push(flag.name, value),
            Treatment::Implied => {}
            Treatment::Ignored => self.ignore(flag),
            Treatment::Refused(reason) => bail!("--{} is not supported: {reason}", flag.name),
        }
        Ok(())
    }

    fn ignore(&mut self, flag: &'static Flag) {
        if !self.ignored.contains(&flag.name) {
            self.ignored.push(flag.name);
        }
    }

    fn push(&mut self, name: &str, value: Option<&OsStr>) {
        let mut word = OsString::from(format!("--{name}"));
        word.extend(value.into_iter().flat_map(|value| ["=".as_ref(), value]));
        self.words.push(word);
    }
}

fn takes_many(option: &Arg) -> bool {
    option.get_num_args().is_some_and(|count| count.max_values() > 1)
}

/// Whether a word, without its `-`, is rather a classically negated atom such as `-cold` than an
/// option such as `-c` with the value `old`.
fn is_atom(word: &str) -> bool {
    let mut letters = word.chars();
    let has_level = word.starts_with('q') && word[1..].starts_with(char::is_numeric);
    letters.next().is_some_and(char::is_lowercase)
        && letters.next().is_some_and(|second| !" =".contains(second))
        && !has_level
}
