//! Mistakes in preferences: each has a place and a cause.

use maxasp_ground::Loader;

use crate::harness::{error, load, messages, source};

/// The error in `text`, which stands in the second line.
#[track_caller]
fn refused(text: &str, column: usize, cause: &str) {
    let error = error(&format!("{{a;b;c(1..2)}}.\n{text}"));
    assert!(error.starts_with(&format!("p.lp:2:{column}")) && error.contains(cause), "{error}");
}

#[test]
fn a_type_must_be_known() {
    refused("#preference(p,best) { a }. #optimize(p).", 1, "unknown type best");
}

#[test]
fn a_cp_net_has_consistent_flips_of_literals() {
    for (elements, cause) in [
        ("a >> b", "contrary literals"),
        ("a >> a", "contrary literals"),
        ("a & b", "only atoms and their negations"),
        ("a || not not b", "only atoms and their negations"),
        ("a >> not a || { b; not a }", "in its own condition"),
        ("a || b; not a || c(1)", "consistent net"),
        ("a >> not a >> b", "at most 1 '>>'"),
        ("{ a; b }", "set at position 1"),
        ("1 :: a", "does not allow weights"),
    ] {
        refused(&format!("#preference(p,cp) {{ {elements} }}. #optimize(p)."), 21, cause);
    }
}

#[test]
fn a_name_must_be_defined_with_one_type() {
    refused("#optimize(p).", 1, "the preference p is undefined");
    refused("#preference(p,neg) { **q }.", 22, "the preference q is undefined");
    refused("#preference(p,subset){}. #preference(p,aso){}.", 26, "two types: subset and aso");
}

#[test]
fn names_and_posets_have_no_cycles() {
    let text = "#preference(r,neg){**p}. #preference(p,and){**q}. #preference(q,neg){**p}.";
    refused(text, 26, "p is on a cycle of names");
    refused("#preference(p,poset) { a >> b; b >> a }. #optimize(p).", 1, "has a cycle");
}

#[test]
fn there_is_one_root_of_each_kind() {
    let both = "#preference((p;q),subset){}.";
    refused(&format!("{both} #optimize(p). #optimize(q)."), 44, "more than one #optimize");
    refused(&format!("{both} #optimize(p). #reoptimize(p;q)."), 44, "more than one #reoptimize");
    refused(&format!("{both} #reoptimize(q)."), 30, "needs an #optimize");
    assert!(load(&format!("{both} #optimize(p). #optimize(p).")).preferences().is_some());
}

#[test]
fn an_element_must_fit_its_type() {
    for (kind, elements, cause) in [
        ("subset", "1 :: a", "does not allow weights"),
        ("subset", "a >> b", "does not allow '>>'"),
        ("subset", "**q", "does not allow names"),
        ("superset", "{a; b}", "does not allow sets"),
        ("poset", "a || b", "does not allow '||'"),
        ("less(weight)", "a", "requires weights"),
        ("maxmin", "1 :: a", "length 2 or more"),
        ("pareto", "a", "does not allow formulas"),
        ("neg", "**(q;r)", "more than one element"),
        ("lexico", "**q", "length 1 or more"),
        ("lexico", "1,2 :: **q", "length 1 or less"),
        ("lexico", "1 :: **(q;r)", "a different weight"),
    ] {
        let text = format!("#preference(p,{kind}){{{elements}}}. #preference((q;r),subset){{}}.");
        refused(&text, 17 + kind.len(), cause);
    }
}

#[test]
fn grounding_must_decide_each_body() {
    refused("#preference(p,subset) { a : b }.", 25, "not decided by grounding");
    refused("#preference(p,subset) { a } : not b.", 1, "not decided by grounding");
    refused("#preference(p,subset) { c(X) } : c(X). c(1).", 1, "not decided by grounding");
    refused("#optimize(p) : d. d. [1] #preference(p,subset){}.", 1, "not decided by grounding");
}

#[test]
fn syntax_errors_are_told_where_they_are() {
    refused("#preference(p) { a }.", 1, "expected #preference(NAME,TYPE)");
    refused("#preference(p,subset) { a & }.", 25, "expected a formula");
    refused("#preference(p,subset) { a; 3 }.", 28, "expected a formula");
    refused("#preference(p,subset) { (a }.", 25, "'(' has no partner");
    refused("#preference(p,subset) { a } #optimize(p).", 29, "expected ':' or '.'");
    refused("#preference(p,subset) { c(1 2) }.", 29, "syntax error");
    refused("#optimize(p)", 1, "lacks its full stop");
    refused("#guess a.", 1, "expected #guess NAME/ARITY");
}

#[test]
fn an_unsafe_variable_is_shown_in_the_users_statement() {
    let error = error("{a}.\n#preference(p,less(weight)) { W :: a }.");
    assert!(error.contains("\n  #preference(p,less(weight)) { W :: a }.\n"), "{error}");
    assert!(error.contains("'W' is unsafe") && !error.contains("maxasp"), "{error}");
}

#[test]
fn an_atom_without_rules_draws_gringos_note() {
    let text = source("{a}. #preference(p,subset) { a; typo(1) }. #optimize(p).");
    let note = "p.lp:1:33: info: atom does not occur in any rule head:\n  typo(1)";
    assert_eq!(messages(Loader::new(), &text), [note]);
}

#[test]
fn statements_belong_in_their_parts() {
    refused("#program preference. #optimize(p).", 22, "belongs in the part 'base'");
    refused("#program preference. :~ a. [1]", 22, "cannot have costs");
}

#[test]
fn nesting_and_pools_have_limits() {
    let nested = |open: &str, close: &str, depth| {
        let formula = format!("{}a{}", open.repeat(depth), close.repeat(depth));
        format!("{{a}}. #preference(p,subset) {{ {formula} }}. #optimize(p).")
    };
    for (open, close) in [("(", " | a)"), ("not ", "")] {
        assert!(load(&nested(open, close, 990)).preferences().is_some());
        assert!(error(&nested(open, close, 1_010)).contains("more than 1000 deep"));
        assert!(error(&nested(open, close, 100_000)).contains("nested more than"));
    }
    let chain = |depth| {
        format!(
            "#preference(0,subset) {{}}. #preference(N,neg) {{ **N-1 : N > 0 }} : N = 1..{depth}.
             #optimize({depth})."
        )
    };
    assert_eq!(load(&chain(10_000)).preferences().unwrap().statements.len(), 10_001);
    assert!(error(&chain(10_001)).contains("more than 10000 deep"));
    let pools = format!("#preference(p,subset) {{ a({}0) }}.", "(1;2),".repeat(70));
    assert!(error(&pools).contains("more than 100000"));
}
