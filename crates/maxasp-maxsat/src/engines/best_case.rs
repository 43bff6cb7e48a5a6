//! The search for a solution that pays no term of a level, as a decision problem of its own.
//!
//! This is the first question of core-guided search. Asked under assumptions, it leaves the solver
//! with the whole formula. As unit clauses, the same literals often decide most variables and make
//! many others equivalent, and preprocessing then leaves a formula that is far smaller.

use maxasp_formula::{
    Assignment, ClauseSink, Formula, Linear, Lit, Preprocessor, Reconstruction, Stopped, Term, Var,
    Verdict, merge_equivalent,
};
use maxasp_sat::{Answer, Query};

use crate::portfolio::preprocessing::WORK_PER_STEP;
use crate::portfolio::shared_formula::SharedFormula;
use crate::portfolio::worker::Worker;

/// Goes on for as long as no worker raises the lower bound. The smaller formula is without the
/// refiners, so it gives up if they reject its model.
pub(super) fn search(worker: &mut Worker<'_>) -> Result<(), Stopped> {
    let objective = worker.level.objective();
    let is_open = |worker: &Worker<'_>| worker.bounds.lower() == objective.offset();
    let size = worker.level.formula.read().coefficient_count();
    if !is_open(worker) || size > worker.params().preprocess_coefficients {
        return Ok(());
    }
    let least = objective.terms().iter().map(|term| term.weight).min().unwrap_or(0);
    let Some((formula, reduction)) = reduce(worker)? else {
        return worker.raise_lower_bound(objective.offset() + least);
    };
    let (formula, mut oracle) =
        (SharedFormula::new(formula, &[]), worker.oracle.for_other_formula());
    let query = Query { conflicts: Some(worker.params().oll_call_conflicts), ..Query::default() };
    while is_open(worker) {
        match oracle.solve(&formula, query, worker.slicer)? {
            Answer::Model(model) => {
                let model = reduction.extend(&model);
                if worker.refine(&model)? == Verdict::Accepted {
                    worker.share_model(model);
                }
                break;
            }
            Answer::Core(_) => worker.raise_lower_bound(objective.offset() + least)?,
            Answer::Unknown => oracle.sat.resume(),
        }
    }
    worker.check_stop()
}

/// The steps from the whole formula to the small one.
struct Reduction {
    /// The literals that hold where no term is paid.
    fixed: Vec<Lit>,
    eliminated: Reconstruction,
    /// For each variable of the whole formula, its literal in the small one.
    images: Vec<Lit>,
}

impl Reduction {
    fn extend(&self, small: &Assignment) -> Assignment {
        let mut model =
            Assignment::from_values(self.images[1..].iter().map(|&it| small.satisfies(it)));
        self.eliminated.extend(&mut model);
        self.fixed.iter().for_each(|&lit| model.set(lit));
        model
    }
}

/// The small formula, unless it turns out on the way to have no model.
fn reduce(worker: &mut Worker<'_>) -> Result<Option<(Formula, Reduction)>, Stopped> {
    let Some(fixed) = fixed_lits(worker)? else { return Ok(None) };
    let whole = worker.level.formula.read();
    let identity = Vec::from_iter((0..=whole.var_count()).map(|it| Var::from_index(it).positive()));
    let mut images = identity.clone();
    fixed.iter().for_each(|it| images[it.var().index()] = Lit::TRUE.negated_if(!it.is_positive()));
    let linears = whole.linears().iter().enumerate().filter(|it| whole.is_essential_linear(it.0));
    let open =
        image(whole.essential_clauses(0), linears.map(|it| it.1), &images, whole.var_count());
    drop(whole);

    let monitor = worker.monitor();
    let (clauses, eliminated) = Preprocessor::new(open.clauses().clone(), &open, [])
        .run(&mut |steps| monitor.report_work(WORK_PER_STEP * steps as u32))?;

    // Unlike elimination, this reaches into the sums, where it adds up the weights of equal terms.
    let mut images = identity;
    if merge_equivalent(&clauses, &mut images).is_none() {
        return Ok(None);
    }
    let terms = open.linears().iter().flat_map(|it| it.terms.iter().map(|term| term.lit));
    let conditions = open.linears().iter().map(|linear| linear.condition);
    let used = clauses.iter().flatten().copied().chain(terms).chain(conditions);
    let used = Lit::distinct_positive(used.map(|lit| lit.through(&images)));
    let mut numbers = vec![Lit::FALSE; images.len()];
    numbers[0] = Lit::TRUE;
    used.iter()
        .zip(1..)
        .for_each(|(lit, at)| numbers[lit.var().index()] = Var::from_index(at).positive());
    images.iter_mut().for_each(|image| *image = image.through(&numbers));
    let small = image(clauses.iter(), open.linears().iter(), &images, used.len());
    Ok(Some((small, Reduction { fixed, eliminated, images })))
}

/// What propagation derives where no term is paid, unless that is a conflict.
fn fixed_lits(worker: &mut Worker<'_>) -> Result<Option<Vec<Lit>>, Stopped> {
    let mut oracle = worker.oracle.isolated(worker.level.formula, worker.slicer)?;
    oracle.sat.add_clause(&[worker.level.guard]);
    worker.level.objective().terms().iter().for_each(|term| oracle.sat.add_clause(&[!term.lit]));
    Ok(oracle.sat.fixed())
}

/// The constraints with each variable replaced by its image, in a formula of `var_count` variables.
fn image<'a>(
    clauses: impl Iterator<Item = &'a [Lit]>,
    linears: impl Iterator<Item = &'a Linear>,
    images: &[Lit],
    var_count: usize,
) -> Formula {
    let mut formula = Formula::with_vars(var_count);
    clauses.for_each(|clause| formula.add_clause_from(clause.iter().map(|it| it.through(images))));
    for linear in linears {
        let (terms, bound) = linear.at_least();
        let terms = terms.map(|term| Term::new(term.lit.through(images), term.weight));
        formula.add_at_least(linear.condition.through(images), terms, bound);
    }
    formula
}
