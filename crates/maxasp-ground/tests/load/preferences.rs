//! asprin's statements. A formula is written as the answer sets that satisfy it, such as `a|ab`.

use maxasp_ground::{Loader, Relax, Source};
use maxasp_program::{Literal, PreferenceType, Program, Weighted};
use maxasp_testkit::{answer_sets, shown_names};

use crate::harness::{answers, load, messages, source};

pub(crate) fn formula(program: &Program, literal: Literal) -> String {
    let models = answer_sets(program).into_iter().filter(|(model, _)| model.satisfies(literal));
    let names = models.map(|(model, _)| shown_names(program, &model).concat());
    let mut names: Vec<_> = names.map(|it| if it.is_empty() { "0".into() } else { it }).collect();
    names.sort();
    if names.is_empty() { "never".into() } else { names.join("|") }
}

fn sorted(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items.join(" ")
}

/// The statements in their order, each as `NAME = TYPE ELEMENTS`.
pub(crate) fn statements(program: &Program) -> Vec<String> {
    let statements = &program.preferences().expect("there are preferences").statements;
    let one = |literal: &Literal| formula(program, *literal);
    let set = |literals: &[Literal]| sorted(literals.iter().map(one));
    let sum = |sum: &[Weighted]| {
        sorted(sum.iter().map(|it| format!("{}:{}", it.weight, one(&it.literal))))
    };
    let sums = |sums: &[Vec<Weighted>]| Vec::from_iter(sums.iter().map(|it| sum(it))).join("; ");
    let names =
        |parts: &[usize]| Vec::from_iter(parts.iter().map(|&it| &*statements[it].name)).join(" ");
    let describe = |kind: &PreferenceType| match kind {
        PreferenceType::Subset(formulas) => format!("subset {}", set(formulas)),
        PreferenceType::Superset(formulas) => format!("superset {}", set(formulas)),
        PreferenceType::Less(terms) => format!("less {}", sum(terms)),
        PreferenceType::More(terms) => format!("more {}", sum(terms)),
        PreferenceType::Aso(rules) => {
            let rules = rules.iter().map(|rule| {
                let options = Vec::from_iter(rule.options.iter().map(one)).join(">>");
                format!("({options} if {})", rule.condition.as_ref().map_or("-".into(), one))
            });
            format!("aso {}", sorted(rules))
        }
        PreferenceType::Poset { formulas, order } => {
            let pair =
                |&(a, b): &(usize, usize)| format!("{}>>{}", one(&formulas[a]), one(&formulas[b]));
            format!("poset {}; {}", set(formulas), sorted(order.iter().map(pair)))
        }
        PreferenceType::Maxmin(groups) => format!("maxmin {}", sums(groups)),
        PreferenceType::Minmax(groups) => format!("minmax {}", sums(groups)),
        PreferenceType::ClingoMinimize(levels) => format!("levels {}", sums(levels)),
        PreferenceType::Neg(part) => format!("neg {}", names(part.as_slice())),
        PreferenceType::And(parts) => format!("and {}", names(parts)),
        PreferenceType::Pareto(parts) => format!("pareto {}", names(parts)),
        PreferenceType::Lexico(parts) => format!("lexico {}", names(parts)),
        PreferenceType::User { name, parts } => format!("user {name} {}", names(parts)),
        other => panic!("{other:?} has no description"),
    };
    statements.iter().map(|it| format!("{} = {}", it.name, describe(&it.kind).trim_end())).collect()
}

/// The one statement of a type over the free atoms `a` and `b`.
fn over_a_and_b(kind: &str, elements: &str) -> String {
    let text = format!("{{a;b}}. #preference(p,{kind}) {{ {elements} }}. #optimize(p).");
    statements(&load(&text)).concat().replace("p = ", "")
}

/// The same where exactly one of `a(1)`, `a(2)` and `a(3)` holds, shown as its number.
fn over_one_of_three(text: &str) -> Vec<String> {
    statements(&load(&format!("1 {{a(1..3)}} 1. #show. #show X : a(X). {text}")))
}

#[test]
fn not_binds_tighter_than_and_and_that_than_or() {
    assert_eq!(over_a_and_b("subset", "not a & b | a & not b"), "subset a|b");
    assert_eq!(over_a_and_b("subset", "not (a | b)"), "subset 0");
    assert_eq!(over_a_and_b("superset", "not not a; a | b, not a"), "superset a|ab b");
}

