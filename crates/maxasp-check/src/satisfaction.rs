//! Rules in classical logic, and conjunctions as a special case of sums.

use maxasp_program::{Body, Head, Interpretation, Rule, Term};

/// The terms of a body. Each literal of a conjunction has weight 1.
pub(crate) fn terms(body: Body<'_>) -> impl Iterator<Item = Term> + Clone {
    let (literals, terms) = match body {
        Body::Conjunction(literals) => (literals, &[][..]),
        Body::Sum { terms, .. } => (&[][..], terms),
    };
    literals.iter().map(|&literal| Term { literal, weight: 1 }).chain(terms.iter().copied())
}

/// The weight of [`terms`] that makes the body true; never negative.
pub(crate) fn bound(body: Body<'_>) -> u64 {
    match body {
        Body::Conjunction(literals) => literals.len() as u64,
        Body::Sum { bound, .. } => bound.try_into().unwrap_or(0),
    }
}

/// The weight of the terms that `counts` accepts.
pub(crate) fn weight_of(body: Body<'_>, counts: impl Fn(Term) -> bool) -> u64 {
    terms(body).filter(|&term| counts(term)).map(|term| u64::from(term.weight)).sum()
}

pub(crate) fn body_holds(body: Body<'_>, model: &Interpretation) -> bool {
    match body {
        Body::Conjunction(literals) => model.satisfies_all(literals),
        Body::Sum { .. } => weight_of(body, |term| model.satisfies(term.literal)) >= bound(body),
    }
}

pub(crate) fn has_true_head_atom(rule: Rule<'_>, model: &Interpretation) -> bool {
    rule.head.atoms().iter().any(|&atom| model.contains(atom))
}

pub(crate) fn is_violated(rule: Rule<'_>, model: &Interpretation) -> bool {
    matches!(rule.head, Head::Disjunction(_))
        && !has_true_head_atom(rule, model)
        && body_holds(rule.body, model)
}
