//! The container of a ground program's statements.
//!
//! A program can hold further programs, in its [`Check`] and in the [`Comparison`] of its
//! [`Preferences`]. These types contain each other, so they are defined together.

use std::collections::BTreeSet;

use crate::arena::{Arena, Span};
use crate::rule_list::RuleList;
use crate::{
    Atom, Body, ComparedFormula, Edge, Head, Heuristic, Interpretation, Literal, Output, Penalty,
    Preference, Priority, RelationAtom, Rule, Softness, Term,
};

/// A ground program. Statements keep the order in which they were added.
///
/// The program has all atoms up to the largest one that a statement mentions.
#[derive(Clone, Debug, Default)]
pub struct Program {
    atom_count: usize,
    rules: RuleList,
    /// The conditions of all statements other than rules.
    literals: Arena<Literal>,
    penalties: Vec<Penalty>,
    priorities: BTreeSet<Priority>,
    outputs: Vec<(Box<str>, Span)>,
    edges: Vec<(u32, u32, Span)>,
    /// Each without its condition, and then that.
    heuristics: Vec<(Heuristic<'static>, Span)>,
    projection: Option<Vec<Atom>>,
    /// Shorter than `atom_count` if the last atoms have no name.
    names: Vec<Option<Box<str>>>,
    preferences: Option<Box<Preferences>>,
    check: Option<Box<Check>>,
}

/// Building.
impl Program {
    /// The empty program.
    pub fn new() -> Self {
        Self::default()
    }

    /// An atom that no statement mentions yet.
    pub fn new_atom(&mut self) -> Atom {
        self.atom_count += 1;
        Atom::from_index(self.atom_count - 1)
    }

    /// A new atom that has a name and is shown under it.
    pub fn new_shown_atom(&mut self, name: &str) -> Atom {
        let atom = self.new_atom();
        self.set_name(atom, name);
        self.add_output(name, &[atom.positive()]);
        atom
    }

    /// Names an atom for messages. This does not show it.
    pub fn set_name(&mut self, atom: Atom, name: &str) {
        self.mention([atom]);
        if self.names.len() <= atom.index() {
            self.names.resize(atom.index() + 1, None);
        }
        self.names[atom.index()] = Some(name.into());
    }

    /// Adds a rule.
    pub fn add_rule(&mut self, rule: Rule<'_>) {
        self.store(rule.head, rule.body, rule.softness.cloned());
    }

    /// Adds `rule` with each atom as `rename` gives it.
    pub fn add_renamed_rule(&mut self, rule: Rule<'_>, mut rename: impl FnMut(Atom) -> Atom) {
        let atoms: Vec<Atom> = rule.head.atoms().iter().map(|&atom| rename(atom)).collect();
        let (head, softness) = (rule.head.with_atoms(&atoms), rule.softness.cloned());
        match rule.body {
            Body::Conjunction(literals) => {
                let literals = Vec::from_iter(literals.iter().map(|it| it.renamed(&mut rename)));
                self.store(head, Body::Conjunction(&literals), softness);
            }
            Body::Sum { bound, terms } => {
                let renamed =
                    |term: &Term| Term { literal: term.literal.renamed(&mut rename), ..*term };
                let terms = Vec::from_iter(terms.iter().map(renamed));
                self.store(head, Body::Sum { bound, terms: &terms }, softness);
            }
        }
    }

    /// Adds a soft rule whose head is the disjunction of `head`.
    pub fn add_soft_rule(&mut self, head: &[Atom], body: Body<'_>, softness: Softness) {
        self.store(Head::Disjunction(head), body, Some(softness));
    }

    /// Adds an element of a minimize statement.
    pub fn add_penalty(&mut self, penalty: Penalty) {
        self.mention([penalty.literal.atom()]);
        self.add_priority(penalty.priority);
        self.penalties.push(penalty);
    }

    /// Makes a level show in costs even if nothing is ever paid on it.
    pub fn add_priority(&mut self, priority: Priority) {
        self.priorities.insert(priority);
    }

