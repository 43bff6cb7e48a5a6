//! The argument that says how to list answer sets in order of cost.

use maxasp_solve::{Ranking, Solver};

use super::choices::one_of;

#[derive(clap::Args)]
pub(crate) struct RankingArgument {
    /// How to find the K best
    #[arg(long, value_parser = one_of(Ranking::ALL, Ranking::name))]
    method: Option<Ranking>,
}

impl RankingArgument {
    pub(crate) fn apply(&self, solver: Solver) -> Solver {
        self.method.into_iter().fold(solver, Solver::ranking)
    }
}
