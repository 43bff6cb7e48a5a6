//! `--help` with its levels, and the examples that it opens with.

use clap::{Arg, ArgAction, Command};

const TEMPLATE: &str = "{about}\n\n{before-help}{usage-heading} {usage}\n\n{all-args}{after-help}";

/// The flag that clingo's `--help=2` and `--help=3` become.
pub(super) const FULL: &str = "full-help";

/// The command lines of a command's examples, each with what it gives.
pub(crate) fn examples(command: &str) -> &'static [(&'static str, &'static str)] {
    match command {
        "maxasp" => &[
            ("maxasp encoding.lp instance.lp", "an optimal answer set, as clingo prints it"),
            ("maxasp program.lp --top 10", "the ten best"),
            ("maxasp why program.lp", "why there is none"),
            ("maxasp translate program.lp -o program.wcnf", "a file for any MaxSAT solver"),
        ],
        "solve" => &[
            (
                "maxasp encoding.lp instance.lp --time-limit 60",
                "an optimum, or the best in a minute",
            ),
            ("maxasp program.lp --top 10", "the ten best answer sets"),
            ("maxasp 0 program.lp preferences.lp", "all preferred models"),
            ("maxasp program.lp --relax constraints", "the fewest constraints to give up"),
        ],
        "why" => &[
            ("maxasp why encoding.lp instance.lp", "the constraints that are to blame"),
            ("maxasp why program.lp --outf 2", "the same in JSON"),
        ],
        "query" => &[
            ("maxasp query 'at(logic,9)' program.lp", "is the atom in an optimal answer set?"),
            ("maxasp query late program.lp preferences.lp", "or in a preferred model?"),
        ],
        "diverse" => &[
            ("maxasp diverse 5 program.lp", "five optimal answer sets that differ most"),
            ("maxasp diverse 3 program.lp --similar", "three that differ least"),
        ],
        "bayes" => &[
            ("maxasp bayes net.bif --top 3", "the most probable assignments"),
            ("maxasp bayes net.bif --query glass=yes --evidence ride=slow", "a probability"),
        ],
        "translate" => &[
            ("maxasp translate program.lp -o program.wcnf", "a file for any MaxSAT solver"),
            ("maxasp translate program.lp --format opb", "one for a pseudo-Boolean solver"),
        ],
        "lp2wcnf" => &[
            ("lp2wcnf program.lp -o program.wcnf", "a file for any MaxSAT solver"),
            ("lp2wcnf program.lp --format opb", "one for a pseudo-Boolean solver"),
        ],
        "decode" => &[
            ("maxasp decode program.wcnf solver.log", "the answer set that a solver has found"),
            ("rc2.py -vv program.wcnf | maxasp decode program.wcnf", "the same from a pipe"),
        ],
        "wcnf2lp" => &[
            ("maxasp wcnf2lp program.wcnf | maxasp", "solve a MaxSAT instance"),
            ("maxasp wcnf2lp program.wcnf --weak", "write it for clingo"),
        ],
        "generate" => &[
            ("maxasp generate man -o maxasp.1", "the man page"),
            ("maxasp generate bash -o maxasp.bash", "completions, for `source`"),
        ],
        _ => &[],
    }
}

/// Puts the examples first, and makes `--help` as short as `-h`. The man page and [`FULL`] have the
/// long form.
pub(crate) fn with_examples(command: Command) -> Command {
    let examples = examples(command.get_name());
    let width = examples.iter().map(|(line, _)| line.len()).max().unwrap_or(0);
    let lines = examples.iter().map(|(line, result)| format!("\n  {line:width$}  # {result}"));
    let header = *command.get_styles().get_header();
    let text = format!("{header}Examples:{header:#}{}", String::from_iter(lines));
    let help = Arg::new("help").short('h').long("help").action(ArgAction::HelpShort);
    let help = help.help("Print this help").help_heading(None);
    let full = Arg::new(FULL).long(FULL).action(ArgAction::HelpLong).hide(true);
    command.help_template(TEMPLATE).before_help(text).disable_help_flag(true).args([help, full])
}