    /// Shows `name` in the answer sets that satisfy all of `condition`.
    pub fn add_output(&mut self, name: &str, condition: &[Literal]) {
        let condition = self.store_literals(condition);
        self.outputs.push((name.into(), condition));
    }

    /// Removes the outputs whose names are `wanted`, and returns them with their conditions.
    pub fn take_outputs(&mut self, wanted: impl Fn(&str) -> bool) -> Vec<(Box<str>, Vec<Literal>)> {
        let taken = self.outputs.extract_if(.., |(name, _)| wanted(name));
        taken.map(|(name, condition)| (name, self.literals.get(condition).to_vec())).collect()
    }

    /// Adds an edge to the graph that must stay acyclic.
    pub fn add_edge(&mut self, from: u32, to: u32, condition: &[Literal]) {
        let condition = self.store_literals(condition);
        self.edges.push((from, to, condition));
    }

    /// Adds a `#heuristic` statement.
    pub fn add_heuristic(&mut self, heuristic: Heuristic<'_>) {
        self.mention([heuristic.atom]);
        let condition = self.store_literals(heuristic.condition);
        self.heuristics.push((heuristic.under(&[]), condition));
    }

    /// Adds a `#project` statement. One without atoms counts too.
    pub fn add_projection(&mut self, atoms: &[Atom]) {
        self.mention(atoms.iter().copied());
        self.projection.get_or_insert_default().extend(atoms);
    }

    /// Sets or removes the preferences that choose among the cheapest answer sets.
    pub fn set_preferences(&mut self, preferences: Option<Preferences>) {
        self.mention(preferences.iter().flat_map(|it| &it.formulas).map(|it| it.atom()));
        self.preferences = preferences.map(Box::new);
    }

    /// Sets or removes the program that checks the answer sets of this one.
    pub fn set_check(&mut self, check: Option<Check>) {
        self.mention(check.iter().flat_map(|it| &it.inputs).map(|(_, literal)| literal.atom()));
        self.check = check.map(Box::new);
    }

    fn store(&mut self, head: Head<'_>, body: Body<'_>, softness: Option<Softness>) {
        self.mention(head.atoms().iter().copied());
        self.mention(body.literals().map(|literal| literal.atom()));
        self.priorities.extend(softness.as_ref().map(|softness| softness.priority));
        self.rules.push(head, body, softness);
    }

    fn store_literals(&mut self, literals: &[Literal]) -> Span {
        self.mention(literals.iter().map(|literal| literal.atom()));
        self.literals.push(literals)
    }

    fn mention(&mut self, atoms: impl IntoIterator<Item = Atom>) {
        for atom in atoms {
            self.atom_count = self.atom_count.max(atom.index() + 1);
        }
    }
}

/// Reading.
impl Program {
    /// Whether it has no statement.
    pub fn is_empty(&self) -> bool {
        self.rules.len() == 0
            && self.priorities.is_empty()
            && self.outputs.is_empty()
            && self.edges.is_empty()
            && self.heuristics.is_empty()
            && self.projection.is_none()
            && self.preferences.is_none()
            && self.check.is_none()
    }

    /// The number of atoms.
    pub fn atom_count(&self) -> usize {
        self.atom_count
    }

    /// All atoms, in ascending order.
    pub fn atoms(&self) -> impl ExactSizeIterator<Item = Atom> + Clone + use<> {
        (0..self.atom_count).map(Atom::from_index)
    }

    /// The name of an atom, if it is known.
    pub fn name(&self, atom: Atom) -> Option<&str> {
        self.names.get(atom.index())?.as_deref()
    }

    /// The rule at a position of [`Self::rules`].
    ///
    /// # Panics
    /// If there are not that many rules.
    #[inline]
    pub fn rule(&self, index: usize) -> Rule<'_> {
        self.rules.get(index)
    }

