//! Copies of an optimizer's solutions, side by side in one formula.
//!
//! The constraints are renamed for each copy. The refiners cannot be, so the optimizer itself
//! judges each copy of a candidate. What it finds against one copy is added to all.

use std::sync::{Mutex, PoisonError};

use maxasp_formula::{Assignment, Decider, Formula, Lit, Refiner, Stopped, Term, Verdict};
use maxasp_maxsat::{Optimizer, Satisfiability};

#[derive(Debug)]
pub(crate) struct Copies {
    /// The variables on which an accepted copy agrees with a solution.
    visible: Vec<Lit>,
    /// For each copy, the images of the variables that the original had at first.
    images: Vec<Vec<Lit>>,
    original: Mutex<Original>,
}

#[derive(Debug)]
struct Original {
    optimizer: Optimizer,
    /// For each copy, the images of all variables that have been read.
    images: Vec<Vec<Lit>>,
    clauses_read: usize,
    linears_read: usize,
}

impl Copies {
    /// Adds `count` copies of the formula of `optimizer` to `formula`.
    pub(crate) fn new(
        optimizer: Optimizer,
        visible: Vec<Lit>,
        count: usize,
        formula: &mut Formula,
    ) -> Self {
        let images = vec![vec![Lit::TRUE]; count];
        let mut original = Original { optimizer, images, clauses_read: 0, linears_read: 0 };
        original.copy_news(formula);
        Self { visible, images: original.images.clone(), original: original.into() }
    }

    pub(crate) fn image(&self, copy: usize, lit: Lit) -> Lit {
        lit.through(&self.images[copy])
    }

    /// The visible literals that hold in one copy, as the original names them.
    pub(crate) fn values(&self, copy: usize, model: &Assignment) -> Vec<Lit> {
        let value = |&lit: &Lit| lit.negated_if(!model.satisfies(self.image(copy, lit)));
        self.visible.iter().map(value).collect()
    }
}

impl Refiner for Copies {
    fn refine(
        &self,
        candidate: &Assignment,
        formula: &mut Formula,
        _: &dyn Decider,
    ) -> Result<Verdict, Stopped> {
        let mut original = self.original.lock().unwrap_or_else(PoisonError::into_inner);
        for copy in 0..self.images.len() {
            let answer = original.optimizer.satisfy(&self.values(copy, candidate))?;
            if let Satisfiability::Core(core) = answer {
                original.optimizer.formula_mut().add_clause_from(core.into_iter().map(|lit| !lit));
                original.copy_news(formula);
                return Ok(Verdict::Refined);
            }
        }
        Ok(Verdict::Accepted)
    }
}

impl Original {
    /// Adds to each copy what the original has gained since the last call.
    fn copy_news(&mut self, formula: &mut Formula) {
        let source = self.optimizer.formula();
        for images in &mut self.images {
            images.resize_with(source.var_count() + 1, || formula.new_lit());
            for index in self.clauses_read..source.clauses().len() {
                let clause = source.clauses().get(index);
                formula.add_clause_from(clause.iter().map(|lit| lit.through(images)));
            }
            for linear in &source.linears()[self.linears_read..] {
                let (terms, bound) = linear.at_least();
                let terms = terms.map(|term| Term::new(term.lit.through(images), term.weight));
                formula.add_at_least(linear.condition.through(images), terms, bound);
            }
        }
        (self.clauses_read, self.linears_read) = (source.clauses().len(), source.linears().len());
    }
}
