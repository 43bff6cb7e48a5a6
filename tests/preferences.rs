//! asprin's preferences, `#reoptimize` and `maxasp query`, and random programs beside asprin itself.

use maxasp_testkit::{
    Construct, Shape, config, preferred_answer_sets, programs_with_cp_nets,
    programs_with_preferences, shown_names, to_source,
};
use proptest::prelude::*;
use serde_json::json;

use crate::runner::{Command, maxasp, shell};

const FRONT: &str = "fixtures/preferences/trip.lp fixtures/preferences/front.lp";
const METHODS: [&str; 5] = ["auto", "q1", "q2", "q3", "q4"];

/// The preferred models in text of asprin's layout, each with sorted names, and sorted themselves.
fn preferred(command: Command) -> Vec<String> {
    let run = command.run();
    assert!(run.stdout.contains("\nModels "), "{run:?}");
    let answers =
        run.stdout.split("\nAnswer: ").skip(1).filter(|it| it.contains("\nOPTIMUM FOUND"));
    let mut models = Vec::from_iter(answers.map(|answer| {
        let mut names = Vec::from_iter(answer.lines().nth(1).unwrap().split_whitespace());
        names.sort_unstable();
        names.join(" ")
    }));
    models.sort();
    models
}

fn trip(arguments: &str, statements: &str) -> Command {
    maxasp(&format!("{arguments} fixtures/preferences/trip.lp -")).stdin(statements)
}

#[test]
fn pareto_front_shows_its_objectives_by_name() {
    let json = maxasp(&format!("0 {FRONT} --outf=2")).run().exits(30).json();
    let witnesses = json["Call"][0]["Witnesses"].as_array().unwrap();
    let front = [(25, 7), (50, 9), (65, 12), (80, 13), (95, 16)];
    assert_eq!(
        Vec::from_iter(witnesses.iter().map(|it| it["Objectives"].clone())),
        front.map(|(price, fun)| json!({"price": price, "fun": fun}))
    );
}

#[test]
fn number_of_models_counts_preferred_ones() {
    assert_eq!(preferred(maxasp(FRONT)).len(), 1);
    assert_eq!(preferred(maxasp(&format!("3 {FRONT}"))).len(), 3);
}

#[test]
fn projection_is_on_the_formulas_of_the_preference() {
    let program = "{a; b; c}. :- not a, not b. #preference(p,subset) { a; b }. #optimize(p).";
    assert_eq!(preferred(maxasp("0").stdin(program)), ["a", "a c", "b", "b c"]);
    assert_eq!(preferred(maxasp("0 --project").stdin(program)).len(), 2);
}

#[test]
fn costs_come_before_the_preference() {
    let program =
        "{a; b; c}. :- a. [1] :~ not b. [1] #preference(p,superset) { a; c }. #optimize(p).";
    assert_eq!(preferred(maxasp("0").stdin(program)), ["b c"]);
}

#[test]
fn reoptimization_chooses_among_incomparable_models() {
    let few = "#preference(few,subset) { do(A) }. #optimize(few). #reoptimize(fun).";
    assert_eq!(preferred(trip("0", few)), ["do(dive) do(hike)"]);
}

#[test]
fn consequences_are_those_of_the_preferred_models() {
    let last = |mode| {
        let run = maxasp(&format!("{FRONT} --enum-mode={mode} --outf=2")).run().exits(30);
        assert!(!run.stdout.contains("Objectives"));
        run.witnesses().pop().unwrap()
    };
    assert_eq!(last("cautious"), "do(hike)");
    assert_eq!(last("brave"), "do(dive) do(hike) do(museum) do(sauna)");
}

#[test]
fn every_query_method_finds_a_witness_or_none() {
    let programs = [
        "#preference(p,subset) { a; b; c }. #optimize(p).",
        ":~ a. [1,a] :~ b. [1,b] :~ c. [1,c]",
        ":- a. [1] :- b. [1] :- c. [1]",
        ":- c. :- a, b.",
    ];
    for (method, rest) in METHODS.iter().flat_map(|method| programs.map(|it| (method, it))) {
        let program = format!("1 {{ a; b }}. {{ c }}. {rest}");
        let query = |atom| {
            maxasp(&format!("query {atom} --method {method} --outf=2")).stdin(&*program).run()
        };
        assert_eq!(query("b").exits(10).witnesses(), ["b"]);
        query("c").exits(20);
    }
}

#[test]
fn query_warns_of_an_atom_that_the_program_lacks() {
    maxasp(&format!("query do(ski) {FRONT}")).run().exits(20).complains("do(ski)");
}

