//! Simplification of the completion: facts, unsupported atoms, and equivalent atoms and bodies.
//!
//! It works on clauses, and only replaces a variable by a constant or a literal that the clauses
//! make equal to it. Atoms that share a literal stay distinct in the dependency graph, so loops
//! keep their meaning. Merging the atoms themselves would be wrong for disjunctive programs.

mod propagation;

use maxasp_formula::{Clauses, Formula, Lit, Term, Var, merge_equivalent};
use maxasp_program::Atom;

use crate::completion::{Draft, Sum, draft_lit};

/// Each round is a pass over all clauses, and later ones find little. What they would find is
/// left to the solver.
const MAX_ROUNDS: usize = 4;

/// Another round is worth its time if the last one replaced one variable in this many.
const WORTHWHILE_SHARE: usize = 20;

/// Adds the simplified `draft` to `formula`, and returns the image of each of its variables.
pub(crate) fn transfer(
    draft: Draft<'_>,
    inputs: &[(Atom, Lit)],
    formula: &mut Formula,
) -> Vec<Lit> {
    let Draft { formula: clauses, sums } = draft;
    let mut images = identity(clauses.var_count());
    let Some(clauses) = simplify(clauses.into_clauses(), &sums, &mut images) else {
        formula.add_clause(&[]);
        images[1..].fill(Lit::FALSE);
        return images;
    };

    rename(&mut images, inputs, formula);
    for clause in clauses.iter() {
        formula.add_clause_from(clause.iter().map(|lit| lit.through(&images)));
    }
    let mut terms = Vec::new();
    for sum in sums {
        terms.clear();
        terms.extend(sum.terms_through(&images));
        formula.define_at_least(sum.output.through(&images), &terms, sum.bound);
    }
    images
}

fn identity(var_count: usize) -> Vec<Lit> {
    (0..=var_count).map(|index| Var::from_index(index).positive()).collect()
}

/// The clauses over the variables that are their own image, or `None` if they have no model.
fn simplify(mut clauses: Clauses, sums: &[Sum<'_>], images: &mut [Lit]) -> Option<Clauses> {
    for _ in 0..MAX_ROUNDS {
        let mut round = identity(images.len() - 1);
        let replaced =
            propagation::assign(&clauses, &mut round)? + merge_equivalent(&clauses, &mut round)?;
        if replaced > 0 {
            let mut rewritten = Clauses::default();
            for clause in clauses.iter() {
                rewritten.push(clause.iter().map(|lit| lit.through(&round)));
            }
            clauses = rewritten;
            images.iter_mut().for_each(|image| *image = image.through(&round));
        }
        for decided in sums.iter().filter_map(|sum| sum.consequence(images)) {
            clauses.push([decided]);
        }
        let has_unit = clauses.iter().any(|clause| clause.len() < 2);
        if !has_unit && replaced * WORTHWHILE_SHARE < images.len() {
            break;
        }
    }
    Some(clauses)
}

/// Gives each remaining variable a literal of `formula`: that of an input, or a new one.
fn rename(images: &mut [Lit], inputs: &[(Atom, Lit)], formula: &mut Formula) {
    let mut names = vec![None; images.len()];
    names[0] = Some(Lit::TRUE);
    for &(atom, lit) in inputs {
        let image = draft_lit(atom.positive()).through(images);
        let lit = lit.negated_if(!image.is_positive());
        let name = *names[image.var().index()].get_or_insert(lit);
        formula.define_and(name, std::iter::once(lit));
    }
    for image in images {
        let name = *names[image.var().index()].get_or_insert_with(|| formula.new_lit());
        *image = name.negated_if(!image.is_positive());
    }
}

impl Sum<'_> {
    fn terms_through(&self, images: &[Lit]) -> impl Iterator<Item = Term> {
        let image = |literal| draft_lit(literal).through(images);
        self.terms.iter().map(move |term| Term::new(image(term.literal), term.weight.into()))
    }

    /// The output or its negation, if constants decide the sum.
    fn consequence(&self, images: &[Lit]) -> Option<Lit> {
        let (mut least, mut most) = (0, 0);
        for term in self.terms_through(images) {
            least += if term.lit == Lit::TRUE { term.weight } else { 0 };
            most += if term.lit == Lit::FALSE { 0 } else { term.weight };
        }
        let is_decided = least >= self.bound || most < self.bound;
        is_decided.then(|| self.output.through(images).negated_if(most < self.bound))
    }
}
