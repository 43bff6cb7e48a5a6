//! Variables and tables as rules.
//!
//! Only the atoms `value(VARIABLE,STATE)` are chosen, and for two states only the first. All other
//! atoms follow from them, so that each assignment is one answer set. `costs(VARIABLE,C)` holds
//! where the variable's table costs at least C, and pays the difference to the next lower cost.

use maxasp_program::{Atom, Body, Head, Literal, Penalty, Priority, Program, Rule, Term};

use super::event::Event;
use super::factor::{Factor, IMPOSSIBLE, Step};
use crate::Network;

/// The weighted program of a network, as it is being built.
pub(super) struct NetworkProgram<'n> {
    network: &'n Network,
    pub(super) program: Program,
    /// For each variable, an atom for each state; none if the variable is left out.
    pub(super) values: Vec<Vec<Atom>>,
    /// What a combination of probability 0 derives. Without it, those are integrity constraints.
    violation: Option<Atom>,
}

impl<'n> NetworkProgram<'n> {
    pub(super) fn new(network: &'n Network) -> Self {
        let values = vec![Vec::new(); network.variables.len()];
        Self { network, program: Program::new(), values, violation: None }
    }

    /// A program that rules out impossible combinations by `p :- violation, not p` instead of by
    /// integrity constraints. A minimal set of conflicting constraints then has only observations.
    pub(super) fn without_constraints(network: &'n Network) -> Self {
        let mut encoding = Self::new(network);
        let (violation, odd_loop) = (encoding.program.new_atom(), encoding.program.new_atom());
        encoding.derive(&[odd_loop], &[violation.positive(), odd_loop.negative()]);
        Self { violation: Some(violation), ..encoding }
    }

    /// The literal for an event of a variable that has been added.
    pub(super) fn literal(&self, event: Event) -> Literal {
        self.values[event.variable][event.state].positive()
    }

    /// Gives a variable exactly one state, unless it has been added before.
    pub(super) fn add_variable(&mut self, variable: usize, observed: Option<usize>) {
        if !self.values[variable].is_empty() {
            return;
        }
        let declared = &self.network.variables[variable];
        let name = |state| format!("value({},{})", quote(&declared.name), quote(state));
        let atoms = declared.states().map(|state| self.program.new_shown_atom(&name(state)));
        let atoms: Vec<_> = atoms.collect();
        match (observed, atoms.as_slice()) {
            (Some(state), _) => self.derive(&[atoms[state]], &[]),
            (None, &[only]) => self.derive(&[only], &[]),
            (None, &[first, second]) => {
                self.program.add_rule(Rule::new(Head::Choice(&[first]), Body::EMPTY));
                self.derive(&[second], &[first.negative()]);
            }
            (None, _) => {
                self.program.add_rule(Rule::new(Head::Choice(&atoms), Body::EMPTY));
                let terms = atoms.iter().map(|atom| Term { literal: atom.positive(), weight: 1 });
                self.rule_out(Body::Sum { bound: 2, terms: &Vec::from_iter(terms) });
                self.rule_out(Body::Conjunction(&Vec::from_iter(
                    atoms.iter().map(|it| it.negative()),
                )));
            }
        }
        self.values[variable] = atoms;
    }

    /// Adds those entries of the table of `variable` that cost `least` or more.
    pub(super) fn add_table(&mut self, variable: usize, observed: &[Option<usize>], least: i32) {
        let name = quote(&self.network.variables[variable].name);
        let mut below: Option<(Atom, i32)> = None;
        for Step { cost, cubes } in Factor::new(self.network, variable, observed).steps(least) {
            let body = |cube: &Vec<Event>| Vec::from_iter(cube.iter().map(|&it| self.literal(it)));
            let bodies: Vec<_> = cubes.iter().map(body).collect();
            if cost == IMPOSSIBLE {
                bodies.iter().for_each(|body| self.rule_out(Body::Conjunction(body)));
                continue;
            }
            let atom = self.program.new_atom();
            self.program.set_name(atom, &format!("costs({name},{cost})"));
            bodies.iter().for_each(|body| self.derive(&[atom], body));
            let mut weight = cost;
            if let Some((lower, paid)) = below.replace((atom, cost)) {
                self.derive(&[lower], &[atom.positive()]);
                weight -= paid;
            }
            self.program.add_penalty(Penalty {
                literal: atom.positive(),
                weight,
                priority: Priority(0),
            });
        }
    }

    fn derive(&mut self, head: &[Atom], body: &[Literal]) {
        self.program.add_rule(Rule::new(Head::Disjunction(head), Body::Conjunction(body)));
    }

    fn rule_out(&mut self, body: Body<'_>) {
        self.program.add_rule(Rule::new(Head::Disjunction(self.violation.as_slice()), body));
    }
}

/// Adds an integrity constraint that makes `literal` hold.
pub(super) fn require(program: &mut Program, literal: Literal) {
    program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&[!literal])));
}

/// A name as a string of gringo. The reader admits no line break in names.
fn quote(name: &str) -> String {
    format!("\"{}\"", name.replace('\\', r"\\").replace('"', "\\\""))
}
