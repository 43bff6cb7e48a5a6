//! Every flag in clingo's help, and the ways in which clingo lets one spell it.

use std::fs;

use tempfile::TempDir;

use crate::runner::{Run, maxasp, shell};
use crate::solve::answers;

const MENU: &str = "fixtures/solve/menu.lp";

/// A value for each flag that needs one and is not ignored or refused whatever its value.
const VALUES: [(&str, &str); 22] = [
    ("const", "k=1"),
    ("enum-mode", "bt"),
    ("file", "-"),
    ("loops", "shared"),
    ("mode", "clingo"),
    ("models", "0"),
    ("opt-mode", "optN"),
    ("opt-stop", "-5"),
    ("out-atomf", "%0."),
    ("out-ifs", ","),
    ("outf", "1"),
    ("output", "smodels"),
    ("output-debug", "none"),
    ("parallel-mode", "2,split"),
    ("preserve-facts", "none"),
    ("rand-freq", "0.5"),
    ("seed", "3"),
    ("show-preds", "soup/0"),
    ("sign-def", "rnd"),
    ("solve-limit", "umax,1000"),
    ("time-limit", "100"),
    ("warn", "none"),
];

/// A flag as `clingo --help=3` describes it.
struct Flag {
    name: String,
    short: Option<char>,
    needs_value: bool,
    is_negatable: bool,
}

fn flags_of_clingo() -> Vec<Flag> {
    let help = shell("python -m clingo --help=3").run().stdout;
    let help = help.split("Default command-line").next().unwrap();
    let hidden = ["  --file,-f <file>:", "  --keep-facts:"];
    let rows = help.lines().chain(hidden).filter_map(|line| line.strip_prefix("  --"));
    let flags = Vec::from_iter(rows.map(|row| {
        let head = row.split(':').next().unwrap();
        let spelled = head.trim_start_matches("[no-]");
        let (name, rest) =
            spelled.split_at(spelled.find(['=', '[', ',', ' ']).unwrap_or(spelled.len()));
        Flag {
            name: name.into(),
            short: rest.split_once(",-").and_then(|(_, it)| it.chars().next()),
            needs_value: !rest.starts_with('[') && rest.contains('<'),
            is_negatable: spelled != head || rest.contains("|no"),
        }
    }));
    assert!(flags.len() > 100, "{help}");
    flags
}

#[derive(Debug, PartialEq)]
enum Treatment {
    Works,
    Ignored,
    Refused,
}

/// Runs `flag`, spelled as `word`, before a file. The file is read only if the flag takes just as
/// many words as in clingo.
#[track_caller]
fn treatment(flag: &Flag, word: &str) -> Treatment {
    let name = &flag.name;
    let value = VALUES.iter().find(|(it, _)| it == name).map_or("1", |(_, value)| value);
    let has_value = flag.needs_value && word != format!("--no-{name}");
    let run = maxasp(word).args(has_value.then_some(value)).args([MENU]).run();
    if let Some((_, reason)) = run.stderr.split_once(&format!("--{name} is not supported: ")) {
        assert!(run.code == 65 && run.stdout.is_empty() && reason.len() > 20, "{word}: {run:?}");
        return Treatment::Refused;
    }
    let is_noted = run.stderr.ends_with(&format!("only tunes clasp's search: --{name}\n"));
    if is_noted {
        assert!(run.code == 30 && run.stdout.contains("Optimization : 1\n"), "{word}: {run:?}");
        return Treatment::Ignored;
    }
    let has_read = run.stdout.contains(MENU) || run.stdout.contains("soup");
    let reads_nothing = ["help", "version", "file"].contains(&name.as_str());
    assert!([0, 30].contains(&run.code) && (has_read || reads_nothing), "{word}: {run:?}");
    Treatment::Works
}

#[test]
fn every_flag_of_clingo_works_or_is_noted_or_is_refused_by_name() {
    for flag in flags_of_clingo() {
        let long = treatment(&flag, &format!("--{}", flag.name));
        if let Some(letter) = flag.short {
            assert_eq!(treatment(&flag, &format!("-{letter}")), long, "-{letter}");
        }
        if flag.is_negatable {
            assert_ne!(treatment(&flag, &format!("--no-{}", flag.name)), Treatment::Refused);
        }
    }
}

#[test]
fn flag_that_changes_the_models_is_never_ignored() {
    for flag in ["--supp-models", "--no-ufs-check", "--compute=1", "--lemma-in=x", "-e domRec"] {
        maxasp(flag).stdin("a :- a.").run().exits(65).complains("is not supported: ");
    }
}

