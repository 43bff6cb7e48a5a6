//! The strongly connected components of a program, with the rules that support their atoms.

use maxasp_formula::{Formula, Lit, Term, Var};
use maxasp_graph::{DependencyGraph, Node, Premise};
use maxasp_program::{Atom, Body, Head, Program, Rule};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Encoding;

/// Atoms that depend positively on each other. They are numbered from 0 within the component.
#[derive(Debug)]
pub(crate) struct Component {
    pub(super) atoms: Vec<Lit>,
    /// The heads and premises of the supports that lie in the component, without repeated heads.
    pub(super) graph: DependencyGraph,
    pub(super) supports: Vec<Support>,
    /// The atoms that have several supports with premises, of which at most one can be active.
    pub(super) exclusive: FxHashSet<Node>,
}

/// A rule with a head in a component.
#[derive(Debug)]
pub(super) struct Support {
    /// The body holds and, in a disjunction, no atom outside the component does.
    pub(super) active: Lit,
    pub(super) is_choice: bool,
    /// `None` if the body is a conjunction or has no premises.
    pub(super) sum: Option<Box<RecursiveSum>>,
}

/// What a sum has beside its premises.
#[derive(Debug)]
pub(super) struct RecursiveSum {
    pub(super) bound: i64,
    pub(super) external: Vec<Term>,
}

impl Component {
    /// The components in which an unfounded set may lie. `bodies` has the known literals of the
    /// rules' bodies.
    pub(crate) fn all(
        program: &Program,
        inputs: &[(Atom, Lit)],
        encoding: &Encoding,
        bodies: &[Option<Lit>],
        formula: &mut Formula,
    ) -> Vec<Self> {
        let graph = dependency_graph(program, inputs, encoding, bodies);
        let lit = |atom: Node| encoding.atoms[atom as usize];
        let needs = |rule: usize| match bodies.get(rule) {
            Some(&body) => certain_need(program.rule(rule), body, encoding),
            None => Some(0),
        };
        let is_always_founded = graph.founded(|atom| lit(atom) == Lit::TRUE, needs);
        let members = graph.components(|atom| !is_always_founded[atom as usize]);

        let mut positions = vec![None; if members.is_empty() { 0 } else { program.atom_count() }];
        let build = |atoms: Vec<Node>| {
            atoms.iter().zip(0..).for_each(|(&atom, at)| positions[atom as usize] = Some(at));
            let mut rules: Vec<usize> = atoms.iter().flat_map(|&it| graph.defining(it)).collect();
            rules.sort_unstable();
            rules.dedup();
            let rules = rules.into_iter().map(|rule| (program.rule(rule), bodies[rule]));
            let lits = atoms.iter().map(|&atom| lit(atom)).collect();
            let component = Self::new(lits, &positions, rules, encoding, formula);
            atoms.iter().for_each(|&atom| positions[atom as usize] = None);
            component
        };
        let mut components: Vec<Self> = members.into_iter().map(build).collect();
        if !components.is_empty() {
            let groups = groups_by_lit(formula);
            components.iter_mut().for_each(|component| component.find_exclusive(&groups));
        }
        components
    }

    fn find_exclusive(&mut self, groups: &FxHashMap<Lit, Vec<usize>>) {
        let groups_of = |lit: &Lit| groups.get(lit).map_or(&[][..], Vec::as_slice);
        for atom in 0..self.atoms.len() as Node {
            let internal =
                self.graph.defining(atom).filter(|&it| !self.graph.premises(it).is_empty());
            let mut lits: Vec<Lit> = internal.map(|rule| self.supports[rule].active).collect();
            let has_all = |group| lits.iter().all(|it| groups_of(it).binary_search(group).is_ok());
            if lits.len() > 1 && groups_of(&lits[0]).iter().any(has_all) {
                lits.sort_unstable();
                // Supports with one literal are active together.
                self.exclusive.extend(lits.is_sorted_by(|a, b| a < b).then_some(atom));
            }
        }
    }

