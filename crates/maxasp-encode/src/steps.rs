//! Translating a program that grows, one step at a time.
//!
//! A step defines only atoms that are new in it. By the splitting set theorem (Lifschitz and
//! Turner, 1994), the answer sets of the whole are then those of each step, with the earlier atoms
//! as its input. So no loop crosses a step, the completion of an earlier atom is final, and all
//! that was simplified in earlier steps stays true. Each step is translated as a program of its
//! own, whose inputs are tied to the literals that the earlier atoms have.

use std::sync::{Arc, OnceLock};

use maxasp_formula::{Formula, Lit, Refiner};
use maxasp_program::{Atom, Body, Head, Heuristic, Literal, Program, Rule};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Encoder, Encoding, Error, costs};

/// The translation of a program that grows.
#[derive(Clone, Debug)]
pub struct StepEncoder {
    encoder: Encoder,
    encoding: Encoding,
    /// How many statements of each kind have been translated.
    rules: usize,
    edges: usize,
    heuristics: usize,
}

impl StepEncoder {
    /// A translation with the options of `encoder` that has no step yet.
    pub fn new(encoder: Encoder) -> Self {
        Self { encoder, encoding: Encoding::default(), rules: 0, edges: 0, heuristics: 0 }
    }

    /// The map back for all steps so far. It has no refiner.
    pub fn encoding(&self) -> &Encoding {
        &self.encoding
    }

    /// Adds to `formula` what `program` has gained since the last call, and returns the refiner of
    /// that step if it needs one. No new rule may have an earlier atom in its head.
    ///
    /// # Errors
    /// As [`Encoder::encode`]. Neither this translation nor `formula` is of use after that.
    pub fn extend(
        &mut self,
        program: &Program,
        formula: &mut Formula,
    ) -> Result<Option<Arc<dyn Refiner>>, Error> {
        let refiner = if self.encoding.atoms.is_empty() && self.rules == 0 {
            self.encoding = self.encoder.encode(program, formula)?;
            self.encoding.refiner.take()
        } else {
            self.add_step(program, formula)?
        };
        self.rules = program.rules().len();
        self.edges = program.edges().len();
        self.heuristics = program.heuristics().len();
        Ok(refiner)
    }

    fn add_step(
        &mut self,
        program: &Program,
        formula: &mut Formula,
    ) -> Result<Option<Arc<dyn Refiner>>, Error> {
        let (mut step, earlier) = self.cut_out(program);
        let mut inputs = Vec::new();
        for &(atom, local) in &earlier {
            // As a fact or as an atom without rules, a constant takes part in the simplification.
            match self.encoding.lit(atom.positive()) {
                Lit::TRUE => step.add_rule(Rule::new(Head::Disjunction(&[local]), Body::EMPTY)),
                Lit::FALSE => {}
                lit => inputs.push((local, lit)),
            }
        }
        let known_vars = formula.var_count();
        let local = self.encoder.encode_with_inputs(&step, &inputs, formula)?;

        let Encoding { atoms, determining, violations, partition, .. } = &mut self.encoding;
        let new_count = program.atom_count() - atoms.len();
        atoms.extend((0..new_count).map(|index| local.lit(Atom::from_index(index).positive())));
        // The constraints of this step may have fixed earlier atoms.
        let mut fixed = FxHashSet::default();
        for (atom, local_atom) in earlier {
            let lit = local.lit(local_atom.positive());
            if lit.is_constant() {
                fixed.insert(std::mem::replace(&mut atoms[atom.index()], lit).var());
            }
        }
        determining.retain(|lit| !fixed.contains(&lit.var()));
        determining.extend(local.determining.iter().filter(|lit| lit.var().index() > known_vars));
        violations.extend(local.violations.iter().map(|&(rule, lit)| (self.rules + rule, lit)));
        *partition = OnceLock::new();
        self.encoding.objectives = costs::objectives(program, &self.encoding);
        Ok(local.refiner)
    }

    /// The new statements as a program whose first atoms are the new ones, and each earlier atom
    /// that it mentions with the atom that stands for it there.
    fn cut_out(&self, program: &Program) -> (Program, Vec<(Atom, Atom)>) {
        let first_new = self.encoding.atoms.len();
        let new_count = program.atom_count() - first_new;
        let (mut earlier, mut places) = (Vec::new(), FxHashMap::default());
        let mut rename = |atom: Atom| match atom.index().checked_sub(first_new) {
            Some(index) => Atom::from_index(index),
            None => *places.entry(atom).or_insert_with(|| {
                let local = Atom::from_index(new_count + earlier.len());
                earlier.push((atom, local));
                local
            }),
        };
        let mut step = Program::new();
        for index in self.rules..program.rules().len() {
            step.add_renamed_rule(program.rule(index), &mut rename);
        }
        let mut renamed = |literals: &[Literal]| -> Vec<Literal> {
            literals.iter().map(|literal| literal.renamed(&mut rename)).collect()
        };
        // A cycle may have edges of any steps, so with one new edge all are translated again.
        if program.edges().len() > self.edges {
            program.edges().for_each(|it| step.add_edge(it.from, it.to, &renamed(it.condition)));
        }
        for it in program.heuristics().skip(self.heuristics) {
            let (atom, condition) =
                (renamed(&[it.atom.positive()])[0].atom(), renamed(it.condition));
            step.add_heuristic(Heuristic::new(atom, &condition, it.value, it.priority, it.kind));
        }
        (step, earlier)
    }
}
