//! Foundedness as acyclicity (Gebser, Janhunen and Rintanen, 2014).
//!
//! Each true atom selects a support, and has an arc to each premise that it relies on. In a
//! component without head cycles, the atoms are founded exactly if the arcs can be acyclic. A sum
//! counts only the premises that it has an arc to, so it never leans on its own head.

use maxasp_formula::{Formula, Lit, Term};
use maxasp_graph::Node;

use super::Component;

/// The arcs that the atoms of a component can select.
pub(super) struct SupportGraph<'a> {
    pub(super) component: &'a Component,
    /// Ascending and distinct.
    arcs: Vec<(Node, Node)>,
}

/// What makes an arc present: nothing so far, a literal that the formula had, or a variable of the
/// arc's own that all of its causes imply.
#[derive(Clone, Copy)]
pub(super) enum Presence {
    Never,
    Borrowed(Lit),
    Own(Lit),
}

impl Presence {
    /// Holds where the arc is present.
    pub(super) fn lit(self) -> Lit {
        match self {
            Self::Never => Lit::FALSE,
            Self::Borrowed(lit) | Self::Own(lit) => lit,
        }
    }

    /// Makes the arc present where both `a` and `b` hold. Chains of arcs that are always present,
    /// which encodings of acyclicity are full of, thus cost nothing.
    pub(super) fn add_cause(&mut self, a: Lit, b: Lit, formula: &mut Formula) {
        let (a, b) = (a.min(b), a.max(b));
        if a == !b || a == Lit::FALSE || [Lit::TRUE, a, b].contains(&self.lit()) {
            return;
        }
        if b == Lit::TRUE || matches!(self, Self::Never) && (a == Lit::TRUE || a == b) {
            *self = Self::Borrowed(b);
            return;
        }
        if !matches!(self, Self::Own(_)) {
            let own = formula.new_lit();
            formula.add_clause(&[!self.lit(), own]);
            *self = Self::Own(own);
        }
        formula.add_clause(&[!a, !b, self.lit()]);
    }
}

impl<'a> SupportGraph<'a> {
    pub(super) fn new(component: &'a Component) -> Self {
        let graph = &component.graph;
        let mut arcs = Vec::new();
        let mut targets = Vec::new();
        for head in 0..graph.atom_count() as Node {
            targets
                .extend(graph.defining(head).flat_map(|it| graph.premises(it)).map(|it| it.atom));
            targets.sort_unstable();
            targets.dedup();
            arcs.extend(targets.drain(..).filter(|&atom| atom != head).map(|atom| (head, atom)));
        }
        Self { component, arcs }
    }

    pub(super) fn atom_count(&self) -> usize {
        self.component.atoms.len()
    }

    pub(super) fn arcs(&self) -> &[(Node, Node)] {
        &self.arcs
    }

    /// Whether no support of `head` has more than one premise.
    pub(super) fn needs_one_arc(&self, head: Node) -> bool {
        let graph = &self.component.graph;
        graph.defining(head).all(|rule| graph.premises(rule).len() <= 1)
    }

    /// Makes each true atom select a support, and returns the presence of each arc.
    pub(super) fn add(&self, formula: &mut Formula) -> Vec<Presence> {
        let mut presences = vec![Presence::Never; self.arcs.len()];
        let mut start = 0;
        for head in 0..self.atom_count() as Node {
            let len = self.arcs[start..].iter().take_while(|&&(from, _)| from == head).count();
            let (arcs, presences) = (&self.arcs[start..][..len], &mut presences[start..][..len]);
            start += len;
            self.select(head, formula, |premise, cause, formula| {
                let position = arcs.binary_search(&(head, premise)).expect("all arcs are listed");
                presences[position].add_cause(cause, Lit::TRUE, formula);
            });
        }
        // The arcs of such atoms are often the program's own choices, on which a solver can use this.
        let is_exclusive = |atom| self.component.exclusive.contains(&atom);
        for (position, &(from, to)) in self.arcs.iter().enumerate() {
            if from < to
                && is_exclusive(from)
                && is_exclusive(to)
                && let Ok(back) = self.arcs.binary_search(&(to, from))
            {
                formula.add_clause(&[!presences[position].lit(), !presences[back].lit()]);
            }
        }
        presences
    }

    fn select(
        &self,
        head: Node,
        formula: &mut Formula,
        mut rely: impl FnMut(Node, Lit, &mut Formula),
    ) {
        let Component { graph, supports, .. } = self.component;
        let mut clause = vec![!self.component.lit(head)];
        let mut internal = Vec::new();
        for rule in graph.defining(head) {
            let premises = graph.premises(rule);
            if premises.is_empty() {
                clause.push(supports[rule].active);
            } else if supports[rule].sum.is_some() || premises.iter().all(|it| it.atom != head) {
                internal.push(rule);
            }
        }

        // There is nothing to guess if there is one internal support, or only one can be active.
        let is_determined = internal.len() == 1 || self.component.exclusive.contains(&head);
        let is_needed = is_determined.then(|| formula.and(clause.iter().map(|&lit| !lit)));
        for &rule in &internal {
            let is_selected = match is_needed {
                Some(is_needed) if internal.len() == 1 => is_needed,
                Some(is_needed) => formula.and([is_needed, supports[rule].active]),
                None => formula.new_lit(),
            };
            clause.push(is_selected);
            formula.add_clause(&[!is_selected, supports[rule].active]);
            let premises = graph.premises(rule).iter().filter(|premise| premise.atom != head);
            let Some(sum) = &supports[rule].sum else {
                premises.for_each(|premise| rely(premise.atom, is_selected, formula));
                continue;
            };
            let mut terms = sum.external.clone();
            for premise in premises {
                let is_counted = formula.new_lit();
                formula.add_clause(&[!is_counted, self.component.lit(premise.atom)]);
                rely(premise.atom, is_counted, formula);
                terms.push(Term::new(is_counted, premise.weight.into()));
            }
            formula.add_at_least(is_selected, terms, sum.bound);
        }
        if internal.len() != 1 {
            formula.add_clause(&clause);
        }
    }
}
