//! Unfounded sets of partial assignments, by source pointers (Simons, Niemelä and Soininen, 2002).
//!
//! Each atom points at a rule that could still found it, and the pointers have no cycle. Only when
//! such a rule fails must its atoms look for another, and backtracking invalidates none. A sum fails
//! whenever it loses any weight, since what it has to spare may rest on its own head. A disjunction
//! is taken to found all its atoms, so head cycles need the test in `minimality` as well.

use maxasp_formula::{Implication, Lit, Partial};
use maxasp_graph::{Lists, Node};

use super::component::Component;

/// In place of the source of an atom that has none.
const NONE: u32 = u32::MAX;

/// What the search for sources reads of a rule.
#[derive(Clone, Copy)]
struct Candidate {
    /// The weight that it lacks in premises with a source, if no term is false.
    missing: i64,
    /// The negation of its `active` literal.
    failure: Lit,
    is_sum: bool,
}

pub(super) struct SourcePointers {
    /// All components as one.
    whole: Component,
    candidates: Vec<Candidate>,
    /// The rules that each literal makes fail, up to the last literal that has any.
    failing: Lists<u32>,
    sources: Vec<u32>,
    /// Each atom without a source is in one of these: still to be tried, tried in vain since the
    /// last backtrack, or false since a decision level at the latest.
    lost: Vec<Node>,
    unfounded: Vec<Node>,
    parked: Vec<(usize, Node)>,
    is_member: Vec<bool>,
    /// The rules that have failed, or that can found their heads.
    pending: Vec<u32>,
}

impl SourcePointers {
    pub(super) fn new(whole: Component) -> Self {
        let candidate = |rule| {
            let support = &whole.supports[rule];
            let missing = whole.need(rule, |_| true).expect("every literal holds");
            Candidate { missing, failure: !support.active, is_sum: support.sum.is_some() }
        };
        let rules = 0..whole.supports.len();
        let triggers = rules.clone().flat_map(|rule| {
            let terms = whole.terms(rule).map(|(_, term)| term.lit);
            terms.chain([whole.supports[rule].active]).map(move |lit| ((!lit).index(), rule as u32))
        });
        let lit_count = triggers.clone().map(|(index, _)| index + 1).max().unwrap_or(0);
        Self {
            candidates: rules.map(candidate).collect(),
            failing: Lists::grouped(lit_count, triggers),
            sources: vec![NONE; whole.atoms.len()],
            lost: (0..whole.atoms.len() as Node).collect(),
            unfounded: Vec::new(),
            parked: Vec::new(),
            is_member: vec![false; whole.atoms.len()],
            pending: Vec::new(),
            whole,
        }
    }

    /// The loop formula of an unfounded set with an atom that is not false, if there is one.
    pub(super) fn propagate(
        &mut self,
        partial: Partial<'_>,
        steps: &mut usize,
    ) -> Option<Implication> {
        self.withdraw(partial.changes, steps);
        while let Some(atom) = self.lost.pop() {
            if self.needs_source(atom, partial) && !self.find_source(atom, partial.holds, steps) {
                self.unfounded.push(atom);
            }
        }
        while let Some(&atom) = self.unfounded.last() {
            if self.needs_source(atom, partial) {
                return Some(self.refute(atom, partial.holds, steps));
            }
            self.unfounded.pop();
        }
        None
    }

    /// Notes that all but the first `level` decisions have been undone.
    pub(super) fn backtrack(&mut self, level: usize) {
        self.lost.append(&mut self.unfounded);
        while let Some((_, atom)) = self.parked.pop_if(|&mut (since, _)| since > level) {
            self.lost.push(atom);
        }
    }

