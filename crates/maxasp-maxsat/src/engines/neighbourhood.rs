//! The neighbourhoods of large neighbourhood search, and which to try next.
//!
//! A neighbourhood frees some of the choices that the current solution has made, and keeps the
//! others. As in adaptive LNS (Ropke and Pisinger, 2006), a kind that improves gets more time. Its
//! size grows when it turns out to hold nothing better, and shrinks when the search in it runs out.

use std::time::Duration;

use fastrand::Rng;
use maxasp_formula::Lit;

use crate::params::Params;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Keeps no choice. Only the phases hold the solver near the solution (Polosat; Nadel, 2020).
    Phases,
    /// Frees only choices that cores name (explanation-based LNS; Prud'homme et al., 2014).
    Cores,
    /// Frees choices at random.
    Random,
    /// Frees choices that are next to each other in the ground program. They tend to share an
    /// argument, such as a time step.
    Window,
}

#[derive(Debug)]
pub(super) struct Neighbourhood {
    kind: Kind,
    /// The number of choices that it frees.
    size: f64,
    /// Its recent improvements.
    gains: f64,
    /// The seconds of its steps, each divided by its share at the time. The least is next.
    pass: f64,
}

impl Neighbourhood {
    /// One of each kind that makes sense for a formula that `has_choices` or not.
    pub(super) fn all(has_choices: bool, params: &Params) -> Vec<Self> {
        let kinds = [Kind::Phases, Kind::Cores, Kind::Random, Kind::Window].into_iter();
        let kinds = kinds.filter(|&kind| has_choices || kind == Kind::Phases);
        kinds
            .map(|kind| Self { kind, size: params.lns_first_size, gains: 0.0, pass: 0.0 })
            .collect()
    }

    /// The one of `all` that has had the least time for its gains.
    pub(super) fn next(all: &mut [Self]) -> &mut Self {
        all.iter_mut().min_by(|a, b| a.pass.total_cmp(&b.pass)).expect("there is a neighbourhood")
    }

    pub(super) fn keeps_choices(&self) -> bool {
        self.kind != Kind::Phases
    }

    pub(super) fn size(&self) -> usize {
        self.size as usize
    }

    /// Those of the `made` choices that a step starts by keeping, in random order.
    pub(super) fn kept(&self, made: &[Lit], rng: &mut Rng) -> Vec<Lit> {
        let mut kept = made.to_vec();
        match self.kind {
            Kind::Phases => kept.clear(),
            Kind::Cores => {}
            Kind::Random => rng.shuffle(&mut kept),
            Kind::Window => kept.rotate_left(rng.usize(..=made.len())),
        }
        if self.kind != Kind::Cores {
            kept.truncate(kept.len().saturating_sub(self.size()));
        }
        rng.shuffle(&mut kept);
        kept
    }

    /// Notes that it held no solution, out of so many choices.
    pub(super) fn grow(&mut self, choice_count: usize, params: &Params) {
        self.size = (self.size * params.lns_adaptation).min(choice_count as f64).max(1.0);
    }

    /// Notes that the search in it ran out of conflicts.
    pub(super) fn shrink(&mut self, params: &Params) {
        self.size = (self.size / params.lns_adaptation).max(1.0);
    }

    /// Charges it for a step.
    pub(super) fn charge(&mut self, work: Duration, has_improved: bool, params: &Params) {
        self.gains = params.lns_gain_decay * self.gains + f64::from(has_improved);
        self.pass +=
            (work.as_secs_f64() + f64::EPSILON) / (1.0 + params.lns_gain_share * self.gains);
    }
}
