//! What a run of Algorithm 1 reports, in the notation of the paper.

use std::fmt;

use super::pairs::{Pair, Pairs, Psi};
use super::transformations::{Step, Transformation};
use crate::WeightedProgram;
use crate::normal::Atoms;

/// A step of [`BranchAndBound::solve`](crate::BranchAndBound::solve).
///
/// It displays as one line, indented by the number of choices in force. A transformation lists the
/// pairs that it matched, and after `=>` those that it adds or changes. `#false` is □, and weights
/// are those of the [`WeightedProgram`], on one level.
#[derive(Clone, Copy, Debug)]
pub struct Event<'a> {
    pub(super) program: &'a WeightedProgram,
    pub(super) pairs: &'a Pairs<'a>,
    pub(super) depth: usize,
    pub(super) kind: Kind<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Kind<'a> {
    Start,
    Transformation(Transformation, &'a Step),
    /// Line 2.
    Conflict,
    /// Line 3.
    Model(&'a Atoms, u64),
    /// Line 5.
    Choice(Pair),
    /// Line 6.
    Backtrack(Pair),
}

impl Event<'_> {
    fn pair(&self, (psi, w): Pair) -> String {
        let Self { program, pairs, .. } = self;
        let body = |b: usize| program.body_text(&pairs.pi.bodies[b]);
        let psi = match psi {
            Psi::Rule(r) => program.rule_text(&pairs.pi.rules[r].0),
            Psi::Literal(l) => program.literal_text(l),
            Psi::Body(b) => body(b),
            Psi::NotBody(b) => format!("not {}", body(b)),
            Psi::Falsity => "#false".into(),
        };
        if w >= pairs.top { format!("({psi}; top)") } else { format!("({psi}; {w})") }
    }

    fn step(&self, name: Transformation, step: &Step) -> String {
        // The paper keeps a rule whose weight has moved, with weight 0.
        let is_emptied = |psi| matches!(psi, Psi::Rule(_)) && psi != step.added.0;
        let emptied = step.removed.iter().filter(|pair| is_emptied(pair.0)).map(|pair| (pair.0, 0));
        let before = step.kept.iter().chain(&step.removed).map(|&pair| self.pair(pair));
        let after = emptied.chain([step.added]).map(|pair| self.pair(pair));
        let words =
            [format!("{name}:")].into_iter().chain(before).chain(["=>".into()]).chain(after);
        Vec::from_iter(words).join(" ")
    }
}

impl fmt::Display for Event<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let top = self.pairs.top;
        write!(f, "{}", "  ".repeat(self.depth))?;
        match self.kind {
            Kind::Start => write!(f, "start with top = {top}"),
            Kind::Transformation(name, step) => f.write_str(&self.step(name, step)),
            Kind::Conflict => write!(f, "no model costs less than {top}"),
            Kind::Model(m, w) => write!(f, "model {} costs {w}", self.program.atoms_text(m)),
            Kind::Choice(pair) => write!(f, "choose {}", self.pair(pair)),
            Kind::Backtrack(pair) => write!(f, "backtrack to {} with top = {top}", self.pair(pair)),
        }
    }
}
