//! The generator keeps producing the programs that make property tests worth running.

use std::collections::BTreeSet;

use maxasp_program::{Atom, Body, Head, Program, Rule, Term};
use maxasp_testkit::{Construct, Shape, Weights, answer_sets, samples, to_source};

const SAMPLES: usize = 1000;

/// A property, and the least percentage of programs that must have it.
type Quota = (&'static str, usize, fn(&Program) -> bool);

fn assert_quotas(shape: Shape, quotas: &[Quota]) {
    let programs: Vec<_> = samples(shape).take(SAMPLES).collect();
    let mut missed = Vec::new();
    for &(property, least, holds) in quotas {
        let percent = programs.iter().filter(|program| holds(program)).count() * 100 / SAMPLES;
        println!("{percent:3}% {property}");
        if percent < least {
            missed.push(property);
        }
    }
    assert!(missed.is_empty(), "too rare: {missed:?}");
}

fn positive_body(rule: Rule<'_>) -> impl Iterator<Item = Atom> {
    rule.body.literals().filter(|literal| literal.is_positive()).map(|literal| literal.atom())
}

/// Whether a path of positive dependencies, not the empty one, leads from `from` to `to`.
fn depends(program: &Program, from: Atom, to: Atom) -> bool {
    let (mut seen, mut open) = (BTreeSet::new(), vec![from]);
    while let Some(atom) = open.pop() {
        let rules = program.rules().filter(|rule| rule.head.atoms().contains(&atom));
        open.extend(rules.flat_map(positive_body).filter(|&next| seen.insert(next)));
    }
    seen.contains(&to)
}

fn share_loop(program: &Program, a: Atom, b: Atom) -> bool {
    a != b && depends(program, a, b) && depends(program, b, a)
}

fn is_recursive(program: &Program, rule: Rule<'_>) -> bool {
    let heads = rule.head.atoms();
    positive_body(rule).any(|atom| heads.iter().any(|&head| share_loop(program, atom, head)))
}

fn any_pair<T: Copy>(items: &[T], holds: impl Fn(T, T) -> bool) -> bool {
    (0..items.len()).any(|i| items[..i].iter().any(|&other| holds(other, items[i])))
}

fn has_disjunction(program: &Program, with_cycle: bool) -> bool {
    program.rules().any(|rule| match rule.head {
        Head::Disjunction(atoms) if any_pair(atoms, |a, b| a != b) => {
            any_pair(atoms, |a, b| share_loop(program, a, b)) == with_cycle
        }
        _ => false,
    })
}

fn has_recursive_sum(program: &Program, holds: fn(i64, &[Term]) -> bool) -> bool {
    program.rules().any(|rule| {
        matches!(rule.body, Body::Sum { bound, terms } if holds(bound, terms))
            && is_recursive(program, rule)
    })
}

fn has_soft(program: &Program, holds: fn(Rule<'_>) -> bool) -> bool {
    program.rules().any(|rule| rule.softness.is_some() && holds(rule))
}

fn has_alias(program: &Program) -> bool {
    program.atoms().any(|atom| {
        let rules: Vec<_> = program.rules().filter(|r| r.head.atoms().contains(&atom)).collect();
        matches!(
            rules[..],
            [Rule { head: Head::Disjunction([_]), body: Body::Conjunction([_]), .. }]
        )
    })
}

fn weights(program: &Program) -> Vec<u32> {
    let soft = program.rules().filter_map(|rule| Some(rule.softness?.weight));
    soft.chain(program.penalties().iter().map(|penalty| penalty.weight.unsigned_abs())).collect()
}

#[test]
fn most_programs_have_several_answer_sets() {
    assert_quotas(
        Shape::default(),
        &[
            ("several answer sets", 60, |p| answer_sets(p).len() > 1),
            ("eight or more answer sets", 10, |p| answer_sets(p).len() >= 8),
            ("no answer set", 4, |p| answer_sets(p).is_empty()),
            ("different costs", 45, |p| {
                any_pair(&Vec::from_iter(&answer_sets(p)), |a, b| a.1 != b.1)
            }),
        ],
    );
}

#[test]
fn normal_programs_have_loops_and_several_answer_sets() {
    assert_quotas(
        Shape::normal(),
        &[
            ("several answer sets", 45, |p| answer_sets(p).len() > 1),
            ("a loop", 25, |p| p.rules().any(|rule| is_recursive(p, rule))),
            ("only hard normal rules", 100, |p| {
                p.priorities().len() == 0
                    && p.rules().all(|rule| {
                        matches!(
                            (rule.head, rule.body),
                            (Head::Disjunction([] | [_]), Body::Conjunction(_))
                        )
                    })
            }),
        ],
    );
}

#[test]
fn recursion_of_every_kind_is_common() {
    assert_quotas(
        Shape::default(),
        &[
            ("a loop", 40, |p| p.rules().any(|rule| is_recursive(p, rule))),
            ("a head cycle", 15, |p| has_disjunction(p, true)),
            ("a disjunction without one", 15, |p| has_disjunction(p, false)),
            ("a recursive sum", 25, |p| has_recursive_sum(p, |_, _| true)),
            ("… with a negative literal", 15, |p| {
                has_recursive_sum(p, |_, terms| terms.iter().any(|t| !t.literal.is_positive()))
            }),
            ("… with a zero weight", 6, |p| {
                has_recursive_sum(p, |_, terms| terms.iter().any(|t| t.weight == 0))
            }),
            ("… with a repeated literal", 10, |p| {
                has_recursive_sum(p, |_, terms| any_pair(terms, |s, t| s.literal == t.literal))
            }),
            ("… with complementary literals", 10, |p| {
                has_recursive_sum(p, |_, terms| any_pair(terms, |s, t| s.literal == !t.literal))
            }),
            ("… with a trivial bound", 4, |p| has_recursive_sum(p, |bound, _| bound <= 0)),
        ],
    );
}

#[test]
fn statements_of_every_kind_are_common() {
    assert_quotas(
        Shape::default(),
        &[
            ("a choice", 60, |p| p.rules().any(|r| matches!(r.head, Head::Choice(_)))),
            ("a constraint", 20, |p| p.rules().any(|r| r.head == Head::Disjunction(&[]))),
            ("a fact", 8, |p| {
                p.rules().any(|r| matches!(r.head, Head::Disjunction([_])) && r.body == Body::EMPTY)
            }),
            ("equivalent atoms", 25, has_alias),
            ("a duplicate rule", 10, |p| any_pair(&Vec::from_iter(p.rules()), |r, s| r == s)),
            ("a soft normal rule", 25, |p| {
                has_soft(p, |r| matches!(r.head, Head::Disjunction([_])))
            }),
            ("a soft constraint", 4, |p| has_soft(p, |r| r.head == Head::Disjunction(&[]))),
            ("a soft disjunction", 8, |p| {
                has_soft(p, |r| matches!(r.head, Head::Disjunction([_, _, ..])))
            }),
            ("a soft choice", 10, |p| has_soft(p, |r| matches!(r.head, Head::Choice(_)))),
            ("a soft sum", 12, |p| has_soft(p, |r| matches!(r.body, Body::Sum { .. }))),
            ("a soft rule of weight 0", 8, |p| has_soft(p, |r| r.softness.unwrap().weight == 0)),
            ("a reward", 40, |p| p.penalties().iter().any(|penalty| penalty.weight < 0)),
            ("several levels", 50, |p| p.priorities().len() > 1),
            ("edges", 18, |p| p.edges().len() > 0),
            ("an edge to its own node", 5, |p| p.edges().any(|edge| edge.from == edge.to)),
            ("a projection", 18, |p| p.projection().is_some()),
            ("a conditional output", 20, |p| p.outputs().len() > p.atom_count()),
        ],
    );
}

#[test]
fn extreme_costs_come_on_request() {
    let spread: Quota = ("weights 1 and 2^31-1", 25, |p| {
        weights(p).contains(&1) && weights(p).contains(&(i32::MAX as u32))
    });
    assert_quotas(Shape::default().weights(Weights::Wide), &[spread]);
    let near: Quota = ("large weights 1 apart", 50, |p| {
        any_pair(&weights(p), |v, w| v > 1 << 29 && v.abs_diff(w) == 1)
    });
    assert_quotas(Shape::default().weights(Weights::NearTies), &[near]);
    assert_quotas(
        Shape::default().levels(50),
        &[("50 levels", 12, |p| p.priorities().len() == 50)],
    );
}

#[test]
fn limits_are_kept() {
    for program in samples(Shape::default().atoms(5).rules(6).levels(2).without(Construct::Edges))
        .take(SAMPLES)
    {
        assert!(program.atom_count() <= 5 && program.rules().len() <= 6, "{program:?}");
        assert!(program.priorities().len() <= 2 && program.edges().len() == 0, "{program:?}");
    }
}

#[test]
fn the_same_programs_come_every_time() {
    let run = || samples(Shape::default()).take(20).map(|p| to_source(&p)).collect::<Vec<_>>();
    assert_eq!(run(), run());
}
