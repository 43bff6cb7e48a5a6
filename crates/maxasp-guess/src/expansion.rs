//! From one counterexample to all guesses that the same choices refute.
//!
//! Only the real choices of the counterexample are kept: the atoms that choices, disjunctions and
//! soft rules pick, and the values of negated atoms inside a cycle. With those, the check is
//! stratified, and a circuit derives an interpretation from any guess, one component at a time.
//! Each of its true atoms has a derivation that is not circular, so it is an answer set if it
//! satisfies the hard rules and agrees with what was assumed. The refiner requires that it fails.
//!
//! Loops are unrolled. Too few rounds may leave a rule unsatisfied, which spares that guess for a
//! later counterexample and so is never wrong. The first round follows the order in which the
//! counterexample derives its atoms, so the guess at hand is always excluded.

use maxasp_formula::{Formula, Lit};
use maxasp_program::{Atom, Head, Interpretation, Literal, Rule};
use rustc_hash::FxHashSet;

use crate::circuit::{Circuit, Gate};
use crate::strata::Strata;

/// The body literals that the rounds of one component may take together. More rounds follow a loop
/// through more guesses, and make each refinement larger.
const UNROLLING_LIMIT: usize = 20_000;

/// A counterexample as a function of the guess.
pub(crate) struct Refutation {
    pub(crate) gates: Vec<Gate>,
    /// The check has an answer set where all of these are false, as they are for the guess at hand.
    pub(crate) faults: Vec<Lit>,
    /// Whether the gates unroll a loop.
    pub(crate) has_loop: bool,
}

/// Defines in `formula` the gates for `counterexample`, which is an answer set of the check.
pub(crate) fn expand(
    strata: &Strata,
    inputs: &[(Atom, Lit)],
    counterexample: &Interpretation,
    formula: &mut Formula,
) -> Refutation {
    let count = strata.program().atom_count();
    let mut expansion = Expansion {
        strata,
        counterexample,
        circuit: Circuit::new(formula),
        values: vec![Lit::FALSE; count],
        is_final: vec![false; count],
        is_closed: vec![false; count],
        assumed: FxHashSet::default(),
        has_loop: false,
    };
    for &(atom, lit) in inputs {
        (expansion.values[atom.index()], expansion.is_final[atom.index()]) = (lit, true);
    }
    strata.components().iter().for_each(|component| expansion.evaluate(component));
    let faults = expansion.faults();
    Refutation { gates: expansion.circuit.gates, faults, has_loop: expansion.has_loop }
}

struct Expansion<'a> {
    strata: &'a Strata,
    counterexample: &'a Interpretation,
    circuit: Circuit<'a>,
    /// Where each atom has been derived so far.
    values: Vec<Lit>,
    is_final: Vec<bool>,
    /// The normal rules of these atoms hold by construction. To find that out for a loop would take
    /// a solver a pigeonhole argument.
    is_closed: Vec<bool>,
    /// Literals of the counterexample that derivations rely on.
    assumed: FxHashSet<Literal>,
    has_loop: bool,
}

