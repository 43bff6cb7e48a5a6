//! Random programs with nested preferences of all library types.

use maxasp_program::{
    AsoRule, Atom, Body, Head, Literal, Preference, PreferenceType, Preferences, Program, Rule,
    Weighted,
};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::{RandomProgram, Shape, programs};

/// The atoms that are added to each program, of which some must hold. They give it many answer
/// sets, and preferences something to trade.
const FREE_ATOMS: [&str; 3] = ["x", "y", "z"];

/// Random programs of a shape, with three more atoms, and with `#optimize` on a nest of up to seven
/// statements that may share parts. No composite is empty.
pub fn programs_with_preferences(shape: Shape) -> impl Strategy<Value = RandomProgram> {
    with_roots(shape, Just(None))
}

/// Like [`programs_with_preferences`], with `#reoptimize` too.
pub fn programs_with_reoptimization(shape: Shape) -> impl Strategy<Value = RandomProgram> {
    with_roots(shape, any::<Index>().prop_map(Some))
}

fn with_roots(
    shape: Shape,
    second: impl Strategy<Value = Option<Index>>,
) -> impl Strategy<Value = RandomProgram> {
    let composites = vec((0..8u8, vec(any::<Index>(), 1..=3)), 0..=3);
    let parts = (programs(shape), vec(leaf(), 1..=4), composites, second);
    parts.prop_map(|(program, leaves, composites, second)| {
        let mut program = Program::from(program);
        let free = FREE_ATOMS.map(|name| program.new_shown_atom(name));
        program.add_rule(Rule::new(Head::Choice(&free), Body::EMPTY));
        let none = free.map(Atom::negative);
        program.add_rule(Rule::new(Head::Disjunction(&[]), Body::Conjunction(&none)));

        let mut kinds = Vec::from_iter(leaves.iter().map(|leaf| leaf.over(program.atom_count())));
        for (kind, picks) in composites {
            // The last statement is always a part, so that nests get deep.
            let picks = picks.iter().map(|pick| pick.index(kinds.len()));
            let parts = distinct(picks.chain([kinds.len() - 1]));
            kinds.push(match kind {
                0 | 1 => PreferenceType::Neg(Some(kinds.len() - 1)),
                2 => PreferenceType::And(parts),
                3 | 4 => PreferenceType::Lexico(parts),
                _ => PreferenceType::Pareto(parts),
            });
        }
        let (last, second) = (kinds.len() - 1, second.map(|pick| pick.index(kinds.len())));
        let statements =
            kinds.into_iter().enumerate().map(|(at, it)| Preference::new(format!("p{at}"), it));
        program
            .set_preferences(Some(Preferences::new(statements.collect()).with_roots(last, second)));
        program.into()
    })
}

/// The raw material of a statement without parts: groups of weighted literals.
#[derive(Clone, Debug)]
struct Leaf {
    kind: u8,
    groups: Vec<Group>,
    pairs: Vec<(Index, Index)>,
}

#[derive(Clone, Debug)]
struct Group {
    entries: Vec<(Pick, i32)>,
    condition: Option<Pick>,
}

/// An atom, and whether it is positive.
type Pick = (Index, bool);

fn leaf() -> impl Strategy<Value = Leaf> {
    let pick = || (any::<Index>(), proptest::bool::weighted(0.75));
    let group = (vec((pick(), -2..=4), 1..=3), option::weighted(0.3, pick()));
    let group = group.prop_map(|(entries, condition)| Group { entries, condition });
    let groups = prop_oneof![1 => Just(Vec::new()), 20 => vec(group, 1..=3)];
    (0..12u8, groups, vec(any::<(Index, Index)>(), 0..=5)).prop_map(|(kind, groups, pairs)| Leaf {
        kind,
        groups,
        pairs,
    })
}

impl Leaf {
    fn over(&self, atom_count: usize) -> PreferenceType {
        let literal = |(atom, is_positive): Pick| -> Literal {
            let atom = Atom::from_index(atom.index(atom_count));
            if is_positive { atom.positive() } else { atom.negative() }
        };
        let weighted = |&(pick, weight): &(Pick, i32)| Weighted { literal: literal(pick), weight };
        let sums = Vec::from_iter(
            self.groups.iter().map(|it| Vec::from_iter(it.entries.iter().map(weighted))),
        );
        let formulas = distinct(sums.iter().flatten().map(|entry| entry.literal));
        let counted = formulas.iter().map(|&literal| Weighted { literal, weight: 1 }).collect();
        let rule = |group: &Group| AsoRule {
            condition: group.condition.map(literal),
            options: group.entries.iter().map(|entry| literal(entry.0)).collect(),
        };
        match self.kind {
            0 => PreferenceType::Subset(formulas),
            1 => PreferenceType::Superset(formulas),
            2 => PreferenceType::Less(sums.concat()),
            3 => PreferenceType::More(sums.concat()),
            4 => PreferenceType::Less(counted),
            5 => PreferenceType::More(counted),
            6 => PreferenceType::Aso(self.groups.iter().map(rule).collect()),
            7 => PreferenceType::Maxmin(sums),
            8 => PreferenceType::Minmax(sums),
            9 => PreferenceType::ClingoMinimize(sums),
            _ => {
                let pairs = self.pairs.iter().filter(|_| !formulas.is_empty());
                let pairs = pairs.map(|(a, b)| [a, b].map(|pick| pick.index(formulas.len())));
                let order = pairs.filter(|[a, b]| a != b).map(|[a, b]| (a.max(b), a.min(b)));
                PreferenceType::Poset { order: order.collect(), formulas }
            }
        }
    }
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        kept.extend((!kept.contains(&item)).then_some(item));
        kept
    })
}
