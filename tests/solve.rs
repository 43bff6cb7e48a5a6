//! `maxasp solve`: clingo's flags, layouts and exit codes, and the examples of the papers.

use std::collections::BTreeSet;

use serde_json::json;

use crate::runner::{Run, maxasp, shell};

const MENU: &str = "fixtures/solve/menu.lp";

/// The witnesses of a run with JSON output, sorted.
pub(crate) fn answers(run: &Run) -> Vec<String> {
    let mut witnesses = run.witnesses();
    witnesses.sort();
    witnesses
}

fn solve(options: &str, program: &str) -> Run {
    maxasp(&format!("--outf=2 {options}")).stdin(program).run()
}

fn optima(arguments: &str) -> (Vec<String>, serde_json::Value) {
    let run = maxasp(&format!("--outf=2 --opt-mode=optN -q1 {arguments}")).run().exits(30);
    (answers(&run), run.json()["Models"]["Costs"].clone())
}

#[test]
fn soft_rules_of_version_1_keep_their_meaning() {
    let run = maxasp("fixtures/solve/soft-rules-version-1.lp --outf=2 -q1").run().exits(30);
    assert_eq!(run.witnesses(), ["p(1) q(1) q(2)"]);
    assert_eq!(run.json()["Models"]["Costs"], serde_json::json!([1, 2, 5, 4, 3, 1]));
}

#[test]
fn examples_of_the_max_asp_paper_have_its_optimal_models() {
    for engine in ["auto", "bnb"] {
        let optima = |example| optima(&format!("--engine {engine} fixtures/papers/{example}"));
        let [a, b, c] = ["a", "b", "c"].map(String::from);
        assert_eq!(optima("example-1.lp --relax=all"), (vec![a.clone(), b.clone(), c], json!([1])));
        assert_eq!(optima("example-2.lp"), (vec![a, b], json!([1])));
        assert_eq!(optima("example-3.lp"), (vec!["a b".into()], json!([0])));
    }
}

#[test]
fn every_engine_solves_the_example_of_the_hitting_set_paper() {
    let all_off = "ihs --without core-minimization,disjoint-cores --without reduced-cost-fixing \
                   --without lp-bound --without non-core-constraints";
    for engine in ["auto", "auto -t1 --seed 7", "oll", "one", "linear", "ihs", "mip", all_off] {
        let found = optima(&format!("fixtures/papers/hitting-sets.lp --engine {engine}"));
        assert_eq!(found, (vec!["d s(d)".into()], json!([7])), "{engine}");
    }
}

#[test]
fn disjunctions_with_head_cycles_lose_no_answer_set() {
    for loops in ["auto", "formulas", "lazy", "ranking", "elimination"] {
        let run = solve(&format!("0 --loops {loops}"), "a;na. x;y;z;b;c:-a. a:-b. a:-c.").exits(30);
        assert_eq!(answers(&run), ["a b", "a c", "a x", "a y", "a z", "na"], "{loops}");
    }
}

#[test]
fn exit_code_and_result_tell_what_is_known() {
    for (options, program, code, result) in [
        ("", "{a}.", 10, "SATISFIABLE"),
        ("0", "{a}.", 30, "SATISFIABLE"),
        ("-n 3", "{a}.", 30, "SATISFIABLE"),
        ("", "a :- not a.", 20, "UNSATISFIABLE"),
        ("", "a. [1] :- a.", 30, "OPTIMUM FOUND"),
        ("", "a.", 30, "SATISFIABLE"),
        ("", "{a}. :- a.", 30, "SATISFIABLE"),
        ("1", "a. :~ a. [1]", 30, "OPTIMUM FOUND"),
        ("1", "a. [1] :- a. {b}.", 10, "SATISFIABLE"),
        ("--opt-mode=opt,0", "a. [1] :- a.", 20, "UNSATISFIABLE"),
        ("--opt-mode=ignore", "a. [1] :- a. {b}.", 10, "SATISFIABLE"),
    ] {
        assert_eq!(solve(options, program).exits(code).json()["Result"], result, "{options}");
    }
}

#[test]
fn text_has_the_layout_of_clingo() {
    let run = maxasp("solve").stdin("a. b :- a. :~ b. [2@1] :~ a. [-1]").run().exits(30);
    let lines = run.stdout.lines().map(|line| line.split(" (Time").next().unwrap());
    let expected = "Reading from stdin\nSolving...\nAnswer: 1\na b\nOptimization: 2 -1\n\
        OPTIMUM FOUND\n\nModels       : 1\n  Optimum    : yes\nOptimization : 2 -1\nCalls        : 1";
    assert_eq!(lines.skip(1).take(11).collect::<Vec<_>>().join("\n"), expected);
    assert_eq!(run.stderr, "");
}

