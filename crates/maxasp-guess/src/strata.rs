//! A check program, indexed for evaluation from its inputs upwards.

use maxasp_graph::Lists;
use maxasp_program::{Atom, Check, Program, Rule};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// The atoms other than inputs, in the strongly connected components of their dependencies, both
/// positive and negative.
pub(crate) struct Strata {
    program: Program,
    /// Each comes after those that it depends on.
    components: Vec<Vec<Atom>>,
    /// For each atom, the positions of the rules that have it in the head.
    definitions: Lists<usize>,
    /// For each atom, the positions of the rules that have it in the positive body.
    uses: Lists<usize>,
}

impl Strata {
    pub(crate) fn new(check: &Check) -> Self {
        let program = check.program.clone();
        let count = program.atom_count();
        let rules = program.rules().enumerate();
        let heads = rules.clone().flat_map(|(index, rule)| {
            rule.head.atoms().iter().map(move |atom| (atom.index(), index))
        });
        let bodies =
            rules.flat_map(|(index, rule)| rule.body.literals().map(move |it| (it, index)));
        let positive = bodies.clone().filter(|(literal, _)| literal.is_positive());
        let uses = Lists::grouped(count, positive.map(|(it, index)| (it.atom().index(), index)));
        let definitions = Lists::grouped(count, heads.clone());

        // A node for each rule keeps the number of edges linear.
        let mut graph = DiGraph::<(), ()>::new();
        (0..count + program.rules().len()).for_each(|_| _ = graph.add_node(()));
        let edges = heads.map(|(atom, rule)| (atom, count + rule));
        let edges = edges.chain(bodies.map(|(it, rule)| (count + rule, it.atom().index())));
        graph.extend_with_edges(edges.map(|(from, to)| (NodeIndex::new(from), NodeIndex::new(to))));

        let mut is_defined = vec![true; count];
        check.inputs.iter().for_each(|(atom, _)| is_defined[atom.index()] = false);
        let atoms_of = |nodes: Vec<NodeIndex>| {
            let atoms = nodes.into_iter().map(NodeIndex::index);
            atoms.filter(|&it| it < count && is_defined[it]).map(Atom::from_index).collect()
        };
        let mut components: Vec<Vec<Atom>> =
            kosaraju_scc(&graph).into_iter().map(atoms_of).collect();
        components.retain(|atoms| !atoms.is_empty());
        Self { program, components, definitions, uses }
    }

    pub(crate) fn program(&self) -> &Program {
        &self.program
    }

    pub(crate) fn components(&self) -> &[Vec<Atom>] {
        &self.components
    }

    /// The rules with `atom` in the head.
    pub(crate) fn definitions(&self, atom: Atom) -> impl Iterator<Item = Rule<'_>> {
        self.definitions.get(atom.index()).iter().map(|&index| self.program.rule(index))
    }

    /// The rules with `atom` in the positive body.
    pub(crate) fn uses(&self, atom: Atom) -> impl Iterator<Item = Rule<'_>> {
        self.uses.get(atom.index()).iter().map(|&index| self.program.rule(index))
    }
}