#[test]
fn own_type_works_alone_and_under_a_composite() {
    let files = "0 fixtures/preferences/trip.lp fixtures/preferences/margin.lp";
    assert_eq!(preferred(maxasp(files)), ["do(hike) do(museum)"]);
    let nest = "#preference(n,never) { do(A) }. #preference(p,lexico) { 2 :: **fun; 1 :: **n }.
        #optimize(p). #program preference(never). #defined better/1.";
    assert_eq!(preferred(trip("0", nest)), ["do(dive) do(hike) do(museum)"]);
}

#[test]
fn own_type_can_use_the_relations_of_a_cp_net() {
    let program = "{a; b}. :- a, b. #preference(n,cp) { a; b || a; not b || not a }.
        #preference(p,opposite) { **n }. #optimize(p).
        #program preference(opposite). required(n,worse). better(p) :- worse(n).";
    assert_eq!(preferred(maxasp("0").stdin(program)), ["b"]);
}

#[test]
fn asprins_own_tests_of_cp_give_its_models() {
    let script = "python -c 'import asprin; print(asprin.__path__[0])'";
    let folder = shell(script).run().exits(0).stdout.trim().to_owned() + "/src/tests/asprin_lib/cp";
    let file = |number| format!("{folder}/test{number:03}.lp");
    for number in [1, 2, 3, 4, 5, 6, 9, 10] {
        // The net of the ninth has cycles, which asprin takes only with other flags.
        let flags = if number == 9 { "--meta=combine" } else { "--const-nb cp_tree=1 --meta=no" };
        let peer = shell(&format!("asprin {} 0 {flags} --quiet=1", file(number)));
        assert_eq!(preferred(maxasp(&format!("0 {}", file(number)))), preferred(peer), "{number}");
    }
    maxasp(&file(7)).run().exits(65).complains("does not allow sets");
    maxasp(&file(8)).run().exits(65).complains("requires a consistent net");
}

#[test]
fn cycle_is_reported_in_every_mode() {
    for mode in ["solve", "solve 0", "solve --enum-mode=brave", "query a", "query a --method q4"] {
        maxasp(&format!("{mode} fixtures/preferences/cyclic.lp"))
            .run()
            .exits(65)
            .complains("`p` is cyclic");
    }
}

#[test]
fn outside_solver_finds_the_same_models() {
    for goal in ["few", "fair", "thrifty"] {
        let arguments =
            format!("0 fixtures/preferences/trip.lp fixtures/preferences/types.lp -c goal={goal}");
        let outside = maxasp(&arguments).args(["--solver", "rc2.py -vv"]);
        assert_eq!(preferred(outside), preferred(maxasp(&arguments)));
    }
}

#[test]
fn time_limit_keeps_the_models_so_far() {
    let program =
        "1 { a(X); b(X) } :- X = 1..60. #preference(p,subset) { a(X); b(X) }. #optimize(p).";
    let run = maxasp("0 --time-limit=1 --quiet=2").stdin(program).run().exits(11);
    assert!(run.stdout.contains("OPTIMUM FOUND") || run.stdout.contains("Optimal"), "{run:?}");
}

#[test]
fn optimum_of_the_wcnf_decodes_to_a_preferred_model() {
    let folder = tempfile::TempDir::new().unwrap();
    let file = folder.path().join("front.wcnf").display().to_string();
    let script =
        format!("lp2wcnf {FRONT} > {file}; rc2.py -vv {file} | maxasp decode {file} --outf=2");
    let run = shell(&script).run().exits(30);
    assert!(preferred(maxasp(&format!("0 {FRONT}"))).contains(&run.witnesses()[0]));
    assert!(!run.stdout.contains("Costs"));
}

/// What asprin reads as maxasp does: it has no costs, and its solver loses answer sets of some
/// disjunctive programs.
fn shared_language() -> Shape {
    Shape::normal().with(Construct::Choices).with(Construct::Sums).atoms(4).rules(5)
}

proptest! {
    #![proptest_config(config(50))]

    #[test]
    fn cp_nets_in_source_agree_with_brute_force(program in programs_with_cp_nets(shared_language())) {
        let models = preferred_answer_sets(&program).into_iter();
        let mut expected = Vec::from_iter(models.map(|(it, _)| shown_names(&program, &it).join(" ")));
        expected.sort();
        prop_assert_eq!(preferred(maxasp("0").stdin(&*to_source(&program))), expected);
    }
}

proptest! {
    // asprin takes a third of a second to start.
    #![proptest_config(config(10))]

    #[test]
    fn asprin_and_brute_force_agree(program in programs_with_preferences(shared_language())) {
        let source = to_source(&program);
        let models = preferred_answer_sets(&program).into_iter();
        let mut expected = Vec::from_iter(models.map(|(it, _)| shown_names(&program, &it).join(" ")));
        expected.sort();
        prop_assert_eq!(&preferred(maxasp("0").stdin(&*source)), &expected);
        prop_assert_eq!(&preferred(shell("asprin 0 --quiet=1").stdin(&*source)), &expected);
    }
}