#[test]
fn constants_comparisons_and_underivable_atoms_are_formulas() {
    assert_eq!(over_a_and_b("subset", "a & #true; b & |1-3| > 1"), "subset ab|b a|ab");
    assert_eq!(over_a_and_b("subset", "#false; c; 1 <> 1"), "subset never never never");
}

#[test]
fn formulas_add_no_answer_sets_and_show_nothing() {
    let program = load("{a;b}. #preference(p,subset) { a | not b; a & b }. #optimize(p).");
    assert_eq!(answers(&program), ["[]", "a []", "a b []", "b []"]);
}

#[test]
fn equal_tuples_count_once_and_so_do_equal_formulas() {
    assert_eq!(over_a_and_b("less(weight)", "2 :: a; 2 :: b"), "less 2:a|ab|b");
    assert_eq!(
        over_a_and_b("more(weight)", "2,x :: a; 2,y :: a; -1 ::"),
        "more -1:0|a|ab|b 2:a|ab 2:a|ab"
    );
    assert_eq!(over_a_and_b("less(cardinality)", "a; a; not not a"), "less 1:a|ab 1:a|ab");
}

#[test]
fn tuples_name_groups_and_levels() {
    assert_eq!(
        over_a_and_b("maxmin", "x,1 :: a; x,2 :: b; y,3 :: a"),
        "maxmin 3:a|ab; 1:a|ab 2:ab|b"
    );
    assert_eq!(over_a_and_b("minmax", "1,5 :: a"), "minmax 5:a|ab");
    assert_eq!(over_a_and_b("clingo_minimize", "1,9 :: a; 2,10 :: b"), "levels 2:ab|b; 1:a|ab");
}

#[test]
fn a_tuple_without_an_integer_is_ignored_with_a_warning() {
    assert_eq!(over_a_and_b("less(weight)", "x :: a; 1 :: b"), "less 1:ab|b");
    let text = source("{a}. #preference(p,less(weight)) { x :: a }. #optimize(p).");
    assert!(messages(Loader::new(), &text)[0].starts_with("p.lp:1:6: warning: tuples whose"));
}

#[test]
fn aso_keeps_its_options_in_order_and_poset_only_the_first_two() {
    assert_eq!(over_a_and_b("aso", "{b} >> a || not a"), "aso (ab|b>>a|ab if 0|b)");
    assert_eq!(over_a_and_b("poset", "a >> b >> a & b"), "poset ab ab|b a|ab; a|ab>>ab|b");
}

#[test]
fn without_a_condition_variables_range_over_the_matching_atoms() {
    let text = "#preference(p,less(weight)) { X*2 :: a(X) & X > 1 }. #optimize(p).";
    assert_eq!(over_one_of_three(text), ["p = less 2:never 4:2 6:3"]);
    let text = "#preference(p,subset) { not a(X) : X = 3..4 }. #optimize(p).";
    assert_eq!(over_one_of_three(text), ["p = subset 1|2 1|2|3"]);
}

#[test]
fn pools_and_intervals_make_several_elements() {
    let text = "#preference(p,aso) { a(1;2) >> a(3) }. #optimize(p).";
    assert_eq!(over_one_of_three(text), ["p = aso (1>>3 if -) (2>>3 if -)"]);
    assert_eq!(
        over_one_of_three("#preference(p,subset) { a(2..3) }. #optimize(p)."),
        ["p = subset 2 3"]
    );
}

#[test]
fn classical_negation_is_part_of_the_atom() {
    let program = load("{-a(1)}. #preference(p,less(weight)) { X::-a(X) }. #optimize(p).");
    assert_eq!(statements(&program), ["p = less 1:-a(1)"]);
}

#[test]
fn parts_come_first_and_the_larger_weight_leads_in_lexico() {
    let text = "#preference(q,lexico) { 4*X :: **p(X) }. #preference(r,neg) { **q }. #optimize(r).
                #preference(p(X),subset) { a(X) } : X = 2..3. #preference(unused,cp) { }.";
    let mut statements = over_one_of_three(text);
    statements[..2].sort();
    assert_eq!(
        statements,
        ["p(2) = subset 2", "p(3) = subset 3", "q = lexico p(3) p(2)", "r = neg q"]
    );
}

#[test]
fn statements_of_one_name_merge_if_their_bodies_hold() {
    let text = "on. #preference(p,subset) { a(1) }. #preference(p,subset) { a(2) } : on.
                #preference(p,superset) { a(3) } : not on. #optimize(p) : on. #optimize(q) : not on.";
    assert_eq!(over_one_of_three(text), ["p = subset 1 2"]);
}