    /// The rules, hard and soft.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = Rule<'_>> + Clone {
        (0..self.rules.len()).map(|index| self.rule(index))
    }

    /// The elements of all minimize statements.
    pub fn penalties(&self) -> &[Penalty] {
        &self.penalties
    }

    /// The levels of a [`Cost`](crate::Cost), highest first.
    pub fn priorities(&self) -> impl ExactSizeIterator<Item = Priority> + Clone + '_ {
        self.priorities.iter().rev().copied()
    }

    /// The `#show` statements.
    pub fn outputs(&self) -> impl ExactSizeIterator<Item = Output<'_>> + Clone {
        self.outputs
            .iter()
            .map(|(name, condition)| Output { name, condition: self.literals.get(*condition) })
    }

    /// The names that `model` shows, once for each output whose condition it satisfies.
    pub fn shown<'a>(&'a self, model: &'a Interpretation) -> impl Iterator<Item = &'a str> {
        let shown = self.outputs().filter(|output| model.satisfies_all(output.condition));
        shown.map(|output| output.name)
    }

    /// The `#edge` statements.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge<'_>> + Clone {
        self.edges.iter().map(|&(from, to, condition)| Edge {
            from,
            to,
            condition: self.literals.get(condition),
        })
    }

    /// The `#heuristic` statements.
    pub fn heuristics(&self) -> impl ExactSizeIterator<Item = Heuristic<'_>> + Clone {
        self.heuristics.iter().map(|&(it, condition)| it.under(self.literals.get(condition)))
    }

    /// The atoms of the `#project` statements, or `None` if there is no such statement.
    pub fn projection(&self) -> Option<&[Atom]> {
        self.projection.as_deref()
    }

    /// The preferences, if the program has an `#optimize` statement.
    pub fn preferences(&self) -> Option<&Preferences> {
        self.preferences.as_deref()
    }

    /// The check program, if this is the guess program of a pair.
    pub fn check(&self) -> Option<&Check> {
        self.check.as_deref()
    }
}

/// The preference statements that a program is optimized by. Each formula is one literal of that
/// program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preferences {
    /// The statements that the roots need. They refer to each other by position, and only to
    /// earlier ones. Several may refer to the same one.
    pub statements: Vec<Preference>,
    /// The position of the statement that `#optimize` names.
    pub optimize: usize,
    /// The position of the statement that `#reoptimize` names.
    pub reoptimize: Option<usize>,
    /// The formulas to project on, without repeats. Models that agree on them are alike to every
    /// statement.
    pub formulas: Vec<Literal>,
    /// What defines the statements of type [`User`](crate::PreferenceType::User), if there are any.
    pub comparison: Option<Comparison>,
}

/// A program that compares a model M with a model M' of the base program.
///
/// M is better than M' if this program, with its input atoms set, has an answer set under which the
/// root statement is better. The only rule of an input atom is the choice `{a}.`. A stratified
/// program without constraints, which is the usual case, has one answer set for each input.
///
/// Only the relations that asprin requires for `better` of the roots are sure to be defined. To ask
/// whether M is worse than M', swap them.
#[derive(Clone, Debug, Default)]
pub struct Comparison {
    /// The rules. It has no objective and shows nothing.
    pub program: Program,
    /// The input atoms that describe the two models.
    pub formulas: Vec<ComparedFormula>,
    /// The input atoms that say how M stands to M' under statements of library types.
    pub inputs: Vec<RelationAtom>,
    /// The atoms that say so for statements of users' types. A relation without one never holds.
    pub outputs: Vec<RelationAtom>,
}

/// An answer set of the guess program is a solution if this program, with its input atoms set as in
/// that answer set, has no answer set.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Check {
    /// The check program. The only rule of an input atom is the choice `{a}.`.
    pub program: Program,
    /// Each input atom, with the literal of the guess program that it equals.
    pub inputs: Vec<(Atom, Literal)>,
}

impl Check {
    /// A check program with its inputs.
    pub fn new(program: Program, inputs: Vec<(Atom, Literal)>) -> Self {
        Self { program, inputs }
    }
}
