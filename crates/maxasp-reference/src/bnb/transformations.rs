//! Propositions 1 to 3: the transformation rules, each as a search for a place where it applies.
//!
//! A rule is not applied where it would only add what is hard already, so propagation ends.

use std::fmt;

use maxasp_program::Literal;

use super::pairs::{Pair, Pairs, Psi};
use crate::loops::DependencyGraph;
use crate::normal::{Atoms, NormalProgram};

/// A transformation rule. It displays as its name in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Transformation {
    /// Item 1: two pairs with one ψ become one.
    Aggregation,
    /// Item 2: what the upper bound leaves no room to violate is hard.
    Hardening,
    /// Item 3: the complement of what is hard is paid for.
    LowerBounding,
    /// Item 4, FTB: a body holds if its literals do.
    ForwardTrueBody,
    /// Item 5, BFB: a false body makes its last open literal false.
    BackwardFalseBody,
    /// Item 6, FFB: a false literal makes its bodies false.
    ForwardFalseBody,
    /// Item 7, BTB: a true body makes its literals true.
    BackwardTrueBody,
    /// Item 8, FTA: a rule with a true body hands its weight to its head.
    ForwardTrueAtom,
    /// Item 9, BFA: a rule with a false head hands its weight to the complement of its body.
    BackwardFalseAtom,
    /// Item 10, FFA: an atom is false if all of its bodies are.
    ForwardFalseAtom,
    /// Item 11, FL: an atom of a loop is false if all external bodies are.
    ForwardLoop,
    /// Item 12, BTA: a true atom makes its last open body true.
    BackwardTrueAtom,
}

impl fmt::Display for Transformation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Aggregation => "aggregation",
            Self::Hardening => "hardening",
            Self::LowerBounding => "lower-bounding",
            Self::ForwardTrueBody => "FTB",
            Self::BackwardFalseBody => "BFB",
            Self::ForwardFalseBody => "FFB",
            Self::BackwardTrueBody => "BTB",
            Self::ForwardTrueAtom => "FTA",
            Self::BackwardFalseAtom => "BFA",
            Self::ForwardFalseAtom => "FFA",
            Self::ForwardLoop => "FL",
            Self::BackwardTrueAtom => "BTA",
        })
    }
}

/// An application of a rule: `kept` ∪ `removed` ≡ `kept` ∪ {`added`}.
#[derive(Debug)]
pub(super) struct Step {
    pub(super) kept: Vec<Pair>,
    pub(super) removed: Vec<Pair>,
    pub(super) added: Pair,
}

type Matcher<'a> = fn(&Pairs<'a>) -> Option<Step>;

impl<'a> Pairs<'a> {
    /// The paper leaves the order open. This one gives the steps of its Example 3. The other rules
    /// rely on aggregation being first, and FL on being last.
    pub(super) const RULES: [(Transformation, Matcher<'a>); 12] = [
        (Transformation::Aggregation, Self::aggregation),
        (Transformation::ForwardTrueBody, Self::ftb),
        (Transformation::ForwardFalseBody, Self::ffb),
        (Transformation::LowerBounding, Self::lower_bounding),
        (Transformation::BackwardTrueBody, Self::btb),
        (Transformation::BackwardFalseBody, Self::bfb),
        (Transformation::ForwardFalseAtom, Self::ffa),
        (Transformation::ForwardTrueAtom, Self::fta),
        (Transformation::BackwardFalseAtom, Self::bfa),
        (Transformation::BackwardTrueAtom, Self::bta),
        (Transformation::Hardening, Self::hardening),
        (Transformation::ForwardLoop, Self::fl),
    ];

    pub(super) fn next_step(&self) -> Option<(Transformation, Step)> {
        Self::RULES.iter().find_map(|&(name, search)| Some((name, search(self)?)))
    }

    pub(super) fn apply(&mut self, step: &Step) {
        step.removed.iter().for_each(|&pair| self.remove(pair));
        self.add(step.added);
    }

    /// The step that makes `conclusion` hard because all `premises` are.
    fn infer(&self, premises: impl Iterator<Item = Psi> + Clone, conclusion: Psi) -> Option<Step> {
        let applies = !self.is_hard(conclusion) && premises.clone().all(|psi| self.is_hard(psi));
        applies.then(|| Step {
            kept: premises.map(|psi| (psi, self.top)).collect(),
            removed: Vec::new(),
            added: (conclusion, self.top),
        })
    }

    /// The step that moves the weight of `from` to `to` because `premise` is hard.
    fn shift(&self, premise: Psi, from: Psi, to: Psi) -> Option<Step> {
        let w = self.weight(from);
        (w > 0 && self.is_hard(premise) && !self.is_hard(to)).then(|| Step {
            kept: vec![(premise, self.top)],
            removed: vec![(from, w)],
            added: (to, w),
        })
    }

    /// The first step that `search` finds for a body and one of its literals.
    fn in_bodies(&self, search: impl Fn(usize, Literal) -> Option<Step>) -> Option<Step> {
        let mut bodies = self.pi.bodies.iter().enumerate();
        bodies.find_map(|(b, body)| body.0.iter().find_map(|&l| search(b, l)))
    }
}

/// Proposition 1.
impl Pairs<'_> {
    fn aggregation(&self) -> Option<Step> {
        let &(psi, w2) = self.repeated.last()?;
        let w1 = self.weight(psi);
        let (removed, added) = (vec![(psi, w1), (psi, w2)], (psi, self.sum(w1, w2)));
        Some(Step { kept: Vec::new(), removed, added })
    }

