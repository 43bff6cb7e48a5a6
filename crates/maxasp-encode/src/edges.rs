//! `#edge` statements as rules, so that every treatment of loops serves them too.
//!
//! A node is *safe* if each edge that leaves it is absent or leads to a safe node. The graph is
//! acyclic exactly if all nodes are safe without circular support.

use std::collections::BTreeMap;

use maxasp_formula::{Formula, Lit};
use maxasp_program::{Atom, Body, Head, Literal, Program, Rule};

use crate::Encoding;

/// A program that has an answer set exactly where the edges of `program` are acyclic, and the
/// literals of its input atoms.
pub(crate) fn as_program(
    program: &Program,
    encoding: &Encoding,
    formula: &mut Formula,
) -> (Program, Vec<(Atom, Lit)>) {
    let mut acyclicity = Program::new();
    let mut inputs = Vec::new();
    // For each node, its atom and the body that makes it safe.
    let mut nodes: BTreeMap<u32, (Atom, Vec<Literal>)> = BTreeMap::new();
    for node in program.edges().flat_map(|edge| [edge.from, edge.to]) {
        nodes.entry(node).or_insert_with(|| (acyclicity.new_atom(), Vec::new()));
    }
    for edge in program.edges() {
        let (present, harmless) = (acyclicity.new_atom(), acyclicity.new_atom());
        let condition = edge.condition.iter().map(|&literal| encoding.lit(literal));
        inputs.push((present, formula.and(condition)));
        add_rule(&mut acyclicity, &[harmless], &[present.negative()]);
        add_rule(&mut acyclicity, &[harmless], &[nodes[&edge.to].0.positive()]);
        nodes.entry(edge.from).and_modify(|(_, body)| body.push(harmless.positive()));
    }
    for (safe, body) in nodes.into_values() {
        add_rule(&mut acyclicity, &[safe], &body);
        add_rule(&mut acyclicity, &[], &[safe.negative()]);
    }
    (acyclicity, inputs)
}

fn add_rule(program: &mut Program, head: &[Atom], body: &[Literal]) {
    program.add_rule(Rule::new(Head::Disjunction(head), Body::Conjunction(body)));
}
