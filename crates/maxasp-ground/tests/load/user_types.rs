//! Users' preference programs, judged by the answer sets of the comparison program.

use std::collections::BTreeSet;

use maxasp_ground::Loader;
use maxasp_program::{Program, Relation, RelationAtom};
use maxasp_testkit::{answer_sets, shown_names};

use crate::harness::{error, load, messages, source};
use crate::preferences::statements;

/// Better where a formula is lost.
const FEWER: &str = "better(P) :- preference(P,_,_,for(F),_), not holds(F), holds'(F).";

/// Each pair of answer sets with an output that may hold for it, as `M>M'`, or `M<M'` for `worse`.
/// The inputs for library types are all true.
fn pairs(program: &Program, statement: usize, relation: Relation) -> Vec<String> {
    let comparison = program.preferences().unwrap().comparison.as_ref().unwrap();
    let is_wanted = |it: &&RelationAtom| (it.statement, it.relation) == (statement, relation);
    let Some(output) = comparison.outputs.iter().find(is_wanted) else { return Vec::new() };
    let (models, mut pairs) = (answer_sets(program), BTreeSet::new());
    for (run, _) in answer_sets(&comparison.program) {
        if !run.contains(output.atom) || !comparison.inputs.iter().all(|it| run.contains(it.atom)) {
            continue;
        }
        for ((this, _), (other, _)) in
            models.iter().flat_map(|a| models.iter().map(move |b| (a, b)))
        {
            if comparison.formulas.iter().all(|it| {
                run.contains(it.holds) == this.satisfies(it.literal)
                    && run.contains(it.holds_other) == other.satisfies(it.literal)
            }) {
                let [this, other] = [this, other].map(|it| shown_names(program, it).concat());
                pairs.insert(format!(
                    "{this}{}{other}",
                    if relation == Relation::Worse { '<' } else { '>' }
                ));
            }
        }
    }
    pairs.into_iter().collect()
}

fn better(program: &Program) -> Vec<String> {
    pairs(program, program.preferences().unwrap().optimize, Relation::Better)
}

fn with_own_type(elements: &str, rules: &str) -> String {
    format!(
        "{{a}}. #preference(p,t) {{ {elements} }}. #optimize(p).\n#program preference(t). {rules}"
    )
}

/// What the preference program makes of a term.
fn value(elements: &str, term: &str, body: &str) -> String {
    let text = with_own_type(elements, &format!("error((is,{term})) :- {body}."));
    let error = error(&text);
    error.strip_prefix("p.lp:1:6: error: is").unwrap_or(&error).into()
}

#[test]
fn a_type_compares_holds_with_holds_prime() {
    let program = load(&with_own_type("a", FEWER));
    assert_eq!(statements(&program), ["p = user t"]);
    assert_eq!(better(&program), [">a"]);
}

#[test]
fn the_facts_have_asprins_form() {
    let fact = |elements| value(elements, "f(I,N,X,W)", "preference(p,I,N,X,W)");
    assert_eq!(fact("not a"), "f((1,1,()),1,for(neg(atom(a))),())");
    assert_eq!(fact("X,Y :: a : X=1, Y=2"), "f((1,1,(1,2)),1,for(atom(a)),(1,2))");
    let formula = |elements| value(elements, "F", "preference(p,_,_,for(F),_)");
    assert_eq!(formula("a | a | 1 < 2"), "or(or(atom(a),atom(a)),cmp(<,1,2))");
    assert_eq!(formula("a, a, not a"), "and(atom(a),and(atom(a),neg(atom(a))))");
    let count = "N = #count { X : preference(p,_,S,X,_) }, S = 0";
    assert_eq!(value("a >> a || {a; not a}", "N", count), "2");
}

#[test]
fn asprins_functions_are_there() {
    let value = |term| value("", term, "optimize(p)");
    assert_eq!(value("f(@get((7,8),1),@get(7,3),@length((7,8)),@length(7))"), "f(8,7,2,1)");
    assert_eq!(value("f(@exp2(4),@log2up(8),@log2up(9),@get_mode())"), "f(16,3,4,normal)");
    assert_eq!(value("@get_sequence(s,a)+@get_sequence(s,b)"), "3");
    assert!(value("@other(1)").starts_with("p.lp:2:35: error: this call of @other is undefined"));
}

#[test]
fn it_sees_neither_the_facts_nor_the_constants_of_the_base_program() {
    let text = with_own_type("a", "error((k,)) :- not fact. #program base. fact. #const k=1.");
    assert!(error(&text).ends_with("error: k"));
    let text = with_own_type("a", "#const k=1. #const a=2. error((k,F)) :- preference(_,_,_,F,_).");
    let error = Loader::new().preference_constant("k=3").load(source(&text)).unwrap_err();
    assert!(error.to_string().ends_with("error: 3for(atom(a))"), "{error}");
}

