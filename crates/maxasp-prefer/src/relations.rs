//! The five relations between two models under each statement, as asprin 3 defines them.

use maxasp_formula::{Lit, Objective};
use maxasp_program::Relation;

use crate::Error;
use crate::circuit::{Circuit, Signal};
use crate::cp_net::IsStopped;
use crate::statement::{Kind, Statement, Sum};

/// How one model stands to another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Relations {
    pub(crate) better: Signal,
    pub(crate) better_eq: Signal,
    eq: Signal,
    worse_eq: Signal,
    worse: Signal,
}

impl Relations {
    pub(crate) const EQUAL: Self = Self {
        better: Signal::FALSE,
        better_eq: Signal::TRUE,
        eq: Signal::TRUE,
        worse_eq: Signal::TRUE,
        worse: Signal::FALSE,
    };

    pub(crate) fn from_fn(signal: impl FnMut(Relation) -> Signal) -> Self {
        let [better, better_eq, eq, worse_eq, worse] = Relation::ALL.map(signal);
        Self { better, better_eq, eq, worse_eq, worse }
    }

    pub(crate) fn get(&self, relation: Relation) -> Signal {
        match relation {
            Relation::Better => self.better,
            Relation::BetterEq => self.better_eq,
            Relation::Eq => self.eq,
            Relation::WorseEq => self.worse_eq,
            Relation::Worse => self.worse,
        }
    }

    /// The relations under `statement` between two sides, given those under the statements before
    /// it. Under a user's type none holds. `is_needed` says whether `better` and `better_eq` must be
    /// right, and whether `worse` and `worse_eq` must.
    pub(crate) fn under(
        statement: &Statement,
        [this, other]: [&[Lit]; 2],
        earlier: &[Self],
        is_needed: [bool; 2],
        circuit: &mut Circuit,
        is_stopped: IsStopped<'_>,
    ) -> Result<Self, Error> {
        let parts = Vec::from_iter(statement.kind.parts().iter().map(|&part| earlier[part]));
        let relations = match &statement.kind {
            Kind::Inclusion(set) => {
                let better_eq = set.is_within(this, other, circuit);
                let worse_eq = set.is_within(other, this, circuit);
                Self::from_weak(better_eq, set.is_same(this, other, circuit), worse_eq, circuit)
            }
            Kind::CpNet(net) => {
                let mut is_reachable = |sides, is_needed| match is_needed {
                    true => net.is_reachable(sides, circuit, is_stopped),
                    false => Ok(Signal::FALSE),
                };
                let better_eq = is_reachable([this, other], is_needed[0])?;
                let worse_eq = is_reachable([other, this], is_needed[1])?;
                Self::from_weak(better_eq, net.is_same([this, other], circuit), worse_eq, circuit)
            }
            Kind::Levels(sums) => {
                let level =
                    |sum| Self::bottleneck(std::slice::from_ref(sum), [this, other], true, circuit);
                match Vec::from_iter(sums.iter().map(level))[..] {
                    [only] => only,
                    ref levels => Self::lexico(levels, circuit),
                }
            }
            Kind::Bottleneck { sums, is_greatest } => {
                Self::bottleneck(sums, [this, other], *is_greatest, circuit)
            }
            Kind::And(_) => {
                let all = Self::all(&parts, circuit);
                Self::from_strict(all.better, all.eq, all.worse, circuit)
            }
            Kind::Pareto(_) => Self::pareto(&parts, circuit),
            Kind::Lexico(_) => Self::lexico(&parts, circuit),
            Kind::Incomparable | Kind::User(_) => Self::from_fn(|_| Signal::FALSE),
        };
        Ok(if statement.is_reversed { relations.reversed() } else { relations })
    }

    fn reversed(self) -> Self {
        let Self { better, better_eq, eq, worse_eq, worse } = self;
        Self { better: worse, better_eq: worse_eq, eq, worse_eq: better_eq, worse: better }
    }

    fn from_weak(better_eq: Signal, eq: Signal, worse_eq: Signal, circuit: &mut Circuit) -> Self {
        let [better, worse] = [better_eq, worse_eq].map(|weak| circuit.all([weak, !eq]));
        Self { better, better_eq, eq, worse_eq, worse }
    }

    fn from_strict(better: Signal, eq: Signal, worse: Signal, circuit: &mut Circuit) -> Self {
        let [better_eq, worse_eq] = [better, worse].map(|strict| circuit.any([strict, eq]));
        Self { better, better_eq, eq, worse_eq, worse }
    }

    fn all(parts: &[Self], circuit: &mut Circuit) -> Self {
        Self::from_fn(|relation| circuit.all(parts.iter().map(|part| part.get(relation))))
    }

    fn pareto(parts: &[Self], circuit: &mut Circuit) -> Self {
        // A single part, which may be of a user's type, need only define the relation asked for.
        if let [only] = parts {
            return *only;
        }
        let all = Self::all(parts, circuit);
        let gains = circuit.any(parts.iter().map(|part| part.better));
        let loses = circuit.any(parts.iter().map(|part| part.worse));
        let better = circuit.all([all.better_eq, gains]);
        Self { better, worse: circuit.all([all.worse_eq, loses]), ..all }
    }

    fn lexico(parts: &[Self], circuit: &mut Circuit) -> Self {
        let [better, worse] = [Relation::Better, Relation::Worse].map(|relation| {
            parts.iter().rev().fold(Signal::FALSE, |later, part| {
                let is_decided_later = circuit.all([part.eq, later]);
                circuit.any([part.get(relation), is_decided_later])
            })
        });
        let eq = circuit.all(parts.iter().map(|part| part.eq));
        Self::from_strict(better, eq, worse, circuit)
    }

    fn bottleneck(
        sums: &[Sum],
        sides: [&[Lit]; 2],
        is_greatest: bool,
        circuit: &mut Circuit,
    ) -> Self {
        // The least sum is the negation of the greatest negated one.
        let [this, other] = sides.map(|side| contenders(sums, side, !is_greatest));
        let better_eq = is_greatest_at_most(&this, &other, circuit);
        let worse_eq = is_greatest_at_most(&other, &this, circuit);
        let eq = circuit.all([better_eq, worse_eq]);
        let relations = Self { better: !worse_eq, better_eq, eq, worse_eq, worse: !better_eq };
        if is_greatest { relations } else { relations.reversed() }
    }
}

/// The sums that may be the greatest. For a fixed model that is one.
fn contenders(sums: &[Sum], side: &[Lit], is_negated: bool) -> Vec<Objective> {
    let sums = sums.iter().map(|sum| sum.of(side, is_negated));
    let (fixed, mut open): (Vec<_>, Vec<_>) = sums.partition(|sum| sum.terms().is_empty());
    open.extend(fixed.into_iter().max_by_key(Objective::offset));
    open
}

fn is_greatest_at_most(left: &[Objective], right: &[Objective], circuit: &mut Circuit) -> Signal {
    let is_covered = |sum| {
        let covers = Vec::from_iter(right.iter().map(|cover| circuit.at_most(sum, cover)));
        circuit.any(covers)
    };
    let conditions = Vec::from_iter(left.iter().map(is_covered));
    circuit.all(conditions)
}
