//! From the ground preference programs to a [`Comparison`].
//!
//! A comparison program has free input atoms, which say what holds in two models. Each input reaches
//! the user's rules by one rule such as `holds(F) :- input.`, here called its *bridge*. If no rule
//! reads the head of a bridge, the bridge and its input are dropped.
//!
//! The user's constraints are turned into a condition on the root's `better`. A stratified program
//! then has exactly one answer set for every pair of models, so a solver can just evaluate it.

use maxasp_program::{
    Atom, Body, ComparedFormula, Comparison, Head, Literal, Program, Relation, RelationAtom, Rule,
};

use super::formulas::Formulas;
use crate::report::{Connectives, Reports};
use crate::transcript::Transcript;

/// A report `TOPIC(NUMBER,WHICH)` on a formula and a model, or on a statement and a relation.
#[derive(Clone, Copy)]
struct Port {
    number: usize,
    which: usize,
    literal: Literal,
}

/// What users' preference programs define for one root.
pub(super) struct Definitions {
    program: Program,
    holds: Vec<Port>,
    inputs: Vec<Port>,
    outputs: Vec<Port>,
    /// By atom.
    is_input: Vec<bool>,
    /// By atom: whether a rule or a result depends on it, an unread bridge aside.
    is_read: Vec<bool>,
    /// By statement: whether the user's rules derive one of its relations.
    is_defined: Vec<bool>,
    /// What the root's `better` needs besides the constraints, if the root is guarded.
    guard: Option<Guard>,
}

#[derive(Clone, Copy)]
enum Guard {
    /// Without the library, the user's constraints say all.
    ConstraintsAlone,
    /// The root's `better/1`, if that can hold.
    Better(Option<Literal>),
}

impl Definitions {
    /// `root` is the statement whose `better` the library demands, if there is a library.
    pub(super) fn new(
        mut program: Program,
        reports: &Reports,
        is_native: Vec<bool>,
        root: Option<usize>,
    ) -> Self {
        let [holds, inputs, outputs] =
            ["holds", "input", "output"].map(|topic| ports(reports, topic, &mut program));
        let mut is_input = vec![false; program.atom_count()];
        holds.iter().chain(&inputs).for_each(|port| is_input[port.literal.atom().index()] = true);

        let is_constrained = program.rules().any(is_constraint);
        let better = outputs.iter().find(|port| Some(port.number) == root && port.which == 0);
        let better = better.map(|port| port.literal);
        let guard = match root {
            None => Some(Guard::ConstraintsAlone),
            Some(_) => is_constrained.then_some(Guard::Better(better)),
        };

        let mut is_used = vec![false; program.atom_count()];
        let mut is_derived = is_used.clone();
        for rule in program.rules().filter(|&rule| bridge(rule, &is_input).is_none()) {
            rule.body.literals().for_each(|literal| is_used[literal.atom().index()] = true);
            rule.head.atoms().iter().for_each(|atom| is_derived[atom.index()] = true);
        }
        let mut is_defined: Vec<_> = is_native.iter().map(|is_native| !is_native).collect();
        for &Port { number, literal, .. } in &outputs {
            is_defined[number] |= !literal.is_positive() || is_derived[literal.atom().index()];
        }
        let results = outputs.iter().filter(|port| is_defined[port.number]).map(|it| it.literal);
        for literal in results.chain(guard.and(better)) {
            is_used[literal.atom().index()] = true;
        }
        let mut is_read = is_used.clone();
        for (head, input) in program.rules().filter_map(|rule| bridge(rule, &is_input)) {
            is_read[input.index()] |= is_used[head.index()];
        }
        Self { program, holds, inputs, outputs, is_input, is_read, is_defined, guard }
    }

    /// The statements of library types whose relations matter.
    pub(super) fn consulted(&self) -> impl Iterator<Item = usize> {
        self.read(&self.inputs).map(|port| port.number)
    }

    pub(super) fn extends(&self, statement: usize) -> bool {
        self.is_defined[statement]
    }

    /// Whether a further statement must stand above the root, whose `better` holds only if the
    /// root's does and no constraint is violated.
    pub(super) fn is_guarded(&self) -> bool {
        self.guard.is_some()
    }

