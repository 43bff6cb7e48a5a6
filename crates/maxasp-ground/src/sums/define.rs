//! Rules with 64-bit bounds for the atoms that stand for replaced sums.
//!
//! A comparison becomes `at least k` and `not at least k`, with a negative weight turned into a
//! positive one on the negated literal. That is gringo's meaning as long as the sum can only grow
//! with the atoms that depend on it. One that can only shrink with them is mirrored first. Any other
//! recursive sum, like a recursive `!=`, would need disjunctive rules, and is refused.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use maxasp_graph::{DependencyGraph, Node, Premise};
use maxasp_parse::source::{Sum, split_arguments};
use maxasp_program::{Atom, Body, Head, Literal, Program, Rule, Term};
use rustc_hash::FxHashMap;

use super::inventory::Occurrence;
use super::replace::{ATOMS, ELEMENTS};
use crate::Error;
use crate::report::{Connectives, Reports};

const NOT_CONVEX: &str = "the weights of this sum together pass 2^31-1, which is not supported where \
    the sum depends on its own rule and has `!=` or weights of both signs: use smaller weights";

/// Stands for the terms above all integers, and negated for `#inf`. No sum comes near it.
const INFINITY: i64 = i64::MAX / 4;

/// A ground instance of a replaced sum.
struct Instance<'a> {
    occurrence: &'a Occurrence<'a>,
    atom: Atom,
    /// The values of the bounds.
    bounds: Vec<i64>,
    summands: Vec<Summand>,
}

#[derive(Clone, Copy)]
struct Summand {
    literal: Literal,
    weight: i32,
}

/// Adds the rules for the replaced sums to `program`, and removes their reports.
pub(super) fn define(program: &mut Program, occurrences: &[Occurrence<'_>]) -> Result<(), Error> {
    let instances = instances(program, occurrences).ok_or_else(Error::unlike_gringo)?;
    let components = components(program, &instances);
    for instance in &instances {
        let component = components.get(&node(instance.atom));
        let is_recursive = |summand: &&Summand| {
            let own = components.get(&node(summand.literal.atom()));
            summand.literal.is_positive() && own.is_some() && own == component
        };
        let recursive = || instance.summands.iter().filter(is_recursive);
        let grows = recursive().any(|summand| summand.weight > 0);
        let shrinks = recursive().any(|summand| summand.weight < 0);
        let has_gap = instance.occurrence.sum.bounds.iter().any(|(orders, _)| is_unequal(orders));
        if grows && shrinks || has_gap && (grows || shrinks) {
            return Err(instance.occurrence.error(NOT_CONVEX));
        }
        add_rules(program, instance, if shrinks { -1 } else { 1 });
    }
    Ok(())
}

fn instances<'a>(
    program: &mut Program,
    occurrences: &'a [Occurrence<'a>],
) -> Option<Vec<Instance<'a>>> {
    let reports = Reports::take_on(program, &[ATOMS, ELEMENTS]);
    let mut connectives = Connectives::new(program);
    // A tuple counts once, if any of its conditions holds.
    let mut tuples: BTreeMap<Vec<&str>, Vec<Literal>> = BTreeMap::new();
    for (arguments, condition) in reports.on(ELEMENTS) {
        tuples.entry(arguments).or_default().push(connectives.all(condition));
    }
    let mut summands: FxHashMap<[&str; 2], Vec<Summand>> = FxHashMap::default();
    for (arguments, conditions) in &tuples {
        let [number, values, weight, ..] = arguments[..] else { return None };
        // As in gringo, a tuple whose weight is no integer is left out.
        if let Ok(weight) = weight.parse() {
            let summand = Summand { literal: connectives.any(conditions), weight };
            summands.entry([number, values]).or_default().push(summand);
        }
    }
    let instance = |(arguments, condition): (Vec<&str>, &[Literal])| {
        let ([number, values, bounds], [literal]) = (&arguments[..], condition) else {
            return None;
        };
        let occurrence = occurrences.get(number.parse::<usize>().ok()?)?;
        let all = summands.get(&[*number, *values]).into_iter().flatten().copied();
        Some(Instance {
            occurrence,
            atom: literal.atom(),
            bounds: split_arguments(bounds).into_iter().map(bound_value).collect(),
            summands: all.filter(|summand| counts(summand, &occurrence.sum)).collect(),
        })
    };
    reports.on(ATOMS).map(instance).collect()
}

