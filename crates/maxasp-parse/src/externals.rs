//! External atoms, resolved as clingo does for a single step.

use std::collections::BTreeMap;

use maxasp_program::{Atom, Body, Head, Program, Rule};

/// The value of an external atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum External {
    /// Either true or false.
    Free,
    /// True.
    True,
    /// False.
    False,
    /// No longer external, whatever later statements say.
    Released,
}

impl External {
    /// The value that aspif and clingo's C interface write as `code`.
    pub fn from_code(code: i32) -> Option<Self> {
        let values = [Self::Free, Self::True, Self::False, Self::Released];
        values.get(usize::try_from(code).ok()?).copied()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Externals(BTreeMap<Atom, External>);

impl Externals {
    pub(crate) fn declare(&mut self, atom: Atom, value: External) {
        let current = self.0.entry(atom).or_insert(value);
        if *current != External::Released {
            *current = value;
        }
    }

    /// Adds a fact for each true atom and a choice for each free one, unless a rule defines it.
    pub(crate) fn resolve(mut self, program: &mut Program) {
        self.0.retain(|_, value| matches!(value, External::Free | External::True));
        for rule in program.rules() {
            if rule.head.atoms().iter().any(|atom| self.0.contains_key(atom)) {
                for atom in supported_atoms(rule) {
                    self.0.remove(&atom);
                }
            }
        }
        for (atom, value) in self.0 {
            let atom = [atom];
            let is_free = value == External::Free;
            let head = if is_free { Head::Choice(&atom) } else { Head::Disjunction(&atom) };
            program.add_rule(Rule::new(head, Body::EMPTY));
        }
    }
}

/// The head atoms, but for those that the rule could plainly never derive.
fn supported_atoms(rule: Rule<'_>) -> Vec<Atom> {
    let mut head = rule.head.atoms().to_vec();
    if let Body::Conjunction(body) = rule.body {
        let mut body = body.to_vec();
        body.sort_unstable();
        let has = |literal| body.binary_search(&literal).is_ok();
        let is_tautology = matches!(rule.head, Head::Disjunction(_))
            && head.iter().any(|atom| has(atom.positive()));
        if is_tautology || body.iter().any(|&literal| has(!literal)) {
            head.clear();
        }
        head.retain(|atom| !has(atom.positive()) && !has(atom.negative()));
    }
    head
}
