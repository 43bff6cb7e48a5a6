//! A copy of a program with other rules, and only the atoms that it still mentions.

use maxasp_program::{Atom, Body, Head, Literal, Penalty, Program, Rule, Term};

/// The caller adds the rules, over the atoms of the original. `finish` copies all other statements.
pub(crate) struct Transcript<'a> {
    original: &'a Program,
    copy: Program,
    /// The new atom for each old one that the copy mentions.
    atoms: Vec<Option<Atom>>,
}

impl<'a> Transcript<'a> {
    pub(crate) fn new(original: &'a Program) -> Self {
        Self::onto(original, Program::new())
    }

    /// Keeps the numbers of all atoms, and with them the preferences and the check program.
    pub(crate) fn with_same_atoms(original: &'a Program) -> Self {
        let mut transcript = Self::new(original);
        original.atoms().for_each(|atom| _ = transcript.atom(atom));
        transcript.copy.set_preferences(original.preferences().cloned());
        transcript.copy.set_check(original.check().cloned());
        transcript
    }

    /// Adds to `copy`, with atoms that are new there.
    pub(crate) fn onto(original: &'a Program, mut copy: Program) -> Self {
        original.priorities().for_each(|priority| copy.add_priority(priority));
        Self { original, copy, atoms: vec![None; original.atom_count()] }
    }

    /// The copy so far, which has all levels of the original.
    pub(crate) fn program(&mut self) -> &mut Program {
        &mut self.copy
    }

    pub(crate) fn add_rule(&mut self, rule: Rule<'_>) {
        let atoms = self.atoms(rule.head.atoms());
        let head = match rule.head {
            Head::Disjunction(_) => Head::Disjunction(&atoms),
            Head::Choice(_) => Head::Choice(&atoms),
        };
        self.add_rule_with_head(head, rule);
    }

    /// Takes the body of `rule`. The head is over the atoms of the copy.
    pub(crate) fn add_rule_with_head(&mut self, head: Head<'_>, rule: Rule<'_>) {
        let body = match rule.body {
            Body::Conjunction(literals) => Body::Conjunction(&self.literals(literals)),
            Body::Sum { bound, terms } => {
                let term = |term: &Term| Term { literal: self.literal(term.literal), ..*term };
                Body::Sum { bound, terms: &terms.iter().map(term).collect::<Vec<_>>() }
            }
        };
        self.copy.add_rule(Rule::new(head, body).with_softness(rule.softness));
    }

    /// Copies the other statements, with those names and outputs that are public.
    pub(crate) fn finish(mut self, is_public: impl Fn(&str) -> bool) -> Program {
        let original = self.original;
        for output in original.outputs().filter(|output| is_public(output.name)) {
            let condition = self.literals(output.condition);
            self.copy.add_output(output.name, &condition);
        }
        for &penalty in original.penalties() {
            let literal = self.literal(penalty.literal);
            self.copy.add_penalty(Penalty { literal, ..penalty });
        }
        for edge in original.edges() {
            let condition = self.literals(edge.condition);
            self.copy.add_edge(edge.from, edge.to, &condition);
        }
        for mut heuristic in original.heuristics() {
            let condition = self.literals(heuristic.condition);
            (heuristic.atom, heuristic.condition) = (self.atom(heuristic.atom), &condition);
            self.copy.add_heuristic(heuristic);
        }
        if let Some(atoms) = original.projection() {
            let atoms = self.atoms(atoms);
            self.copy.add_projection(&atoms);
        }
        for (old, new) in original.atoms().zip(&self.atoms) {
            if let (Some(name), Some(atom)) = (original.name(old).filter(|n| is_public(n)), new) {
                self.copy.set_name(*atom, name);
            }
        }
        self.copy
    }

    fn atom(&mut self, atom: Atom) -> Atom {
        *self.atoms[atom.index()].get_or_insert_with(|| self.copy.new_atom())
    }

    fn atoms(&mut self, atoms: &[Atom]) -> Vec<Atom> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    pub(crate) fn literal(&mut self, literal: Literal) -> Literal {
        let atom = self.atom(literal.atom());
        if literal.is_positive() { atom.positive() } else { atom.negative() }
    }

    fn literals(&mut self, literals: &[Literal]) -> Vec<Literal> {
        literals.iter().map(|&literal| self.literal(literal)).collect()
    }
}
