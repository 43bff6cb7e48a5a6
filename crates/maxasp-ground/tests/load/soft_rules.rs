//! What soft rules mean, construct by construct.

use maxasp_ground::Loader;
use maxasp_program::Priority;

use crate::harness::{answers, error, instances, load, source};

#[test]
fn a_soft_fact_can_be_given_up() {
    assert_eq!(answers(&load("a. [2] b :- a. c :- not a.")), ["a b [0]", "c [2]"]);
}

#[test]
fn a_normal_soft_rule_takes_no_further_atom() {
    let program = load("{b}. a :- b. [2@1]");
    assert_eq!((program.atom_count(), program.rules().len()), (2, 2));
    assert_eq!(answers(&program), ["[0]", "a b [0]", "b [2]"]);
}

#[test]
fn an_instance_knows_its_place_and_its_values() {
    let text = "q(1,\"a,(b\"). q(2,f(x,y)).\n\np(X) :- % why not\n    q(X,Y). [X*2@X]";
    assert_eq!(
        instances(&load(text)),
        ["p.lp:3: p(1) :- q(1,\"a,(b\"). [2@1]", "p.lp:3: p(2) :- q(2,f(x,y)). [4@2]"]
    );
}

#[test]
fn instances_that_ground_alike_each_pay() {
    assert_eq!(answers(&load("q(1..3). a :- q(X). [1] #show a/0.")), ["[3]", "a [0]"]);
}

#[test]
fn equal_rules_and_weak_constraints_add_up() {
    assert_eq!(answers(&load("a. [1] a. [1] :~ not a. [1]")), ["[3]", "a [0]"]);
}

#[test]
fn the_anonymous_variable_makes_no_instances() {
    let expected = ["[0]", "q(1) [1]", "q(1) q(2) [1]", "q(2) [1]"];
    assert_eq!(answers(&load("{q(1..2)}. :- q(_). [1]")), expected);
    assert_eq!(answers(&load("{q(1..2)}. :- q(_+1). [1]")), expected);
}

#[test]
fn local_variables_make_no_instances() {
    let program = load("{q(1..2)}. n(1). :- n(N), #count{X : q(X)} > N; q(Y) : n(Y), Y > 0. [1]");
    assert_eq!(
        instances(&program),
        ["p.lp:1: :- n(1), #count{X : q(X)} > 1; q(Y) : n(Y), Y > 0. [1@0]"]
    );
}

#[test]
fn global_pools_and_intervals_make_an_instance_each() {
    let texts = |text| {
        let lines = instances(&load(text));
        lines.iter().map(|line| line["p.lp:1: ".len()..].replace(" [1@0]", "")).collect::<Vec<_>>()
    };
    assert_eq!(texts("p(1..2; a, b). [1]"), ["p(1).", "p(2).", "p(a, b)."]);
    assert_eq!(texts("p(f((1;2)..2)). [1]"), ["p(f(1)).", "p(f(2)).", "p(f(2))."]);
    assert_eq!(texts("p(|-1;2|). [1]"), ["p(|-1|).", "p(|2|)."]);
    assert_eq!(texts("a | p(|-2..-1|). [1]"), ["a | p(|-1|).", "a | p(|-2|)."]);
    assert_eq!(texts("{p(1;2)}. :- not p(1..2). [1]"), [":- not p(1).", ":- not p(2)."]);
    assert_eq!(texts("q(2). p(1..N) :- q(N). [1]"), ["p(1) :- q(2).", "p(2) :- q(2)."]);
    assert_eq!(texts("1..2 {p(1..2)}. [1]"), ["1 {p(1..2)}.", "2 {p(1..2)}."]);
}

#[test]
fn local_pools_and_intervals_do_not() {
    assert_eq!(instances(&load("{q(1..2)}. :- 1 {q(1..2); q(1;2)}. [1]")).len(), 1);
    assert_eq!(instances(&load("{q(1..2); r}. :- q(X) : X = 1..2, q(1;2); r. [1]")).len(), 1);
}

#[test]
fn a_disjunction_is_dropped_only_where_it_is_violated() {
    assert_eq!(answers(&load("a; b. [3]")), ["[3]", "a [0]", "b [0]"]);
    assert_eq!(answers(&load("a; b. [3] a :- b. b :- a.")), ["[3]", "a b [0]"]);
    assert_eq!(answers(&load("p(X+1); p(X+2) :- X = 1. [3]")), ["[3]", "p(2) [0]", "p(3) [0]"]);
}

#[test]
fn a_disjunction_may_have_conditions() {
    let program = load("{q(1)}. p(X) : q(X), X > 0; a. [1]");
    assert_eq!(answers(&program), ["[1]", "a [0]", "a q(1) [0]", "p(1) q(1) [0]", "q(1) [1]"]);
    assert_eq!(answers(&load("c. p(1..2) : c. [1] #show p/1.")), ["[1]", "p(1) p(2) [0]"]);
}

