//! A copy of a program with other rules and fewer atoms.

use maxasp_program::{Atom, Body, Head, Literal, Penalty, Program, Rule, Term};

/// Takes rules over the atoms of the original one by one, and everything else as it is.
pub(crate) struct Transcript<'a> {
    original: &'a Program,
    copy: Program,
    /// The new atom for each old one that is kept.
    atoms: Vec<Option<Atom>>,
}

impl<'a> Transcript<'a> {
    /// No statement of the copy may mention an atom that is not kept.
    pub(crate) fn new(original: &'a Program, is_kept: impl Fn(Atom) -> bool) -> Self {
        let mut copy = Program::new();
        let atoms = original.atoms().map(|atom| is_kept(atom).then(|| copy.new_atom())).collect();
        original.priorities().for_each(|priority| copy.add_priority(priority));
        Self { original, copy, atoms }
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
        for (old, new) in original.atoms().zip(&self.atoms) {
            if let (Some(name), Some(atom)) = (original.name(old).filter(|n| is_public(n)), new) {
                self.copy.set_name(*atom, name);
            }
        }
        for output in original.outputs().filter(|output| is_public(output.name)) {
            self.copy.add_output(output.name, &self.literals(output.condition));
        }
        for &penalty in original.penalties() {
            self.copy.add_penalty(Penalty { literal: self.literal(penalty.literal), ..penalty });
        }
        for edge in original.edges() {
            self.copy.add_edge(edge.from, edge.to, &self.literals(edge.condition));
        }
        if let Some(atoms) = original.projection() {
            self.copy.add_projection(&self.atoms(atoms));
        }
        self.copy
    }

    fn atom(&self, atom: Atom) -> Atom {
        self.atoms[atom.index()].expect("only atoms that are kept are mentioned")
    }

    fn atoms(&self, atoms: &[Atom]) -> Vec<Atom> {
        atoms.iter().map(|&atom| self.atom(atom)).collect()
    }

    fn literal(&self, literal: Literal) -> Literal {
        let atom = self.atom(literal.atom());
        if literal.is_positive() { atom.positive() } else { atom.negative() }
    }

    fn literals(&self, literals: &[Literal]) -> Vec<Literal> {
        literals.iter().map(|&literal| self.literal(literal)).collect()
    }
}
