//! Ground formulas, each with asprin's term for it and a literal of the base program.

use std::rc::Rc;

use maxasp_parse::source::Formula;
use maxasp_program::{Literal, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::report::{Connectives, Reports};

/// Formulas are numbered, and equal only if they are written alike.
pub(super) struct Formulas<'a> {
    pub(super) connectives: Connectives<'a>,
    /// The term and the literal, by number.
    pub(super) all: Vec<(Rc<str>, Literal)>,
    numbers: FxHashMap<Rc<str>, usize>,
    /// The conditions of the atoms that can be true.
    atoms: FxHashMap<&'a str, &'a [Literal]>,
    true_comparisons: FxHashSet<&'a str>,
}

impl<'a> Formulas<'a> {
    pub(super) fn new(reports: &'a Reports, program: &'a mut Program) -> Self {
        let on = |topic| reports.on(topic).filter_map(|(terms, it)| Some((*terms.first()?, it)));
        Self {
            connectives: Connectives::new(program),
            all: Vec::new(),
            numbers: FxHashMap::default(),
            atoms: on("atom").collect(),
            true_comparisons: on("true").map(|(term, _)| term).collect(),
        }
    }

    /// The number of `formula` with the given values of its element's operands.
    pub(super) fn add(&mut self, formula: &Formula, operands: &[&str]) -> usize {
        let mut term = String::new();
        write_term(formula, operands, &mut term);
        if let Some(&number) = self.numbers.get(&*term) {
            return number;
        }
        let (term, literal) = (Rc::<str>::from(term), self.define(formula, operands));
        self.numbers.insert(term.clone(), self.all.len());
        self.all.push((term, literal));
        self.all.len() - 1
    }

    pub(super) fn literal(&self, number: usize) -> Literal {
        self.all[number].1
    }

    fn define(&mut self, formula: &Formula, operands: &[&str]) -> Literal {
        match formula {
            Formula::Constant(value) => self.connectives.constant(*value),
            Formula::Atom(at) => match self.atoms.get(operands[*at]) {
                Some(condition) => self.connectives.all(condition),
                None => self.connectives.constant(false),
            },
            Formula::Comparison(at) => {
                self.connectives.constant(self.true_comparisons.contains(operands[*at]))
            }
            Formula::Not(part) => !self.define(part, operands),
            Formula::And(parts) | Formula::List(parts) | Formula::Or(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.define(part, operands)).collect();
                match formula {
                    Formula::Or(_) => self.connectives.any(&parts),
                    _ => self.connectives.all(&parts),
                }
            }
        }
    }
}

/// Writes the term that preference programs find in `for/1` and `holds/1`.
fn write_term(formula: &Formula, operands: &[&str], term: &mut String) {
    match formula {
        Formula::Constant(value) => {
            term.push_str(if *value { "atom(_true)" } else { "atom(_false)" })
        }
        Formula::Atom(at) => term.extend(["atom(", operands[*at], ")"]),
        Formula::Comparison(at) => term.push_str(operands[*at]),
        Formula::Not(part) => {
            term.push_str("neg(");
            write_term(part, operands, term);
            term.push(')');
        }
        Formula::And(parts) | Formula::Or(parts) => {
            let opening = if matches!(formula, Formula::And(_)) { "and(" } else { "or(" };
            term.push_str(&opening.repeat(parts.len() - 1));
            for (position, part) in parts.iter().enumerate() {
                term.push_str(if position == 0 { "" } else { "," });
                write_term(part, operands, term);
                term.push_str(if position == 0 { "" } else { ")" });
            }
        }
        Formula::List(parts) => {
            for (position, part) in (1..).zip(parts) {
                term.push_str(if position == parts.len() { "" } else { "and(" });
                write_term(part, operands, term);
                term.push_str(if position == parts.len() { "" } else { "," });
            }
            term.push_str(&")".repeat(parts.len() - 1));
        }
    }
}
