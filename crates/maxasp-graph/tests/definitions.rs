//! The graph algorithms agree with their definitions, applied naively to small random graphs.

use std::collections::BTreeSet;

use maxasp_graph::{DependencyGraph, Elimination, Lists, Node, Premise};
use maxasp_testkit::config;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

const ATOMS: Node = 7;

/// Deep enough to overflow the stack of a recursive search, and to stall a quadratic one.
const LONG: Node = 200_000;

#[derive(Clone, Debug)]
struct Rule {
    heads: Vec<Node>,
    premises: Vec<Premise>,
    need: Option<i64>,
}

impl Rule {
    fn fires_from(&self, is_available: impl Fn(Node) -> bool) -> bool {
        let available = self.premises.iter().filter(|premise| is_available(premise.atom));
        let weight: i64 = available.map(|premise| i64::from(premise.weight)).sum();
        self.need.is_some_and(|need| weight >= need)
    }
}

fn rules() -> impl Strategy<Value = Vec<Rule>> {
    let heads = prop_oneof![4 => vec(0..ATOMS, 1), 1 => vec(0..ATOMS, 0..4)];
    let premise = (0..ATOMS, 1..3u32).prop_map(|(atom, weight)| Premise { atom, weight });
    let need = prop::option::weighted(0.9, prop_oneof![1 => -1..=0i64, 9 => 1..4i64]);
    let rule = (heads, vec(premise, 0..4), need);
    vec(rule.prop_map(|(heads, premises, need)| Rule { heads, premises, need }), 0..16)
}

/// Most of the atoms.
fn atom_set() -> impl Strategy<Value = Vec<Node>> {
    prop::sample::subsequence(Vec::from_iter(0..ATOMS), 3..=ATOMS as usize)
}

fn graph(rules: &[Rule]) -> DependencyGraph {
    let mut builder = DependencyGraph::builder(ATOMS as usize);
    for rule in rules {
        builder.add_rule(rule.heads.clone(), rule.premises.clone());
    }
    builder.build()
}

/// The pairs that a non-empty path joins, by Warshall's algorithm.
fn closure(arcs: impl IntoIterator<Item = (Node, Node)>) -> BTreeSet<(Node, Node)> {
    let mut paths = BTreeSet::from_iter(arcs);
    for middle in 0..ATOMS {
        for (from, _) in paths.clone().into_iter().filter(|&(_, to)| to == middle) {
            let onward = Vec::from_iter((0..ATOMS).filter(|&to| paths.contains(&(middle, to))));
            paths.extend(onward.into_iter().map(|to| (from, to)));
        }
    }
    paths
}

fn is_loop(rules: &[Rule], atoms: &[Node]) -> bool {
    let arcs = rules.iter().flat_map(|rule| {
        rule.heads.iter().flat_map(|&head| rule.premises.iter().map(move |it| (head, it.atom)))
    });
    let inside = arcs.filter(|(from, to)| atoms.contains(from) && atoms.contains(to));
    !atoms.is_empty() && closure(inside).len() == atoms.len().pow(2)
}

fn all_loops(rules: &[Rule]) -> Vec<Vec<Node>> {
    let subset = |bits: u32| Vec::from_iter((0..ATOMS).filter(|atom| bits >> atom & 1 == 1));
    sorted((0..1 << ATOMS).map(subset).filter(|atoms| is_loop(rules, atoms)).collect())
}

fn founded(rules: &[Rule], true_atoms: &[Node]) -> Vec<bool> {
    let mut founded = vec![false; ATOMS as usize];
    for _ in 0..ATOMS {
        for rule in rules {
            if rule.fires_from(|atom| founded[atom as usize] && true_atoms.contains(&atom)) {
                rule.heads.iter().for_each(|&head| founded[head as usize] = true);
            }
        }
    }
    founded
}

/// The largest subset of `atoms` in which each heads a rule that fires.
fn supported(rules: &[Rule], mut atoms: Vec<Node>) -> Vec<Node> {
    for _ in 0..ATOMS {
        let before = atoms.clone();
        let firing = || rules.iter().filter(|rule| rule.fires_from(|atom| before.contains(&atom)));
        atoms.retain(|atom| firing().any(|rule| rule.heads.contains(atom)));
    }
    atoms
}

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort();
    items
}

