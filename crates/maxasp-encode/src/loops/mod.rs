//! Ruling out circular support, one strongly connected component at a time.

mod component;
mod elimination;
mod lazy;
mod loop_formulas;
mod minimality;
mod nogood;
mod propagator;
mod ranking;
mod reachability;
mod separation;
mod source_pointers;
mod support_graph;
mod true_atoms;

use maxasp_formula::Formula;

pub(crate) use self::component::Component;
pub(crate) use self::lazy::LazyLoops;

use self::support_graph::SupportGraph;
use crate::Error;

/// The work that listing one component's loops may take, beyond a few passes over it. It admits
/// about 14 atoms that all depend on each other, in under a second.
const LISTING_LIMIT: usize = 5_000_000;

/// The number of those atoms.
const LISTED_ATOMS: f64 = 14.0;

/// The limit where lazy loop formulas are the alternative.
const QUICK_LISTING_LIMIT: usize = 2_000;

/// The shortcuts that elimination may take when it is asked for, about 1 GB of clauses.
const ELIMINATION_LIMIT: usize = 30_000_000;

/// The shortcuts that [`Loops::Auto`] spends on each arc. Elimination propagates much better than
/// the alternatives, and ranking takes about 30 clauses for each arc.
const SHORTCUTS_PER_ARC: usize = 100;

/// The most that it spends on a component, unless that is a few for each arc.
const AUTO_ELIMINATION_LIMIT: usize = 1_000_000;

/// How positive loops are translated.
///
/// Ranking and elimination cannot express a disjunction with a head cycle. Every mode gives such a
/// component its loop formulas: all of them if it is small, and otherwise lazily.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Loops {
    /// Elimination where it is small; else lazy formulas, or ranking where those are to be avoided.
    #[default]
    Auto,
    /// The loop formula of every loop. There can be exponentially many.
    Formulas,
    /// Loop formulas as candidates violate them.
    Lazy,
    /// A binary number for each atom, which must fall along its support.
    Ranking,
    /// Acyclicity of the support, by vertex elimination.
    Elimination,
}

impl Loops {
    /// Every mode.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Formulas, Self::Lazy, Self::Ranking, Self::Elimination];

    /// The name of the mode on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Formulas => "formulas",
            Self::Lazy => "lazy",
            Self::Ranking => "ranking",
            Self::Elimination => "elimination",
        }
    }

    /// Adds the constraints of `component`, or returns `false` to leave it to a refiner.
    pub(crate) fn encode(
        self,
        component: &Component,
        may_defer: bool,
        formula: &mut Formula,
    ) -> Result<bool, Error> {
        let atoms = component.atoms.len();
        let done_or = |is_done: bool, error| if is_done { Ok(true) } else { Err(error) };
        match self {
            Self::Lazy if may_defer => Ok(false),
            Self::Lazy => Err(Error::LazyLoops),
            _ if component.has_head_cycle() && may_defer => {
                let limit =
                    if self == Self::Formulas { LISTING_LIMIT } else { QUICK_LISTING_LIMIT };
                Ok(loop_formulas::add_all(component, limit, formula))
            }
            _ if component.has_head_cycle() => {
                let is_done = loop_formulas::add_all(component, LISTING_LIMIT, formula);
                done_or(is_done, Error::HeadCycle { atoms })
            }
            Self::Formulas => {
                let is_done = loop_formulas::add_all(component, LISTING_LIMIT, formula);
                done_or(is_done, Error::TooManyLoops { atoms })
            }
            Self::Ranking => {
                ranking::add(&SupportGraph::new(component), formula);
                Ok(true)
            }
            Self::Elimination => {
                let is_done =
                    elimination::add(&SupportGraph::new(component), ELIMINATION_LIMIT, formula);
                done_or(is_done, Error::TooDense { atoms })
            }
            Self::Auto => {
                let support_graph = SupportGraph::new(component);
                let arcs = support_graph.arcs().len();
                let limit = (SHORTCUTS_PER_ARC * arcs).min(AUTO_ELIMINATION_LIMIT + 4 * arcs);
                let is_done = elimination::add(&support_graph, limit, formula);
                if !is_done && !may_defer {
                    ranking::add(&support_graph, formula);
                }
                Ok(is_done || !may_defer)
            }
        }
    }
}

/// Adds the constraints of all `components` that can do without a refiner, and returns the others.
/// Head cycles share one limit on listing by their size, since a refiner may need few of their
/// formulas.
pub(crate) fn encode_most(mut components: Vec<Component>, formula: &mut Formula) -> Vec<Component> {
    // The loops of a component are among the subsets of its atoms.
    let weight = |it: &Component| (it.atoms.len() as f64).min(LISTED_ATOMS).exp2();
    let total: f64 = components.iter().filter(|it| it.has_head_cycle()).map(weight).sum();
    let limit = |it: &Component| (LISTING_LIMIT as f64 * weight(it) / total) as usize;
    components.retain(|component| match component.has_head_cycle() {
        true => {
            !loop_formulas::add_all(component, limit(component).max(QUICK_LISTING_LIMIT), formula)
        }
        false => Loops::Auto.encode(component, false, formula).is_err(),
    });
    components
}