#[test]
fn summary_in_json_has_the_costs_and_the_lower_bound() {
    let json = maxasp(&format!("{MENU} --outf=2 --opt-mode=optN -q")).run().exits(30).json();
    let Some(models) = json["Models"].as_object() else { panic!("{json}") };
    let figures = ["More", "Optimum", "Optimal", "Costs", "Lower"].map(|key| models[key].clone());
    assert_eq!(figures, [json!("no"), json!("yes"), json!(2), json!([1]), json!([1])]);
    assert!(json["Call"][0]["Witnesses"].is_null());
}

#[test]
fn quiet_prints_the_last_answer_set_only() {
    let run = solve("--quiet=1", "{p(1..9)}. #maximize { X : p(X) }.").exits(30);
    assert_eq!(run.witnesses().len(), 1);
    assert_eq!(run.json()["Call"][0]["Witnesses"][0]["Costs"], json!([-45]));
}

#[test]
fn enum_lists_what_is_within_the_bound_and_ignore_lists_all() {
    let run = maxasp(&format!("{MENU} 0 --outf=2 --opt-mode=enum,2")).run().exits(30);
    assert_eq!(answers(&run), ["salad", "salad soup", "soup", "steak"]);
    let run = maxasp(&format!("{MENU} 0 --outf=2 --opt-mode=ignore")).run().exits(30);
    assert_eq!(run.witnesses().len(), 7);
    assert!(!run.stdout.contains("Costs"));
}

#[test]
fn consequences_are_the_last_witness() {
    let program = "a. 1 {b; c} 1. {d}. :- d.";
    assert_eq!(solve("-q1 --enum-mode=brave", program).exits(30).witnesses(), ["a b c"]);
    assert_eq!(solve("-q1 -e cautious", program).exits(30).witnesses(), ["a"]);
    let of_optima = maxasp(&format!("{MENU} --outf=2 -q1 -e brave --opt-mode=optN")).run();
    assert_eq!(of_optima.exits(30).witnesses(), ["salad soup"]);
}

#[test]
fn projection_is_on_the_shown_atoms_unless_others_are_declared() {
    let count = |options, program| solve(options, program).exits(30).witnesses().len();
    let (shown, declared) = ("{a;b;c}. #show a/0.", "{a;b;c}. #show a/0. #project b. #project c.");
    assert_eq!([count("0", shown), count("--project 0", shown)], [8, 2]);
    assert_eq!([count("0 --project", declared), count("0 --project=show", declared)], [4, 2]);
}

#[test]
fn files_standard_input_and_constants_make_one_program() {
    let run = maxasp(&format!("--outf=2 -q1 {MENU} - -c k=2")).stdin("#const k=1. p(k). :- soup.");
    assert_eq!(run.run().exits(30).witnesses(), ["p(2) salad"]);
}

#[test]
fn ground_formats_are_told_from_the_content() {
    let aspif = "asp 1 0 0\n1 1 1 1 0 0\n4 1 a 1 1\n0\n";
    let smodels = "3 1 2 0 0\n0\n2 a\n0\nB+\n0\nB-\n1\n0\n1\n";
    for program in [aspif, smodels] {
        assert_eq!(answers(&solve("0", program).exits(30)), ["", "a"]);
    }
}

#[test]
fn warnings_of_the_grounder_can_be_switched_off() {
    solve("", "a :- b.").exits(30).complains("does not occur in any rule head");
    assert_eq!(solve("-W none", "a :- b.").exits(30).stderr, "");
}

#[test]
fn flags_that_tune_clasp_get_one_line() {
    let run = solve("--opt-strategy=usc,oll --configuration trendy --heuristic=Domain", "a.");
    assert_eq!(run.exits(30).complains("--opt-strategy").stderr.lines().count(), 1);
}

#[test]
fn statistics_name_sizes_phases_and_engines() {
    let json = maxasp(&format!("{MENU} --outf=2 --stats --engine linear")).run().exits(30).json();
    let stats = &json["Stats"];
    assert_eq!(stats["Formula"]["Objective"], 3);
    assert!(stats["Program"]["Rules"].as_u64() > Some(0) && stats["Phases"]["Search"].is_f64());
    assert_eq!([&stats["Engines"]["Model"], &stats["Engines"]["Bound"]], ["linear"; 2]);
}

#[test]
fn counters_are_the_sums_over_the_workers() {
    let arguments = "fixtures/solve/parity.lp -q -t1 --solve-limit=5000";
    let stats =
        |level| maxasp(&format!("{arguments} -s{level} --outf=2")).run().json()["Stats"].take();
    let (brief, full) = (stats(1), stats(2));
    assert!(brief["Workers"].is_null());
    assert_eq!(brief["Core"], full["Core"]);
    let workers = full["Workers"].as_object().unwrap();
    let sum = |key| workers.values().map(|worker| worker[key].as_u64().unwrap()).sum::<u64>();
    let text = maxasp(&format!("{arguments} --stats=2")).run().stdout;
    for key in ["Choices", "Conflicts", "Restarts"] {
        assert!(sum(key) > 0 && full["Core"][key] == sum(key), "{key}: {full}");
        assert!(text.contains(&format!("\n{key:13}: {}\n", sum(key))), "{text}");
    }
    for (name, worker) in workers {
        let line = text.lines().find(|line| line.starts_with(&format!("  {name} "))).unwrap();
        assert_eq!(line.split_whitespace().nth(5).unwrap(), worker["Conflicts"].to_string());
    }
}