#[test]
fn constants_stand_for_names_and_types() {
    let text = "#const t=subset. #const n=p. {a}. #preference(n,t) { a }. #optimize(p).";
    let program = Loader::new().constant("t=more(cardinality)").load(source(text)).unwrap();
    assert_eq!(statements(&program), ["p = more 1:a"]);
}

#[test]
fn reoptimize_is_a_second_root_and_all_formulas_are_projected_on() {
    let program = load(
        "{a;b;c}. #preference(t,subset) { b }. #preference(s,subset) { a }.
         #preference(u,subset) { c }. #optimize(s). #reoptimize(t).",
    );
    let preferences = program.preferences().unwrap();
    let name = |position: usize| &*preferences.statements[position].name;
    assert_eq!((name(preferences.optimize), preferences.reoptimize.map(name)), ("s", Some("t")));
    assert_eq!((preferences.statements.len(), preferences.formulas.len()), (2, 3));
}

#[test]
fn the_older_spelling_counts_where_asprin_3_has_no_reading() {
    assert_eq!(over_a_and_b("less(weight)", "40 : a, 70 : b"), "less 40:a|ab 70:ab|b");
    assert_eq!(over_a_and_b("superset", "a, ~b"), "superset 0|a a|ab");
    assert_eq!(over_a_and_b("superset", "a, not b"), "superset a");
    assert_eq!(
        over_a_and_b("aso", "a > b || a, b > a || ¬a"),
        "aso (ab|b>>a|ab if 0|b) (a|ab>>ab|b if a|ab)"
    );
    for elements in ["name(p), name(q)", "name(p); name(q)"] {
        let text = format!(
            "#preference(p,subset) {{}}. #preference(q,subset) {{}}.
             #preference(r,pareto) {{ {elements} }}. #optimize(r)."
        );
        assert_eq!(statements(&load(&text))[2], "r = pareto p q");
    }
}

#[test]
fn the_library_is_built_in_and_guiding_parts_are_skipped() {
    let program = load(
        "#include <asprin_lib.lp>. #include \"asprin_lib.lp\". {a}.
         #program weak(subset). :~ holds(X). [1,X]
         #program heuristic(subset). b. #heuristic holds(X) : c(X). [1,true]
         #program base. #preference(p,subset) { a }. #optimize(p).",
    );
    assert_eq!(answers(&program), ["[]", "a []"]);
    assert!(program.preferences().unwrap().comparison.is_none());
}

#[test]
fn an_unknown_part_is_left_out_with_a_warning() {
    let text = "{a}. #preference(p,subset) { a }. #optimize(p).\n#program other(t). b.";
    assert_eq!(answers(&load(text)), ["[]", "a []"]);
    assert_eq!(
        messages(Loader::new(), &source(text)),
        ["p.lp:2:1: warning: this part is not grounded"]
    );
}

#[test]
fn each_file_starts_in_the_base_part() {
    let first = Source::text("a.lp", "{a}. #program preference(unused). b.");
    let second = Source::text("b.lp", "#preference(p,subset) { a }. #optimize(p).");
    assert_eq!(statements(&Loader::new().load([first, second]).unwrap()), ["p = subset a"]);
}

#[test]
fn comments_and_strings_are_left_alone() {
    let program = load("% #optimize(p).\n%* #preference(p,t) {}. *% a(\"#optimize(p).\").");
    assert!(program.preferences().is_none());
    let program = load(
        r#"{a("),\"")}. #preference(p,subset) { a(X) % b }
        }. #optimize(p)."#,
    );
    assert_eq!(statements(&program), [r#"p = subset a("),\"")"#]);
}

#[test]
fn preferences_go_with_costs_and_relaxed_rules() {
    let text = "a. [2] {b}. :~ b. [3] :- a, b. #preference(p,subset) { a & b }. #optimize(p).";
    let program = Loader::new().relax(Relax::Constraints).load(source(text)).unwrap();
    assert_eq!(answers(&program), ["[0 2]", "a [0 0]", "a b [1 3]", "b [0 5]"]);
    assert_eq!(statements(&program), ["p = subset ab"]);
}

#[test]
fn relaxing_a_ground_program_keeps_its_preferences() {
    let program = load("{a;b}. :- a. #preference(p,subset) { a & b }. #optimize(p).");
    assert_eq!(statements(&Relax::Constraints.apply(&program).unwrap()), ["p = subset ab"]);
}

#[test]
fn without_optimize_there_are_no_preferences_but_a_warning() {
    let text = "{a}. #preference(p,subset) { a }.";
    assert!(load(text).preferences().is_none());
    assert!(messages(Loader::new(), &source(text))[0].contains("no #optimize"));
}
