//! Soft rules as hard rules and minimize statements.

use maxasp_program::{Atom, Body, Head, Penalty, Program, Rule, Softness};

/// The program without soft rules, preferences and check. It has the same answer sets at the same
/// costs, each with some hidden atoms more.
pub(crate) fn harden(program: &Program) -> Program {
    let mut hard = Program::new();
    for atom in program.atoms() {
        hard.new_atom();
        if let Some(name) = program.name(atom) {
            hard.set_name(atom, name);
        }
    }
    for rule in program.rules() {
        match (rule.head, rule.softness) {
            (Head::Disjunction(head), Some(softness)) => {
                add_soft_rule(&mut hard, head, rule.body, softness);
            }
            _ => hard.add_rule(rule.with_softness(None)),
        }
    }
    program.priorities().for_each(|priority| hard.add_priority(priority));
    program.penalties().iter().for_each(|&penalty| hard.add_penalty(penalty));
    program.outputs().for_each(|output| hard.add_output(output.name, output.condition));
    program.edges().for_each(|edge| hard.add_edge(edge.from, edge.to, edge.condition));
    if let Some(atoms) = program.projection() {
        hard.add_projection(atoms);
    }
    hard
}

/// The rule is dropped exactly where it is violated, so that no answer set is repeated.
fn add_soft_rule(program: &mut Program, head: &[Atom], body: Body<'_>, softness: &Softness) {
    let (applies, violated) = (program.new_atom(), program.new_atom());
    program.add_rule(Rule::new(Head::Disjunction(&[applies]), body));
    let unmet: Vec<_> = head.iter().map(|it| it.negative()).chain([applies.positive()]).collect();
    program.add_rule(Rule::new(Head::Disjunction(&[violated]), Body::Conjunction(&unmet)));
    let kept = [applies.positive(), violated.negative()];
    program.add_rule(Rule::new(Head::Disjunction(head), Body::Conjunction(&kept)));

    // A penalty has one bit less than a soft rule's weight.
    let mut rest = softness.weight;
    while rest > 0 {
        let weight = i32::try_from(rest).unwrap_or(i32::MAX);
        let (literal, priority) = (violated.positive(), softness.priority);
        program.add_penalty(Penalty { literal, weight, priority });
        rest -= weight.unsigned_abs();
    }
}