fn counts(summand: &Summand, sum: &Sum) -> bool {
    summand.weight > 0 || summand.weight < 0 && !sum.is_positive
}

/// In gringo's order, `#inf` comes before the integers, and every other term after them.
fn bound_value(term: &str) -> i64 {
    term.parse().unwrap_or(if term == "#inf" { -INFINITY } else { INFINITY })
}

fn is_unequal(orders: &[Ordering]) -> bool {
    orders == [Ordering::Less, Ordering::Greater]
}

fn node(atom: Atom) -> Node {
    Node::try_from(atom.index()).expect("atoms have 32 bits")
}

/// The strongly connected component of each atom on a positive loop, where the atom of a sum
/// depends on its summands.
fn components(program: &Program, instances: &[Instance<'_>]) -> FxHashMap<Node, usize> {
    let premise = |literal: Literal| {
        literal.is_positive().then(|| Premise { atom: node(literal.atom()), weight: 1 })
    };
    let mut graph = DependencyGraph::builder(program.atom_count());
    for rule in program.rules() {
        let heads = rule.head.atoms().iter().map(|&atom| node(atom));
        graph.add_rule(heads, rule.body.literals().filter_map(premise));
    }
    for Instance { atom, summands, .. } in instances {
        graph.add_rule([node(*atom)], summands.iter().filter_map(|it| premise(it.literal)));
    }
    let components = graph.build().components(|_| true).into_iter().enumerate();
    components.flat_map(|(number, atoms)| atoms.into_iter().map(move |it| (it, number))).collect()
}

/// Defines the atom of `instance`, with both sides of its comparisons multiplied by `sign`.
fn add_rules(program: &mut Program, instance: &Instance<'_>, sign: i64) {
    // For a negative weight w, `w * l` is `|w| * (not l) - |w|`.
    let (mut terms, mut offset) = (Vec::new(), 0);
    for &Summand { mut literal, weight } in &instance.summands {
        if sign * i64::from(weight) < 0 {
            literal = Connectives::new(program).not(literal);
            offset += i64::from(weight.unsigned_abs());
        }
        terms.push(Term { literal, weight: weight.unsigned_abs() });
    }
    let total: i64 = terms.iter().map(|term| i64::from(term.weight)).sum();
    let mut body = Vec::new();
    for ((orders, _), value) in instance.occurrence.sum.bounds.iter().zip(&instance.bounds) {
        let allows =
            |order: Ordering| orders.contains(&if sign < 0 { order.reverse() } else { order });
        let mut at_least = |is_strict: bool| {
            let atom = program.new_atom();
            let bound = (sign * value + offset + i64::from(is_strict)).clamp(0, total + 1);
            let sum = Body::Sum { bound, terms: &terms };
            program.add_rule(Rule::new(Head::Disjunction(&[atom]), sum));
            atom.positive()
        };
        if is_unequal(orders) {
            let sides = [!at_least(false), at_least(true)];
            body.push(Connectives::new(program).any(&sides));
            continue;
        }
        if !allows(Ordering::Less) {
            body.push(at_least(!allows(Ordering::Equal)));
        }
        if !allows(Ordering::Greater) {
            body.push(!at_least(allows(Ordering::Equal)));
        }
    }
    program.add_rule(Rule::new(Head::Disjunction(&[instance.atom]), Body::Conjunction(&body)));
}
