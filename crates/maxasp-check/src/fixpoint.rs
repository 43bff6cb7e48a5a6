//! The atoms that the reduct forces, by Dowling and Gallier's counters.
//!
//! Take a model M, and the subsets of M that satisfy the reduct of the rules that M satisfies. Only
//! rules whose body holds in M and whose head meets M constrain these subsets; call them *active*.
//! Once its body is derived, an active choice forces all of its true atoms, and an active
//! disjunction forces its true atom if it has just one. So every such subset contains the least
//! fixpoint, and M is stable if that is all of M. Without head cycles, the converse holds too.

use maxasp_program::{Atom, Head, Interpretation, Program, Rule};

use crate::buckets::Buckets;
use crate::satisfaction::{body_holds, bound, has_true_head_atom, terms, weight_of};

/// In place of the missing weight of a rule that is not active.
const INACTIVE: u64 = u64::MAX;

/// A place where an atom stands in a positive body.
#[derive(Clone, Copy, Default)]
struct Occurrence {
    rule: usize,
    weight: u32,
}

pub(crate) struct Fixpoint<'a> {
    program: &'a Program,
    occurrences: Buckets<Occurrence>,
    /// For each rule, the weight that its body in the reduct still lacks.
    missing: Vec<u64>,
    derived: Vec<bool>,
    /// Derived atoms whose occurrences have not been counted yet.
    pending: Vec<Atom>,
    /// Disjunctions with a derived body and several true atoms.
    undecided: Vec<usize>,
}

impl<'a> Fixpoint<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        let rules = program.rules().enumerate().filter(|(_, rule)| !rule.head.atoms().is_empty());
        let occurrences = rules.flat_map(|(index, rule)| {
            terms(rule.body).filter(|term| term.literal.is_positive()).map(move |term| {
                (term.literal.atom().index(), Occurrence { rule: index, weight: term.weight })
            })
        });
        Self {
            program,
            occurrences: Buckets::new(program.atom_count(), occurrences),
            missing: vec![INACTIVE; program.rules().len()],
            derived: vec![false; program.atom_count()],
            pending: Vec::new(),
            undecided: Vec::new(),
        }
    }

    /// Replaces the fixpoint by that for `model`.
    pub(crate) fn compute(&mut self, model: &Interpretation) {
        self.derived.fill(false);
        self.undecided.clear();
        for (index, rule) in self.program.rules().enumerate() {
            self.missing[index] = initially_missing(rule, model);
            if self.missing[index] == 0 {
                self.fire(index, model);
            }
        }
        while let Some(atom) = self.pending.pop() {
            for position in 0..self.occurrences.get(atom.index()).len() {
                let Occurrence { rule, weight } = self.occurrences.get(atom.index())[position];
                let missing = &mut self.missing[rule];
                if *missing != 0 && *missing != INACTIVE {
                    *missing = missing.saturating_sub(weight.into());
                    if *missing == 0 {
                        self.fire(rule, model);
                    }
                }
            }
        }
    }

    pub(crate) fn contains(&self, atom: Atom) -> bool {
        self.derived.get(atom.index()) == Some(&true)
    }

    /// Whether the fixpoint itself satisfies the reduct.
    pub(crate) fn is_model_of_reduct(&self) -> bool {
        let mut heads = self.undecided.iter().map(|&index| self.program.rule(index).head);
        heads.all(|head| head.atoms().iter().any(|&atom| self.contains(atom)))
    }

    /// The active rules, each with the weight that its positive body lacks in the fixpoint.
    pub(crate) fn active_rules(&self) -> impl Iterator<Item = (Rule<'a>, u64)> {
        let rules = self.program.rules().zip(self.missing.iter().copied());
        rules.filter(|&(_, missing)| missing != INACTIVE)
    }

    fn fire(&mut self, index: usize, model: &Interpretation) {
        let head = self.program.rule(index).head;
        let mut true_atoms = head.atoms().iter().copied().filter(|&atom| model.contains(atom));
        if let Head::Choice(_) = head {
            true_atoms.for_each(|atom| self.derive(atom));
        } else if let Some(first) = true_atoms.next() {
            if true_atoms.all(|atom| atom == first) {
                self.derive(first);
            } else {
                self.undecided.push(index);
            }
        }
    }

    fn derive(&mut self, atom: Atom) {
        if !std::mem::replace(&mut self.derived[atom.index()], true) {
            self.pending.push(atom);
        }
    }
}

/// The bound of the body in the reduct, where true negative literals have been taken off it.
fn initially_missing(rule: Rule<'_>, model: &Interpretation) -> u64 {
    if !has_true_head_atom(rule, model) || !body_holds(rule.body, model) {
        return INACTIVE;
    }
    let given = weight_of(rule.body, |t| !t.literal.is_positive() && model.satisfies(t.literal));
    bound(rule.body).saturating_sub(given)
}
