//! Clark's completion: rules hold, and each true atom has a rule that supports it.
//!
//! A disjunction supports an atom only where its other atoms are false. A soft rule supports like
//! a hard one; only the clause that makes it hold is replaced, by a literal for its violation.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash, Hasher};

use maxasp_formula::{Formula, Lit, Var};
use maxasp_graph::Lists;
use maxasp_program::{Atom, Body, Head, Literal, Program, Rule, Term};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// Constraints that are not yet simplified. Atom `i` is variable `i + 1`.
pub(crate) struct Draft<'a> {
    /// Only clauses; the sums are kept apart so that they are normalized once.
    pub(crate) formula: Formula,
    pub(crate) sums: Vec<Sum<'a>>,
}

/// `output` holds exactly where `terms` reach `bound`.
#[derive(Clone, Copy)]
pub(crate) struct Sum<'a> {
    pub(crate) output: Lit,
    pub(crate) bound: i64,
    pub(crate) terms: &'a [Term],
}

pub(crate) struct Completion<'a> {
    pub(crate) draft: Draft<'a>,
    /// The literal of each rule's body, unless the rule needed none.
    pub(crate) bodies: Vec<Option<Lit>>,
    pub(crate) violations: Vec<(usize, Lit)>,
}

/// The literal of a draft that stands for `literal`.
pub(crate) fn draft_lit(literal: Literal) -> Lit {
    Var::from_index(literal.atom().index() + 1).positive().negated_if(!literal.is_positive())
}

impl<'a> Completion<'a> {
    pub(crate) fn new(program: &'a Program, inputs: &[(Atom, Lit)]) -> Self {
        let mut builder = Builder::new(program, inputs);
        let mut violations = Vec::new();
        let mut bodies = Vec::with_capacity(program.rules().len());
        for (position, rule) in program.rules().enumerate() {
            let (body, violated) = builder.add_rule(rule);
            bodies.push(body);
            violations.extend(rule.softness.map(|_| (position, violated)));
        }
        Self { draft: builder.finish(), bodies, violations }
    }
}

struct Builder<'a> {
    draft: Draft<'a>,
    /// How often each atom occurs in a head, up to 2.
    definitions: Vec<u8>,
    conjunctions: FxHashMap<Conjunction<'a>, Lit>,
    /// Each atom's index with a literal that supports it.
    supports: Vec<(usize, Lit)>,
    /// Each head of several atoms, which ascend, with the bodies of all rules that have it.
    disjunctions: BTreeMap<Vec<Atom>, Vec<Lit>>,
}

impl<'a> Builder<'a> {
    fn new(program: &'a Program, inputs: &[(Atom, Lit)]) -> Self {
        let mut definitions = vec![0; program.atom_count()];
        let heads = program.rules().flat_map(|rule| rule.head.atoms());
        for atom in heads.chain(inputs.iter().map(|(atom, _)| atom)) {
            definitions[atom.index()] = 2.min(definitions[atom.index()] + 1);
        }
        Self {
            draft: Draft { formula: Formula::with_vars(program.atom_count()), sums: Vec::new() },
            definitions,
            conjunctions: FxHashMap::default(),
            disjunctions: BTreeMap::new(),
            supports: inputs.iter().map(|(atom, _)| (atom.index(), Lit::TRUE)).collect(),
        }
    }

    /// Returns the literal of the body, if it got one, and that of the rule's violation.
    fn add_rule(&mut self, rule: Rule<'a>) -> (Option<Lit>, Lit) {
        let is_hard = rule.softness.is_none();
        let is_sole = |atom: Atom| self.definitions[atom.index()] == 1;
        match (rule.head, rule.body) {
            (Head::Disjunction([]), Body::Conjunction(literals)) if is_hard => {
                self.draft.formula.add_clause_from(literals.iter().map(|&it| !draft_lit(it)));
                (None, Lit::FALSE)
            }
            (Head::Choice(&[atom]), Body::Conjunction(literals)) if is_sole(atom) => {
                for &literal in literals {
                    self.draft
                        .formula
                        .add_clause(&[draft_lit(atom.negative()), draft_lit(literal)]);
                }
                self.supports.push((atom.index(), Lit::TRUE));
                (None, Lit::FALSE)
            }
            (Head::Choice(atoms), body) => {
                let body = self.body(body, None);
                self.supports.extend(atoms.iter().map(|atom| (atom.index(), body)));
                (Some(body), Lit::FALSE)
            }
            (Head::Disjunction(atoms), body) => {
                let equivalent = match *atoms {
                    [atom] if is_hard && is_sole(atom) => Some(draft_lit(atom.positive())),
                    _ => None,
                };
                let body = self.body(body, equivalent);
                self.add_supports(atoms, body);
                let violation = atoms.iter().map(|atom| draft_lit(atom.negative())).chain([body]);
                if is_hard {
                    self.draft.formula.add_clause_from(violation.map(|lit| !lit));
                    (Some(body), Lit::FALSE)
                } else {
                    (Some(body), self.draft.formula.and(violation))
                }
            }
        }
    }

