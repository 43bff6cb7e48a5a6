//! Reports: shown terms that carry information out of the grounder.
//!
//! A ground program has only numbered atoms. To learn more, such as the elements of a preference,
//! we add a statement `#show t : B.` with a reserved name for `t`. It comes out with one instance of
//! `t` for each way in which `B` can hold, and with a condition that is true where `B` does. That
//! takes no new atom and is plain aspif, so it works with an outside grounder too.

use std::fmt::Write;

use maxasp_parse::source::{Signature, split_arguments};
use maxasp_program::{Body, Head, Literal, Program, Rule};

use crate::auxiliary::{REPORT, is_auxiliary};

/// The reports of a ground program.
pub(crate) struct Reports(Vec<(Box<str>, Vec<Literal>)>);

impl Reports {
    /// Removes them from `program`, with all other auxiliary outputs.
    pub(crate) fn take(program: &mut Program) -> Self {
        Self(program.take_outputs(|name| is_auxiliary(name)))
    }

    /// Removes those on `topics` from `program`.
    pub(crate) fn take_on(program: &mut Program, topics: &[&str]) -> Self {
        Self(
            program
                .take_outputs(|term| topics.iter().any(|topic| arguments(term, topic).is_some())),
        )
    }

    /// The arguments and the condition of each report on a topic.
    pub(crate) fn on(&self, topic: &'static str) -> impl Iterator<Item = (Vec<&str>, &[Literal])> {
        self.0.iter().filter_map(move |(term, condition)| {
            Some((split_arguments(arguments(term, topic)?), &condition[..]))
        })
    }
}

/// The arguments with their parentheses, if `term` is a report on `topic`.
fn arguments<'a>(term: &'a str, topic: &str) -> Option<&'a str> {
    term.strip_prefix(REPORT)?.strip_prefix(topic).filter(|rest| rest.starts_with('('))
}

/// The most general atom of a predicate.
pub(crate) fn pattern(signature: &Signature) -> String {
    let mut atom = signature.name.clone();
    for position in 0..signature.arity {
        let _ = write!(atom, "{}__Maxasp{position}", if position == 0 { '(' } else { ',' });
    }
    atom + if signature.arity == 0 { "" } else { ")" }
}

/// A statement that reports each atom of a predicate, with its literal as the condition.
pub(crate) fn report_atoms(topic: &str, signature: &Signature) -> String {
    let atom = pattern(signature);
    format!("#show {REPORT}{topic}({atom}) : {atom}.\n")
}

/// The literals that grounding has decided to be true.
pub(crate) struct Certainty {
    is_fact: Vec<bool>,
    has_rule: Vec<bool>,
}

impl Certainty {
    /// gringo writes a true condition as the negation of an atom without rules, and defines the
    /// atom for a compound condition after its parts.
    pub(crate) fn of(program: &Program) -> Self {
        let none = vec![false; program.atom_count()];
        let mut certainty = Self { is_fact: none.clone(), has_rule: none };
        for atom in program.rules().flat_map(|rule| rule.head.atoms()) {
            certainty.has_rule[atom.index()] = true;
        }
        for rule in program.rules().filter(|rule| rule.softness.is_none()) {
            if let (Head::Disjunction([atom]), Body::Conjunction(body)) = (rule.head, rule.body) {
                certainty.is_fact[atom.index()] |= certainty.holds(body);
            }
        }
        certainty
    }

    pub(crate) fn holds(&self, condition: &[Literal]) -> bool {
        condition.iter().all(|literal| {
            let atom = literal.atom().index();
            if literal.is_positive() { self.is_fact[atom] } else { !self.has_rule[atom] }
        })
    }
}

/// Defines literals for formulas. The new atoms occur in no other rule of the program, so they
/// neither add nor remove an answer set.
pub(crate) struct Connectives<'a> {
    program: &'a mut Program,
    truth: Option<Literal>,
}

impl<'a> Connectives<'a> {
    pub(crate) fn new(program: &'a mut Program) -> Self {
        Self { program, truth: None }
    }

    pub(crate) fn constant(&mut self, value: bool) -> Literal {
        let truth = self.truth.unwrap_or_else(|| self.define([&[][..]]));
        self.truth = Some(truth);
        if value { truth } else { !truth }
    }

    pub(crate) fn all(&mut self, literals: &[Literal]) -> Literal {
        match literals {
            [] => self.constant(true),
            [only] => *only,
            _ => self.define([literals]),
        }
    }

    /// The default negation. That of `not a` is `not not a`, which unlike `a` needs no derivation.
    pub(crate) fn not(&mut self, literal: Literal) -> Literal {
        if literal.is_positive() { !literal } else { !self.define([&[literal][..]]) }
    }

    pub(crate) fn any(&mut self, literals: &[Literal]) -> Literal {
        if let [only] = literals { *only } else { self.define(literals.chunks(1)) }
    }

    fn define<'b>(&mut self, bodies: impl IntoIterator<Item = &'b [Literal]>) -> Literal {
        let atom = self.program.new_atom();
        for body in bodies {
            self.program.add_rule(Rule::new(Head::Disjunction(&[atom]), Body::Conjunction(body)));
        }
        atom.positive()
    }
}
