//! Soft rules as hard rules and penalties, for the formats that have no soft rules.

use maxasp_program::{Atom, Body, Head, Literal, Penalty, Program, Rule};

/// The rules and costs of `program` without soft rules; its other statements are left out.
///
/// `H :- B. [w]` becomes `v :- B, not H.` and `H :- B, not v.` with a penalty of w on the new atom
/// v. The old atoms determine the new ones, so answer sets correspond one to one.
pub(crate) fn hard_rules_and_costs(program: &Program) -> Program {
    let mut hard = Program::new();
    for _ in program.atoms() {
        hard.new_atom();
    }
    program.priorities().for_each(|priority| hard.add_priority(priority));
    program.penalties().iter().for_each(|&penalty| hard.add_penalty(penalty));
    for rule in program.rules() {
        let (Some(softness), Head::Disjunction(head)) = (rule.softness, rule.head) else {
            hard.add_rule(rule.with_softness(None));
            continue;
        };
        let body = match rule.body {
            Body::Conjunction(literals) => literals.to_vec(),
            sum @ Body::Sum { .. } => vec![define(&mut hard, sum).positive()],
        };
        let violation: Vec<Literal> =
            body.iter().copied().chain(head.iter().map(|atom| atom.negative())).collect();
        let violated = define(&mut hard, Body::Conjunction(&violation));
        let guarded = [&body[..], &[violated.negative()]].concat();
        hard.add_rule(Rule::new(rule.head, Body::Conjunction(&guarded)));
        let weight = i32::try_from(softness.weight).expect("a weight is below 2^31");
        hard.add_penalty(Penalty {
            literal: violated.positive(),
            weight,
            priority: softness.priority,
        });
    }
    hard
}

/// A new atom whose only rule has the given body.
fn define(program: &mut Program, body: Body<'_>) -> Atom {
    let atom = program.new_atom();
    program.add_rule(Rule::new(Head::Disjunction(&[atom]), body));
    atom
}