#[test]
fn prefix_names_a_flag_just_where_it_does_among_those_of_clingo() {
    let flags = flags_of_clingo();
    for flag in &flags {
        let name = &flag.name;
        let others = || flags.iter().map(|it| &it.name).filter(|&other| other != name);
        let is_shared = |end: usize| others().any(|other| other.starts_with(&name[..end]));
        let Some(end) = (1..name.len()).find(|&end| !is_shared(end)) else { continue };
        let (unique, shared) = (&name[..end], &name[..end - 1]);
        let full = treatment(flag, &format!("--{name}"));
        assert_eq!(treatment(flag, &format!("--{unique}")), full, "--{unique}");
        if !shared.is_empty() && others().all(|other| other != shared) {
            maxasp(&format!("--{shared}")).run().exits(65).complains("ambiguous").complains(name);
        }
    }
}

#[test]
fn spellings_give_the_answer_sets_that_they_give_in_clingo() {
    let program = "#const k=1. { p(1..k); _q }. r :- s. #show p/1. #show _q/0.";
    for words in [
        &["-n 0", "-c k=2", "-t 2", "-Wnone"][..],
        &["-n0", "-ck=2", "--config=jumpy", "--mode=clingo"],
        &["--models=", "0", "--cons", "k=3", "--no-sign-f", "--no-l"],
        &["0", "--no-project", "--stats=1,1", "--loops=common", "-r", "no"],
        &["0", "--proj=SHOW", "--out-hide", "-f", "-"],
        &["-n", "-1", "-ebrave", "-q 1", "--out-hide-aux"],
        &["-q", "0", "--verb"],
    ] {
        let ours = maxasp("--outf=2").args(words).stdin(program).run().exits(30);
        let theirs = shell("python -m clingo --outf=2 \"$@\"").args(["sh"]).args(words);
        let theirs = theirs.stdin(program).run();
        let results = |run: &Run| {
            let models = &run.json()["Models"];
            let count = if models["Brave"].is_null() { "Number" } else { "Consequences" };
            (answers(run), models[count].clone())
        };
        assert_eq!(results(&ours), results(&theirs), "{words:?}");
    }
}

#[test]
fn flags_of_maxasp_and_asprin_can_be_abbreviated_too() {
    let run = maxasp(&format!("{MENU} --eng oll --dom-heur -1 true --total --outf=2 -sq1")).run();
    let run = run.exits(30).complains("--dom-heur, --total-order");
    assert_eq!(run.json()["Stats"]["Engines"]["Bound"], "oll");
}

#[test]
fn missing_and_needless_values_are_named() {
    for (options, complaint) in [
        ("--heuristic", "--heuristic needs a value"),
        ("-n", "--models needs a value"),
        ("--dom-heur 1", "--dom-heur needs a value"),
        ("--out-hide-aux=no", "--out-hide-aux takes no value"),
        ("-qz", "no option -z"),
    ] {
        maxasp(options).run().exits(65).complains(complaint);
    }
}

#[test]
fn options_may_come_before_the_command() {
    let run = maxasp("-V0 -c k=1 why").stdin("p(k). :- p(1).").run().exits(20);
    assert_eq!(run.stdout, "Conflict: 1\n  -:1: :- p(1).\nUNSATISFIABLE\n");
    let run = maxasp("-t1 --outf 2 query -q1 -cold").stdin("{ -cold }.").run().exits(10);
    assert_eq!(run.witnesses(), ["-cold"]);
    let run = shell("lp2wcnf '-c k=7'").stdin("{ p(k) }.").run().exits(0);
    assert!(run.stdout.contains("p(7)"));
}

#[test]
fn file_may_be_named_like_a_command_or_a_number() {
    let folder = TempDir::new().unwrap();
    for (name, text) in [("why", "{ a }."), ("7", ":- not a.")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let script = "cd \"$0\"; maxasp --outf=2 why -f 7 0";
    assert_eq!(shell(script).args([folder.path()]).run().exits(30).witnesses(), ["a"]);
    maxasp("--check why").run().exits(65).complains("why: error: cannot read");
}

#[test]
fn version_has_the_lines_that_clients_of_clingo_read() {
    let text = maxasp("--version --outf=2").run().exits(0).stdout;
    let lines: Vec<_> = text.lines().collect();
    assert_eq!(lines[0], concat!("maxasp ", env!("CARGO_PKG_VERSION")));
    assert_eq!(lines[1], format!("Address model: {}-bit", usize::BITS));
    assert!(lines[3].starts_with("libclingo version 5.8."), "{text}");
    assert_eq!(lines[4], "Configuration: without Python, without Lua");
}

#[test]
fn higher_levels_of_help_have_the_rare_flags() {
    for (flag, is_full) in [("--help=1", false), ("-h2", true), ("--help=3", true)] {
        assert_eq!(
            maxasp(flag).run().exits(0).stdout.contains("--out-hide-aux"),
            is_full,
            "{flag}"
        );
    }
}

#[test]
fn the_enumeration_mode_query_gives_the_cautious_consequences() {
    let run = maxasp("-V0 --quiet=1 --enum-mode=query").stdin("{a;b}. c :- a. c :- not a.").run();
    assert_eq!(run.exits(30).stdout, "c\nConsequences: [1;1]\nSATISFIABLE\n");
}
