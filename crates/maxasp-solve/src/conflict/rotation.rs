//! Recursive model rotation (Belov and Marques-Silva, 2011), which finds necessary members of a
//! core without the solver.
//!
//! A solution that breaks just one member proves it necessary. A small change that mends this one
//! often breaks just one other, which is then necessary too, and so on from there.
//!
//! The paper flips one variable. Here members are defined by hard constraints, as are most atoms,
//! so a flip needs others to follow it. A short depth-first search finds those: it takes a
//! violated constraint, and flips a variable of it that has not been flipped yet.

use maxasp_formula::{Assignment, Formula, Lit, Stopped};
use maxasp_graph::Lists;
use maxasp_maxsat::Optimizer;
use rustc_hash::FxHashSet;

/// The literals that the search from one member may read.
const STEPS: usize = 20_000;
/// The variables that one change may flip.
const MAX_FLIPS: usize = 200;

/// The essential constraints that a formula had before any member became a unit clause of it.
pub(super) struct Rotator {
    /// Constraints are numbered with the clauses first.
    clause_count: usize,
    linear_count: usize,
    /// For each literal, the constraints that may fail when it turns false. Built on first use.
    occurrences: Option<Lists<u32>>,
}

enum Visit {
    /// Make these literals true, which leaves this member alone broken, and search from there.
    Enter(Vec<Lit>, Lit),
    /// Take them back.
    Leave(Vec<Lit>),
}

impl Rotator {
    pub(super) fn new(formula: &Formula) -> Self {
        let (clause_count, linear_count) = (formula.clauses().len(), formula.linears().len());
        Self { clause_count, linear_count, occurrences: None }
    }

    /// Those of `undecided` that are found necessary from `model`, which breaks only `broken`
    /// among them and `necessary`.
    pub(super) fn rotate(
        &mut self,
        optimizer: &mut Optimizer,
        mut model: Assignment,
        broken: Lit,
        [necessary, undecided]: [&[Lit]; 2],
    ) -> Result<FxHashSet<Lit>, Stopped> {
        let members = FxHashSet::from_iter(necessary.iter().chain(undecided).copied());
        let mut open = FxHashSet::from_iter(undecided.iter().copied());
        let mut found = FxHashSet::default();
        if self.occurrences.is_none() {
            self.occurrences = Some(self.index(optimizer.formula()));
        }
        let mut visits = vec![Visit::Enter(Vec::new(), broken)];
        while let Some(visit) = visits.pop().filter(|_| !open.is_empty()) {
            let (flips, broken) = match visit {
                Visit::Enter(flips, broken) => (flips, broken),
                Visit::Leave(flips) => {
                    flips.into_iter().for_each(|lit| model.set(!lit));
                    continue;
                }
            };
            flips.iter().for_each(|&lit| model.set(lit));
            let is_start = flips.is_empty();
            visits.push(Visit::Leave(flips));
            // The search knows nothing of loops, which only the refiners see.
            if !(is_start || open.contains(&broken) && optimizer.accepts(&model)?) {
                continue;
            }
            found.extend(open.take(&broken));
            let mut search = Search {
                rotator: self,
                formula: optimizer.formula(),
                members: &members,
                open: &open,
                model: &mut model,
                flips: Vec::new(),
                suspects: Vec::new(),
                steps: 0,
                changes: Vec::new(),
            };
            search.flip(broken, None, 0);
            visits.extend(search.changes.into_iter().map(|(flips, it)| Visit::Enter(flips, it)));
        }
        Ok(found)
    }

    fn index(&self, formula: &Formula) -> Lists<u32> {
        let clauses = (0..self.clause_count).filter(|&at| formula.is_essential_clause(at));
        let clauses =
            clauses.flat_map(|at| formula.clauses().get(at).iter().map(move |&it| (it, at)));
        let linears = (0..self.linear_count).filter(|&at| formula.is_essential_linear(at));
        let linears = linears.map(|at| self.clause_count + at);
        let linears =
            linears.flat_map(|at| self.lits(formula, at).into_iter().map(move |it| (it, at)));
        let pairs = clauses.chain(linears).map(|(lit, at)| (lit.index(), at as u32));
        Lists::grouped(2 * (formula.var_count() + 1), pairs)
    }

    /// The literals that help to satisfy a constraint.
    fn lits(&self, formula: &Formula, constraint: usize) -> Vec<Lit> {
        match constraint.checked_sub(self.clause_count).map(|at| &formula.linears()[at]) {
            Some(sum) => sum.at_least().0.map(|term| term.lit).chain([!sum.condition]).collect(),
            None => formula.clauses().get(constraint).to_vec(),
        }
    }

    fn occurrences(&self, lit: Lit) -> &[u32] {
        self.occurrences.as_ref().map_or(&[], |lists| lists.get(lit.index()))
    }
}

/// The search for changes of a model that mend one member and break one other.
struct Search<'a> {
    rotator: &'a Rotator,
    formula: &'a Formula,
    members: &'a FxHashSet<Lit>,
    /// The members that are not known to be necessary.
    open: &'a FxHashSet<Lit>,
    model: &'a mut Assignment,
    /// The literals that have been made true.
    flips: Vec<Lit>,
    /// The constraints that those may have violated.
    suspects: Vec<u32>,
    steps: usize,
    /// The flips of each change that is found, and the member that it breaks.
    changes: Vec<(Vec<Lit>, Lit)>,
}

impl Search<'_> {
    /// Makes `lit` true, and mends the suspects from the position `first` on.
    fn flip(&mut self, lit: Lit, broken: Option<Lit>, first: usize) {
        let breaks = self.members.contains(&!lit);
        let may_break = broken.is_none() && self.open.contains(&!lit);
        let occurrences = self.rotator.occurrences(!lit);
        if breaks && !may_break
            || lit.is_constant()
            || self.flips.len() == MAX_FLIPS
            || self.steps + occurrences.len() > STEPS
            || self.flips.contains(&!lit)
        {
            return;
        }
        self.steps += occurrences.len() + 1;
        let known = self.suspects.len();
        self.suspects.extend(occurrences);
        self.flips.push(lit);
        self.model.set(lit);
        self.mend(if breaks { Some(!lit) } else { broken }, first);
        self.model.set(!lit);
        self.flips.pop();
        self.suspects.truncate(known);
    }

    fn mend(&mut self, broken: Option<Lit>, first: usize) {
        for position in first..self.suspects.len() {
            let constraint = self.suspects[position] as usize;
            if self.steps > STEPS {
                return;
            } else if self.holds(constraint) {
                continue;
            }
            let mut options = self.rotator.lits(self.formula, constraint);
            options.retain(|&lit| !self.model.satisfies(lit));
            options.sort_by_key(|&lit| self.rotator.occurrences(!lit).len());
            for lit in options {
                // One change is enough for each member. A sum may need several flips.
                if self.changes.iter().all(|&(_, member)| Some(member) != broken) {
                    self.flip(lit, broken, position);
                }
            }
            return;
        }
        self.changes.extend(broken.map(|member| (self.flips.clone(), member)));
    }

    fn holds(&mut self, constraint: usize) -> bool {
        match constraint.checked_sub(self.rotator.clause_count) {
            Some(at) => {
                let sum = &self.formula.linears()[at];
                self.steps += sum.terms.len();
                sum.is_satisfied_by(self.model)
            }
            None => {
                let clause = self.formula.clauses().get(constraint);
                let witness = clause.iter().position(|&lit| self.model.satisfies(lit));
                self.steps += witness.unwrap_or(clause.len());
                witness.is_some()
            }
        }
    }
}
