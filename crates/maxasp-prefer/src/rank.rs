//! One objective that is smaller for a better model, and the same for an equal one.

use maxasp_formula::{Formula, Lit, Objective, Term};

use crate::Error;
use crate::criterion::Criterion;
use crate::inclusion::Inclusion;
use crate::statement::{Kind, Sum};

/// The rank under `criterion`. That of a bottleneck is a new number which `formula` only bounds
/// from below, so it is right where it is least.
pub(crate) fn rank(criterion: &Criterion, formula: &mut Formula) -> Result<Objective, Error> {
    let statements = &criterion.statements;
    let features = &statements.features;
    let mut ranks: Vec<[Objective; 2]> = Vec::new();
    for (statement, is_needed) in statements.list.iter().zip(statements.uses(criterion.root)) {
        let name = || statement.name.clone();
        let mut both: [Objective; 2] = Default::default();
        for way in (0..2).filter(|&way| is_needed[way]) {
            let is_reversed = (way == 1) != statement.is_reversed;
            let parts = statement.kind.parts().iter();
            let mut parts = parts.map(|&part| ranks[part][usize::from(is_reversed)].clone());
            let rank = match &statement.kind {
                Kind::Inclusion(set) => inclusion(set, features, is_reversed),
                Kind::CpNet(net) => {
                    let set =
                        net.violations.as_ref().ok_or_else(|| Error::CyclicNet { name: name() })?;
                    inclusion(set, features, is_reversed)
                }
                Kind::Levels(sums) => in_a_row(sums.iter().map(|it| it.of(features, is_reversed))),
                Kind::Bottleneck { sums, is_greatest } => {
                    let is_greatest = *is_greatest != is_reversed;
                    Some(bottleneck(sums, features, is_reversed, is_greatest, formula))
                }
                // What is better in all parts is better in any one.
                Kind::And(_) => Some(parts.next().ok_or_else(|| Error::Cyclic { name: name() })?),
                Kind::Pareto(_) => {
                    parts.try_fold(Objective::default(), |sum, it| add(&sum, &it, 1))
                }
                Kind::Lexico(_) => in_a_row(parts),
                Kind::Incomparable => Some(Objective::default()),
                Kind::User(_) => return Err(Error::UserType { name: name() }),
            };
            both[way] = rank.ok_or_else(|| Error::RankTooLarge { name: name() })?;
        }
        ranks.push(both);
    }
    Ok(ranks[criterion.root][0].clone())
}

/// `sum + factor * other`, with `other` counted in its own units from its least value.
fn add(sum: &Objective, other: &Objective, factor: i64) -> Option<Objective> {
    let unit =
        other.terms().iter().fold(0, |unit, term| num_integer::gcd(unit, term.weight)).max(1);
    (other.range() / unit).checked_mul(factor)?.checked_add(sum.range())?.checked_add(1)?;
    let scaled = other.terms().iter().map(|term| Term::new(term.lit, term.weight / unit * factor));
    let total = Objective::new(sum.terms().iter().copied().chain(scaled), 0);
    Some(Objective::new(total.terms().iter().copied(), 0))
}

/// The levels as the digits of one number, the most important first.
fn in_a_row(levels: impl DoubleEndedIterator<Item = Objective>) -> Option<Objective> {
    levels
        .rev()
        .try_fold(Objective::default(), |lower, level| add(&lower, &level, lower.range() + 1))
}

/// Each member outweighs all that lie below it together.
fn inclusion(set: &Inclusion, features: &[Lit], is_reversed: bool) -> Option<Objective> {
    // Two bounds on that weight: one counts a member once for each path to it, the other counts
    // all deeper members.
    let mut by_paths = vec![0i64; set.layers().map(<[_]>::len).sum()];
    let (mut terms, mut total) = (Vec::new(), 0i64);
    for layer in set.layers().rev() {
        let deeper = total;
        for member in layer.iter().rev() {
            let below = by_paths.pop()?.min(deeper);
            let weight = below.checked_add(1)?;
            total = total.checked_add(weight).filter(|&total| total < i64::MAX)?;
            for &parent in &member.parents {
                by_paths[parent] = by_paths[parent].saturating_add(below.saturating_add(weight));
            }
            terms.push(Term::new(features[member.feature].negated_if(is_reversed), weight));
        }
    }
    Some(Objective::new(terms, 0))
}

/// A binary number that is at least all of the sums, or at least one of them.
fn bottleneck(
    sums: &[Sum],
    features: &[Lit],
    is_negated: bool,
    is_greatest: bool,
    formula: &mut Formula,
) -> Objective {
    let sums = Vec::from_iter(sums.iter().map(|sum| sum.of(features, is_negated)));
    let extreme = |value: fn(&Objective) -> i64| {
        let values = sums.iter().map(value);
        if is_greatest { values.max() } else { values.min() }.unwrap_or(0)
    };
    let (least, most) = (extreme(Objective::offset), extreme(|sum| sum.offset() + sum.range()));
    let width = i64::BITS - (most - least).leading_zeros();
    let digits = Vec::from_iter((0..width).map(|bit| Term::new(formula.new_lit(), 1 << bit)));
    let mut conditions = Vec::new();
    for sum in &sums {
        let condition = if is_greatest { Lit::TRUE } else { formula.new_lit() };
        let subtracted = digits.iter().map(|digit| Term::new(digit.lit, -digit.weight));
        let terms = sum.terms().iter().copied().chain(subtracted);
        formula.add_at_most(condition, terms, least - sum.offset());
        conditions.push(condition);
    }
    formula.add_clause(&conditions);
    Objective::new(digits, 0)
}
