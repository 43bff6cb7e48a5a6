//! Unfounded sets of partial assignments, by source pointers (Simons, Niemelä and Soininen, 2002).
//!
//! Each atom points at a rule that could still found it, and the pointers have no cycle. Only when
//! such a rule fails must its atoms look for another, and backtracking invalidates none. A sum is
//! taken to need no premise, and a disjunction to found all its atoms: the refiner has the last word.

use maxasp_formula::{Implication, Lit, Partial, Propagator};
use maxasp_graph::{DependencyGraph, Lists, Node, Premise};

use super::Component;

pub(super) struct SourcePointers {
    /// Of all components together.
    graph: DependencyGraph,
    atoms: Vec<Lit>,
    actives: Vec<Lit>,
    /// The rules that each literal makes fail, up to the last literal that has any.
    failing: Lists<u32>,
    sources: Vec<Option<u32>>,
    /// For each rule, the premises without a source.
    missing: Vec<u32>,
    /// Each atom without a source is in one of these: still to be tried, tried in vain since the
    /// last backtrack, or false since a decision level at the latest.
    lost: Vec<Node>,
    unfounded: Vec<Node>,
    parked: Vec<(usize, Node)>,
    is_member: Vec<bool>,
}

impl SourcePointers {
    pub(super) fn new(components: &[Component], rename: &dyn Fn(Lit) -> Lit) -> Self {
        let atoms: Vec<Lit> =
            components.iter().flat_map(|it| &it.atoms).map(|&it| rename(it)).collect();
        let mut graph = DependencyGraph::builder(atoms.len());
        let (mut actives, mut first) = (Vec::new(), 0);
        for component in components {
            for (rule, support) in component.supports.iter().enumerate() {
                let premises =
                    if support.sum.is_some() { &[] } else { component.graph.premises(rule) };
                graph.add_rule(
                    component.graph.heads(rule).iter().map(|head| first + head),
                    premises
                        .iter()
                        .map(|&premise| Premise { atom: first + premise.atom, ..premise }),
                );
                actives.push(rename(support.active));
            }
            first += component.atoms.len() as Node;
        }
        let graph = graph.build();
        let triggers = actives.iter().map(|&active| (!active).index()).zip(0..);
        let lit_count = triggers.clone().map(|(index, _)| index + 1).max().unwrap_or(0);
        Self {
            failing: Lists::grouped(lit_count, triggers),
            sources: vec![None; atoms.len()],
            missing: (0..actives.len()).map(|rule| graph.premises(rule).len() as u32).collect(),
            lost: (0..first).collect(),
            unfounded: Vec::new(),
            parked: Vec::new(),
            is_member: vec![false; atoms.len()],
            graph,
            atoms,
            actives,
        }
    }

    /// Takes the sources from all atoms that rely on the rules that `changes` make fail.
    fn withdraw(&mut self, changes: &[Lit], steps: &mut usize) {
        let known =
            changes.iter().map(|lit| lit.index()).filter(|&it| it < self.failing.key_count());
        let mut rules: Vec<u32> =
            known.flat_map(|index| self.failing.get(index)).copied().collect();
        while let Some(rule) = rules.pop() {
            *steps += 1;
            for &head in self.graph.heads(rule as usize) {
                if self.sources[head as usize].take_if(|source| *source == rule).is_some() {
                    self.lost.push(head);
                    for &(user, _) in self.graph.using(head) {
                        self.missing[user as usize] += 1;
                        rules.extend((self.missing[user as usize] == 1).then_some(user));
                    }
                }
            }
        }
    }

    /// Finds a source for `atom` if it can, and then for all atoms that were waiting for it.
    fn found(&mut self, atom: Node, holds: &[bool], steps: &mut usize) {
        let is_alive = |rule: usize| !holds[(!self.actives[rule]).index()];
        let mut rules = self.graph.defining(atom).inspect(|_| *steps += 1);
        let mut rules =
            Vec::from_iter(rules.find(|&rule| self.missing[rule] == 0 && is_alive(rule)));
        while let Some(rule) = rules.pop() {
            for &head in self.graph.heads(rule) {
                if self.sources[head as usize].is_none() {
                    self.sources[head as usize] = Some(rule as u32);
                    *steps += self.graph.using(head).len();
                    for user in self.graph.using(head).iter().map(|&(user, _)| user as usize) {
                        self.missing[user] -= 1;
                        rules.extend((self.missing[user] == 0 && is_alive(user)).then_some(user));
                    }
                }
            }
        }
    }

    /// The loop formula of a small unfounded set around `atom`, for which no source can be found.
    fn refute(&mut self, atom: Node, holds: &[bool], steps: &mut usize) -> Implication {
        let mut members = vec![atom];
        self.is_member[atom as usize] = true;
        let mut failed = Vec::new();
        let is_internal = |rule: usize, is_member: &[bool]| {
            self.graph.premises(rule).iter().any(|premise| is_member[premise.atom as usize])
        };
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            next += 1;
            for rule in self.graph.defining(member) {
                *steps += 2;
                if holds[(!self.actives[rule]).index()] {
                    failed.push(rule);
                } else if !is_internal(rule, &self.is_member) {
                    let mut premises = self.graph.premises(rule).iter().map(|premise| premise.atom);
                    let premise = premises.find(|&it| self.sources[it as usize].is_none());
                    let premise = premise.expect("a rule that is no source lacks a premise");
                    self.is_member[premise as usize] = true;
                    members.push(premise);
                }
            }
        }
        failed.retain(|&rule| !is_internal(rule, &self.is_member));
        members.iter().for_each(|&member| self.is_member[member as usize] = false);
        Implication {
            implied: members.into_iter().map(|member| !self.atoms[member as usize]).collect(),
            reason: failed.into_iter().map(|rule| self.actives[rule]).collect(),
        }
    }

    /// Whether `atom` has neither a source nor the value false. A false one is parked.
    fn is_wanting(&mut self, atom: Node, partial: Partial<'_>) -> bool {
        let is_false = partial.holds[(!self.atoms[atom as usize]).index()];
        let has_source = self.sources[atom as usize].is_some();
        if is_false && !has_source {
            self.parked.push((partial.level, atom));
        }
        !is_false && !has_source
    }
}

impl Propagator for SourcePointers {
    fn propagate(&mut self, partial: Partial<'_>, steps: &mut usize) -> Option<Implication> {
        self.withdraw(partial.changes, steps);
        while let Some(atom) = self.lost.pop() {
            if self.is_wanting(atom, partial) {
                self.found(atom, partial.holds, steps);
                self.unfounded.push(atom);
            }
        }
        while let Some(&atom) = self.unfounded.last() {
            if self.is_wanting(atom, partial) {
                return Some(self.refute(atom, partial.holds, steps));
            }
            self.unfounded.pop();
        }
        None
    }

    fn backtrack(&mut self, level: usize) {
        self.lost.append(&mut self.unfounded);
        let kept = self.parked.partition_point(|&(since, _)| since <= level);
        self.lost.extend(self.parked.drain(kept..).map(|(_, atom)| atom));
    }
}