#[test]
fn without_mip_no_worker_runs_highs() {
    let has_mip = |options| {
        let arguments = "fixtures/solve/parity.lp -q -t1 -s2 --outf=2 --solve-limit=80000";
        let json = maxasp(&format!("{arguments} {options}")).run().exits(10).json();
        json["Stats"]["Workers"].as_object().unwrap().keys().any(|name| name.starts_with("mip"))
    };
    assert_eq!([has_mip(""), has_mip("--without mip")], [true, false]);
}

#[test]
fn every_listed_parameter_can_be_set() {
    let list = maxasp("--param help").run().exits(0).stdout;
    let settings = list.lines().filter(|line| !line.starts_with(' '));
    let settings = Vec::from_iter(settings.map(|line| line.split(' ').next().unwrap()));
    assert!(settings.len() > 10, "{list}");
    maxasp(MENU).args(settings.iter().flat_map(|setting| ["--param", setting])).run().exits(30);
    let changed = maxasp("--param random_frequency=0.25 --param help").run().exits(0).stdout;
    assert!(changed.contains("random_frequency=0.25 "), "{changed}");
}

#[test]
fn seeds_sample_different_answer_sets_and_each_repeats_its_own() {
    let colouring = "1 { c(N,1..5) } 1 :- N = 1..20. :- c(N,C), c(N+1,C).";
    // As in clingo, the order of decisions alone changes nothing where all choices are free.
    for (options, program) in [
        ("--sign-def=rnd", "{ p(1..40) }."),
        ("--sign-def=rnd", colouring),
        ("--rand-freq=1", colouring),
        ("--rand-freq=0.5 -t1", colouring),
    ] {
        let sample =
            |seed| solve(&format!("{options} --seed={seed}"), program).exits(10).witnesses();
        let samples: BTreeSet<_> = (1..=6).map(sample).collect();
        assert_eq!(samples.len(), 6, "{options}: {program}");
        assert!(samples.contains(&sample(1)), "{options}: {program}");
    }
}

#[test]
fn default_sign_decides_the_first_answer_set() {
    for (sign, first) in [("pos", "a b"), ("neg", "")] {
        assert_eq!(solve(&format!("--sign-def={sign}"), "{a;b}.").exits(10).witnesses(), [first]);
    }
}

#[test]
fn trace_goes_to_standard_error() {
    let run = maxasp("fixtures/papers/example-3.lp --engine bnb --trace --outf=2").run().exits(30);
    assert_eq!(run.witnesses(), ["", "a b"]);
    run.complains("FTA: ({not c}; top) (a :- not c; 3) => (a :- not c; 0) (a; 3)");
}

#[test]
fn atom_with_quotes_line_breaks_and_markup_stays_one_name() {
    let atom = "p(\"\\\" \\n h 1 0 \\\\ </svg> \t\u{1}\u{2028}é\")";
    let program = format!("{atom}. {atom} :- q. q. :- {atom}. [1] #show p/1.");
    let solved = maxasp("--outf=2").stdin(&*program).run().exits(30).json();
    let script = "file=$(mktemp -d)/p.wcnf; lp2wcnf -o $file; rc2.py -vv $file | maxasp decode $file \
                  --outf=2; rm -r ${file%/*}";
    let decoded = shell(script).stdin(program).run().json();
    for json in [solved, decoded] {
        let witness = &json["Call"][0]["Witnesses"][0];
        assert_eq!(witness["Value"], json!([atom]));
        assert_eq!(witness["Violated"][0]["Rule"], format!(":- {atom}."));
    }
}

#[test]
fn every_kind_of_ground_statement_means_what_it_does_to_clingo() {
    for name in ["all.aspif", "all.sm"] {
        let arguments = format!("fixtures/ground/{name} 0 --opt-mode=optN -q1 --outf=2");
        let peer = format!("python -m clingo --mode=clasp --parse-ext --out-hide-aux {arguments}");
        let [ours, theirs] = [maxasp(&arguments), shell(&peer)].map(|command| {
            let run = command.run();
            let names = run.witnesses().into_iter().collect::<BTreeSet<_>>();
            (names, run.json()["Models"]["Costs"].clone())
        });
        assert_eq!(ours, theirs, "{name}");
    }
    assert_eq!(
        maxasp("fixtures/ground/terms.aspif 0 --outf=2").run().exits(30).witnesses().len(),
        2
    );
}