#[test]
fn a_library_composite_requires_relations_of_its_parts() {
    let rules = "#program preference(t). warning((P,R)) :- required(P,R), preference(P,t).";
    let required = |kind, elements| {
        let text = format!(
            "#preference((q;r),t) {{}}. #preference(p,{kind}) {{ {elements} }}. #optimize(p). {rules}"
        );
        let heard = messages(Loader::new(), &source(&text));
        let heard = heard.iter().filter_map(|it| Some(it.split_once("warning: q")?.1));
        Vec::from_iter(BTreeSet::from_iter(heard)).join(" ")
    };
    assert_eq!(required("neg", "**q"), "worse");
    assert_eq!(required("and", "**q; **r"), "better");
    assert_eq!(required("pareto", "**q"), "better");
    assert_eq!(required("pareto", "**q; **r"), "better bettereq");
    assert_eq!(required("lexico", "1 :: **q; 2 :: **r"), "better eq");
}

#[test]
fn a_type_under_a_library_composite_gives_the_required_relation() {
    let program = load(
        "{a}. #preference(q,t) { a }. #preference(p,neg) { **q }. #optimize(p).
         #program preference(t). worse(P) :- required(P,worse), holds(F), not holds'(F).",
    );
    assert_eq!(statements(&program), ["q = user t", "p = neg q"]);
    assert_eq!(pairs(&program, 0, Relation::Worse), ["a<"]);
}

#[test]
fn a_type_above_the_library_gets_only_the_inputs_that_it_reads() {
    let rules = "required(Q,eq) :- preference(p,_,_,name(Q),_). better(p) :- eq(q).
                 #program base. #preference(q,subset) { a }.";
    let program = load(&with_own_type("**q", rules));
    assert_eq!(statements(&program), ["q = subset a", "p = user t q"]);
    let comparison = program.preferences().unwrap().comparison.as_ref().unwrap();
    let inputs: Vec<_> = comparison.inputs.iter().map(|it| (it.statement, it.relation)).collect();
    assert_eq!((inputs, comparison.formulas.len()), (vec![(0, Relation::Eq)], 0));
}

#[test]
fn constraints_limit_what_is_better() {
    let text = "{a}. #preference(p,subset) { a }. #optimize(p). #program preference. :- holds(_).";
    let program = load(text);
    assert_eq!(statements(&program), ["p = subset a", "p = user subset p"]);
    assert_eq!(better(&program), [">", ">a"]);
}

#[test]
fn rules_for_a_library_type_extend_it() {
    let text = "{a}. #preference(p,superset) { a }. #optimize(p). #program preference(superset).";
    let program = load(&format!("{text} {FEWER}"));
    assert_eq!(statements(&program), ["p = superset a", "p = user superset p"]);
    let program = load(&format!("{text} helper(F) :- holds(F). #show helper/1."));
    assert!(program.preferences().unwrap().comparison.is_none());
}

#[test]
fn without_the_library_the_users_constraints_say_all() {
    let text = "{a}. #preference(p,superset) { a }. #optimize(p).";
    let loader = Loader::new().asprin_library(false);
    assert!(loader.load(source(text)).unwrap_err().to_string().contains("unknown type superset"));
    let own = format!("{text} #program preference(superset). {FEWER} :- not better(p).");
    assert_eq!(better(&loader.load(source(&own)).unwrap()), [">a"]);
    let included = loader.load(source(&format!("#include <asprin_lib.lp>. {text}"))).unwrap();
    assert_eq!(statements(&included), ["p = superset a"]);
}

#[test]
fn each_root_has_its_own_optimize_fact() {
    let rules = "better(P) :- optimize(P), preference(P,_,_,for(F),_), holds(F), not holds'(F).
                 #program base. #preference(q,t) { not a }. #reoptimize(q).";
    let text = with_own_type("a", rules);
    let program = load(&text);
    let second = program.preferences().unwrap().reoptimize.unwrap();
    assert_eq!(better(&program), ["a>"]);
    assert_eq!(pairs(&program, second, Relation::Better), [">a"]);
}

#[test]
fn a_type_can_restrict_its_elements() {
    let text = with_own_type("1 :: a", "error_type(t,no_weights).");
    assert_eq!(
        error(&text),
        "p.lp:1:25: error: in the preference p, the type t does not allow weights"
    );
}

#[test]
fn gringos_errors_point_into_the_preference_program() {
    assert!(error(&with_own_type("a", "better(P).")).starts_with("p.lp:2:25-35: error: unsafe"));
}
