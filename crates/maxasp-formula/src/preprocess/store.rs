//! The clauses while they are preprocessed, with occurrence lists and unit propagation.

use std::mem;

use super::reconstruction::Reconstruction;
use crate::{Clauses, Lit, Stopped, Var};

/// The position of a clause, which it keeps when others are removed.
pub(super) type ClauseId = u32;

/// The steps between two reports.
const STEPS_PER_REPORT: usize = 50_000;

#[derive(Clone, Copy)]
struct Header {
    start: usize,
    /// At least 2, or 0 once the clause is removed.
    len: u32,
    /// A bit for each variable, modulo 32. A subset has no bit that its superset lacks.
    signature: u32,
    /// While units are propagated, its literals that they have falsified. Otherwise 0.
    falsified: u32,
}

/// Each clause is sorted, and has no variable twice.
pub(super) struct Store<'a> {
    lits: Vec<Lit>,
    headers: Vec<Header>,
    /// By literal, the clauses that have it. Removed ones are dropped when the list is next read.
    occurrences: Vec<Vec<ClauseId>>,
    /// By literal, the number of clauses that have it and are not removed.
    counts: Vec<u32>,
    /// By literal, whether a unit clause has made it hold.
    holds: Vec<bool>,
    units: Vec<Lit>,
    /// The first so many units occur in no clause any more.
    propagated: usize,
    is_refuted: bool,
    is_frozen: Vec<bool>,
    /// By variable, whether it has lost a clause since it was last a candidate for elimination.
    is_changed: Vec<bool>,
    changed: Vec<Var>,
    /// The clauses that are new or shorter, and so may subsume others.
    pub(super) subsumers: Vec<ClauseId>,
    reconstruction: Reconstruction,
    steps_left: usize,
    unreported: usize,
    report: &'a mut dyn FnMut(usize) -> Result<(), Stopped>,
}

impl<'a> Store<'a> {
    pub(super) fn new(
        clauses: Clauses,
        is_frozen: Vec<bool>,
        steps: usize,
        report: &'a mut dyn FnMut(usize) -> Result<(), Stopped>,
    ) -> Result<Self, Stopped> {
        let var_count = is_frozen.len();
        let mut sizes = vec![0_u32; 2 * var_count];
        clauses.iter().flatten().for_each(|lit| sizes[lit.index()] += 1);
        let mut store = Self {
            lits: Vec::with_capacity(clauses.lit_count()),
            headers: Vec::with_capacity(clauses.len()),
            occurrences: sizes.into_iter().map(|size| Vec::with_capacity(size as usize)).collect(),
            counts: vec![0; 2 * var_count],
            holds: vec![false; 2 * var_count],
            units: Vec::new(),
            propagated: 0,
            is_refuted: false,
            is_frozen,
            is_changed: vec![false; var_count],
            changed: Vec::new(),
            subsumers: Vec::new(),
            reconstruction: Reconstruction::default(),
            steps_left: steps,
            unreported: 0,
            report,
        };
        (1..var_count).for_each(|index| store.note_change(Var::from_index(index)));
        for clause in clauses.iter() {
            store.add(clause);
            store.may_go_on()?;
        }
        store.propagate();
        Ok(store)
    }

    /// The remaining clauses, and what is removed.
    pub(super) fn finish(mut self) -> (Clauses, Reconstruction) {
        let mut clauses = Clauses::default();
        if self.is_refuted {
            clauses.push([]);
            return (clauses, self.reconstruction);
        }
        for &unit in &self.units {
            if self.is_frozen[unit.var().index()] {
                clauses.push([unit]);
            } else {
                self.reconstruction.push(unit, &[unit]);
            }
        }
        let all = (0..self.headers.len() as ClauseId).map(|id| self.clause(id));
        all.filter(|it| !it.is_empty()).for_each(|it| clauses.push(it.iter().copied()));
        (clauses, self.reconstruction)
    }

    /// Whether further work is allowed and can be of use. Now and then it reports the steps.
    pub(super) fn may_go_on(&mut self) -> Result<bool, Stopped> {
        if self.unreported >= STEPS_PER_REPORT {
            (self.report)(mem::take(&mut self.unreported))?;
        }
        Ok(self.steps_left > 0 && !self.is_refuted)
    }

    pub(super) fn charge(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
        self.unreported += steps;
    }

    /// The literals of a clause, or none if it is removed.
    pub(super) fn clause(&self, id: ClauseId) -> &[Lit] {
        let Header { start, len, .. } = self.headers[id as usize];
        &self.lits[start..][..len as usize]
    }

    /// False if `large` certainly lacks a variable of `small`.
    pub(super) fn may_cover(&self, large: ClauseId, small: ClauseId) -> bool {
        let (large, small) = (self.headers[large as usize], self.headers[small as usize]);
        small.signature & !large.signature == 0 && small.len <= large.len
    }

    /// The number of clauses that have `lit`.
    pub(super) fn count(&self, lit: Lit) -> usize {
        self.counts[lit.index()] as usize
    }