    /// A literal that holds exactly where `body` does. `equivalent` is one that is meant to, and
    /// saves a variable.
    fn body(&mut self, body: Body<'a>, equivalent: Option<Lit>) -> Lit {
        let Draft { formula, sums } = &mut self.draft;
        match body {
            Body::Conjunction([]) => Lit::TRUE,
            Body::Conjunction(&[literal]) => draft_lit(literal),
            Body::Conjunction(literals) => {
                *self.conjunctions.entry(Conjunction(literals)).or_insert_with(|| {
                    let output = equivalent.unwrap_or_else(|| formula.new_lit());
                    let inputs = literals.iter().map(|&literal| draft_lit(literal));
                    formula.define_and(output, inputs);
                    output
                })
            }
            Body::Sum { bound, terms } => {
                let output = equivalent.unwrap_or_else(|| formula.new_lit());
                if bound > 0 && terms.iter().all(|term| i64::from(term.weight) >= bound) {
                    formula.define_and(!output, terms.iter().map(|term| !draft_lit(term.literal)));
                } else {
                    sums.push(Sum { output, bound, terms });
                }
                output
            }
        }
    }

    fn add_supports(&mut self, atoms: &[Atom], body: Lit) {
        if let [atom] = atoms {
            return self.supports.push((atom.index(), body));
        }
        let mut atoms = atoms.to_vec();
        atoms.sort_unstable();
        atoms.dedup();
        self.disjunctions.entry(atoms).or_default().push(body);
    }

    /// Shifts a disjunction. Literals for "none before" and "none after" keep that linear.
    fn shift(&mut self, atoms: &[Atom], body: Lit) {
        let formula = &mut self.draft.formula;
        let mut none_after = vec![Lit::TRUE; atoms.len()];
        for position in (1..atoms.len()).rev() {
            let absent = draft_lit(atoms[position].negative());
            none_after[position - 1] = formula.and([absent, none_after[position]]);
        }
        let mut none_before = body;
        for (position, atom) in atoms.iter().enumerate() {
            self.supports.push((atom.index(), formula.and([none_before, none_after[position]])));
            if position + 1 < atoms.len() {
                none_before = formula.and([none_before, draft_lit(atom.negative())]);
            }
        }
    }

    fn finish(mut self) -> Draft<'a> {
        for (atoms, bodies) in std::mem::take(&mut self.disjunctions) {
            // A constraint supports nothing.
            if !atoms.is_empty() {
                let body = self.draft.formula.or(bodies);
                self.shift(&atoms, body);
            }
        }
        let supports = Lists::grouped(self.definitions.len(), self.supports.iter().copied());
        for index in 0..self.definitions.len() {
            let absent = draft_lit(Atom::from_index(index).negative());
            self.draft.formula.add_clause_from(supports.get(index).iter().copied().chain([absent]));
        }
        self.draft
    }
}

/// The literals of a body, equal to any permutation of them.
struct Conjunction<'a>(&'a [Literal]);

impl Hash for Conjunction<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Squaring keeps the sum from being linear in the atoms' numbers.
        let hashes = self.0.iter().map(|literal| FxBuildHasher.hash_one(literal).wrapping_pow(2));
        state.write_u64(hashes.fold(0, u64::wrapping_add));
    }
}

impl PartialEq for Conjunction<'_> {
    fn eq(&self, other: &Self) -> bool {
        let sorted = |literals: &[Literal]| {
            let mut literals = literals.to_vec();
            literals.sort_unstable();
            literals
        };
        self.0 == other.0 || self.0.len() == other.0.len() && sorted(self.0) == sorted(other.0)
    }
}

impl Eq for Conjunction<'_> {}
