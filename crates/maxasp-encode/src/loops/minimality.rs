//! The minimality test for a component with head cycles, as an incremental SAT problem.
//!
//! Its models are the unfounded sets of true atoms. The assignment enters only by assumptions, so
//! one solver serves all tests and keeps what it learns (Gebser, Kaufmann and Schaub, 2013). It has
//! a variable for each literal whose being false can stop a rule. Literals without a value count as
//! not false, so the test is sound on partial assignments too. Unlike clasp, we then look for an
//! unfounded set that needs fewer false literals, since its nogood rules out far more.

use std::fmt;
use std::sync::Arc;

use maxasp_formula::{ClauseSink, Formula, Implication, Lit, Stopped, Term};
use maxasp_graph::Node;
use maxasp_sat::{Answer, Monitor, Params, Query, SatSolver, SolverKind, Unmonitored};
use rustc_hash::{FxHashMap, FxHashSet};

use super::component::Component;

/// The conflicts between two reports, and the most for a test that may give up.
const ROUND_CONFLICTS: u32 = 300;

/// The nanoseconds of the solver's work that make one step of a propagator.
const NANOS_PER_STEP: u128 = 8;

/// An unfounded set, in ascending order, and its nogood.
pub(super) struct Unfounded {
    pub(super) atoms: Vec<Node>,
    pub(super) nogood: Implication,
}

pub(super) struct MinimalityTest {
    component: Component,
    solver: SatSolver,
    /// For each atom, that it is in the set.
    in_set: Vec<Lit>,
    /// Each literal of the assignment that matters, with the solver's literal for its being false.
    falsities: Vec<(Lit, Lit)>,
    /// The steps that have been reported.
    steps: usize,
}

impl fmt::Debug for MinimalityTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MinimalityTest").finish_non_exhaustive()
    }
}

impl MinimalityTest {
    pub(super) fn new(component: Component) -> Self {
        let mut builder = Builder::new(&component);
        (0..component.supports.len()).for_each(|rule| builder.add_rule(rule));
        let Builder { test, in_set, falsities, .. } = builder;
        let mut falsities: Vec<(Lit, Lit)> = falsities.into_iter().collect();
        falsities.sort_unstable();

        let mut solver = SatSolver::new(SolverKind::Native, 0, &Params::default());
        solver.reserve(&test, true);
        test.clauses().iter().for_each(|clause| solver.add_clause(clause));
        solver.add_linears(test.linears());
        Self { component, solver, in_set, falsities, steps: 0 }
    }

    /// A set of true atoms that is unfounded where the literals that `hold` are true, by their
    /// index. Unless the test `must_decide`, it gives up soon.
    pub(super) fn unfounded_set(
        &mut self,
        holds: &[bool],
        must_decide: bool,
        report: &mut dyn FnMut(usize) -> Result<(), Stopped>,
    ) -> Result<Option<Unfounded>, Stopped> {
        if !self.is_ambiguous(holds) {
            return Ok(None);
        }
        let is_false = |lit: Lit| holds[(!lit).index()];
        let atoms = self.component.atoms.iter().zip(&self.in_set);
        let excluded: Vec<Lit> = atoms.filter(|it| !is_false(!*it.0)).map(|it| !*it.1).collect();
        let values =
            self.falsities.iter().map(|&(lit, falsity)| falsity.negated_if(!is_false(lit)));
        let assumptions: Vec<Lit> = excluded.iter().copied().chain(values).collect();
        let first = loop {
            match self.solve(&assumptions, report)? {
                Answer::Model(()) => break self.read_set(holds),
                Answer::Unknown if must_decide => {}
                Answer::Core(_) | Answer::Unknown => return Ok(None),
            }
        };

        // Only the literals of the first nogood may now be false, and decisions say they are not.
        let used: FxHashSet<Lit> = first.nogood.reason.iter().copied().collect();
        let (used, unused): (Vec<_>, Vec<_>) =
            self.falsities.iter().partition(|it| used.contains(&it.0));
        let denied =
            |pairs: Vec<&(Lit, Lit)>| pairs.into_iter().map(|it| !it.1).collect::<Vec<_>>();
        let (mut guide, assumptions) = (denied(used), [excluded, denied(unused)].concat());
        // Starting elsewhere each time gives different nogoods.
        let start = self.steps % guide.len().max(1);
        guide.rotate_left(start);
        self.solver.guide(&guide, true);
        let answer = self.solve(&assumptions, report);
        self.solver.guide(&[], false);
        let Answer::Model(()) = answer? else { return Ok(Some(first)) };
        let mut fewer = holds.to_vec();
        for &(lit, falsity) in &self.falsities {
            fewer[(!lit).index()] = self.solver.holds(falsity);
        }
        Ok(Some(self.read_set(&fewer)))
    }