    /// `native` and `defined` give each statement's position with its library type and with the
    /// user's rules, and `root` is that of the guard.
    pub(super) fn append(
        &self,
        comparison: &mut Comparison,
        formulas: &Formulas<'_>,
        [native, defined]: [&[Option<usize>]; 2],
        root: usize,
    ) {
        let mut copy = Transcript::onto(&self.program, std::mem::take(&mut comparison.program));
        let violated = self.copy_rules(&mut copy);

        let mut compared = vec![None; formulas.all.len()];
        for port in self.read(&self.holds) {
            compared[port.number] = Some([None; 2]);
        }
        for port in &self.holds {
            if let Some(atoms) = &mut compared[port.number] {
                atoms[port.which] = Some(free(copy.literal(port.literal).atom(), copy.program()));
            }
        }
        for (number, atoms) in compared.into_iter().enumerate() {
            if let Some([Some(holds), Some(holds_other)]) = atoms {
                let literal = formulas.literal(number);
                comparison.formulas.push(ComparedFormula { literal, holds, holds_other });
            }
        }
        for port in self.read(&self.inputs) {
            let atom = free(copy.literal(port.literal).atom(), copy.program());
            comparison.inputs.extend(relation_atom(port, native, atom));
        }
        for port in self.outputs.iter().filter(|port| self.is_defined[port.number]) {
            let atom = derived(&[copy.literal(port.literal)], copy.program());
            comparison.outputs.extend(relation_atom(port, defined, atom));
        }
        let body = match self.guard {
            Some(Guard::ConstraintsAlone) => Some(vec![violated.negative()]),
            Some(Guard::Better(Some(it))) => Some(vec![violated.negative(), copy.literal(it)]),
            Some(Guard::Better(None)) | None => None,
        };
        if let Some(body) = body {
            let atom = derived(&body, copy.program());
            let relation = Relation::Better;
            comparison.outputs.push(RelationAtom { statement: root, relation, atom });
        }
        comparison.program = copy.finish(|_| false);
    }

    /// Returns the atom that is true where a constraint is violated.
    fn copy_rules(&self, copy: &mut Transcript<'_>) -> Atom {
        let violated = copy.program().new_atom();
        for rule in self.program.rules() {
            if is_constraint(rule) {
                copy.add_rule_with_head(Head::Disjunction(&[violated]), rule);
            } else if self.matters(rule) {
                copy.add_rule(rule);
            }
        }
        violated
    }

    /// Whether to copy `rule`. The choice of an input is not copied, but added anew if it is read.
    fn matters(&self, rule: Rule<'_>) -> bool {
        match (bridge(rule, &self.is_input), rule.head) {
            (Some((_, input)), _) => self.is_read[input.index()],
            (None, Head::Disjunction([fact])) if rule.body == Body::EMPTY => {
                self.is_read[fact.index()]
            }
            (None, head) => !head.atoms().iter().any(|atom| self.is_input[atom.index()]),
        }
    }

    fn read<'a>(&self, ports: &'a [Port]) -> impl Iterator<Item = &'a Port> {
        ports.iter().filter(|port| self.is_read[port.literal.atom().index()])
    }
}

fn ports(reports: &Reports, topic: &'static str, program: &mut Program) -> Vec<Port> {
    let mut connectives = Connectives::new(program);
    let ports = reports.on(topic).filter_map(|(terms, condition)| {
        let [number, which] = terms[..] else { return None };
        let (number, which) = (number.parse().ok()?, which.parse().ok()?);
        Some(Port { number, which, literal: connectives.all(condition) })
    });
    ports.collect()
}

fn is_constraint(rule: Rule<'_>) -> bool {
    rule.head == Head::Disjunction(&[])
}

/// The head and the input, if `rule` is a bridge.
fn bridge(rule: Rule<'_>, is_input: &[bool]) -> Option<(Atom, Atom)> {
    match (rule.head, rule.body) {
        (Head::Disjunction(&[head]), Body::Conjunction(&[input])) => {
            is_input[input.atom().index()].then_some((head, input.atom()))
        }
        _ => None,
    }
}

fn free(atom: Atom, program: &mut Program) -> Atom {
    program.add_rule(Rule::new(Head::Choice(&[atom]), Body::EMPTY));
    atom
}

fn derived(body: &[Literal], program: &mut Program) -> Atom {
    let atom = program.new_atom();
    program.add_rule(Rule::new(Head::Disjunction(&[atom]), Body::Conjunction(body)));
    atom
}

fn relation_atom(port: &Port, positions: &[Option<usize>], atom: Atom) -> Option<RelationAtom> {
    Some(RelationAtom {
        statement: positions[port.number]?,
        relation: Relation::ALL[port.which],
        atom,
    })
}
