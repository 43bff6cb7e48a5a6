//! A 0-1 program over the variables of a formula.

use std::cmp::Reverse;
use std::ffi::CStr;
use std::time::Duration;

use maxasp_formula::{Lit, Objective, Stopped, Term, Var};
use maxasp_sat::Monitor;
use rustc_hash::FxHashMap;

use crate::costs::{Scale, round_bound};
use crate::duality::DualBound;
use crate::highs::{Highs, Signal, Value};
use crate::reduced::{PARTS, PricedRow, ReducedObjective};
use crate::remainders::{Proved, RemainderRow};
use crate::rows::{MAX_WEIGHT, Row};
use crate::thread;

const OPTIONS: &[(&CStr, Value)] = &[
    (c"output_flag", Value::Bool(false)),
    (c"threads", Value::Int(1)),
    (c"mip_rel_gap", Value::Real(0.0)),
    (c"mip_abs_gap", Value::Real(0.0)),
    // The SAT solver has found a first solution already.
    (c"mip_heuristic_run_feasibility_jump", Value::Bool(false)),
];

/// The typical time of a pivot: a fixed part, and a part for each row and column.
const WORK_PER_PIVOT: Duration = Duration::from_micros(40);
const WORK_PER_LINE: Duration = Duration::from_nanos(20);

/// What branch and bound finds.
#[derive(Debug)]
pub enum MipEvent {
    /// No solution costs less.
    Bound(i64),
    /// A literal for each column, which together seem to satisfy the rows.
    Proposal(Vec<Lit>),
}

/// The optimum of a linear relaxation.
#[derive(Debug)]
pub struct Fractional {
    /// By the index of the variable.
    values: Vec<f64>,
    dual: DualBound,
}

impl Fractional {
    /// How true `lit` is, from 0 to 1. A variable without a column is false.
    pub fn value(&self, lit: Lit) -> f64 {
        let value = self.values.get(lit.var().index()).copied().unwrap_or(0.0);
        if lit.is_positive() { value } else { 1.0 - value }
    }
}

/// An objective and rows, with a 0-1 column for each variable that occurs in them.
#[derive(Debug)]
pub struct IntegerProgram {
    objective: Objective,
    scale: Scale,
    seed: i32,
    vars: Vec<Var>,
    columns: FxHashMap<Var, usize>,
    /// The objective, in units of `scale`, is `constant` plus the cost of each true column.
    constant: i64,
    costs: Vec<i64>,
    /// Coefficients by column, and the least value of their sum.
    rows: Vec<(Vec<(usize, i64)>, i64)>,
    /// The solver of the relaxation, which keeps its basis, with the columns and rows that it has.
    relaxed: Option<(Highs, usize, usize)>,
    proved: Option<Proved>,
    /// The row of [`Self::tighten`], with what it was made from.
    remainders: Option<(RemainderRow, Proved, i64)>,
}

impl IntegerProgram {
    /// The program without rows. `objective` has a term.
    pub fn new(objective: &Objective, seed: i32) -> Self {
        let scale = Scale::new(objective);
        let (vars, columns, costs, rows) = Default::default();
        let mut this = Self {
            objective: objective.clone(),
            scale,
            seed,
            vars,
            columns,
            constant: 0,
            costs,
            rows,
            relaxed: None,
            proved: None,
            remainders: None,
        };
        let (entries, constant) = this.entries(objective.terms().iter().map(|&it| scale.term(it)));
        entries.into_iter().for_each(|(column, cost)| this.costs[column] = cost);
        this.constant = constant;
        this
    }