    fn new<'a>(
        atoms: Vec<Lit>,
        positions: &[Option<Node>],
        rules: impl Iterator<Item = (Rule<'a>, Option<Lit>)>,
        encoding: &Encoding,
        formula: &mut Formula,
    ) -> Self {
        let mut graph = DependencyGraph::builder(atoms.len());
        let mut supports = Vec::new();
        let position = |atom: Atom| positions[atom.index()];
        for (rule, body) in rules {
            let mut heads: Vec<Node> =
                rule.head.atoms().iter().filter_map(|&it| position(it)).collect();
            heads.sort_unstable();
            heads.dedup();
            let inside = |premise: Premise| {
                Some(Premise { atom: positions[premise.atom as usize]?, ..premise })
            };
            let premises = premises(rule.body).filter_map(inside);

            let sum = match rule.body {
                Body::Sum { bound, terms } if premises.clone().next().is_some() => {
                    let external = terms
                        .iter()
                        .filter(|it| {
                            !it.literal.is_positive() || position(it.literal.atom()).is_none()
                        })
                        .map(|it| Term::new(encoding.lit(it.literal), it.weight.into()));
                    Some(Box::new(RecursiveSum { bound, external: external.collect() }))
                }
                _ => None,
            };
            let mut active = body
                .unwrap_or_else(|| formula.and(rule.body.literals().map(|it| encoding.lit(it))));
            if let Head::Disjunction(atoms @ [_, _, ..]) = rule.head {
                let outside = atoms.iter().filter(|&&atom| position(atom).is_none());
                active = formula.and(outside.map(|it| encoding.lit(it.negative())).chain([active]));
            }
            graph.add_rule(heads, premises);
            supports.push(Support { active, is_choice: matches!(rule.head, Head::Choice(_)), sum });
        }
        Self { atoms, graph: graph.build(), supports, exclusive: FxHashSet::default() }
    }

    /// `components` side by side as one, with each literal as `rename` gives it.
    pub(super) fn union(components: &[Self], rename: &dyn Fn(Lit) -> Lit) -> Self {
        let atoms: Vec<Lit> =
            components.iter().flat_map(|it| &it.atoms).map(|&it| rename(it)).collect();
        let mut graph = DependencyGraph::builder(atoms.len());
        let (mut supports, mut first) = (Vec::new(), 0);
        for component in components {
            for (rule, support) in component.supports.iter().enumerate() {
                let premises = component.graph.premises(rule).iter();
                graph.add_rule(
                    component.graph.heads(rule).iter().map(|head| first + head),
                    premises.map(|&premise| Premise { atom: first + premise.atom, ..premise }),
                );
                let sum = support.sum.as_ref().map(|sum| {
                    let external =
                        sum.external.iter().map(|it| Term::new(rename(it.lit), it.weight));
                    Box::new(RecursiveSum { bound: sum.bound, external: external.collect() })
                });
                supports.push(Support { active: rename(support.active), sum, ..*support });
            }
            first += component.atoms.len() as Node;
        }
        Self { atoms, graph: graph.build(), supports, exclusive: FxHashSet::default() }
    }

    /// The number of its atoms and rules.
    pub(crate) fn size(&self) -> usize {
        self.atoms.len() + self.supports.len()
    }

    /// The literals that the component mentions.
    pub(super) fn lits(&self) -> impl Iterator<Item = Lit> {
        let sums = self.supports.iter().flat_map(|support| &support.sum);
        let terms = sums.flat_map(|sum| &sum.external).map(|term| &term.lit);
        self.supports.iter().map(|it| &it.active).chain(&self.atoms).chain(terms).copied()
    }

    /// The last variable among those.
    pub(super) fn last_var(&self) -> Var {
        self.lits().max().unwrap_or(Lit::TRUE).var()
    }

    /// Whether a disjunction has two atoms in the component.
    pub(super) fn has_head_cycle(&self) -> bool {
        (0..self.supports.len()).any(|rule| self.is_head_cycle(rule))
    }

