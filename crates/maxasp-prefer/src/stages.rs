//! A preference as a row of simple ones, to be optimized one after the other.
//!
//! A better model is better in some stage and equal in all before it, and equal models are those
//! that are equal in every stage. So what is optimal stage by stage is preferred.

use maxasp_formula::{Lit, Objective};
use rustc_hash::FxHashSet;

use crate::cp_net::CpNet;
use crate::statement::{Kind, Statements};

#[derive(Debug)]
pub(crate) enum Stage {
    /// Make a set of these literals false to which none can be added.
    Set(Vec<Lit>),
    /// Minimize a sum.
    Sum(Objective),
    /// Minimize the greatest or the least of some sums.
    Bottleneck { sums: Vec<Objective>, is_greatest: bool },
}

/// The stages of a nest of library types.
#[derive(Debug, Default)]
pub(crate) struct Stages {
    /// The first stages, in which all preferred models are optimal.
    pub(crate) shared: Vec<Stage>,
    /// The statements that those come from.
    pub(crate) shared_statements: FxHashSet<usize>,
    pub(crate) rest: Vec<Stage>,
    /// Whether the preference compares the stages of `rest` by Pareto's rule.
    pub(crate) is_product: bool,
}

/// A statement, as the composites above it use it.
#[derive(Clone, Copy)]
struct Use {
    position: usize,
    is_reversed: bool,
    /// Whether there is a trade-off with other statements above it.
    is_traded: bool,
}

impl Stages {
    pub(crate) fn new(statements: &Statements, root: usize) -> Self {
        let mut stages = Self::default();
        let mut seen = FxHashSet::default();
        let mut stack = vec![Use { position: root, is_reversed: false, is_traded: false }];
        let (mut has_untraded, mut has_hierarchy) = (false, false);
        while let Some(Use { position, is_reversed, is_traded }) = stack.pop() {
            let statement = &statements.list[position];
            let is_reversed = is_reversed != statement.is_reversed;
            // A stage that comes again has nothing left to decide.
            if !seen.insert((position, is_reversed)) {
                continue;
            }
            let parts = statement.kind.parts();
            let trades = parts.len() > 1 && !matches!(statement.kind, Kind::Lexico(_));
            let used =
                |&position: &usize| Use { position, is_reversed, is_traded: is_traded || trades };
            stack.extend(parts.iter().rev().map(used));

            let own = leaf(&statement.kind, is_reversed, &statements.features);
            let is_total = !matches!(statement.kind, Kind::Inclusion(_) | Kind::CpNet(_));
            has_hierarchy |= matches!(statement.kind, Kind::And(_))
                || is_traded && (own.len() > 1 || parts.len() > 1);
            if own.is_empty() {
                continue;
            } else if is_total && !is_traded && stages.rest.is_empty() {
                stages.shared.extend(own);
                stages.shared_statements.insert(position);
            } else {
                has_untraded |= !is_traded;
                stages.rest.extend(own);
            }
        }
        let is_trade = |&(position, _): &(usize, bool)| matches!(&statements.list[position].kind, Kind::Pareto(parts) if parts.len() > 1);
        let trades = seen.iter().filter(|it| is_trade(it)).count();
        stages.is_product = trades == 1 && !has_untraded && !has_hierarchy;
        stages
    }
}

fn leaf(kind: &Kind, is_reversed: bool, features: &[Lit]) -> Vec<Stage> {
    match kind {
        Kind::Inclusion(set) | Kind::CpNet(CpNet { violations: Some(set), .. }) => {
            let layers = set.layers().map(|layer| {
                let lits = layer.iter().map(|it| features[it.feature].negated_if(is_reversed));
                Stage::Set(lits.filter(|lit| !lit.is_constant()).collect())
            });
            layers.collect()
        }
        Kind::Levels(sums) => {
            sums.iter().map(|it| Stage::Sum(it.of(features, is_reversed))).collect()
        }
        Kind::Bottleneck { sums, is_greatest } => {
            let sums = sums.iter().map(|sum| sum.of(features, is_reversed)).collect();
            vec![Stage::Bottleneck { sums, is_greatest: *is_greatest != is_reversed }]
        }
        _ => Vec::new(),
    }
}