fn arcs() -> impl Strategy<Value = Vec<(Node, Node)>> {
    let arc = (0..ATOMS, 1..ATOMS).prop_map(|(from, step)| (from, (from + step) % ATOMS));
    btree_set(arc, 0..24).prop_map(Vec::from_iter).prop_shuffle()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn components_are_the_largest_loops_of_kept_atoms(rules in rules(), kept in atom_set()) {
        let is_subset = |small: &[Node], large: &[Node]| small.iter().all(|it| large.contains(it));
        let loops = Vec::from_iter(all_loops(&rules).into_iter().filter(|it| is_subset(it, &kept)));
        let mut largest = loops.clone();
        largest.retain(|atoms| !loops.iter().any(|it| it != atoms && is_subset(atoms, it)));
        prop_assert_eq!(sorted(graph(&rules).components(|atom| kept.contains(&atom))), largest);
    }

    #[test]
    fn each_loop_is_listed_once(rules in rules()) {
        prop_assert_eq!(graph(&rules).loops(usize::MAX).map(sorted), Some(all_loops(&rules)));
    }

    #[test]
    fn founded_atoms_are_the_least_fixpoint(rules in rules(), atoms in atom_set()) {
        let actual = graph(&rules).founded(|atom| atoms.contains(&atom), |rule| rules[rule].need);
        prop_assert_eq!(actual, founded(&rules, &atoms));
    }

    #[test]
    fn supported_but_unfounded_atoms_yield_disjoint_unfounded_loops(
        rules in rules(),
        atoms in atom_set(),
    ) {
        let atoms = supported(&rules, atoms);
        let loops = graph(&rules).unfounded_loops(|it| atoms.contains(&it), |it| rules[it].need);
        let founded = founded(&rules, &atoms);
        prop_assert_eq!(loops.is_empty(), atoms.iter().all(|&atom| founded[atom as usize]));
        prop_assert_eq!(BTreeSet::from_iter(loops.concat()).len(), loops.concat().len());
        for set in loops {
            prop_assert!(set.is_sorted() && is_loop(&rules, &set));
            prop_assert!(set.iter().all(|atom| atoms.contains(atom)));
            for rule in rules.iter().filter(|rule| rule.heads.iter().any(|it| set.contains(it))) {
                prop_assert!(!rule.fires_from(|atom| atoms.contains(&atom) && !set.contains(&atom)));
            }
        }
    }

    #[test]
    fn one_pass_over_the_shortcuts_finds_any_cycle(
        arcs in arcs(),
        mut is_present in vec(any::<bool>(), 24),
    ) {
        let present = arcs.iter().zip(&is_present).filter(|(_, is)| **is).map(|(&arc, _)| arc);
        let has_cycle = closure(present).iter().any(|(from, to)| from == to);

        let elimination = Elimination::new(ATOMS as usize, &arcs, usize::MAX).unwrap();
        is_present.truncate(arcs.len());
        is_present.resize(elimination.arc_count(), false);
        let (mut is_found, mut used) = (false, BTreeSet::new());
        for shortcut in elimination.shortcuts() {
            used.extend([shortcut.first, shortcut.second]);
            prop_assert!(shortcut.joined.is_none_or(|joined| !used.contains(&joined)));
            if is_present[shortcut.first as usize] && is_present[shortcut.second as usize] {
                match shortcut.joined {
                    Some(joined) => is_present[joined as usize] = true,
                    None => is_found = true,
                }
            }
        }
        prop_assert_eq!(is_found, has_cycle);
    }

    #[test]
    fn elimination_keeps_its_limit(arcs in arcs(), limit in 0..30usize) {
        let elimination = Elimination::new(ATOMS as usize, &arcs, limit);
        prop_assert!(elimination.is_none_or(|it| it.shortcuts().len() <= limit));
    }

    #[test]
    fn grouping_keeps_the_order_of_items(pairs in vec((0..5usize, any::<u8>()), 0..20)) {
        let lists = Lists::grouped(5, pairs.iter().copied());
        for list in 0..5 {
            let items = pairs.iter().filter(|pair| pair.0 == list).map(|pair| pair.1);
            prop_assert_eq!(lists.get(list), Vec::from_iter(items));
        }
    }
}

/// One rule for each arc.
fn graph_of_arcs(atoms: Node, arcs: &[(Node, Node)]) -> DependencyGraph {
    let mut builder = DependencyGraph::builder(atoms as usize);
    for &(head, atom) in arcs {
        builder.add_rule([head], [Premise { atom, weight: 1 }]);
    }
    builder.build()
}

#[test]
fn long_cycle_takes_linear_work_and_no_recursion() {
    let arcs = Vec::from_iter((0..LONG).map(|atom| (atom, (atom + 1) % LONG)));
    let graph = graph_of_arcs(LONG, &arcs);
    let cycle = vec![Vec::from_iter(0..LONG)];
    assert!(graph.components(|_| true) == cycle);
    assert!(graph.unfounded_loops(|_| true, |_| Some(1)) == cycle);
    assert!(graph.loops(2 * arcs.len()) == Some(cycle));
    assert!(!graph.founded(|_| true, |rule| Some(i64::from(rule > 0))).contains(&false));
    assert!(Elimination::new(arcs.len(), &arcs, arcs.len()).is_some());
}

#[test]
fn dense_graph_is_given_up_on() {
    let pairs = (0..40).flat_map(|from| (0..40).map(move |to| (from, to)));
    let arcs = Vec::from_iter(pairs.filter(|(from, to)| from != to));
    assert_eq!(graph_of_arcs(40, &arcs).loops(100_000), None);
    assert!(Elimination::new(40, &arcs, 10_000).is_none());
}

#[test]
fn eliminating_a_large_complete_graph_adds_no_arc() {
    let pairs = (0..60).flat_map(|from| (0..60).map(move |to| (from, to)));
    let arcs: Vec<_> = pairs.filter(|(from, to)| from != to).collect();
    assert_eq!(Elimination::new(60, &arcs, usize::MAX / 2).unwrap().arc_count(), arcs.len());
}
