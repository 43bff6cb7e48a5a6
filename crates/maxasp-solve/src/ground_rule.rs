//! A soft ground rule, as it is shown to the author of the program.

use std::fmt;

use maxasp_program::{
    Atom, Body, Head, Literal, Origin, Priority, Program, Rule, Softness, SourceRule,
};

/// A ground instance of a soft or relaxed rule.
///
/// It displays as its source rule with the variables filled in. A rule without a source displays
/// with the names of its atoms, and with `_x` and a number for an atom that has none.
#[derive(Clone, Copy)]
pub struct GroundRule<'a> {
    program: &'a Program,
    index: usize,
}

impl<'a> GroundRule<'a> {
    pub(crate) fn new(program: &'a Program, index: usize) -> Self {
        Self { program, index }
    }

    /// Sorts positions of soft rules by file and line, and then as the ground program has them.
    pub(crate) fn sort(program: &'a Program, rules: &mut [usize]) {
        rules.sort_by_cached_key(|&index| {
            (Self::new(program, index).source().map(|rule| (rule.file(), rule.line())), index)
        });
    }

    /// Its position in [`Program::rules`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The rule that it is an instance of, which knows its file and line. Ground input has none.
    pub fn source(self) -> Option<&'a SourceRule> {
        self.softness().origin.as_ref().map(Origin::rule)
    }

    /// What violating it costs.
    pub fn weight(self) -> u32 {
        self.softness().weight
    }

    /// The level of that cost.
    pub fn priority(self) -> Priority {
        self.softness().priority
    }

    fn softness(self) -> &'a Softness {
        self.program.rule(self.index).softness.expect("only soft rules are reported")
    }

    fn atom(self, atom: Atom) -> String {
        self.program.name(atom).map_or_else(|| format!("_x{}", atom.index()), String::from)
    }

    fn literal(self, literal: Literal) -> String {
        format!("{}{}", if literal.is_positive() { "" } else { "not " }, self.atom(literal.atom()))
    }

    fn text(self, rule: Rule<'_>) -> String {
        let atoms: Vec<_> = rule.head.atoms().iter().map(|&atom| self.atom(atom)).collect();
        let head = match rule.head {
            Head::Disjunction(_) => atoms.join("; "),
            Head::Choice(_) => format!("{{{}}}", atoms.join("; ")),
        };
        let body = match rule.body {
            Body::Conjunction(literals) => {
                literals.iter().map(|&literal| self.literal(literal)).collect::<Vec<_>>().join(", ")
            }
            Body::Sum { bound, terms } => {
                let elements = terms.iter().enumerate().map(|(position, term)| {
                    format!("{},{position}: {}", term.weight, self.literal(term.literal))
                });
                format!("{bound} <= #sum {{{}}}", elements.collect::<Vec<_>>().join("; "))
            }
        };
        match (head.is_empty(), body.is_empty()) {
            (true, true) => ":- #true.".into(),
            (true, false) => format!(":- {body}."),
            (false, true) => format!("{head}."),
            (false, false) => format!("{head} :- {body}."),
        }
    }
}

impl fmt::Display for GroundRule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match &self.softness().origin {
            Some(origin) => origin.instance(),
            None => self.text(self.program.rule(self.index)),
        })
    }
}

impl fmt::Debug for GroundRule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} [{}@{}]", self.weight(), self.priority())
    }
}
