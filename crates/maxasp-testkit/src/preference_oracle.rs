//! Preferred answer sets by comparing every pair against the definition of each type.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use maxasp_program::{
    AsoRule, Cost, Flip, Interpretation, Literal, PreferenceType, Preferences, Program, Relation,
    Weighted,
};

use crate::answer_sets;

/// Whether the first model stands in a relation to the second, under the statement of a user's
/// type at a position.
pub type UserRelation<'a> = &'a dyn Fn(usize, Relation, [&Interpretation; 2]) -> bool;

/// The cheapest answer sets that `#optimize` and then `#reoptimize` leave, sorted by model.
///
/// # Panics
/// If the program has more than 24 atoms, or a user's type.
pub fn preferred_answer_sets(program: &Program) -> Vec<(Interpretation, Cost)> {
    preferred_answer_sets_with(program, &|_, _, _| panic!("a user's type needs a definition"))
}

/// [`preferred_answer_sets`] with a definition of the users' types.
pub fn preferred_answer_sets_with(
    program: &Program,
    user: UserRelation<'_>,
) -> Vec<(Interpretation, Cost)> {
    let mut models = answer_sets(program);
    let least = models.iter().map(|(_, cost)| cost.clone()).min();
    models.retain(|(_, cost)| Some(cost) == least.as_ref());
    let Some(preferences) = program.preferences() else { return models };
    for root in [preferences.optimize].into_iter().chain(preferences.reoptimize) {
        let rivals = models.clone();
        models.retain(|(model, _)| {
            let beats =
                |rival| is_related(preferences, root, Relation::Better, [rival, model], user);
            !rivals.iter().any(|(rival, _)| beats(rival))
        });
    }
    models
}

/// Whether `x` stands in `relation` to `y` under the statement at `position`.
pub fn is_related(
    preferences: &Preferences,
    position: usize,
    relation: Relation,
    [x, y]: [&Interpretation; 2],
    user: UserRelation<'_>,
) -> bool {
    use {PreferenceType as Type, Relation::*};
    let kind = &preferences.statements[position].kind;
    let holds = |position, relation| is_related(preferences, position, relation, [x, y], user);
    let all = |parts: &[usize], relation| parts.iter().all(|&part| holds(part, relation));
    let is_strict = matches!(relation, Better | Worse);
    let (strict, weak, opposite) = match relation {
        Better | BetterEq => (Better, BetterEq, Worse),
        _ => (Worse, WorseEq, Better),
    };
    match kind {
        Type::User { .. } => user(position, relation, [x, y]),
        Type::Pareto(parts) if is_strict => {
            (parts.len() == 1 || all(parts, weak)) && parts.iter().any(|&part| holds(part, strict))
        }
        Type::Pareto(parts) => all(parts, relation),
        _ if !is_strict && relation != Eq => holds(position, strict) || holds(position, Eq),
        Type::Neg(part) => part.is_some_and(|it| holds(it, if is_strict { opposite } else { Eq })),
        Type::Lexico(parts) if is_strict => {
            (0..parts.len()).any(|at| holds(parts[at], strict) && all(&parts[..at], Eq))
        }
        Type::And(parts) | Type::Lexico(parts) => all(parts, relation),
        Type::Cp { atoms, flips } => {
            let [x, y] = [x, y].map(|it| Vec::from_iter(atoms.iter().map(|&a| it.satisfies(a))));
            match relation {
                Better => x != y && improvements(flips, &y).contains(&x),
                Worse => x != y && improvements(flips, &x).contains(&y),
                _ => x == y,
            }
        }
        _ => match order(kind, x, y) {
            Some(Ordering::Less) => relation == Better,
            Some(Ordering::Equal) => relation == Eq,
            Some(Ordering::Greater) => relation == Worse,
            None => false,
        },
    }
}

/// The order of a type without parts, in which better is less.
fn order(kind: &PreferenceType, x: &Interpretation, y: &Interpretation) -> Option<Ordering> {
    use PreferenceType as Type;
    let sums = |sums: &[Vec<Weighted>], model| Vec::from_iter(sums.iter().map(|it| sum(it, model)));
    match kind {
        Type::Subset(set) => product(set.iter().map(|&it| x.satisfies(it).cmp(&y.satisfies(it)))),
        Type::Superset(set) => product(set.iter().map(|&it| y.satisfies(it).cmp(&x.satisfies(it)))),
        Type::Aso(rules) => product(rules.iter().map(|it| degree(it, x).cmp(&degree(it, y)))),
        Type::Less(entries) => Some(sum(entries, x).cmp(&sum(entries, y))),
        Type::More(entries) => Some(sum(entries, y).cmp(&sum(entries, x))),
        Type::ClingoMinimize(levels) => Some(sums(levels, x).cmp(&sums(levels, y))),
        Type::Minmax(groups) => {
            Some(sums(groups, x).iter().max().cmp(&sums(groups, y).iter().max()))
        }
        Type::Maxmin(groups) => {
            Some(sums(groups, y).iter().min().cmp(&sums(groups, x).iter().min()))
        }
        Type::Poset { formulas, order } => {
            let is_same = formulas.iter().all(|&it| x.satisfies(it) == y.satisfies(it));
            let cases = [
                (is_same, Ordering::Equal),
                (makes_up_for_losses(formulas, order, x, y), Ordering::Less),
                (makes_up_for_losses(formulas, order, y, x), Ordering::Greater),
            ];
            cases.into_iter().find(|case| case.0).map(|case| case.1)
        }
        _ => unreachable!("the type has parts"),
    }
}

/// The values of a net's atoms that one or more flips lead to from `start`.
pub(crate) fn improvements(flips: &[Flip], start: &[bool]) -> BTreeSet<Vec<bool>> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![start.to_vec()]);
    while let Some(values) = pending.pop() {
        for Flip { atom, value, condition, .. } in flips {
            if values[*atom] != *value && condition.iter().all(|&(at, it)| values[at] == it) {
                let mut next = values.clone();
                next[*atom] = *value;
                pending.extend(reached.insert(next.clone()).then_some(next));
            }
        }
    }
    reached
}

fn product(mut orders: impl Iterator<Item = Ordering>) -> Option<Ordering> {
    orders.try_fold(Ordering::Equal, |all, one| {
        (all.is_eq() || one != all.reverse()).then(|| all.then(one))
    })
}

fn sum(entries: &[Weighted], model: &Interpretation) -> i64 {
    entries.iter().filter(|it| model.satisfies(it.literal)).map(|it| i64::from(it.weight)).sum()
}

fn degree(rule: &AsoRule, model: &Interpretation) -> usize {
    let applies = rule.condition.is_none_or(|condition| model.satisfies(condition));
    rule.options.iter().position(|&option| applies && model.satisfies(option)).unwrap_or(0)
}

fn makes_up_for_losses(
    formulas: &[Literal],
    order: &[(usize, usize)],
    x: &Interpretation,
    y: &Interpretation,
) -> bool {
    let only = |a: &Interpretation, b: &Interpretation| {
        Vec::from_iter(
            (0..formulas.len())
                .filter(|&at| a.satisfies(formulas[at]) && !b.satisfies(formulas[at])),
        )
    };
    only(y, x).iter().all(|&lost| only(x, y).iter().any(|&gained| is_above(order, gained, lost)))
}

fn is_above(order: &[(usize, usize)], high: usize, low: usize) -> bool {
    order.iter().any(|&(from, to)| from == high && (to == low || is_above(order, to, low)))
}
