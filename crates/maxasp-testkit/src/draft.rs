//! Rules that own their parts, so that strategies can produce and shrink them.

use maxasp_program::{Atom, Body, Head, Literal, Priority, Program, Rule, Softness, Term};

#[derive(Clone, Debug)]
pub(crate) enum DraftBody {
    Conjunction(Vec<Literal>),
    Sum { bound: i64, terms: Vec<Term> },
}

impl DraftBody {
    pub(crate) const EMPTY: Self = Self::Conjunction(Vec::new());

    /// The body with one more literal, which has weight 1 in a sum.
    pub(crate) fn and(mut self, literal: Literal) -> Self {
        match &mut self {
            Self::Conjunction(literals) => literals.push(literal),
            Self::Sum { terms, .. } => terms.push(Term { literal, weight: 1 }),
        }
        self
    }
}

#[derive(Clone, Debug)]
pub(crate) struct DraftRule {
    head: Vec<Atom>,
    is_choice: bool,
    pub(crate) body: DraftBody,
}

impl DraftRule {
    pub(crate) fn disjunction(head: Vec<Atom>, body: DraftBody) -> Self {
        Self { head, is_choice: false, body }
    }

    pub(crate) fn choice(head: Vec<Atom>, body: DraftBody) -> Self {
        Self { head, is_choice: true, body }
    }

    pub(crate) fn normal(head: Atom, body: &[Literal]) -> Self {
        Self::disjunction(vec![head], DraftBody::Conjunction(body.to_vec()))
    }

    pub(crate) fn constraint(body: DraftBody) -> Self {
        Self::disjunction(Vec::new(), body)
    }

    /// Adds the rule to `program`: soft if it has a price, and otherwise hard.
    pub(crate) fn add_to(&self, program: &mut Program, price: Option<(u32, Priority)>) {
        let head =
            if self.is_choice { Head::Choice(&self.head) } else { Head::Disjunction(&self.head) };
        let body = match &self.body {
            DraftBody::Conjunction(literals) => Body::Conjunction(literals),
            DraftBody::Sum { bound, terms } => Body::Sum { bound: *bound, terms },
        };
        let softness = price.map(|(weight, priority)| Softness::new(weight, priority));
        program.add_rule(Rule::new(head, body).with_softness(softness.as_ref()));
    }
}