#[test]
fn a_head_may_be_any_literal() {
    assert_eq!(answers(&load("{a}. not a. [1]")), ["[0]", "a [1]"]);
    assert_eq!(answers(&load("{a}. not not a. [1]")), ["[1]", "a [0]"]);
    assert_eq!(answers(&load("{a}. b; not a. [1]")), ["[0]", "a [1]", "a b [0]"]);
    assert_eq!(answers(&load("X < 2 :- X = 1..3. [1]")), ["[2]"]);
    assert_eq!(answers(&load("#false. [1] #true. [2]")), ["[1]"]);
    assert_eq!(answers(&load("a. [1] -a. [2]")), ["[3]", "-a [1]", "a [2]"]);
}

#[test]
fn a_choice_pays_for_its_bounds() {
    let expected = ["[4]", "a [0]", "a b [4]", "b [0]"];
    assert_eq!(answers(&load("1 {a; b} 1. [4]")), expected);
    assert_eq!(answers(&load("{a; b} = 1. [4]")), expected);
    assert_eq!(
        answers(&load("c. 2 <= #sum{2,a : a; 3,b : b : c} < 5. [4] #show a/0. #show b/0.")),
        expected
    );
    assert_eq!(answers(&load("{a}. [4]")), ["[0]", "a [0]"]);
}

#[test]
fn a_level_shows_even_if_nothing_can_be_violated() {
    let levels = |text| load(text).priorities().collect::<Vec<_>>();
    assert_eq!(levels(":- never. [1@3]"), [Priority(3)]);
    assert_eq!(levels("#const p = -2. a. a. [1@p]"), [Priority(-2)]);
    assert_eq!(levels("q(1;2). q(X) :- q(X). [1@X]"), [Priority(2), Priority(1)]);
    assert_eq!(levels("q(5). {a} :- q(X). [1@X]"), [Priority(5)]);
}

#[test]
fn other_statements_keep_their_brackets() {
    let text = "#const n = 2. [override] #external e. [true] {a}. #heuristic a. [1,sign]
                :~ a. [n@1,x] #show a/0. #show e/0.";
    assert_eq!(answers(&load(text)), ["a e [2]", "e [0]"]);
}

#[test]
fn strings_and_comments_hold_no_weights() {
    let text = "p(\"a. [1] \\\" %\"). % b. [1]\n%* c. [1] %* d. *% [1] *% e. %* *% [2]";
    assert_eq!(instances(&load(text)), ["p.lp:2: e. [2@0]"]);
}

#[test]
fn constants_reach_rules_and_weights() {
    let program = Loader::new().constant("n=3").load(source("#const n=1. p(n). [n]")).unwrap();
    assert_eq!(answers(&program), ["[3]", "p(3) [0]"]);
}

#[test]
fn all_of_the_users_atoms_can_be_named_and_no_others() {
    let text = "c. a; not b :- c. [1] {b}. #show.";
    let program = Loader::new().name_all_atoms(true).load(source(text)).unwrap();
    let mut names: Vec<_> = program.atoms().filter_map(|atom| program.name(atom)).collect();
    names.sort_unstable();
    assert_eq!(names, ["a", "b", "c"]);
    assert_eq!(program.outputs().len(), 0);
}

#[test]
fn ground_rules_mean_the_same_with_a_weight_in_digits_as_with_a_sum() {
    for rule in [
        "a",
        "-a",
        "a :- ",
        ":- ",
        "a | p(1,f(-2,\"x;y\")) :- b, not c",
        "a; b :- not not c; -d",
        "a :- not a",
        "b :- b",
        ":- b, not b",
        "e :- b",
        ":- e",
        ":- never",
        "p(n) :- c",
        "p(-\"undefined\")",
    ] {
        let program = |cost| load(&format!("#const n = 7. {{b; c; -d}}. e. {rule}. [{cost}]"));
        let (plain, general) = (program("2@-1"), program("1+1@-1"));
        assert_eq!(answers(&plain), answers(&general), "{rule}");
        assert_eq!(instances(&plain), instances(&general), "{rule}");
    }
}

#[test]
fn a_leading_zero_in_a_weight_is_an_error_as_anywhere_else() {
    for cost in ["007", "1@01", "1@-01"] {
        assert!(error(&format!(":- not a. [{cost}]")).contains("syntax error"), "{cost}");
    }
}

#[test]
fn a_rule_in_a_part_that_is_not_grounded_has_no_level() {
    assert_eq!(load("#program other. a. [1@3]").priorities().count(), 0);
}
