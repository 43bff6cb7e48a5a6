//! The positive dependency graph, with the rules that make its edges.

use crate::Lists;

/// An atom of a graph, numbered from 0.
pub type Node = u32;

/// An atom in the positive body of a rule. In a conjunction its weight is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Premise {
    /// The atom.
    pub atom: Node,
    /// What it contributes to the body.
    pub weight: u32,
}

/// The heads and positive bodies of rules. An edge leads from each head to each premise.
#[derive(Clone, Debug)]
pub struct DependencyGraph {
    heads: Lists<Node>,
    premises: Lists<Premise>,
    defining: Lists<u32>,
    /// For each atom, the rules that have it as a premise, with its weight there.
    using: Lists<(u32, u32)>,
}

/// A [`DependencyGraph`] that still takes rules.
#[derive(Clone, Debug)]
pub struct Builder {
    atom_count: usize,
    heads: Lists<Node>,
    premises: Lists<Premise>,
}

impl Builder {
    /// Adds a rule. Rules are numbered from 0 as they come.
    pub fn add_rule(
        &mut self,
        heads: impl IntoIterator<Item = Node>,
        premises: impl IntoIterator<Item = Premise>,
    ) {
        self.heads.push(heads);
        self.premises.push(premises);
    }

    /// Indexes the rules by atom.
    pub fn build(self) -> DependencyGraph {
        let Self { atom_count, heads, premises } = self;
        let defining = heads.pairs().map(|(rule, head)| (head as usize, rule as u32));
        let defining = Lists::grouped(atom_count, defining);
        let using = premises.pairs();
        let using = using.map(|(rule, it)| (it.atom as usize, (rule as u32, it.weight)));
        let using = Lists::grouped(atom_count, using);
        DependencyGraph { heads, premises, defining, using }
    }
}

impl DependencyGraph {
    /// Starts a graph over the atoms `0..atom_count`.
    pub fn builder(atom_count: usize) -> Builder {
        Builder { atom_count, heads: Lists::default(), premises: Lists::default() }
    }

    /// The number of atoms.
    #[inline]
    pub fn atom_count(&self) -> usize {
        self.defining.key_count()
    }

    /// The number of rules.
    pub fn rule_count(&self) -> usize {
        self.heads.key_count()
    }

    /// The head of a rule.
    #[inline]
    pub fn heads(&self, rule: usize) -> &[Node] {
        self.heads.get(rule)
    }

    /// The positive body of a rule.
    #[inline]
    pub fn premises(&self, rule: usize) -> &[Premise] {
        self.premises.get(rule)
    }

    /// The rules with `atom` in their head.
    #[inline]
    pub fn defining(&self, atom: Node) -> impl Iterator<Item = usize> + Clone + '_ {
        self.defining.get(atom as usize).iter().map(|&rule| rule as usize)
    }

    /// The rules that have `atom` as a premise, each with its weight there.
    #[inline]
    pub fn using(&self, atom: Node) -> &[(u32, u32)] {
        self.using.get(atom as usize)
    }

    /// The atoms that `atom` depends on directly, perhaps repeated.
    pub(crate) fn successors(&self, atom: Node) -> impl Iterator<Item = Node> + '_ {
        self.defining(atom).flat_map(|rule| self.premises(rule)).map(|premise| premise.atom)
    }
}
