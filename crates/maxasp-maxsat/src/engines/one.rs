//! ONE (Alviano, Dodaro and Ricca, 2015), as Algorithm 1 of Saikko et al. (2018) states it.
//!
//! A core of n + 1 soft literals gives way to n new ones and a single cardinality constraint. This
//! is the plain algorithm, for comparison: it finds no model between the first and the optimum.

use maxasp_formula::{ClauseSink, Counter, Lit, Stopped, Term};
use maxasp_sat::Answer;

use super::reformulation::Reformulation;
use crate::portfolio::worker::Worker;

pub(crate) fn run(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    worker.load()?;
    let mut objective = Reformulation::new(worker.level.objective());
    while let Answer::Core(core) = worker.solve(&objective.assumptions(1), None)? {
        let mut counted: Vec<Lit> = core.iter().map(|&lit| !lit).collect();
        let weight = objective.split(&counted);
        objective.lower += weight;
        worker.raise_lower_bound(objective.lower)?;

        let sat = &mut worker.oracle.sat;
        let softs: Vec<Lit> = core[1..].iter().map(|_| sat.new_lit()).collect();
        softs.iter().for_each(|&soft| objective.add(Term::new(!soft, weight)));
        softs.windows(2).for_each(|pair| sat.add_clause(&[pair[0], !pair[1]]));
        counted.extend(softs);
        let holds = Counter::new(counted.into_iter()).at_most(core.len(), sat);
        sat.add_clause(&[holds]);
    }
    Ok(())
}