    /// Fills `list` with the clauses that have `lit`.
    pub(super) fn list(&mut self, lit: Lit, list: &mut Vec<ClauseId>) {
        let occurrences = &mut self.occurrences[lit.index()];
        if occurrences.len() > self.counts[lit.index()] as usize {
            occurrences.retain(|&id| self.headers[id as usize].len > 0);
        }
        list.clone_from(occurrences);
        self.charge(list.len());
    }

    /// The variables that are not frozen and have lost a clause since the last call.
    pub(super) fn take_changed(&mut self) -> Vec<Var> {
        self.changed.iter().for_each(|var| self.is_changed[var.index()] = false);
        mem::take(&mut self.changed)
    }

    /// Adds a sorted clause. A unit takes effect at the next [`Self::propagate`].
    pub(super) fn add(&mut self, clause: &[Lit]) {
        match *clause {
            [] => self.is_refuted = true,
            [unit] => self.assign(unit),
            _ => {
                let id = ClauseId::try_from(self.headers.len()).expect("fewer than 2^32 clauses");
                let (start, len) = (self.lits.len(), clause.len() as u32);
                self.headers.push(Header {
                    start,
                    len,
                    signature: signature(clause),
                    falsified: 0,
                });
                self.lits.extend(clause);
                for lit in clause {
                    self.occurrences[lit.index()].push(id);
                    self.counts[lit.index()] += 1;
                }
                self.subsumers.push(id);
                self.charge(clause.len());
            }
        }
    }

    /// Removes a clause that a model may then violate. Making `witness` hold must mend that.
    pub(super) fn set_aside(&mut self, id: ClauseId, witness: Lit) {
        let Header { start, len, .. } = self.headers[id as usize];
        self.reconstruction.push(witness, &self.lits[start..][..len as usize]);
        self.remove(id);
    }

    /// Removes a clause that follows from the others.
    pub(super) fn remove(&mut self, id: ClauseId) {
        let header = &mut self.headers[id as usize];
        for position in header.start..header.start + mem::take(&mut header.len) as usize {
            let lit = self.lits[position];
            self.counts[lit.index()] -= 1;
            self.note_change(lit.var());
        }
    }

    /// Takes `lit` out of a clause. A unit takes effect at the next [`Self::propagate`].
    pub(super) fn strengthen(&mut self, id: ClauseId, lit: Lit) {
        let occurrences = &mut self.occurrences[lit.index()];
        occurrences.retain(|&other| other != id);
        let steps = occurrences.len() + self.clause(id).len();
        self.charge(steps);

        let header = &mut self.headers[id as usize];
        let clause = &mut self.lits[header.start..][..header.len as usize];
        let position = clause.binary_search(&lit).expect("the clause has the literal");
        clause.copy_within(position + 1.., position);
        header.len -= 1;
        header.signature = signature(&clause[..header.len as usize]);
        self.counts[lit.index()] -= 1;
        self.note_change(lit.var());
        if let [unit] = *self.clause(id) {
            self.remove(id);
            self.assign(unit);
        } else {
            self.subsumers.push(id);
        }
    }

    /// Removes the clauses that units satisfy, and the literals that they falsify. It counts these
    /// first, so that a long clause is rewritten once and not for each of them.
    pub(super) fn propagate(&mut self) {
        let mut touched = Vec::new();
        while let Some(&unit) = self.units.get(self.propagated) {
            self.propagated += 1;
            for id in mem::take(&mut self.occurrences[unit.index()]) {
                self.remove(id);
            }
            for id in mem::take(&mut self.occurrences[(!unit).index()]) {
                let header = &mut self.headers[id as usize];
                header.falsified += 1;
                touched.extend((header.falsified == 1).then_some(id));
                if header.falsified + 1 == header.len {
                    let last = self.clause(id).iter().find(|&&lit| !self.holds[(!lit).index()]);
                    match last {
                        Some(&last) => self.assign(last),
                        None => self.is_refuted = true,
                    }
                    self.remove(id);
                }
            }
        }
        touched.into_iter().for_each(|id| self.drop_falsified(id));
    }

    fn drop_falsified(&mut self, id: ClauseId) {
        let header = &mut self.headers[id as usize];
        let (clause, mut len) = (&mut self.lits[header.start..][..header.len as usize], 0);
        for position in 0..clause.len() {
            let lit = clause[position];
            if self.holds[(!lit).index()] {
                self.counts[lit.index()] -= 1;
            } else {
                clause[len] = lit;
                len += 1;
            }
        }
        (header.len, header.signature, header.falsified) =
            (len as u32, signature(&clause[..len]), 0);
        self.subsumers.push(id);
        let steps = clause.len();
        self.charge(steps);
    }

    fn assign(&mut self, unit: Lit) {
        self.is_refuted |= self.holds[(!unit).index()];
        if !mem::replace(&mut self.holds[unit.index()], true) {
            self.units.push(unit);
        }
    }

    fn note_change(&mut self, var: Var) {
        if !self.is_frozen[var.index()] && !mem::replace(&mut self.is_changed[var.index()], true) {
            self.changed.push(var);
        }
    }
}

fn signature(clause: &[Lit]) -> u32 {
    clause.iter().fold(0, |bits, lit| bits | 1 << (lit.var().index() % 32))
}
