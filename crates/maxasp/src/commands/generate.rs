//! `maxasp generate`: the man page and shell completions, both made from clap's grammar.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{Args, Command};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::solve;
use crate::args::help;
use crate::args::output::Output;
use crate::process::signals;

const EXIT_CODES: [(&str, &str); 7] = [
    ("0", "A file was written, or --solve-limit was reached without an answer set."),
    ("10", "An answer set was found, and there may be more or better ones."),
    ("20", "There is no answer set."),
    ("30", "The optimum is proved, or all that was asked for is listed."),
    ("1, 11", "The time limit or a signal stopped the run, without or with an answer set."),
    ("33", "Memory ran out. The best answer set so far was printed."),
    ("65", "There is an error in the input or the arguments."),
];

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The man page, or a shell
    what: Artifact,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Artifact {
    Man,
    Bash,
    Fish,
    Zsh,
}

/// `grammar` is that of `maxasp`, with all of its commands.
pub(super) fn run(
    Arguments { what, output }: Arguments,
    grammar: Command,
) -> anyhow::Result<ExitCode> {
    let destination = output.destination(None::<&str>)?;
    signals::clean_up_on_signals()?;
    let text = match what {
        Artifact::Man => man_page(grammar)?,
        Artifact::Bash => completions(grammar, Shell::Bash),
        Artifact::Fish => completions(grammar, Shell::Fish),
        Artifact::Zsh => completions(grammar, Shell::Zsh),
    };
    destination.write(|out| out.write_all(&text))?;
    Ok(ExitCode::SUCCESS)
}

/// Since `solve` is the default, its options complete without it too.
fn completions(grammar: Command, shell: Shell) -> Vec<u8> {
    let solve = solve::Arguments::augment_args(Command::new("solve"));
    let options = solve.get_arguments().filter(|it| !it.is_positional() && !it.is_hide_set());
    let mut command = grammar.version(env!("CARGO_PKG_VERSION"));
    command = command.disable_version_flag(true).args(options.cloned());
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "maxasp", &mut script);
    script
}

/// One page, with a section for each command.
fn man_page(mut root: Command) -> io::Result<Vec<u8>> {
    root.build();
    let man = Man::new(root.clone()).source(concat!("maxasp ", env!("CARGO_PKG_VERSION")));
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]).text([roman("maxasp [COMMAND] [OPTIONS] [FILE]...")]);
    roff.control("SH", ["DESCRIPTION"]).text([roman(
        "maxasp takes the programs and flags of clingo and asprin. A rule followed by [weight] is \
         soft, and may be given up at that cost. Without a command, maxasp solves. \
         lp2wcnf is maxasp translate.",
    )]);
    roff.to_writer(&mut page)?;
    for command in root.get_subcommands().filter(|command| command.get_name() != "help") {
        command_section(command, &mut page)?;
    }
    let mut roff = Roff::new();
    roff.control("SH", ["EXIT STATUS"]);
    for (code, meaning) in EXIT_CODES {
        roff.control("TP", []).text([roman(code)]).text([roman(meaning)]);
    }
    roff.to_writer(&mut page)?;
    Ok(page)
}

fn command_section(command: &Command, page: &mut Vec<u8>) -> io::Result<()> {
    let mut roff = Roff::new();
    roff.control("SH", [format!("MAXASP {}", command.get_name().to_uppercase()).as_str()]);
    roff.text([roman(command.get_about().map(ToString::to_string).unwrap_or_default())]);
    roff.control("PP", []).text([roman(command.clone().render_usage().to_string())]);
    roff.control("SS", ["EXAMPLES"]);
    for &(line, result) in help::examples(command.get_name()) {
        roff.control("TP", []).text([roman(line)]).text([roman(result)]);
    }
    roff.to_writer(page)?;
    let mut options = Vec::new();
    Man::new(command.clone()).render_options_section(&mut options)?;
    page.write_all(String::from_utf8_lossy(&options).replace("\n.SH ", "\n.SS ").as_bytes())
}