    /// Whether a disjunction has several true atoms. If none has, source pointers are exact.
    fn is_ambiguous(&self, holds: &[bool]) -> bool {
        let component = &self.component;
        (0..component.supports.len()).filter(|&rule| component.is_head_cycle(rule)).any(|rule| {
            let heads = component.graph.heads(rule).iter();
            heads.filter(|&&head| holds[component.lit(head).index()]).count() > 1
        })
    }

    fn solve(
        &mut self,
        assumptions: &[Lit],
        report: &mut dyn FnMut(usize) -> Result<(), Stopped>,
    ) -> Result<Answer<()>, Stopped> {
        let query = Query { assumptions, conflicts: Some(ROUND_CONFLICTS), ..Query::default() };
        let answer = self.solver.solve(query, &(Arc::new(Unmonitored) as Arc<dyn Monitor>))?;
        let steps = (self.solver.statistics().work.as_nanos() / NANOS_PER_STEP) as usize;
        report(steps - std::mem::replace(&mut self.steps, steps))?;
        Ok(answer)
    }

    fn read_set(&self, holds: &[bool]) -> Unfounded {
        let is_member: Vec<bool> = self.in_set.iter().map(|&lit| self.solver.holds(lit)).collect();
        let atoms = (0..is_member.len() as Node).filter(|&atom| is_member[atom as usize]);
        let atoms: Vec<Node> = atoms.collect();
        Unfounded { nogood: self.component.loop_nogood(&atoms, &is_member, holds), atoms }
    }
}

/// Writes the clauses which say that no rule supports the set from outside.
struct Builder<'a> {
    component: &'a Component,
    test: Formula,
    in_set: Vec<Lit>,
    /// For each atom in a head cycle, that it is true and not in the set.
    stays: FxHashMap<Node, Lit>,
    falsities: FxHashMap<Lit, Lit>,
}

impl<'a> Builder<'a> {
    fn new(component: &'a Component) -> Self {
        let mut test = Formula::new();
        let in_set: Vec<Lit> = component.atoms.iter().map(|_| test.new_lit()).collect();
        test.add_clause(&in_set);
        Self {
            component,
            test,
            in_set,
            stays: FxHashMap::default(),
            falsities: FxHashMap::default(),
        }
    }

    fn add_rule(&mut self, rule: usize) {
        let component = self.component;
        let (support, heads) = (&component.supports[rule], component.graph.heads(rule));
        // The ways in which the rule can fail to support the set.
        let mut ways = vec![self.falsity(support.active)];
        if let Some(sum) = &support.sum {
            let remaining = component.terms(rule).map(|(atom, term)| {
                let in_set = atom.map_or(Lit::FALSE, |atom| self.in_set[atom as usize]);
                let is_false = self.falsity(term.lit);
                Term::new(self.test.and([!in_set, !is_false]), term.weight)
            });
            let (remaining, falls_short) = (remaining.collect::<Vec<_>>(), self.test.new_lit());
            self.test.add_at_most(falls_short, remaining, sum.bound.saturating_sub(1));
            ways.push(falls_short);
        } else {
            ways.extend(
                component.graph.premises(rule).iter().map(|it| self.in_set[it.atom as usize]),
            );
        }
        if component.is_head_cycle(rule) {
            ways.extend(heads.iter().map(|&head| self.stays(head)));
        }
        if heads.len() > 2 {
            ways = vec![self.test.or(ways)];
        }
        for &head in heads {
            self.test.add_clause_from(ways.iter().copied().chain([!self.in_set[head as usize]]));
        }
    }

    /// The literal which says that `lit` is false in the assignment.
    fn falsity(&mut self, lit: Lit) -> Lit {
        if lit.is_constant() {
            return !lit;
        }
        *self.falsities.entry(lit).or_insert_with(|| self.test.new_lit())
    }

    fn stays(&mut self, atom: Node) -> Lit {
        let is_true = self.falsity(!self.component.lit(atom));
        let is_outside = !self.in_set[atom as usize];
        *self.stays.entry(atom).or_insert_with(|| self.test.and([is_true, is_outside]))
    }
}