    pub(super) fn is_head_cycle(&self, rule: usize) -> bool {
        !self.supports[rule].is_choice && self.graph.heads(rule).len() > 1
    }

    pub(super) fn lit(&self, atom: Node) -> Lit {
        self.atoms[atom as usize]
    }

    /// The supports with a head among `atoms`, in ascending order.
    pub(super) fn defining(&self, atoms: &[Node]) -> Vec<usize> {
        let mut rules: Vec<usize> = atoms.iter().flat_map(|&it| self.graph.defining(it)).collect();
        rules.sort_unstable();
        rules.dedup();
        rules
    }

    /// The weight that a support needs from its premises where the literals that `hold` are
    /// true, if it is active there.
    pub(super) fn need(&self, rule: usize, holds: impl Fn(Lit) -> bool) -> Option<i64> {
        let support = &self.supports[rule];
        holds(support.active).then(|| match &support.sum {
            None => self.graph.premises(rule).len() as i64,
            Some(sum) => {
                let present = sum.external.iter().filter(|term| holds(term.lit));
                sum.bound - present.map(|term| term.weight).sum::<i64>()
            }
        })
    }
}

/// For each literal, the positions of the "at most one" constraints on it, ascending.
fn groups_by_lit(formula: &Formula) -> FxHashMap<Lit, Vec<usize>> {
    let mut groups: FxHashMap<Lit, Vec<usize>> = FxHashMap::default();
    for (position, linear) in formula.linears().iter().enumerate() {
        for lit in linear.at_most_one().into_iter().flatten() {
            groups.entry(lit).or_default().push(position);
        }
    }
    groups
}

/// The graph of the rules that can apply, by position, and then of one rule for all inputs.
fn dependency_graph(
    program: &Program,
    inputs: &[(Atom, Lit)],
    encoding: &Encoding,
    bodies: &[Option<Lit>],
) -> DependencyGraph {
    let mut graph = DependencyGraph::builder(program.atom_count());
    for (rule, &body) in program.rules().zip(bodies) {
        if body == Some(Lit::FALSE) || rule.head.atoms().is_empty() {
            graph.add_rule([], []);
        } else {
            let heads =
                rule.head.atoms().iter().filter(|it| encoding.lit(it.positive()) != Lit::FALSE);
            graph.add_rule(heads.map(|atom| atom.index() as Node), premises(rule.body));
        }
    }
    graph.add_rule(inputs.iter().map(|(atom, _)| atom.index() as Node), []);
    graph.build()
}

fn premises(body: Body<'_>) -> impl Iterator<Item = Premise> + Clone {
    let (literals, terms) = match body {
        Body::Conjunction(literals) => (literals, &[][..]),
        Body::Sum { terms, .. } => (&[][..], terms),
    };
    let weighted = terms.iter().map(|term| (term.literal, term.weight));
    let all = literals.iter().map(|&literal| (literal, 1)).chain(weighted);
    all.filter(|&(literal, weight)| literal.is_positive() && weight > 0)
        .map(|(literal, weight)| Premise { atom: literal.atom().index() as Node, weight })
}

/// The weight of true premises with which `rule` supports its head in every model, if some does.
fn certain_need(rule: Rule<'_>, body: Option<Lit>, encoding: &Encoding) -> Option<i64> {
    if matches!(rule.head, Head::Disjunction([] | [_, _, ..])) || body == Some(Lit::FALSE) {
        return None;
    }
    let is_true = |literal| encoding.lit(literal) == Lit::TRUE;
    match rule.body {
        Body::Conjunction(literals) => {
            literals.iter().all(|&it| is_true(it)).then(|| premises(rule.body).count() as i64)
        }
        Body::Sum { bound, terms } => {
            let given = terms.iter().filter(|it| !it.literal.is_positive() && is_true(it.literal));
            Some(bound.saturating_sub(given.map(|term| i64::from(term.weight)).sum()))
        }
    }
}
