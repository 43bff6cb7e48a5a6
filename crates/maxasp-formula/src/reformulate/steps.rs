//! Terms that exclude each other, paid for in steps.
//!
//! A core must name each value that a choice could escape to, and raises the bound by the least of
//! them. With a literal for "this value or a dearer one", it names one literal of the choice, and
//! the weights are the differences between values, which are few and small.

use super::summands::Summand;
use crate::{Formula, Lit, Objective, Term};

/// A choice with fewer different weights stays as it is.
const MIN_VALUES: usize = 3;

/// An objective that equals the sum of `summands` and `offset`.
pub(super) fn rewrite(summands: Vec<Summand>, offset: i64, formula: &mut Formula) -> Objective {
    let mut terms = Vec::new();
    for summand in summands {
        match summand {
            Summand::Chain(chain) => terms.extend(chain),
            Summand::Choice(choice) => terms.extend(in_steps(choice, formula)),
        }
    }
    Objective::new(terms, offset)
}

fn in_steps(mut choice: Vec<Term>, formula: &mut Formula) -> Vec<Term> {
    choice.sort_by_key(|term| -term.weight);
    let values: Vec<&[Term]> = choice.chunk_by(|a, b| a.weight == b.weight).collect();
    if values.len() < MIN_VALUES {
        return choice;
    }
    let cheaper = values.iter().skip(1).map(|terms| terms[0].weight).chain([0]);
    let mut at_least = Lit::FALSE;
    let step = |(terms, cheaper): (&&[Term], i64)| {
        at_least = formula.or(terms.iter().map(|term| term.lit).chain([at_least]));
        Term::new(at_least, terms[0].weight - cheaper)
    };
    values.iter().zip(cheaper).map(step).collect()
}
