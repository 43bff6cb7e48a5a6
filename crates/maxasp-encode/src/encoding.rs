//! The map from a formula back to its program.

use std::sync::{Arc, OnceLock};

use maxasp_formula::{Assignment, Lit, Objective, Refiner};
use maxasp_program::{Atom, Head, Interpretation, Literal, Program};

/// What a program's atoms, costs and soft rules have become in a formula.
#[derive(Clone, Debug, Default)]
pub struct Encoding {
    pub(crate) atoms: Vec<Lit>,
    pub(crate) objectives: Vec<Objective>,
    pub(crate) violations: Vec<(usize, Lit)>,
    pub(crate) determining: Vec<Lit>,
    pub(crate) refiner: Option<Arc<dyn Refiner>>,
    /// The atoms that always hold, which are often most, and those that vary.
    pub(crate) partition: OnceLock<(Interpretation, Vec<(Atom, Lit)>)>,
}

impl Encoding {
    /// The literal that holds exactly where `literal` does. Every atom keeps one, shown or not,
    /// though it may be a constant or shared with other atoms.
    pub fn lit(&self, literal: Literal) -> Lit {
        let atom = self.atoms.get(literal.atom().index()).copied().unwrap_or(Lit::FALSE);
        atom.negated_if(!literal.is_positive())
    }

    /// The cost on each of the program's levels, highest priority first.
    pub fn objectives(&self) -> &[Objective] {
        &self.objectives
    }

    /// The position of each soft rule, with a literal that holds exactly where it is violated.
    pub fn violations(&self) -> &[(usize, Lit)] {
        &self.violations
    }

    /// Literals on which any two answer sets differ. A formula may have several models for one
    /// answer set, so enumeration must project on these.
    pub fn determining(&self) -> &[Lit] {
        &self.determining
    }

    /// The constraints that were left out of the formula, if any were.
    pub fn refiner(&self) -> Option<Arc<dyn Refiner>> {
        self.refiner.clone()
    }

    /// The atoms that a model of the formula makes true.
    pub fn interpretation(&self, model: &Assignment) -> Interpretation {
        let (facts, varying) = self.partition.get_or_init(|| {
            let atoms = self.atoms.iter().enumerate().map(|(at, &lit)| (Atom::from_index(at), lit));
            let facts = atoms.clone().filter(|&(_, lit)| lit == Lit::TRUE).map(|(atom, _)| atom);
            (facts.collect(), atoms.filter(|(_, lit)| !lit.is_constant()).collect())
        });
        let mut atoms = facts.clone();
        atoms.insert_true(varying.iter().map(|&(atom, lit)| (atom, model.satisfies(lit))));
        atoms
    }
}

/// The atoms that are guessed or negated. With their values fixed, what remains of the program is
/// definite, and has one stable model.
pub(crate) fn determining(
    program: &Program,
    inputs: &[(Atom, Lit)],
    encoding: &Encoding,
) -> Vec<Lit> {
    let mut is_determining = vec![false; program.atom_count()];
    let mut mark = |atom: Atom| is_determining[atom.index()] = true;
    inputs.iter().for_each(|&(atom, _)| mark(atom));
    for rule in program.rules() {
        if matches!(rule.head, Head::Disjunction([_])) && rule.softness.is_none() {
            let negative = rule.body.literals().filter(|literal| !literal.is_positive());
            negative.for_each(|literal| mark(literal.atom()));
        } else {
            rule.head.atoms().iter().for_each(|&atom| mark(atom));
        }
    }
    let marked = encoding.atoms.iter().zip(is_determining).filter(|&(_, is_marked)| is_marked);
    let mut lits: Vec<Lit> = marked.map(|(lit, _)| lit.var().positive()).collect();
    lits.retain(|lit| !lit.is_constant());
    lits.sort_unstable();
    lits.dedup();
    lits
}
