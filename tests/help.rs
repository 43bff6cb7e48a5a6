//! `--help`, the man page and the completions.

use std::fs;

use tempfile::TempDir;

use crate::runner::{maxasp, root, shell};

/// Two screens.
const MOST_LINES: usize = 80;

/// Each command, as it is typed.
fn commands() -> Vec<String> {
    let help = maxasp("--help").run().exits(0).stdout;
    let rows = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|it| !it.is_empty());
    let names = rows.filter_map(|row| row.strip_prefix("  ")?.split(' ').next());
    let names = names.filter(|&name| !["", "help"].contains(&name));
    names.map(|name| format!("maxasp {name}")).chain(["maxasp".into(), "lp2wcnf".into()]).collect()
}

/// A folder with the files that the examples name.
fn files_of_the_examples() -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in [
        ("program.lp", "{ at(logic,9); late }. :~ late. [1]"),
        ("encoding.lp", "{ p(X) } :- q(X). :~ p(X). [X]"),
        ("instance.lp", "q(1..2)."),
        ("preferences.lp", "#preference(p,subset) { late }. #optimize(p)."),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    fs::copy(root().join("fixtures/bayes/bicycle.bif"), folder.path().join("net.bif")).unwrap();
    let script = "cd \"$0\"; lp2wcnf program.lp >program.wcnf; rc2.py -vv program.wcnf >solver.log";
    shell(script).args([folder.path()]).run().exits(0);
    folder
}

#[test]
fn every_help_is_short_and_opens_with_examples_that_work() {
    let folder = files_of_the_examples();
    for command in commands() {
        let help = shell(&format!("{command} --help")).run().exits(0).stdout;
        assert!(
            help.lines().count() <= MOST_LINES && help.lines().all(|it| it.len() <= 100),
            "{help}"
        );
        let examples = help.split("\n\n").nth(1).unwrap().strip_prefix("Examples:\n").expect(&help);
        for example in examples.lines() {
            assert!(example.contains(command.trim_end_matches(" solve")), "{example}");
            let run = shell(&format!("cd \"$0\"; {example}")).args([folder.path()]).run();
            assert!([0, 10, 20, 30].contains(&run.code), "{example}: {run:?}");
        }
    }
}

#[test]
fn man_page_has_every_command_and_the_options_that_help_leaves_out() {
    let page = maxasp("generate man").run().exits(0).stdout;
    assert!(page.contains(".TH maxasp 1") && page.contains(r"\-\-without"));
    for command in commands().iter().filter(|command| command.contains(' ')) {
        assert!(page.contains(&format!(".SH \"{}\"", command.to_uppercase())), "{command}");
    }
}

#[test]
fn bash_completes_commands_and_options_with_and_without_solve() {
    for (line, completion) in
        [("maxasp div", "diverse"), ("maxasp --to", "--top"), ("maxasp solve --engine ol", "oll")]
    {
        let script = format!(
            "source <(maxasp generate bash); COMP_WORDS=({line}); COMP_CWORD=$((${{#COMP_WORDS[@]}}-1))
             _maxasp maxasp \"${{COMP_WORDS[-1]}}\" \"${{COMP_WORDS[-2]}}\"; echo \"${{COMPREPLY[@]}}\""
        );
        assert_eq!(shell("bash -c \"$0\"").args([script]).run().stdout.trim(), completion);
    }
    for name in ["fish", "zsh"] {
        assert!(maxasp(&format!("generate {name}")).run().exits(0).stdout.contains("time-limit"));
    }
}
