//! Boolean circuits that fold constants, and reach a formula only as far as they are used.
//!
//! One definition of each relation thus serves to compare two fixed models, a fixed model with the
//! solver's, and two copies of a program. A gate gets a variable for each polarity in which it is
//! used, which only implies it (Plaisted and Greenbaum, 1986).

use std::ops::Not;

use maxasp_formula::{Formula, Lit, Objective, Term};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Signal {
    Input(Lit),
    Gate { position: usize, is_negated: bool },
}

impl Signal {
    pub(crate) const TRUE: Self = Self::Input(Lit::TRUE);
    pub(crate) const FALSE: Self = Self::Input(Lit::FALSE);
}

impl From<Lit> for Signal {
    fn from(lit: Lit) -> Self {
        Self::Input(lit)
    }
}

impl Not for Signal {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Input(lit) => Self::Input(!lit),
            Self::Gate { position, is_negated } => Self::Gate { position, is_negated: !is_negated },
        }
    }
}

#[derive(Debug)]
enum Gate {
    And(Vec<Signal>),
    /// The sum is zero or less.
    NotPositive(Objective),
}

#[derive(Debug, Default)]
pub(crate) struct Circuit {
    gates: Vec<Gate>,
    lits: FxHashMap<Signal, Lit>,
}

/// Building.
impl Circuit {
    pub(crate) fn all(&mut self, inputs: impl IntoIterator<Item = Signal>) -> Signal {
        let mut inputs = inputs.into_iter().filter(|&input| input != Signal::TRUE);
        let Some(first) = inputs.next() else { return Signal::TRUE };
        let mut open = Vec::from_iter(inputs);
        if open.is_empty() {
            return first;
        }
        open.insert(0, first);
        if open.contains(&Signal::FALSE) { Signal::FALSE } else { self.add(Gate::And(open)) }
    }

    pub(crate) fn any(&mut self, inputs: impl IntoIterator<Item = Signal>) -> Signal {
        !self.all(inputs.into_iter().map(Not::not))
    }

    /// Whether `left` is at most `right`.
    pub(crate) fn at_most(&mut self, left: &Objective, right: &Objective) -> Signal {
        let subtracted = right.terms().iter().map(|term| Term::new(term.lit, -term.weight));
        let terms = left.terms().iter().copied().chain(subtracted);
        let difference = Objective::new(terms, left.offset() - right.offset());
        if difference.offset() > 0 {
            Signal::FALSE
        } else if difference.offset() + difference.range() <= 0 {
            Signal::TRUE
        } else {
            self.add(Gate::NotPositive(difference))
        }
    }

    fn add(&mut self, gate: Gate) -> Signal {
        self.gates.push(gate);
        Signal::Gate { position: self.gates.len() - 1, is_negated: false }
    }
}

/// Writing. All that is written holds where the new variables are false, but for the clauses of
/// [`Self::require`] itself.
impl Circuit {
    /// Makes `signal` hold where `guard` does.
    pub(crate) fn require(&mut self, guard: Lit, signal: Signal, formula: &mut Formula) {
        let mut pending = vec![(guard, signal)];
        while let Some((guard, signal)) = pending.pop() {
            self.define(guard, signal, &mut pending, formula);
        }
    }

    /// Literals that can all hold just where `signal` does.
    pub(crate) fn assumptions(&mut self, signal: Signal, formula: &mut Formula) -> Vec<Lit> {
        let mut pending = Vec::new();
        let conjuncts = self.conjuncts(signal).into_iter();
        let lits = conjuncts.map(|part| self.lit(part, &mut pending, formula)).collect();
        pending.into_iter().for_each(|(guard, signal)| self.require(guard, signal, formula));
        lits
    }

    fn define(
        &mut self,
        guard: Lit,
        signal: Signal,
        pending: &mut Vec<(Lit, Signal)>,
        formula: &mut Formula,
    ) {
        let Signal::Gate { position, is_negated } = signal else {
            let lit = self.lit(signal, pending, formula);
            return formula.add_clause(&[!guard, lit]);
        };
        match &self.gates[position] {
            Gate::NotPositive(sum) if is_negated => {
                formula.add_at_least(guard, sum.terms().iter().copied(), 1 - sum.offset());
            }
            Gate::NotPositive(sum) => {
                formula.add_at_most(guard, sum.terms().iter().copied(), -sum.offset());
            }
            Gate::And(inputs) if is_negated => {
                // Only a constraint of its own is flattened, since inner gates may be shared.
                let is_inner = self.lits.get(&signal) == Some(&guard);
                let inputs = if is_inner { inputs.clone() } else { self.conjuncts(!signal) };
                let lits = inputs.into_iter().map(|input| self.lit(!input, pending, formula));
                let clause = Vec::from_iter(lits.chain([!guard]));
                formula.add_clause(&clause);
            }
            Gate::And(inputs) => {
                for input in inputs.clone() {
                    let lit = self.lit(input, pending, formula);
                    formula.add_clause(&[!guard, lit]);
                }
            }
        }
    }

    /// A literal that implies `signal`, once `pending` has been defined.
    fn lit(
        &mut self,
        signal: Signal,
        pending: &mut Vec<(Lit, Signal)>,
        formula: &mut Formula,
    ) -> Lit {
        match signal {
            Signal::Input(lit) => lit,
            Signal::Gate { .. } => *self.lits.entry(signal).or_insert_with(|| {
                let lit = formula.new_lit();
                pending.push((lit, signal));
                lit
            }),
        }
    }

    /// Signals that are no conjunctions, and whose conjunction is `signal`.
    fn conjuncts(&self, signal: Signal) -> Vec<Signal> {
        let (mut conjuncts, mut stack, mut seen) = (Vec::new(), vec![signal], FxHashSet::default());
        while let Some(signal) = stack.pop() {
            match signal {
                Signal::Gate { .. } if !seen.insert(signal) => {}
                Signal::Gate { position, is_negated: false } => match &self.gates[position] {
                    Gate::And(inputs) => stack.extend(inputs.iter().rev()),
                    Gate::NotPositive(_) => conjuncts.push(signal),
                },
                _ => conjuncts.push(signal),
            }
        }
        conjuncts
    }
}