    /// Whether the variable of `lit` occurs in the objective or a row.
    pub fn has_column(&self, lit: Lit) -> bool {
        self.columns.contains_key(&lit.var())
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    /// Adds a row, with a column for each variable that is new.
    pub fn add(&mut self, row: &Row) {
        let (entries, constant) = self.entries(row.terms.iter().copied());
        self.rows.push((entries, row.bound - constant));
    }

    /// Solves the linear relaxation, unless HiGHS fails to.
    pub fn relax(&mut self, monitor: &dyn Monitor) -> Result<Option<Fractional>, Stopped> {
        let (highs, columns, rows) = self.relaxed.take().unwrap_or_else(|| (self.solver(), 0, 0));
        let highs = self.load(highs, columns, rows);
        let run = thread::run::<Stopped>(highs, self.pivot(), monitor, &mut |_| Ok(()))?;
        let Some((highs, optimal)) = run else { return Ok(None) };
        self.relaxed = Some((highs, self.vars.len(), self.rows.len()));
        Ok(optimal.map(|optimal| {
            let last = self.vars.iter().max().map_or(0, |var| var.index());
            let mut values = vec![0.0; last + 1];
            values[Lit::TRUE.var().index()] = 1.0;
            self.vars.iter().zip(optimal.values).for_each(|(var, it)| values[var.index()] = it);
            let dual = DualBound::new(self.constant, &self.costs, self.rows(0), &optimal.duals);
            Fractional { values, dual }
        }))
    }

    /// The lower bound that a relaxation proves.
    pub fn bound(&self, relaxed: &Fractional) -> i64 {
        self.scale.cost(relaxed.dual.least())
    }

    /// The nearest literal for each column of a relaxation. Those that are closest to their value
    /// come first, and among equals those that would cost most to change.
    pub fn rounded(&self, relaxed: &Fractional) -> Vec<Lit> {
        let nearest = |var: &Var| var.positive().negated_if(relaxed.value(var.positive()) < 0.5);
        let mut lits: Vec<(usize, Lit)> = self.vars.iter().map(nearest).enumerate().collect();
        let percent = |lit| (100.0 * relaxed.value(lit)).round() as i32;
        lits.sort_by_key(|&(column, lit)| Reverse((percent(lit), relaxed.dual.price(column))));
        lits.into_iter().map(|(_, lit)| lit).collect()
    }

    /// Reduced-cost fixing: the literals that hold in all solutions of cost `upper` or less.
    pub fn fixed(&self, relaxed: &Fractional, upper: i64) -> Vec<Lit> {
        let fixed = relaxed.dual.fixed(self.scale.units(upper));
        fixed.map(|(column, value)| self.vars[column].positive().negated_if(!value)).collect()
    }

    /// The objective as the duals of a relaxation rewrite it.
    pub fn reduced(&self, Fractional { dual, .. }: &Fractional) -> ReducedObjective {
        let lit = |column: usize, value: bool| self.vars[column].positive().negated_if(!value);
        let columns = dual.column_prices(PARTS).enumerate().filter(|&(_, (_, price))| price > 0);
        let columns = columns.map(|(column, (value, price))| Term::new(lit(column, value), price));
        let rows = self.rows(0).zip(dual.row_prices(PARTS)).filter(|&((entries, _), price)| {
            price > 0 && entries.iter().all(|(_, coefficient)| coefficient.abs() == 1)
        });
        let rows = rows.filter_map(|((entries, least), price)| {
            let lits = Vec::from_iter(entries.iter().map(|&(column, it)| lit(column, it > 0)));
            let negated = entries.iter().filter(|&&(_, coefficient)| coefficient < 0).count();
            let bound = usize::try_from(least + negated as i64).ok()?;
            Some(PricedRow { lits, bound, price })
        });
        let (scale, base) = (self.scale, dual.base(PARTS));
        ReducedObjective { scale, base, columns: columns.collect(), rows: rows.collect() }
    }

    /// Runs branch and bound, and returns an optimal proposal unless HiGHS fails. An error of
    /// `listener` ends it.
    ///
    /// The caller has a solution of cost `upper` that satisfies all rows. So a bound above that, or
    /// a claim that there is no solution, is an error of HiGHS and is never passed on.
    ///
    /// HiGHS gets only the cost of that solution, as a cut-off. Given its values too, version 1.16
    /// can call them optimal where presolve has found better ones.
    pub fn solve<E: From<Stopped>>(
        &mut self,
        upper: i64,
        monitor: &dyn Monitor,
        mut listener: impl FnMut(MipEvent) -> Result<(), E>,
    ) -> Result<Option<Vec<Lit>>, E> {
        let mut highs = self.load(self.solver(), 0, 0);
        let price = self.load_remainders(&mut highs);
        let most = self.scale.units(upper) + price.unwrap_or(0);
        highs.make_integer();
        highs.set(c"objective_bound", Value::Real((most - self.constant) as f64 + 0.5));

        let units = |bound: f64| {
            Some(round_bound(bound).saturating_add(self.constant))
                .filter(|it| (0..=most).contains(it))
        };
        let bound_event = |units: i64| MipEvent::Bound(self.scale.cost(units).min(upper));
        let run = thread::run(highs, self.pivot(), monitor, &mut |signal| {
            let event = match signal {
                Signal::Node { bound, .. } => units(bound).map(bound_event),
                Signal::Solution(values) => Some(MipEvent::Proposal(self.round(&values))),
                Signal::Pivot => None,
            };
            event.map_or(Ok(()), &mut listener)
        })?;
        let Some((_, Some(optimal))) = run else { return Ok(None) };
        // The value before rounding, since that is what HiGHS has pruned with.
        let costs = self.costs.iter().copied().chain(price);
        let value = costs.zip(&optimal.values).map(|(cost, it)| cost as f64 * it).sum();
        let Some(least) = units(value) else { return Ok(None) };
        listener(bound_event(least))?;
        let for_all = self.proved.filter(|_| price.is_some()).map_or(least, |it| it.for_all);
        self.proved = Some(Proved { for_all, for_better: least.max(for_all) });
        Ok(Some(self.round(&optimal.values)))
    }

    /// Where rounding has kept the last bound of [`Self::solve`] below the best cost `upper`, makes
    /// later runs look only for better solutions. Says whether another run can get further.
    pub fn tighten(&mut self, upper: i64) -> bool {
        let Some(proved) = self.proved else { return false };
        if self.remainders.as_ref().is_some_and(|it| (it.1, it.2) == (proved, upper)) {
            return false;
        }
        let Some(row) = RemainderRow::new(&self.objective, proved, upper, MAX_WEIGHT as i64) else {
            return false;
        };
        // A term that was rounded to nothing may have no column yet.
        self.entries(row.terms.iter().copied());
        self.remainders = Some((row, proved, upper));
        true
    }

    /// Adds the row of [`Self::tighten`] with its extra column, and returns that column's cost.
    fn load_remainders(&mut self, highs: &mut Highs) -> Option<i64> {
        let RemainderRow { ref terms, most, relief, price } = self.remainders.as_ref()?.0;
        let negated: Vec<Term> = terms.iter().map(|it| Term::new(it.lit, -it.weight)).collect();
        let (mut entries, constant) = self.entries(negated.into_iter());
        entries.push((self.vars.len(), relief));
        highs.add_columns(&[price as f64]);
        highs.add_rows(std::iter::once((&entries[..], -most - constant)));
        Some(price)
    }

    fn round(&self, values: &[f64]) -> Vec<Lit> {
        self.vars.iter().zip(values).map(|(var, &it)| var.positive().negated_if(it < 0.5)).collect()
    }

    /// A sum of literals as a sum of distinct columns and a constant.
    fn entries(&mut self, terms: impl Iterator<Item = Term>) -> (Vec<(usize, i64)>, i64) {
        let sum = Objective::new(terms, 0);
        let mut constant = sum.offset();
        let entry = |&Term { lit, weight }: &Term| {
            let column = *self.columns.entry(lit.var()).or_insert(self.vars.len());
            if column == self.vars.len() {
                self.vars.push(lit.var());
                self.costs.push(0);
            }
            constant += if lit.is_positive() { 0 } else { weight };
            (column, if lit.is_positive() { weight } else { -weight })
        };
        (sum.terms().iter().map(entry).collect(), constant)
    }

    fn rows(&self, first: usize) -> impl Iterator<Item = (&[(usize, i64)], i64)> {
        self.rows[first..].iter().map(|(entries, bound)| (&entries[..], *bound))
    }

    fn solver(&self) -> Highs {
        let mut highs = Highs::new();
        OPTIONS.iter().for_each(|&(option, value)| highs.set(option, value));
        highs.set(c"random_seed", Value::Int(self.seed));
        highs
    }

    /// Adds all but the first `columns` and `rows`.
    fn load(&self, mut highs: Highs, columns: usize, rows: usize) -> Highs {
        highs.add_columns(&self.costs[columns..].iter().map(|&it| it as f64).collect::<Vec<_>>());
        highs.add_rows(self.rows(rows));
        highs
    }

    fn pivot(&self) -> Duration {
        WORK_PER_PIVOT + WORK_PER_LINE * (self.rows.len() + self.vars.len()) as u32
    }
}