    fn hardening(&self) -> Option<Step> {
        let w2 = self.weight(Psi::Falsity);
        let mut soft = self.pi.all().map(|psi| (psi, self.weight(psi)));
        let (psi, w1) = soft.find(|&(_, w1)| w1 < self.top && self.sum(w1, w2) == self.top)?;
        Some(Step {
            kept: vec![(Psi::Falsity, w2)],
            removed: vec![(psi, w1)],
            added: (psi, self.top),
        })
    }

    fn lower_bounding(&self) -> Option<Step> {
        self.pi.all().find_map(|psi| self.shift(psi, psi.complement()?, Psi::Falsity))
    }
}

/// Proposition 2.
impl Pairs<'_> {
    fn ftb(&self) -> Option<Step> {
        let mut bodies = self.pi.bodies.iter().enumerate();
        bodies
            .find_map(|(b, body)| self.infer(body.0.iter().map(|&l| Psi::Literal(l)), Psi::Body(b)))
    }

    fn bfb(&self) -> Option<Step> {
        self.in_bodies(|b, last| {
            let others =
                self.pi.bodies[b].0.iter().filter(|&&l| l != last).map(|&l| Psi::Literal(l));
            self.infer([Psi::NotBody(b)].into_iter().chain(others), Psi::Literal(!last))
        })
    }

    fn ffb(&self) -> Option<Step> {
        self.in_bodies(|b, l| self.infer([Psi::Literal(!l)].into_iter(), Psi::NotBody(b)))
    }

    fn btb(&self) -> Option<Step> {
        self.in_bodies(|b, l| self.infer([Psi::Body(b)].into_iter(), Psi::Literal(l)))
    }
}

/// Proposition 3. A rule that FTA or BFA takes the weight from stays in Π.
impl Pairs<'_> {
    fn fta(&self) -> Option<Step> {
        self.pi.rules.iter().enumerate().find_map(|(r, (rule, b))| {
            self.shift(Psi::Body(*b), Psi::Rule(r), Psi::Literal(rule.head.positive()))
        })
    }

    fn bfa(&self) -> Option<Step> {
        self.pi.rules.iter().enumerate().find_map(|(r, (rule, b))| {
            self.shift(Psi::Literal(rule.head.negative()), Psi::Rule(r), Psi::NotBody(*b))
        })
    }

    fn ffa(&self) -> Option<Step> {
        self.pi.atoms.iter().find_map(|&h| {
            self.infer(self.pi.bodies_of(h).map(Psi::NotBody), Psi::Literal(h.negative()))
        })
    }

    /// Finds its loop without listing loop(Π). Take the atoms that are not false, but that the rules
    /// with bodies that are not false cannot derive. FFB and FFA are exhausted, so each such rule
    /// for one of them depends on another, and a least set that these edges do not leave is a loop.
    fn fl(&self) -> Option<Step> {
        let live = self.pi.rules.iter().filter(|(r, b)| {
            !self.is_hard(Psi::NotBody(*b)) && !self.is_hard(Psi::Literal(r.head.negative()))
        });
        let mut live = NormalProgram(live.map(|(r, _)| r).collect());
        let derivable = live.least_model_of_reduct(&Atoms::new());
        live.0.retain(|r| !derivable.contains(&r.head));
        let graph = DependencyGraph::new(&live);
        let unfounded = Atoms::from_iter(live.0.iter().map(|r| r.head));
        let closures = unfounded.iter().map(|&a| graph.reachable(a, |b| unfounded.contains(b)));
        let l = closures.min_by_key(Atoms::len)?;

        let pi = NormalProgram(self.pi.rules.iter().map(|(r, _)| r).collect());
        let external = pi.external_bodies(&l);
        let external = self.pi.bodies.iter().enumerate().filter(|(_, b)| external.contains(b));
        self.infer(external.map(|(b, _)| Psi::NotBody(b)), Psi::Literal(l.first()?.negative()))
    }

    fn bta(&self) -> Option<Step> {
        self.pi.rules.iter().find_map(|&(ref rule, last)| {
            let others = self.pi.bodies_of(rule.head).filter(|&b| b != last).map(Psi::NotBody);
            let h = Psi::Literal(rule.head.positive());
            self.infer([h].into_iter().chain(others), Psi::Body(last))
        })
    }
}
