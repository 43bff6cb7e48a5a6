//! A bound on how many atoms of a component hold at once, which is all the ranks that it needs.
//!
//! A program may choose a few nodes among thousands, and then ask that they be connected. Each true
//! atom then needs a literal of its own from an "at most one" constraint. There can be only as many
//! such atoms as there are constraints.

use maxasp_formula::{Formula, Lit};
use maxasp_graph::{Lists, Node};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Component;

/// Longer clauses are not looked at, nor more than this many for one literal.
const MAX_LENGTH: usize = 16;
const MAX_CLAUSES: usize = 16;

/// The reading of the formula is worthwhile for a component with an arc for this many clauses.
const CLAUSES_PER_ARC: usize = 16;

/// The most atoms of `component` that hold in an answer set, or a greater number.
pub(super) fn most(component: &Component, arc_count: usize, formula: &Formula) -> usize {
    if formula.clauses().len() + formula.linears().len() > CLAUSES_PER_ARC * arc_count {
        return component.atoms.len();
    }
    // The literals that no atom has taken yet, each with one constraint that it is in.
    let mut free: FxHashMap<Lit, usize> = FxHashMap::default();
    for (position, linear) in formula.linears().iter().enumerate() {
        for lit in linear.at_most_one().into_iter().flatten() {
            free.entry(lit).or_insert(position);
        }
    }
    if free.is_empty() {
        return component.atoms.len();
    }
    let needs = Needs::new(formula, |lit| free.contains_key(&lit));
    let (mut constraints, mut unbounded) = (FxHashSet::default(), 0);
    for atom in 0..component.atoms.len() as Node {
        let implied = needs.implied_by(component, atom);
        let options = implied.iter().flat_map(|&lit| needs.alternatives(lit));
        let mut options = implied.iter().map(|&lit| vec![lit]).chain(options);
        match options.find(|lits| lits.iter().all(|lit| free.contains_key(lit))) {
            Some(lits) => constraints.extend(lits.iter().filter_map(|lit| free.remove(lit))),
            None => unbounded += 1,
        }
    }
    component.atoms.len().min(unbounded + constraints.len())
}

/// What a literal needs, by the short clauses that have its negation.
struct Needs<'a> {
    formula: &'a Formula,
    /// For each literal, those that it implies by a binary clause.
    implied: Lists<Lit>,
    /// For each literal, the positions of clauses by which it needs one of some limited literals.
    choices: FxHashMap<Lit, Vec<usize>>,
}

impl<'a> Needs<'a> {
    fn new(formula: &'a Formula, is_limited: impl Fn(Lit) -> bool) -> Self {
        let binaries = formula.clauses().iter().filter(|clause| clause.len() == 2);
        let pairs = binaries.flat_map(|it| [((!it[0]).index(), it[1]), ((!it[1]).index(), it[0])]);
        let implied = Lists::grouped(2 * formula.var_count() + 2, pairs);
        let mut choices: FxHashMap<Lit, Vec<usize>> = FxHashMap::default();
        for (position, clause) in formula.clauses().iter().enumerate() {
            let mut others = clause.iter().filter(|&&lit| !is_limited(lit));
            if clause.len() <= MAX_LENGTH
                && let (Some(&only), None) = (others.next(), others.next())
            {
                choices.entry(!only).or_default().push(position);
            }
        }
        Self { formula, implied, choices }
    }

    /// Sets of literals, in each of which one holds where `lit` does.
    fn alternatives(&self, lit: Lit) -> impl Iterator<Item = Vec<Lit>> {
        let positions = self.choices.get(&lit).into_iter().flatten().take(MAX_CLAUSES);
        let clauses = positions.map(|&position| self.formula.clauses().get(position));
        clauses.map(move |clause| clause.iter().copied().filter(|&it| it != !lit).collect())
    }

    /// `lit`, and what it implies by one or two binary clauses.
    fn near(&self, lit: Lit) -> impl Iterator<Item = Lit> {
        let step = |lit: Lit| self.implied.get(lit.index()).iter().take(MAX_CLAUSES).copied();
        [lit].into_iter().chain(step(lit)).chain(step(lit).flat_map(step))
    }

    /// Literals that hold where `atom` does, because it or each of its supports implies them.
    fn implied_by(&self, component: &Component, atom: Node) -> Vec<Lit> {
        let mut supports = component.graph.defining(atom).map(|it| component.supports[it].active);
        let mut common: Vec<Lit> =
            supports.next().into_iter().flat_map(|it| self.near(it)).collect();
        supports.for_each(|support| common.retain(|&lit| self.near(support).any(|it| it == lit)));
        self.near(component.lit(atom)).chain(common).collect()
    }
}
