//! Gates in a formula, each built once.

use maxasp_formula::{Formula, Lit, Term};
use maxasp_program::{Body, Literal};
use rustc_hash::FxHashMap;

/// `output` holds exactly where `terms` add up to `bound` or more.
pub(crate) struct Gate {
    pub(crate) output: Lit,
    pub(crate) terms: Vec<Term>,
    pub(crate) bound: i64,
}

/// Gates are defined in both directions, so they constrain nothing. Constants are folded, and
/// equal gates are the same literal.
pub(crate) struct Circuit<'a> {
    formula: &'a mut Formula,
    conjunctions: FxHashMap<Vec<Lit>, Lit>,
    sums: FxHashMap<(Vec<Term>, i64), Lit>,
    /// In the order in which they were built.
    pub(crate) gates: Vec<Gate>,
}

impl<'a> Circuit<'a> {
    pub(crate) fn new(formula: &'a mut Formula) -> Self {
        let (conjunctions, sums, gates) = Default::default();
        Self { formula, conjunctions, sums, gates }
    }

    pub(crate) fn and(&mut self, mut inputs: Vec<Lit>) -> Lit {
        inputs.retain(|&lit| lit != Lit::TRUE);
        inputs.sort_unstable();
        inputs.dedup();
        if inputs.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Lit::FALSE;
        }
        match inputs[..] {
            [] => Lit::TRUE,
            [only] | [only @ Lit::FALSE, ..] => only,
            _ => *self.conjunctions.entry(inputs).or_insert_with_key(|inputs| {
                let output = self.formula.and(inputs.iter().copied());
                let terms = inputs.iter().map(|&lit| Term::new(lit, 1)).collect();
                self.gates.push(Gate { output, terms, bound: inputs.len() as i64 });
                output
            }),
        }
    }

    pub(crate) fn or(&mut self, inputs: Vec<Lit>) -> Lit {
        !self.and(inputs.into_iter().map(|lit| !lit).collect())
    }

    /// The value of `body`, given that of each literal.
    pub(crate) fn body(&mut self, body: Body<'_>, value: impl Fn(Literal) -> Lit) -> Lit {
        match body {
            Body::Conjunction(literals) => self.and(literals.iter().copied().map(value).collect()),
            Body::Sum { bound, terms } => {
                let terms = terms.iter().map(|it| Term::new(value(it.literal), it.weight.into()));
                self.at_least(terms.collect(), bound)
            }
        }
    }

    /// No weight is negative.
    fn at_least(&mut self, mut terms: Vec<Term>, bound: i64) -> Lit {
        let certain = terms.iter().filter(|term| term.lit == Lit::TRUE).map(|term| term.weight);
        let bound = bound.saturating_sub(certain.sum());
        terms.retain(|term| !term.lit.is_constant());
        if bound <= 0 {
            return Lit::TRUE;
        }
        if terms.iter().map(|term| term.weight).sum::<i64>() < bound {
            return Lit::FALSE;
        }
        *self.sums.entry((terms, bound)).or_insert_with_key(|(terms, _)| {
            let output = self.formula.new_lit();
            self.formula.define_at_least(output, terms, bound);
            self.gates.push(Gate { output, terms: terms.clone(), bound });
            output
        })
    }
}
