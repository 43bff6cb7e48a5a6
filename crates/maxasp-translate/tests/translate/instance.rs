//! A reader and a solver for all four formats, written from their specifications alone.

use std::collections::{BTreeSet, HashMap};

use rustsat::solvers::{Solve, SolverResult};
use rustsat::types::{Lit, TernaryVal, Var};
use rustsat_cadical::CaDiCaL;

/// Weights with DIMACS literals.
type Sum = Vec<(i128, i32)>;

/// A file as an outside solver sees it.
#[derive(Debug, Default)]
pub(crate) struct Instance {
    var_count: usize,
    /// Sums with their lower bounds.
    rows: Vec<(Sum, i128)>,
    objective: Sum,
    /// The variables that `show` records mention.
    shown: BTreeSet<usize>,
}

/// The values of the variables 1, 2, and so on, and that of the file's objective.
pub(crate) struct Model {
    values: Vec<bool>,
    pub(crate) cost: i128,
}

impl Model {
    /// What a solver prints that stops at this model.
    pub(crate) fn output(&self, status: &str) -> String {
        let bits = String::from_iter(self.values.iter().map(|&it| if it { '1' } else { '0' }));
        format!("o {}\ns {status}\nv {bits}\n", self.cost)
    }
}

impl Instance {
    /// Reads a file, and asserts that its header is true.
    pub(crate) fn read(file: &[u8]) -> Self {
        let mut instance = Self::default();
        let (mut size, mut hard_mark) = (None, Some("h"));
        let mut count = 0;
        for line in str::from_utf8(file).unwrap().lines() {
            match Vec::from_iter(line.split(' '))[..] {
                ["c" | "*", "maxasp", "show", ..] => {
                    let lits = line.rsplit('"').next().unwrap().split_whitespace();
                    instance.shown.extend(lits.map(|lit| var(lit.parse().unwrap())));
                }
                ["*", "#variable=", vars, "#constraint=", rows, ..] => size = Some([vars, rows]),
                ["c" | "*", ..] => {}
                ["p", _, vars, clauses, ref top @ ..] => {
                    (size, hard_mark) = (Some([vars, clauses]), top.first().copied());
                }
                ["min:", ref terms @ .., ";"] => instance.objective = sum(terms),
                [ref terms @ .., ">=", bound, ";"] => {
                    instance.rows.push((sum(terms), bound.parse().unwrap()));
                    count += 1;
                }
                [ref words @ .., "0"] => {
                    instance.add_clause(words, hard_mark);
                    count += 1;
                }
                _ => panic!("no format has the line {line:?}"),
            }
        }
        let terms = instance.rows.iter().flat_map(|row| &row.0).chain(&instance.objective);
        instance.var_count = terms.map(|term| var(term.1)).max().unwrap();
        if let Some(size) = size {
            assert_eq!(size.map(|it| it.parse::<usize>().unwrap()), [instance.var_count, count]);
        }
        instance
    }

    fn add_clause(&mut self, words: &[&str], hard_mark: Option<&str>) {
        let clause = |lits: &[&str]| (lits.iter().map(|it| (1, it.parse().unwrap())).collect(), 1);
        match (hard_mark, words) {
            (None, lits) => self.rows.push(clause(lits)),
            (Some(mark), [first, lits @ ..]) if mark == *first => self.rows.push(clause(lits)),
            (_, [weight, lit]) => {
                self.objective.push((weight.parse().unwrap(), -lit.parse::<i32>().unwrap()));
            }
            _ => panic!("{words:?} is neither hard nor a unit"),
        }
    }

    /// One model for each combination of values of the shown and the weighted variables.
    pub(crate) fn models(&self) -> Vec<Model> {
        let mut solver = Solver::of(self);
        let weighted = self.objective.iter().map(|term| var(term.1));
        let visible = BTreeSet::from_iter(self.shown.iter().copied().chain(weighted));
        let mut models = Vec::new();
        while let Some(values) = solver.solve(self.var_count) {
            let flipped = |&var: &usize| if values[var - 1] { -(var as i32) } else { var as i32 };
            solver.add(&Vec::from_iter(visible.iter().map(flipped)));
            let paid = self.objective.iter().filter(|term| values[var(term.1) - 1] == (term.1 > 0));
            models.push(Model { cost: paid.map(|term| term.0).sum(), values });
        }
        models
    }
}

fn var(lit: i32) -> usize {
    lit.unsigned_abs() as usize
}

fn sum(words: &[&str]) -> Sum {
    let term = |pair: &[&str]| (pair[0].parse().unwrap(), pair[1][1..].parse().unwrap());
    words.chunks(2).map(term).collect()
}

struct Solver {
    cadical: CaDiCaL<'static, 'static>,
    /// The last variable, and one that is always true.
    last: i32,
    truth: i32,
}

impl Solver {
    fn of(instance: &Instance) -> Self {
        let truth = instance.var_count as i32 + 1;
        let mut solver = Self { cadical: CaDiCaL::default(), last: truth, truth };
        solver.add(&[truth]);
        for (terms, bound) in &instance.rows {
            let bound = bound - terms.iter().map(|term| term.0.min(0)).sum::<i128>();
            let positive =
                |&(weight, lit): &(i128, i32)| (weight.abs(), lit * weight.signum() as i32);
            let terms = Vec::from_iter(terms.iter().map(positive));
            if bound == 1 {
                solver.add(&Vec::from_iter(terms.iter().map(|term| term.1)));
            } else {
                let holds = solver.at_least(&terms, bound, &mut HashMap::new());
                solver.add(&[holds]);
            }
        }
        solver
    }

    /// A literal under which `terms` reach `bound`, by cases on the first.
    fn at_least(
        &mut self,
        terms: &[(i128, i32)],
        bound: i128,
        known: &mut HashMap<(usize, i128), i32>,
    ) -> i32 {
        let Some((&(weight, lit), rest)) = terms.split_first().filter(|_| bound > 0) else {
            return if bound > 0 { -self.truth } else { self.truth };
        };
        if let Some(&holds) = known.get(&(terms.len(), bound)) {
            return holds;
        }
        let [with, without] = [bound - weight, bound].map(|it| self.at_least(rest, it, known));
        self.last += 1;
        self.add(&[-self.last, with]);
        self.add(&[-self.last, lit, without]);
        known.insert((terms.len(), bound), self.last);
        self.last
    }

    fn add(&mut self, clause: &[i32]) {
        let lits = clause.iter().map(|&lit| Lit::from_ipasir(lit).unwrap());
        self.cadical.add_clause(lits.collect()).unwrap();
    }

    fn solve(&mut self, var_count: usize) -> Option<Vec<bool>> {
        let is_satisfiable = self.cadical.solve().unwrap() == SolverResult::Sat;
        let value = |index| self.cadical.var_val(Var::new(index)).unwrap() == TernaryVal::True;
        is_satisfiable.then(|| (0..var_count as u32).map(value).collect())
    }
}
