//! Sums whose weights together pass 2^31-1.

use maxasp_ground::Loader;

use crate::harness::{answers, error, load, messages, source};

const SUM: &str = "#sum{1000000000:a; 1000000001:b; 1000000002:c}";

#[test]
fn a_constraint_on_a_large_sum_holds() {
    let text = format!("{{a;b;c}}. :- {SUM} < 1500000000. #minimize{{1,a:a; 1,b:b; 1,c:c}}.");
    assert_eq!(answers(&load(&text)), ["a b [2]", "a b c [3]", "a c [2]", "b c [2]"]);
}

#[test]
fn an_upper_bound_on_a_large_sum_holds() {
    let text = format!(
        "{{a;b;c}}. ok :- {SUM} <= 1500000000. :- not ok. #maximize{{1,a:a; 1,b:b; 1,c:c}}."
    );
    assert_eq!(answers(&load(&text)), ["a ok [-1]", "b ok [-1]", "c ok [-1]", "ok [0]"]);
}

#[test]
fn the_largest_integer_is_a_bound_like_any_other() {
    for limit in ["2147483647", "2**31-1", "0x7fffffff"] {
        let text = format!("{{a;b;c}}. :- not {SUM} > {limit}.");
        assert_eq!(answers(&load(&text)), ["a b c []"]);
    }
    let text = format!("{{a;b;c}}. :- not {SUM} > limit.");
    let program = Loader::new().constant("limit=2147483647").load(source(&text)).unwrap();
    assert_eq!(answers(&program), ["a b c []"]);
}

#[test]
fn a_small_sum_differs_from_the_largest_and_the_smallest_integer() {
    for limit in [i32::MAX, i32::MIN] {
        let text = format!("{{a;b}}. :- not {limit} != #sum{{1:a; 2:b}} = 2.");
        assert_eq!(answers(&load(&text)), ["b []"]);
    }
}

#[test]
fn each_instance_has_its_own_elements_and_bound() {
    let text = "size(d,1,1200000000; d,2,1300000000; e,3,1; e,4,2). room(d,1250000000; e,2).
                #sum{ S,F : put(F) : size(D,F,S) } <= R :- room(D,R).
                :- not put(4). #show put/1.";
    assert_eq!(answers(&load(text)), ["put(1) put(4) []", "put(4) []"]);
}

#[test]
fn a_soft_rule_may_have_a_large_sum() {
    let text = format!("{{a;b;c}}. :- not a. :- {SUM} <= 2000000001. [7]");
    assert_eq!(answers(&load(&text)), ["a [7]", "a b [7]", "a b c [0]", "a c [0]"]);
}

#[test]
fn a_recursive_sum_does_not_support_itself() {
    let text = format!("{{c}}. b :- a. a :- 1 != {SUM} < 2000000000.");
    assert!(error(&text).contains("depends on its own rule"));
    let text = "{c}. b :- a. a :- 1 <= #sum{5:b; 6:c; 2147483647:d} <= 20. {d}. :- d.";
    assert_eq!(answers(&load(text)), ["[]", "a b c []"]);
}

#[test]
fn a_value_past_32_bits_cannot_be_assigned() {
    let total = |weight| format!("p(1..3).\ns(S) :- S = #sum{{ {weight},X : p(X) }}. #show s/1.");
    for weight in [1_000_000_000, -1_000_000_000] {
        assert!(error(&total(weight)).starts_with("p.lp:2:1: error: this sum can have a value"));
    }
    assert_eq!(answers(&load(&total(715_827_882))), ["s(2147483646) []"]);
    let balanced = "s(S) :- S = #sum{ 2000000000,1; 2000000000,2; -2000000000,3 }.";
    assert_eq!(answers(&load(balanced)), ["s(2000000000) []"]);
}

#[test]
fn an_assignment_is_checked_however_its_variables_are_bound() {
    for body in [
        "q(Y+1,_)",
        "q(2*Y-2,_)",
        "q(Y,Z+1)",
        "q(Y,Z;Z,Y)",
        "q(Z,_), Z = Y+1",
        "0 < Y < 3",
        "0 < Y < 3, S > 0",
        "Y = #count{ X : p(X) }",
    ] {
        let total = |weight| {
            let sum = format!("#sum{{ {weight},X : p(X), X <= Y+2, Y != 0 }}");
            format!("p(1..3). q(2,2).\ns(S) :- {body}, S = {sum}. #show s/1.")
        };
        let message = error(&total(1_000_000_000));
        assert!(message.starts_with("p.lp:2:1: error: this sum can have a value"), "{body}");
        assert_eq!(answers(&load(&total(700_000_000))), ["s(2100000000) []"], "{body}");
    }
}

