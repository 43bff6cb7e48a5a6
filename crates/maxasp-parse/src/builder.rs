//! From the statements of a ground format to a program.

use maxasp_program::{
    Atom, Body, Head, Heuristic, HeuristicKind, Literal, Penalty, Priority, Program, Rule, Term,
};

use crate::numbering::Numbering;
use crate::wraparound::{Suspicion, Wraparound};
use crate::{External, Step};

/// Collects ground statements whose atoms are numbered as in aspif: by any positive numbers, with
/// a minus sign for default negation.
#[derive(Debug, Default)]
pub struct Builder {
    step: Step,
    numbering: Numbering,
    wraparound: Wraparound,
    // Buffers for the statement at hand.
    atoms: Vec<Atom>,
    literals: Vec<Literal>,
    terms: Vec<Term>,
}

impl Builder {
    /// A builder without statements.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a rule whose body is a conjunction.
    pub fn rule(&mut self, is_choice: bool, head: &[u32], body: &[i32]) {
        if !is_choice {
            self.wraparound.see_disjunction(head);
        }
        self.set_atoms(head);
        self.set_literals(body);
        let body = Body::Conjunction(&self.literals);
        self.step.program.add_rule(Rule::new(head_of(is_choice, &self.atoms), body));
    }

    /// Adds a rule whose body is a lower bound on a sum of literals with weights.
    pub fn sum_rule(&mut self, is_choice: bool, head: &[u32], bound: i64, terms: &[(i32, u32)]) {
        self.wraparound.see_sum(bound, terms);
        self.set_atoms(head);
        self.terms.clear();
        for &(literal, weight) in terms {
            self.terms.push(Term { literal: self.numbering.literal(literal), weight });
        }
        let body = Body::Sum { bound, terms: &self.terms };
        self.step.program.add_rule(Rule::new(head_of(is_choice, &self.atoms), body));
    }

    /// Adds a minimize statement over literals with weights. An empty one still makes its level.
    pub fn minimize(&mut self, priority: Priority, terms: &[(i32, i32)]) {
        self.step.program.add_priority(priority);
        for &(literal, weight) in terms {
            let literal = self.numbering.literal(literal);
            self.step.program.add_penalty(Penalty { literal, weight, priority });
        }
    }

    /// Adds a projection statement.
    pub fn project(&mut self, atoms: &[u32]) {
        self.set_atoms(atoms);
        self.step.program.add_projection(&self.atoms);
    }

    /// Shows an atom under `name`, which becomes its name if it has none. Atom 0 is a fact.
    pub fn show_atom(&mut self, name: &str, atom: u32) {
        if atom == 0 {
            return self.step.program.add_output(name, &[]);
        }
        let literal = self.numbering.atom(atom).positive();
        self.step.program.add_output(name, &[literal]);
        self.name(name, atom);
    }

    /// Shows `name` where all of `condition` holds.
    pub fn show_term(&mut self, name: &str, condition: &[i32]) {
        self.set_literals(condition);
        self.step.program.add_output(name, &self.literals);
    }

    /// Names an atom without showing it, if a statement mentions it and it has no name yet.
    pub fn name(&mut self, name: &str, atom: u32) {
        if let Some(atom) = self.numbering.get(atom)
            && self.step.program.name(atom).is_none()
        {
            self.step.program.set_name(atom, name);
        }
    }

    /// Declares an atom external. This has no effect on one that a rule defines.
    pub fn external(&mut self, atom: u32, value: External) {
        self.step.set_external(self.numbering.atom(atom), value);
    }

    /// Keeps only the answer sets that satisfy `literal`.
    pub fn assume(&mut self, literal: i32) {
        self.step.assumptions.push(self.numbering.literal(literal));
    }

    /// Adds an edge to the graph that must stay acyclic.
    pub fn edge(&mut self, from: u32, to: u32, condition: &[i32]) {
        self.set_literals(condition);
        self.step.program.add_edge(from, to, &self.literals);
    }

    /// Whether some sum has a bound that gringo writes when its 32-bit arithmetic overflows.
    #[doc(hidden)]
    pub fn may_have_wrapped(&self) -> bool {
        self.wraparound.suspicion > Suspicion::None
    }

    /// The same, but without the remote cases.
    pub(crate) fn seems_wrapped(&self) -> bool {
        self.wraparound.suspicion == Suspicion::Strong
    }

    /// Adds the statement `#heuristic atom : condition. [value@priority, kind]`.
    pub fn heuristic(
        &mut self,
        atom: u32,
        condition: &[i32],
        value: i32,
        priority: u32,
        kind: HeuristicKind,
    ) {
        let atom = self.numbering.atom(atom);
        self.set_literals(condition);
        self.step.program.add_heuristic(Heuristic::new(
            atom,
            &self.literals,
            value,
            priority,
            kind,
        ));
    }

    /// The program, with its atoms numbered densely and its external atoms resolved.
    pub fn finish(self) -> Program {
        self.step.into_program()
    }

    /// Ends a step of a multi-shot program, and starts the next.
    pub fn take_step(&mut self) -> Step {
        std::mem::take(&mut self.step)
    }

    /// The step that is being built.
    pub fn step(&self) -> &Step {
        &self.step
    }

    /// What a number has become, if some statement has mentioned its atom.
    pub fn literal(&self, number: i32) -> Option<Literal> {
        let atom = self.numbering.get(number.unsigned_abs())?;
        Some(if number < 0 { atom.negative() } else { atom.positive() })
    }

    fn set_atoms(&mut self, numbers: &[u32]) {
        self.atoms.clear();
        self.atoms.extend(numbers.iter().map(|&number| self.numbering.atom(number)));
    }

    fn set_literals(&mut self, numbers: &[i32]) {
        self.literals.clear();
        self.literals.extend(numbers.iter().map(|&number| self.numbering.literal(number)));
    }
}

fn head_of(is_choice: bool, atoms: &[Atom]) -> Head<'_> {
    if is_choice { Head::Choice(atoms) } else { Head::Disjunction(atoms) }
}
