//! Section 4: a weighted program with an upper bound, as pairs (ψ; w).

use maxasp_program::{Atom, Literal};

use crate::WeightedProgram;
use crate::normal::{Atoms, Body, Rule};
use crate::weighted::Weight;

/// ψ: what can carry a weight. Rules and bodies go by their positions in the [`Syntax`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Psi {
    Rule(usize),
    Literal(Literal),
    /// B
    Body(usize),
    /// ∼B
    NotBody(usize),
    /// □
    Falsity,
}

impl Psi {
    /// ∼ψ, which literals and bodies have.
    pub(super) fn complement(self) -> Option<Self> {
        match self {
            Self::Literal(l) => Some(Self::Literal(!l)),
            Self::Body(b) => Some(Self::NotBody(b)),
            Self::NotBody(b) => Some(Self::Body(b)),
            Self::Rule(_) | Self::Falsity => None,
        }
    }
}

/// (ψ; w)
pub(super) type Pair = (Psi, u64);

/// Π with its parts numbered. No transformation changes it.
#[derive(Clone, Debug)]
pub(super) struct Syntax {
    /// atom(Π)
    pub(super) atoms: Atoms,
    /// body(Π), ascending.
    pub(super) bodies: Vec<Body>,
    /// Each rule with the position of its body, ascending and thus grouped by head.
    pub(super) rules: Vec<(Rule, usize)>,
}

impl Syntax {
    pub(super) fn new(program: &WeightedProgram) -> Self {
        let pi = program.rules();
        let bodies = Vec::from_iter(pi.bodies().into_iter().cloned());
        let number = |r: &Rule| (r.clone(), bodies.partition_point(|b| *b < r.body));
        Self { atoms: pi.atoms(), rules: pi.0.iter().copied().map(number).collect(), bodies }
    }

    /// body(def(h, Π))
    pub(super) fn bodies_of(&self, h: Atom) -> impl Iterator<Item = usize> + Clone {
        let start = self.rules.partition_point(|(r, _)| r.head < h);
        self.rules[start..].iter().take_while(move |(r, _)| r.head == h).map(|&(_, b)| b)
    }

    /// Every ψ but □.
    pub(super) fn all(&self) -> impl Iterator<Item = Psi> {
        let literals = self.atoms.iter().flat_map(|a| [a.positive(), a.negative()]);
        let bodies = (0..self.bodies.len()).flat_map(|b| [Psi::Body(b), Psi::NotBody(b)]);
        literals.map(Psi::Literal).chain(bodies).chain((0..self.rules.len()).map(Psi::Rule))
    }

    /// A distinct number for each ψ. Literals come last, because atom(Π) may have gaps.
    fn slot(&self, psi: Psi) -> usize {
        let (bodies, literals) =
            (1 + self.rules.len(), 1 + self.rules.len() + 2 * self.bodies.len());
        match psi {
            Psi::Falsity => 0,
            Psi::Rule(r) => 1 + r,
            Psi::Body(b) => bodies + 2 * b,
            Psi::NotBody(b) => bodies + 2 * b + 1,
            Psi::Literal(l) => literals + 2 * l.atom().index() + usize::from(!l.is_positive()),
        }
    }
}

/// ⟨𝒫, ⊤⟩. A weight of 0 is the same as no pair, and one above ⊤ the same as ⊤.
#[derive(Clone, Debug)]
pub(super) struct Pairs<'a> {
    pub(super) pi: &'a Syntax,
    pub(super) top: u64,
    /// The weight of the first pair with each ψ.
    weights: Vec<u64>,
    /// Further pairs, which wait for aggregation.
    pub(super) repeated: Vec<Pair>,
}

impl<'a> Pairs<'a> {
    /// `program`, with the least ⊤ that exceeds the sum of its finite weights.
    pub(super) fn new(program: &WeightedProgram, pi: &'a Syntax) -> Self {
        let finite = |weight: &Weight| if let Weight::Finite(w) = *weight { Some(w) } else { None };
        let top = program.weights.values().filter_map(finite).sum::<u64>() + 1;
        let end = Psi::Literal(Atom::from_index(program.names.len()).positive());
        let mut pairs = Self { pi, top, weights: vec![0; pi.slot(end)], repeated: Vec::new() };
        for (r, weight) in program.weights.values().enumerate() {
            pairs.add((Psi::Rule(r), finite(weight).unwrap_or(top)));
        }
        pairs
    }

    pub(super) fn weight(&self, psi: Psi) -> u64 {
        self.weights[self.pi.slot(psi)].min(self.top)
    }

    /// (ψ; ⊤) ∈ 𝒫
    pub(super) fn is_hard(&self, psi: Psi) -> bool {
        self.weight(psi) == self.top
    }

    /// w₁ ⊕ w₂
    pub(super) fn sum(&self, w1: u64, w2: u64) -> u64 {
        w1.saturating_add(w2).min(self.top)
    }

    pub(super) fn add(&mut self, (psi, w): Pair) {
        match &mut self.weights[self.pi.slot(psi)] {
            first @ 0 => *first = w,
            _ => self.repeated.push((psi, w)),
        }
    }

    pub(super) fn remove(&mut self, pair: Pair) {
        match self.repeated.iter().position(|&other| other == pair) {
            Some(position) => _ = self.repeated.swap_remove(position),
            None => self.weights[self.pi.slot(pair.0)] = 0,
        }
    }
}
