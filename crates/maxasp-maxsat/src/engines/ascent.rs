//! An engine for problems that pay to connect a graph, such as Steiner trees and network design.
//!
//! [Dual ascent](super::dual_ascent) gives a lower bound. A solution that meets it uses only arcs
//! whose cost the ascent has used up, and enters each of its cuts just once (complementary
//! slackness). The SAT solver looks for such a solution, and failing that for any over those arcs
//! (ascend and prune; Polzin and Vahdati Daneshmand, 2001). Last, the reduced costs fix terms.

use std::collections::BTreeMap;

use maxasp_formula::{ClauseSink, Formula, Lit, Reachability, Stopped, Term};
use maxasp_sat::SatSolver;

use super::dual_ascent::DualAscent;
use crate::portfolio::worker::Worker;

/// Gives up at once if the ascent proves nothing new, and then loads no solver.
pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    for graph in worker.level.formula.refiners().iter().filter_map(|it| it.reachability()) {
        let mut ascent = DualAscent::new(
            &graph,
            worker.level.objective(),
            &worker.level.formula.read(),
            worker.params().ascent_search_size,
        );
        ascent.ascend(worker.params().ascent_steps, worker.monitor())?;
        if ascent.lower > worker.bounds.lower() {
            worker.raise_lower_bound(ascent.lower)?;
            search_free_arcs(worker, &graph, &mut ascent)?;
            let gap = worker.bounds.upper() - ascent.lower;
            ascent
                .reduced_costs()
                .filter(|it| it.weight > gap)
                .for_each(|it| worker.learn([!it.lit]));
        }
    }
    worker.check_stop()
}

fn search_free_arcs(
    worker: &mut Worker<'_>,
    graph: &Reachability,
    ascent: &mut DualAscent<'_>,
) -> Result<(), Stopped> {
    let params = worker.params();
    let Some(cuts) = ascent.take_cuts() else { return Ok(()) };
    for is_once in [true, false] {
        let restrict = |sat: &mut SatSolver| enter_cuts(sat, graph, ascent, &cuts, is_once);
        if worker.solve_restricted(params.ascent_conflicts, restrict)? {
            break;
        }
    }
    Ok(())
}

/// Requires one of the arcs of each of `cuts` to be selected, and no second one if `is_once`. No
/// other arc may be paid for.
fn enter_cuts(
    sat: &mut SatSolver,
    graph: &Reachability,
    ascent: &DualAscent<'_>,
    cuts: &[Vec<usize>],
    is_once: bool,
) {
    // An arc's own literal will not do, since it may hold in both directions of an edge.
    let mut selected: Vec<Option<Lit>> = vec![None; graph.arcs.len()];
    let mut once = Formula::new();
    for arcs in cuts {
        let select = |&arc: &usize| *selected[arc].get_or_insert_with(|| sat.new_lit());
        let lits: Vec<Lit> = arcs.iter().map(select).collect();
        sat.add_clause(&lits);
        if is_once {
            once.add_at_most(Lit::TRUE, lits.into_iter().map(|lit| Term::new(lit, 1)), 1);
        }
    }
    once.clauses().iter().for_each(|clause| sat.add_clause(clause));
    sat.add_linears(once.linears());

    let mut payers: BTreeMap<Lit, Vec<Lit>> = BTreeMap::new();
    for (arc, selected) in selected.into_iter().enumerate() {
        if let Some(selected) = selected {
            sat.add_clause(&[!selected, graph.arcs[arc].lit]);
        }
        if let Some(term) = ascent.term_of(arc) {
            payers.entry(term).or_insert_with(|| vec![!term]).extend(selected);
        }
    }
    payers.values().for_each(|clause| sat.add_clause(clause));
}