impl Expansion<'_> {
    fn evaluate(&mut self, component: &[Atom]) {
        match self.derivation_order(component) {
            Some(order) => self.unroll(&order),
            None => self.freeze(component),
        }
        component.iter().for_each(|atom| self.is_final[atom.index()] = true);
    }

    /// The true atoms as the counterexample derives them, and then the false ones. There is no such
    /// order if it needs a disjunction with several true atoms.
    fn derivation_order(&mut self, component: &[Atom]) -> Option<Vec<Atom>> {
        let (model, strata) = (self.counterexample, self.strata);
        let (mut agenda, rest): (Vec<Atom>, Vec<Atom>) =
            component.iter().partition(|&&atom| model.contains(atom));
        let mut open: FxHashSet<Atom> = agenda.iter().copied().collect();
        let mut order = Vec::new();
        while let Some(atom) = agenda.pop() {
            let holds = |it: Literal| model.satisfies(it) && !open.contains(&it.atom());
            let mut derives = |rule: Rule<'_>| {
                rivals(rule, atom).all(|rival| !model.contains(rival))
                    && self.circuit.body(rule.body, |it| constant(holds(it))) == Lit::TRUE
            };
            if open.contains(&atom) && strata.definitions(atom).any(&mut derives) {
                open.remove(&atom);
                order.push(atom);
                let heads = strata.uses(atom).flat_map(|rule| rule.head.atoms());
                agenda.extend(heads.filter(|head| open.contains(head)));
            }
        }
        open.is_empty().then(|| [order, rest].concat())
    }

    /// Each round derives one more atom or is the last, so no more rounds than atoms are needed.
    fn unroll(&mut self, order: &[Atom]) {
        let rules = order.iter().flat_map(|&atom| self.strata.definitions(atom));
        let literals: Vec<Literal> = rules.flat_map(|rule| rule.body.literals()).collect();
        let is_stratified =
            literals.iter().all(|it| it.is_positive() || self.is_final[it.atom().index()]);
        for round in 1..=(UNROLLING_LIMIT / literals.len().max(1)).max(1) {
            let mut has_changed = false;
            for &atom in order {
                let rules = self.strata.definitions(atom);
                let supports = rules.map(|rule| self.support(rule, atom)).collect();
                let value = self.circuit.or(supports);
                has_changed |= std::mem::replace(&mut self.values[atom.index()], value) != value;
            }
            self.has_loop |= has_changed && round > 1;
            if !has_changed || round == order.len() {
                order.iter().for_each(|atom| self.is_closed[atom.index()] = is_stratified);
                break;
            }
        }
    }

    /// Where `rule` derives `atom` from what has been derived so far.
    fn support(&mut self, rule: Rule<'_>, atom: Atom) -> Lit {
        let Self { counterexample, values, is_final, .. } = self;
        let is_choice = matches!(rule.head, Head::Choice(_))
            || rule.softness.is_some()
            || rivals(rule, atom).next().is_some();
        if is_choice && !counterexample.contains(atom) {
            return Lit::FALSE;
        }
        let is_assumed = |it: &Literal| !it.is_positive() && !is_final[it.atom().index()];
        let value = |it| {
            if is_assumed(&it) { constant(counterexample.satisfies(it)) } else { lit(values, it) }
        };
        let alone = rivals(rule, atom).map(Atom::negative);
        let body = self.circuit.body(rule.body, value);
        let support = self.circuit.and(alone.clone().map(value).chain([body]).collect());
        if support != Lit::FALSE {
            let assumed = rule.body.literals().chain(alone).filter(is_assumed);
            self.assumed.extend(assumed.filter(|&it| counterexample.satisfies(it)));
        }
        support
    }

    /// Keeps the values of a component with a head cycle. It has no unfounded set as long as the
    /// rules that apply in the counterexample lose no true literal and gain no true head.
    fn freeze(&mut self, component: &[Atom]) {
        let model = self.counterexample;
        for &atom in component.iter().filter(|&&atom| model.contains(atom)) {
            self.values[atom.index()] = Lit::TRUE;
            for rule in self.strata.definitions(atom) {
                if self.circuit.body(rule.body, |it| constant(model.satisfies(it))) == Lit::TRUE {
                    let literals =
                        rule.body.literals().chain(rivals(rule, atom).map(Atom::negative));
                    self.assumed.extend(literals.filter(|&it| model.satisfies(it)));
                }
            }
        }
    }

    /// The ways in which the derived interpretation may fail to be an answer set.
    fn faults(&mut self) -> Vec<Lit> {
        let program = self.strata.program();
        let value = |literal| lit(&self.values, literal);
        let mut faults: Vec<Lit> = self.assumed.iter().map(|&literal| !value(literal)).collect();
        for rule in program.rules().filter(|rule| rule.softness.is_none()) {
            if let Head::Disjunction(atoms) = rule.head
                && !matches!(atoms, [atom] if self.is_closed[atom.index()])
            {
                let body = self.circuit.body(rule.body, value);
                let unmet = atoms.iter().map(|atom| value(atom.negative())).chain([body]);
                faults.push(self.circuit.and(unmet.collect()));
            }
        }
        // The edges of the counterexample have no cycle, and neither have some of them.
        for edge in program.edges().filter(|it| !self.counterexample.satisfies_all(it.condition)) {
            faults.push(self.circuit.and(edge.condition.iter().copied().map(value).collect()));
        }
        faults
    }
}

/// The other atoms of a disjunction.
fn rivals(rule: Rule<'_>, atom: Atom) -> impl Iterator<Item = Atom> + Clone {
    let atoms = if let Head::Disjunction(atoms) = rule.head { atoms } else { &[] };
    atoms.iter().copied().filter(move |&other| other != atom)
}

fn lit(values: &[Lit], literal: Literal) -> Lit {
    values[literal.atom().index()].negated_if(!literal.is_positive())
}

fn constant(holds: bool) -> Lit {
    Lit::FALSE.negated_if(holds)
}
