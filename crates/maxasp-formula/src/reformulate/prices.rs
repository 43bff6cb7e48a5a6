//! Whole prices for groups that make the constant of an objective nearly as large as it can be.
//!
//! The best prices solve the dual of the linear relaxation over the groups. They are approached by
//! the primal-dual method of Pock and Chambolle (2011), with its diagonal steps. Rounding them all
//! at once would lose much, so a few at a time are fixed, and the others adapt. Only the basic
//! operations of floating point occur, so each machine finds the same prices. Any prices are valid.

use super::groups::Group;
use crate::{Lit, Objective};

/// The rounds in which prices are fixed, and the steps before each.
const ROUNDS: usize = 24;
const STEPS_PER_ROUND: usize = 400;

/// The literals that all steps together may visit, in about a fifth of a second.
const MAX_VISITS: usize = 40_000_000;

/// A group over the relaxation's own numbers of variables.
struct Row {
    /// Each variable with 1, or with -1 if its negation is in the group.
    members: Vec<(usize, f64)>,
    /// What the members add up to where one literal holds.
    target: f64,
    is_exact: bool,
    price: f64,
    is_fixed: bool,
}

#[derive(Clone, Default)]
struct Column {
    /// What it costs to make the variable true rather than false, at the current prices.
    weight: f64,
    rows: f64,
    value: f64,
    /// The value if its last change were repeated.
    ahead: f64,
}

struct Relaxation {
    rows: Vec<Row>,
    columns: Vec<Column>,
    /// The size of a typical price, against values from 0 to 1.
    scale: f64,
}

impl Row {
    fn set_price(&mut self, price: f64, columns: &mut [Column]) {
        // "None" occurs in no other group, so a negative weight on it would gain nothing.
        let price = if self.is_exact { price } else { price.min(0.0) };
        for &(column, sign) in &self.members {
            columns[column].weight -= sign * (price - self.price);
        }
        self.price = price;
    }

    /// Takes the whole price nearest to the present one that is best while the others stay. That
    /// is any between the weights of the two cheapest literals.
    fn settle(&mut self, columns: &mut [Column]) {
        let weights = self.members.iter().map(|&(it, sign)| sign * columns[it].weight + self.price);
        let (mut least, mut second) = (f64::INFINITY, f64::INFINITY);
        for weight in weights.chain((!self.is_exact).then_some(0.0)) {
            second = second.min(least.max(weight));
            least = least.min(weight);
        }
        self.set_price(self.price.max(least).min(second).round(), columns);
    }
}

impl Relaxation {
    fn new(objective: &Objective, groups: &[&Group]) -> Self {
        let vars = Lit::distinct_positive(groups.iter().flat_map(|it| it.lits.iter().copied()));
        let member = |lit: Lit| {
            let column = vars.binary_search(&lit.var().positive()).ok()?;
            Some((column, if lit.is_positive() { 1.0 } else { -1.0 }))
        };
        let mut columns = vec![Column::default(); vars.len()];
        let mut weights = Vec::new();
        for term in objective.terms() {
            if let Some((column, sign)) = member(term.lit) {
                columns[column].weight = sign * term.weight as f64;
                weights.push(term.weight);
            }
        }
        weights.sort_unstable();
        let row = |group: &&Group| {
            let members: Vec<_> = group.lits.iter().filter_map(|&lit| member(lit)).collect();
            members.iter().for_each(|&(column, _)| columns[column].rows += 1.0);
            let target = 1.0 - group.lits.iter().filter(|lit| !lit.is_positive()).count() as f64;
            Row { members, target, is_exact: group.is_exact, price: 0.0, is_fixed: false }
        };
        let rows = groups.iter().map(row).collect();
        Self { rows, columns, scale: weights[weights.len() / 2] as f64 }
    }

    fn step(&mut self) {
        for column in &mut self.columns {
            let value = (column.value - column.weight / (column.rows * self.scale)).clamp(0.0, 1.0);
            (column.ahead, column.value) = (2.0 * value - column.value, value);
        }
        for row in self.rows.iter_mut().filter(|row| !row.is_fixed) {
            let sum: f64 =
                row.members.iter().map(|&(it, sign)| sign * self.columns[it].ahead).sum();
            let change = (row.target - sum) * self.scale / row.members.len() as f64;
            row.set_price(row.price + change, &mut self.columns);
        }
    }

    /// Rounds one in `share` of the open prices of exact groups, those that are nearest to whole.
    fn fix(&mut self, share: usize) {
        let mut open: Vec<_> =
            self.rows.iter_mut().filter(|it| it.is_exact && !it.is_fixed).collect();
        let distance = |row: &Row| (row.price - row.price.round()).abs();
        open.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        let count = open.len().div_ceil(share);
        for row in &mut open[..count] {
            row.set_price(row.price.round(), &mut self.columns);
            row.is_fixed = true;
        }
    }
}

/// A price for each of `groups`, each of which has a variable of `objective`.
pub(super) fn find(objective: &Objective, groups: &[&Group]) -> Vec<i64> {
    let size: usize = groups.iter().map(|group| group.lits.len()).sum();
    let steps = (MAX_VISITS / size / ROUNDS).min(STEPS_PER_ROUND);
    let mut relaxation = Relaxation::new(objective, groups);
    for rounds_left in (1..=ROUNDS).rev() {
        (0..steps).for_each(|_| relaxation.step());
        relaxation.fix(rounds_left);
    }
    let Relaxation { mut rows, mut columns, .. } = relaxation;
    for is_exact in [false, true, false] {
        let due = rows.iter_mut().filter(|row| row.is_exact == is_exact);
        due.for_each(|row| row.settle(&mut columns));
    }
    rows.iter().map(|row| row.price as i64).collect()
}
