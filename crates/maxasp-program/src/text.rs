//! Ground rules as they are shown to the author of a program.

use crate::{Atom, Body, Head, Literal, Program, Rule};

impl Program {
    /// One of the program's rules as its source rule with the variables filled in. A rule without
    /// a source has the names of its atoms, and `_x` and a number for an atom that has none.
    pub fn text_of(&self, rule: Rule<'_>) -> String {
        if let Some(origin) = rule.softness.and_then(|softness| softness.origin.as_ref()) {
            return origin.instance();
        }
        let atoms: Vec<_> = rule.head.atoms().iter().map(|&atom| self.atom_text(atom)).collect();
        let head = match rule.head {
            Head::Disjunction(_) => atoms.join("; "),
            Head::Choice(_) => format!("{{{}}}", atoms.join("; ")),
        };
        let body = self.body_text(rule.body);
        match (head.is_empty(), body.is_empty()) {
            (true, true) => ":- #true.".into(),
            (true, false) => format!(":- {body}."),
            (false, true) => format!("{head}."),
            (false, false) => format!("{head} :- {body}."),
        }
    }

    fn body_text(&self, body: Body<'_>) -> String {
        match body {
            Body::Conjunction(literals) => {
                Vec::from_iter(literals.iter().map(|&it| self.literal_text(it))).join(", ")
            }
            Body::Sum { bound, terms } => {
                let elements = terms.iter().enumerate().map(|(position, term)| {
                    format!("{},{position}: {}", term.weight, self.literal_text(term.literal))
                });
                format!("{bound} <= #sum {{{}}}", Vec::from_iter(elements).join("; "))
            }
        }
    }

    fn literal_text(&self, literal: Literal) -> String {
        let sign = if literal.is_positive() { "" } else { "not " };
        format!("{sign}{}", self.atom_text(literal.atom()))
    }

    fn atom_text(&self, atom: Atom) -> String {
        self.name(atom).map_or_else(|| format!("_x{}", atom.index()), String::from)
    }
}
