//! Smart enumeration (Pajunen and Janhunen, 2021) on a native solver, for a ranking.
//!
//! It enumerates under a ceiling that follows the threshold of the window. From an arbitrary start
//! the window would fill with poor solutions, and be replaced many times over. So until it is full,
//! the ceiling climbs from the lower bound, whenever solutions under it become hard to find.

use maxasp_formula::{Lit, Stopped};

use super::oll::Oll;
use crate::search::{Admission, Search};
use maxasp_sat::Answer;

/// The conflicts between two looks at the bounds, and the most that a solution may take before the
/// ceiling climbs.
const ROUND_CONFLICTS: u32 = 1_000;

/// The conflicts that cores may take to reformulate the objective.
const BOOSTING_CONFLICTS: u32 = 5_000;

/// The ceiling climbs by half of its height, or by this many times its height if nothing new was
/// under it. Larger steps save proofs, and let in more that must be replaced.
const LEAP: i64 = 7;

pub(crate) fn run(search: &mut Search<'_>) -> Result<(), Stopped> {
    let oll = Oll::new(search)?;
    enumerate(search, oll)
}

/// On the objective as cores have reformulated it, which prunes far earlier if they get close.
pub(crate) fn run_boosted(search: &mut Search<'_>) -> Result<(), Stopped> {
    let mut oll = Oll::new(search)?;
    oll.boost(search, BOOSTING_CONFLICTS)?;
    enumerate(search, oll)
}

fn enumerate(search: &mut Search<'_>, oll: Oll) -> Result<(), Stopped> {
    let (offset, terms) = oll.into_objective(search);
    search.raise(offset)?;
    let mut ceiling = search.oracle.sat.add_sum_bound(&terms).expect("the solver is native");
    let start = search.bounds.lower();
    let (mut height, mut current, mut is_under) = (0i64, None, Lit::TRUE);
    let mut is_barren = true;
    loop {
        let most = start.saturating_add(height).min(search.bounds.upper() - 1);
        if current.replace(most) != Some(most) {
            is_under = search.oracle.sat.set_sum_bound(&mut ceiling, most - offset);
            search.oracle.sat.prefer_all(&search.bounds.best().model);
            search.oracle.sat.unpin();
        }
        let step = match search.next(is_under, ROUND_CONFLICTS)? {
            Answer::Model(admission) => {
                is_barren &= admission != Admission::Kept;
                continue;
            }
            Answer::Core(_) => {
                search.raise(most + 1)?;
                if is_barren { height.saturating_mul(LEAP) } else { height / 2 }
            }
            Answer::Unknown => height / 2,
        };
        let is_full = search.round.is_some_and(|round| round.is_full());
        height = if is_full { i64::MAX } else { height.saturating_add(step).saturating_add(1) };
        height = height.max(search.bounds.lower() - start);
        is_barren = true;
    }
}
