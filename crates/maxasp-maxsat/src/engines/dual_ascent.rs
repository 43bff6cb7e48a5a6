//! Dual ascent (Wong, 1984): a lower bound on what it costs to connect a graph's terminals.
//!
//! A *cut* is a set of nodes with a terminal and without the root, so some arc must enter it. Each
//! step takes a cut that no free arc enters, and moves the least remaining cost of its entering
//! arcs from all of them into the bound.
//!
//! An arc costs the weight of a term that its literal implies. Arcs with the same term share that
//! weight, since a solution pays it once. The exception is the two directions of one edge: a tree
//! uses at most one of them, so each gets the whole weight. That makes the bound nearly exact on
//! Steiner tree problems.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem;
use std::time::Duration;

use maxasp_formula::{ConditionalArc, Formula, Lit, Objective, Reachability, Stopped, Term};
use maxasp_sat::Monitor;

/// The typical time to look at an arc, for the scheduler's deterministic clock.
const WORK_PER_STEP: Duration = Duration::from_nanos(10);

/// The implications that may lead from an arc's literal to its term.
const MAX_IMPLICATIONS: usize = 2;

/// An arc, in the list of the node that it enters.
#[derive(Clone, Copy)]
struct Entry {
    tail: u32,
    /// Where the rest of its cost stands in `remaining`.
    place: u32,
    /// Its position in the graph.
    arc: u32,
}

/// The state of the ascent. Every solution costs at least `lower` plus the remaining weights of
/// the terms that it pays.
pub(super) struct DualAscent<'a> {
    graph: &'a Reachability,
    terms: &'a [Term],
    /// For each arc, the position of the term that it pays.
    paid: Vec<Option<u32>>,
    entering: Vec<Vec<Entry>>,
    /// For the term at `i`, what is left of its weight at `2 i`, and for the other direction of an
    /// edge at `2 i + 1`. Last comes a 0 for the arcs without a term.
    remaining: Vec<i64>,
    pub(super) lower: i64,
    /// The nodes of each cut that has raised the bound, while there is `room` for them.
    cuts: Vec<Vec<u32>>,
    room: Option<usize>,
    /// For each node, whether it is in the cut at hand.
    is_inside: Vec<bool>,
    steps: usize,
}

impl<'a> DualAscent<'a> {
    /// Starts with no cut. The cuts' nodes and free arcs are kept up to `max_size` together.
    pub(super) fn new(
        graph: &'a Reachability,
        objective: &'a Objective,
        formula: &Formula,
        max_size: usize,
    ) -> Self {
        let (terms, arcs) = (objective.terms(), &graph.arcs);
        let implied = implied_terms(terms, formula);
        let paid: Vec<Option<u32>> = arcs.iter().map(|arc| implied[arc.lit.index()]).collect();
        let mut payers = vec![Vec::new(); terms.len()];
        for (arc, term) in paid.iter().enumerate().filter_map(|(arc, &term)| Some((arc, term?))) {
            payers[term as usize].push(arc);
        }
        let is_way_back = |term: u32, arc: usize| {
            matches!(payers[term as usize][..], [there, back] if back == arc
                && (arcs[there].head, arcs[there].tail) == (arcs[back].tail, arcs[back].head))
        };
        let mut entering = vec![Vec::new(); graph.node_count];
        for (arc, &ConditionalArc { tail, head, .. }) in arcs.iter().enumerate() {
            let place = |term| 2 * term + u32::from(is_way_back(term, arc));
            let place = paid[arc].map_or(2 * terms.len() as u32, place);
            entering[head as usize].push(Entry { tail, place, arc: arc as u32 });
        }
        Self {
            graph,
            terms,
            paid,
            entering,
            remaining: terms.iter().flat_map(|term| [term.weight; 2]).chain([0]).collect(),
            lower: objective.offset(),
            cuts: Vec::new(),
            room: Some(max_size),
            is_inside: vec![false; graph.node_count],
            steps: 0,
        }
    }

    /// Raises the bound until free arcs reach all terminals, or it has taken `max_steps`. The
    /// terminal whose last cut had the fewest arcs is next, since that uses up the least weight.
    pub(super) fn ascend(
        &mut self,
        max_steps: usize,
        monitor: &dyn Monitor,
    ) -> Result<(), Stopped> {
        let size = |&terminal: &u32| Reverse((self.entering[terminal as usize].len(), terminal));
        let mut open: BinaryHeap<_> = self.graph.terminals.iter().map(size).collect();
        let mut is_reached = vec![false; self.graph.node_count];
        is_reached[Reachability::ROOT as usize] = true;
        let mut is_charged = vec![false; self.remaining.len()];
        while let Some(Reverse((_, terminal))) = open.pop().filter(|_| self.steps < max_steps) {
            let before = self.steps;
            match self.cut_around(terminal, &is_reached) {
                None => is_reached[terminal as usize] = true,
                Some(cut) => {
                    let mut places = Vec::new();
                    self.for_arcs_into(&cut, |Entry { place, .. }| {
                        if !mem::replace(&mut is_charged[place as usize], true) {
                            places.push(place as usize);
                        }
                    });
                    // No arc enters only if the formula has no solution.
                    let Some(least) = places.iter().map(|&it| self.remaining[it]).min() else {
                        return Ok(());
                    };
                    for &place in &places {
                        self.remaining[place] -= least;
                        is_charged[place] = false;
                    }
                    self.lower += least;
                    self.room = self.room.and_then(|room| room.checked_sub(cut.len()));
                    self.cuts.extend(self.room.map(|_| cut));
                    open.push(Reverse((places.len(), terminal)));
                }
            }
            monitor.report_work(WORK_PER_STEP * (self.steps - before) as u32)?;
        }
        Ok(())
    }

