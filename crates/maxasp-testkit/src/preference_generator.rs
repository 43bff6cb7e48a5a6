//! Random programs with nested preferences of all library types.

use maxasp_program::{
    AsoRule, Atom, Body, Flip, Head, Literal, Preference, PreferenceType, Preferences, Program,
    Rule, Weighted,
};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::preference_oracle::improvements;
use crate::{RandomProgram, Shape, programs};

/// The atoms that are added to each program, of which some must hold. They give it many answer
/// sets, and preferences something to trade.
const FREE_ATOMS: [&str; 3] = ["x", "y", "z"];

/// Random programs of a shape, with three more atoms, and with `#optimize` on a nest of up to seven
/// statements that may share parts. No composite is empty.
pub fn programs_with_preferences(shape: Shape) -> impl Strategy<Value = RandomProgram> {
    with_roots(shape, leaf(), Just(None))
}

/// Like [`programs_with_preferences`], where most statements without parts are consistent CP-nets:
/// trees, acyclic ones and others, with tables that may be incomplete.
pub fn programs_with_cp_nets(shape: Shape) -> impl Strategy<Value = RandomProgram> {
    let table = (vec(any::<Index>(), 0..=3), vec(option::weighted(0.85, any::<bool>()), 8));
    let net = (0..3u8, any::<Index>(), vec(table, 2..=6));
    let net = net.prop_map(|(form, first, tables)| Net { form, first, tables });
    let leaf = (leaf(), option::weighted(0.8, net)).prop_map(|(leaf, net)| Leaf { net, ..leaf });
    with_roots(shape, leaf, Just(None))
}

/// Like [`programs_with_preferences`], with `#reoptimize` too.
pub fn programs_with_reoptimization(shape: Shape) -> impl Strategy<Value = RandomProgram> {
    with_roots(shape, leaf(), any::<Index>().prop_map(Some))
}

fn with_roots(
    shape: Shape,
    leaf: impl Strategy<Value = Leaf>,
    second: impl Strategy<Value = Option<Index>>,
) -> impl Strategy<Value = RandomProgram> {
    let composites = vec((0..8u8, vec(any::<Index>(), 1..=3)), 0..=3);
    let parts = (programs(shape), vec(leaf, 1..=4), composites, second);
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
    /// Takes the place of all else.
    net: Option<Net>,
}

/// The raw material of a CP-net.
#[derive(Clone, Debug)]
struct Net {
    /// 0 for a forest, 1 for an acyclic net, and 2 for any.
    form: u8,
    first: Index,
    /// For each atom its parents, and its better value for each row of theirs.
    tables: Vec<(Vec<Index>, Vec<Option<bool>>)>,
}

impl Net {
    fn over(&self, atom_count: usize) -> PreferenceType {
        let (size, mut flips) = (self.tables.len().min(atom_count), Vec::new());
        for (atom, (picks, rows)) in self.tables[..size].iter().enumerate() {
            let candidates = if self.form == 2 { size } else { atom };
            let picks = picks.iter().take(if self.form == 0 { 1 } else { 3 });
            let parents = picks.filter(|_| candidates > 0).map(|pick| pick.index(candidates));
            let parents = distinct(parents.filter(|&parent| parent != atom));
            for (row, value) in rows[..1 << parents.len()].iter().enumerate() {
                let condition = (0..).zip(&parents).map(|(bit, &it)| (it, row >> bit & 1 == 1));
                flips.extend(value.map(|value| Flip::new(atom, value, condition)));
                if self.form == 2 && !is_consistent(&flips, size) {
                    flips.pop();
                }
            }
        }
        // Source has no place for an atom that no flip mentions.
        let mentions =
            flips.iter().flat_map(|it| it.condition.iter().map(|c| c.0).chain([it.atom]));
        let used = distinct(mentions);
        let at = |atom| used.iter().position(|&it| it == atom).expect("it is mentioned");
        let flips = flips.iter().map(|flip| {
            Flip::new(at(flip.atom), flip.value, flip.condition.iter().map(|&(a, it)| (at(a), it)))
        });
        let first = self.first.index(atom_count);
        let atoms = used.iter().map(|it| Atom::from_index((first + it) % atom_count).positive());
        PreferenceType::Cp { atoms: atoms.collect(), flips: flips.collect() }
    }
}

/// Whether no flips lead back to the last one, given that those before it are consistent.
fn is_consistent(flips: &[Flip], size: usize) -> bool {
    let Some(last) = flips.last() else { return true };
    let states = (0..1 << size).map(|bits| Vec::from_iter((0..size).map(|at| bits >> at & 1 == 1)));
    states
        .filter(|values| values[last.atom] != last.value)
        .filter(|values| last.condition.iter().all(|&(atom, value)| values[atom] == value))
        .all(|values| !improvements(flips, &values).contains(&values))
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
        net: None,
    })
}

impl Leaf {
    fn over(&self, atom_count: usize) -> PreferenceType {
        if let Some(net) = &self.net {
            return net.over(atom_count);
        }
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