    /// Takes the sources from all atoms that rely on the rules that `changes` make fail.
    fn withdraw(&mut self, changes: &[Lit], steps: &mut usize) {
        *steps += changes.len();
        for lit in changes.iter().filter(|lit| lit.index() < self.failing.key_count()) {
            self.pending.extend(self.failing.get(lit.index()));
        }
        while let Some(rule) = self.pending.pop() {
            *steps += 1;
            for &head in self.whole.graph.heads(rule as usize) {
                if self.sources[head as usize] != rule {
                    continue;
                }
                self.sources[head as usize] = NONE;
                self.lost.push(head);
                *steps += self.whole.graph.using(head).len();
                for &(user, weight) in self.whole.graph.using(head) {
                    let missing = &mut self.candidates[user as usize].missing;
                    self.pending.extend((*missing <= 0).then_some(user));
                    *missing += i64::from(weight);
                }
            }
        }
    }

    /// Whether `rule` can be a source.
    fn can_found(&self, rule: usize, holds: &[bool]) -> bool {
        let Candidate { missing, failure, is_sum } = self.candidates[rule];
        missing <= 0 && !holds[failure.index()] && {
            let has_source = |atom: Node| self.sources[atom as usize] != NONE;
            !is_sum || self.whole.excess(rule, holds, has_source) >= 0
        }
    }

    /// Finds a source for `atom` if it can, and then for all atoms that were waiting for it.
    fn find_source(&mut self, atom: Node, holds: &[bool], steps: &mut usize) -> bool {
        let graph = &self.whole.graph;
        let mut rules = graph.defining(atom).inspect(|_| *steps += 1);
        let Some(source) = rules.find(|&rule| self.can_found(rule, holds)) else { return false };
        self.pending.push(source as u32);
        // Breadth first, which keeps the paths of pointers short. Then fewer atoms rely on each.
        let mut next = 0;
        while let Some(&rule) = self.pending.get(next) {
            next += 1;
            for &head in graph.heads(rule as usize) {
                if self.sources[head as usize] != NONE {
                    continue;
                }
                self.sources[head as usize] = rule;
                *steps += graph.using(head).len();
                for &(user, weight) in graph.using(head) {
                    self.candidates[user as usize].missing -= i64::from(weight);
                    let is_wanted = || {
                        graph
                            .heads(user as usize)
                            .iter()
                            .any(|&it| self.sources[it as usize] == NONE)
                    };
                    if self.candidates[user as usize].missing <= 0
                        && is_wanted()
                        && self.can_found(user as usize, holds)
                    {
                        self.pending.push(user);
                    }
                }
            }
        }
        self.pending.clear();
        true
    }

    /// The loop formula of a small unfounded set around `atom`, for which no source can be found.
    fn refute(&mut self, atom: Node, holds: &[bool], steps: &mut usize) -> Implication {
        let Self { whole, is_member, sources, candidates, .. } = self;
        let mut members = vec![atom];
        is_member[atom as usize] = true;
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            next += 1;
            for rule in whole.graph.defining(member) {
                *steps += 3;
                let Candidate { failure, is_sum, .. } = candidates[rule];
                if holds[failure.index()] {
                    continue;
                }
                // Premises without a source join the set until the rule cannot do without it.
                let premises = whole.graph.premises(rule);
                let mut excess = match is_sum {
                    true => whole.excess(rule, holds, |atom| !is_member[atom as usize]),
                    false => -i64::from(premises.iter().any(|it| is_member[it.atom as usize])),
                };
                for premise in premises {
                    let (at, lit) = (premise.atom as usize, whole.lit(premise.atom));
                    if excess >= 0
                        && sources[at] == NONE
                        && !is_member[at]
                        && !holds[(!lit).index()]
                    {
                        is_member[at] = true;
                        members.push(premise.atom);
                        excess -= i64::from(premise.weight);
                    }
                }
            }
        }
        let implication = whole.loop_nogood(&members, is_member, holds);
        members.iter().for_each(|&member| is_member[member as usize] = false);
        implication
    }

    /// Whether `atom` has neither a source nor the value false. A false one is parked.
    fn needs_source(&mut self, atom: Node, partial: Partial<'_>) -> bool {
        if self.sources[atom as usize] != NONE {
            return false;
        }
        let is_false = partial.holds[(!self.whole.lit(atom)).index()];
        if is_false {
            self.parked.push((partial.level, atom));
        }
        !is_false
    }
}