    /// The terms, each with what is left of its weight.
    pub(super) fn reduced_costs(&self) -> impl Iterator<Item = Term> {
        let terms = self.terms.iter().zip(self.remaining.chunks_exact(2));
        terms.map(|(term, left)| Term::new(term.lit, left[0].min(left[1])))
    }

    /// The literal of the term that `arc` pays.
    pub(super) fn term_of(&self, arc: usize) -> Option<Lit> {
        self.paid[arc].map(|term| self.terms[term as usize].lit)
    }

    /// Ends the ascent. Gives for each cut the arcs that enter it at the end of a free path from
    /// the root. Gives nothing if a cut has none, or they are too many.
    pub(super) fn take_cuts(&mut self) -> Option<Vec<Vec<usize>>> {
        let mut room = self.room?;
        let mut heads = vec![Vec::new(); self.graph.node_count];
        for (entries, head) in self.entering.iter_mut().zip(0..) {
            entries.retain(|entry| self.remaining[entry.place as usize] == 0);
            entries.iter().for_each(|entry| heads[entry.tail as usize].push(head));
        }
        let (mut is_reached, mut open) = (vec![false; heads.len()], vec![Reachability::ROOT]);
        while let Some(node) = open.pop() {
            is_reached[node as usize] = true;
            open.append(&mut heads[node as usize]);
        }
        for entries in &mut self.entering {
            entries.retain(|entry| is_reached[entry.tail as usize]);
        }
        let cuts = mem::take(&mut self.cuts).into_iter();
        let arcs_into = |cut: Vec<u32>| {
            let mut arcs = Vec::new();
            self.for_arcs_into(&cut, |entry| arcs.push(entry.arc as usize));
            room = room.checked_sub(arcs.len())?;
            (!arcs.is_empty()).then_some(arcs)
        };
        cuts.map(arcs_into).collect()
    }

    /// The nodes from which free arcs lead to `terminal`, unless one of them `is_reached`.
    fn cut_around(&mut self, terminal: u32, is_reached: &[bool]) -> Option<Vec<u32>> {
        let (mut nodes, mut next) = (vec![terminal], 0);
        self.is_inside[terminal as usize] = true;
        while let Some(&node) = nodes.get(next).filter(|&&node| !is_reached[node as usize]) {
            next += 1;
            self.steps += self.entering[node as usize].len() + 1;
            for &Entry { tail, place, .. } in &self.entering[node as usize] {
                if !self.is_inside[tail as usize] && self.remaining[place as usize] == 0 {
                    self.is_inside[tail as usize] = true;
                    nodes.push(tail);
                }
            }
        }
        nodes.iter().for_each(|&node| self.is_inside[node as usize] = false);
        (next == nodes.len()).then_some(nodes)
    }

    fn for_arcs_into(&mut self, cut: &[u32], visit: impl FnMut(Entry)) {
        cut.iter().for_each(|&node| self.is_inside[node as usize] = true);
        let entries = cut.iter().flat_map(|&node| &self.entering[node as usize]).copied();
        entries.filter(|entry| !self.is_inside[entry.tail as usize]).for_each(visit);
        cut.iter().for_each(|&node| self.is_inside[node as usize] = false);
    }
}

/// For each literal, the position of the heaviest term that binary clauses derive from it.
fn implied_terms(terms: &[Term], formula: &Formula) -> Vec<Option<u32>> {
    let mut implied = vec![None; 2 * formula.var_count() + 2];
    terms.iter().zip(0..).for_each(|(term, position)| implied[term.lit.index()] = Some(position));
    let weight = |term: Option<u32>| term.map_or(0, |position| terms[position as usize].weight);
    for _ in 0..MAX_IMPLICATIONS {
        for clause in formula.essential_clauses(0) {
            let &[a, b] = clause else { continue };
            for (from, to) in [((!a).index(), b.index()), ((!b).index(), a.index())] {
                if weight(implied[to]) > weight(implied[from]) {
                    implied[from] = implied[to];
                }
            }
        }
    }
    implied
}
