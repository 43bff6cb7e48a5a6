//! Soft rules as they are reported to the user.

use maxasp_program::{Atom, Body, Head, Literal, Priority, Program, Rule, Softness};

/// A ground soft rule that an answer set violates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The file and the line of its source rule. Ground input has none.
    pub place: Option<(String, usize)>,
    /// What the violation costs.
    pub weight: u32,
    /// The level that it is paid on.
    pub priority: Priority,
    /// The rule, with its variables filled in.
    pub rule: String,
}

/// The instance of the source rule, or else the ground rule with the atoms' names where known.
pub(crate) fn rule_text(program: &Program, rule: Rule<'_>, softness: &Softness) -> String {
    if let Some(origin) = &softness.origin {
        return origin.instance();
    }
    let atom =
        |atom: Atom| program.name(atom).map_or_else(|| format!("_x{}", atom.index()), String::from);
    let literal = |literal: Literal| {
        format!("{}{}", if literal.is_positive() { "" } else { "not " }, atom(literal.atom()))
    };
    let mut head = Vec::from_iter(rule.head.atoms().iter().copied().map(atom)).join("; ");
    if let Head::Choice(_) = rule.head {
        head = format!("{{{head}}}");
    }
    let body = match rule.body {
        Body::Conjunction([]) if head.is_empty() => "#true".into(),
        Body::Conjunction([]) => return head + ".",
        Body::Conjunction(_) => Vec::from_iter(rule.body.literals().map(literal)).join(", "),
        Body::Sum { bound, terms } => {
            let terms = terms.iter().enumerate().map(|(position, term)| {
                format!("{},{position}: {}", term.weight, literal(term.literal))
            });
            format!("{bound} <= #sum {{{}}}", Vec::from_iter(terms).join("; "))
        }
    };
    format!("{head} :- {body}.").trim_start().into()
}
