//! Literals that are defined by others, in both directions.

use crate::{Formula, Lit, Term};

impl Formula {
    /// A literal that holds exactly where all of `inputs` do.
    pub fn and(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        let mut inputs: Vec<Lit> = inputs.into_iter().filter(|&lit| lit != Lit::TRUE).collect();
        inputs.sort_unstable();
        inputs.dedup();
        match inputs[..] {
            [] => Lit::TRUE,
            [only] | [only @ Lit::FALSE, ..] => only,
            _ => {
                let output = self.new_lit();
                self.define_and(output, inputs.iter().copied());
                output
            }
        }
    }

    /// A literal that holds exactly where one of `inputs` does.
    pub fn or(&mut self, inputs: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(inputs.into_iter().map(|lit| !lit))
    }

    /// Makes `output` hold exactly where all of `inputs` do.
    pub fn define_and(&mut self, output: Lit, inputs: impl Iterator<Item = Lit> + Clone) {
        for input in inputs.clone() {
            self.add_clause(&[!output, input]);
        }
        self.add_clause_from(inputs.map(|input| !input).chain([output]));
    }

    /// Makes `output` hold exactly where `terms` add up to `bound` or more.
    pub fn define_at_least(&mut self, output: Lit, terms: &[Term], bound: i64) {
        self.add_at_least(output, terms.iter().copied(), bound);
        self.add_at_most(!output, terms.iter().copied(), bound.saturating_sub(1));
    }

    /// A literal under which the objectives are lexicographically at most `bounds`. Levels past
    /// the last bound are free.
    pub fn cost_at_most(&mut self, bounds: &[i64]) -> Lit {
        let objectives = self.objectives().to_vec();
        let mut lower_levels = Lit::TRUE;
        for (objective, &bound) in objectives.iter().zip(bounds).rev() {
            let terms = objective.terms().iter().copied();
            let bound = bound.saturating_sub(objective.offset());
            let this_level = self.new_lit();
            self.add_at_most(this_level, terms.clone(), bound);
            let is_decisive = self.and([this_level, !lower_levels]);
            self.add_at_most(is_decisive, terms, bound.saturating_sub(1));
            lower_levels = this_level;
        }
        lower_levels
    }
}
