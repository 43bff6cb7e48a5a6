//! Programs in aspif, the intermediate format of clingo.

use maxasp_program::{Atom, Body, Head, Literal, Output, Program, Rule};

use crate::harden::hard_rules_and_costs;

/// The versions of aspif, which differ in their output statements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AspifVersion {
    /// The format of clingo 5.
    One,
    /// The format of clingo 6.
    Two,
}

/// The program in aspif. Atom number `i` is written as `i + 1`.
///
/// A soft rule becomes hard rules and a penalty on up to two hidden atoms, which keeps the shown
/// answer sets and their costs.
pub fn to_aspif(program: &Program, version: AspifVersion) -> String {
    let hard = hard_rules_and_costs(program);
    let major = if version == AspifVersion::One { 1 } else { 2 };
    let mut lines = vec![format!("asp {major} 0 0")];
    lines.extend(hard.rules().map(rule));
    for priority in hard.priorities() {
        let penalties = hard.penalties().iter().filter(|penalty| penalty.priority == priority);
        let terms = penalties.map(|penalty| weighted(penalty.literal, penalty.weight.into()));
        lines.push(format!("2 {priority} {}", counted(terms)));
    }
    lines.extend(program.projection().map(|projection| format!("3 {}", atoms(projection))));
    let mut terms = Vec::new();
    for Output { name, condition, .. } in program.outputs() {
        let text = format!("{} {name}", name.len());
        match (version, condition) {
            (AspifVersion::One, _) => lines.push(format!("4 {text} {}", literals(condition))),
            (AspifVersion::Two, &[only])
                if only.is_positive() && program.name(only.atom()) == Some(name) =>
            {
                lines.push(format!("4 0 {} {text}", number(only)));
            }
            (AspifVersion::Two, _) => {
                let term = terms.iter().position(|&known| known == name).unwrap_or_else(|| {
                    lines.push(format!("4 1 {} {text}", terms.len()));
                    terms.push(name);
                    terms.len() - 1
                });
                lines.push(format!("4 2 {term} {}", literals(condition)));
            }
        }
    }
    for edge in program.edges() {
        lines.push(format!("8 {} {} {}", edge.from, edge.to, literals(edge.condition)));
    }
    lines.join("\n") + "\n0\n"
}

fn rule(rule: Rule<'_>) -> String {
    let is_choice = u8::from(matches!(rule.head, Head::Choice(_)));
    let body = match rule.body {
        Body::Conjunction(conjuncts) => format!("0 {}", literals(conjuncts)),
        Body::Sum { bound, terms } => {
            let terms = terms.iter().map(|term| weighted(term.literal, term.weight.into()));
            format!("1 {bound} {}", counted(terms))
        }
    };
    format!("1 {is_choice} {} {body}", atoms(rule.head.atoms()))
}

fn number(literal: Literal) -> String {
    let sign = if literal.is_positive() { "" } else { "-" };
    format!("{sign}{}", literal.atom().index() + 1)
}

fn weighted(literal: Literal, weight: i64) -> String {
    format!("{} {weight}", number(literal))
}

fn atoms(atoms: &[Atom]) -> String {
    counted(atoms.iter().map(|atom| number(atom.positive())))
}

fn literals(literals: &[Literal]) -> String {
    counted(literals.iter().copied().map(number))
}

/// The number of items, and then the items.
fn counted(items: impl Iterator<Item = String>) -> String {
    let mut words: Vec<_> = items.collect();
    words.insert(0, words.len().to_string());
    words.join(" ")
}