#[test]
fn an_equation_that_assigns_nothing_leaves_the_other_sums_checked() {
    for body in ["Y = #sum{ X : p(X), X < Y }", "Y+Z = #sum{ X : p(X), X < Y }, 0 < Z < 3"] {
        let text = format!(
            "p(1..3). ok :- 0 < Y < 4, {body}.\ns(S) :- S = #sum{{ 1000000000,X : p(X) }}."
        );
        assert!(error(&text).starts_with("p.lp:2:1: error: this sum can have a value"), "{body}");
    }
}

#[test]
fn a_variable_may_be_bound_under_arithmetic_or_in_a_pool() {
    for atom in ["q(Y+1,2)", "q(Y,2;2,Y)"] {
        let sum = "#sum{ 1000000000,X : p(X), Y > 0 }";
        let text = format!("{{p(1..3)}}. q(2,2). :- {atom}, {sum} < 2000000001. #show p/1.");
        assert_eq!(answers(&load(&text)), ["p(1) p(2) p(3) []"], "{atom}");
    }
}

#[test]
fn each_value_of_an_interval_or_a_pool_is_one_weight() {
    for weight in ["1000000000..1000000001", "(1000000000;1000000001)"] {
        let text = format!("s(S) :- S = #sum{{ {weight},x }}.");
        assert_eq!(answers(&load(&text)), ["s(2000000001) []"]);
    }
    assert_eq!(answers(&load("s(S) :- S = #sum{ 1..30000 }.")), ["s(450015000) []"]);
    assert!(error("s(S) :- S = #sum{ 1..70000 }.").contains("this sum can have a value"));
}

#[test]
fn a_tuple_with_several_conditions_counts_once() {
    let sum = "#sum{ 1000000000 : p(X); 1 : q }";
    let text =
        format!("{{q; p(1..3)}}. :- not p(1). :- not p(2). :- {sum} <= 1000000000. #show q/0.");
    assert_eq!(answers(&load(&text)), ["q []", "q []"]);
    let text = format!("{{q; p(1..3)}} = 1. s(S) :- S = {sum}, q. #show s/1.");
    assert_eq!(answers(&load(&text)), ["[]", "[]", "[]", "s(1) []"]);
}

#[test]
fn a_sum_that_several_instances_of_a_rule_share_counts_once() {
    let text = "g(1..2,-1). n(1..2).
                {q(G)} :- not 2000000000 = #sum{1000000000,X : not not q(X), n(X)} > B, g(G,B).
                #show q/1.";
    assert_eq!(answers(&load(text)), ["[]", "q(1) []", "q(2) []"]);
}

#[test]
fn messages_about_a_sum_come_once() {
    let text = source("s(S) :- S = #sum{ X : typo(X) }.");
    let expected = "p.lp:1:23-30: info: atom does not occur in any rule head:\n  typo(X)";
    assert_eq!(messages(Loader::new(), &text), [expected]);
    assert_eq!(error("s(S) :- S = #sum{ X : a }.").matches("error").count(), 1);
}

/// The ground rule `4 :- BOUND <= #sum{...}` over three choices, in aspif and in smodels.
fn ground_sums(bound: i64) -> [String; 2] {
    [
        format!(
            "asp 1 0 0\n1 1 3 1 2 3 0 0\n1 0 1 4 1 {bound} 3 1 1000000000 2 1000000001 3 1000000002\n\
             1 0 0 0 1 -4\n0\n"
        ),
        format!(
            "\n3 3 1 2 3 0 0\n5 4 {bound} 3 0 1 2 3 1000000000 1000000001 1000000002\n\
             0\n0\nB+\n4\n0\nB-\n0\n1\n"
        ),
    ]
}

#[test]
fn ground_input_is_refused_only_with_a_bound_that_has_wrapped() {
    for text in ground_sums(-2_147_483_648).into_iter().chain(ground_sums(-2_147_483_647)) {
        assert!(error(&text).starts_with("p.lp:3:1: error: this sum has a bound that gringo"));
    }
    for (bound, count) in [(-1, 8), (1_500_000_000, 4), (3_000_000_003, 1)] {
        for text in ground_sums(bound) {
            assert_eq!(answers(&load(&text)).len(), count);
        }
    }
}
