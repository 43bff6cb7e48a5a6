//! The steps of a translation, and its options.

use std::sync::Arc;

use maxasp_formula::{Formula, Lit};
use maxasp_program::{Atom, Program};

use crate::completion::Completion;
use crate::encoding::{Encoding, determining};
use crate::loops::{self, Component, LazyLoops};
use crate::{Error, Loops, costs, edges, hints, simplify};

/// The atoms and rules in all components together up to which clauses for acyclicity are worth
/// writing beside a propagator. Beyond it they take longer to write than most programs to solve.
const MAX_REDUNDANT_SIZE: usize = 20_000;

/// The options of a translation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoder {
    loops: Loops,
    is_refinable: bool,
    follows_heuristics: bool,
    has_propagator: bool,
    avoids_refinement: bool,
}

impl Encoder {
    /// An encoder that writes complete formulas, with [`Loops::Auto`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the treatment of loops.
    pub fn loops(self, loops: Loops) -> Self {
        Self { loops, ..self }
    }

    /// Lets the translation leave constraints to [`Encoding::refiner`], which the caller must then
    /// hand to the solver.
    pub fn refinable(self, is_refinable: bool) -> Self {
        Self { is_refinable, ..self }
    }

    /// Says that the solver will use the propagator of [`Encoding::refiner`]. Large components
    /// then get no clauses for acyclicity.
    pub fn with_propagator(self, has_propagator: bool) -> Self {
        Self { has_propagator, ..self }
    }

    /// Says that each refinement restarts the solver. [`Loops::Auto`] then leaves the refiner only
    /// the head cycles whose loop formulas are too many to write.
    pub fn avoid_refinement(self, avoids_refinement: bool) -> Self {
        Self { avoids_refinement, ..self }
    }

    /// Sets whether `#heuristic` statements become directives of the formula.
    pub fn follow_heuristics(self, follows_heuristics: bool) -> Self {
        Self { follows_heuristics, ..self }
    }

    /// Adds `program` to `formula`. The formula's objectives stay as they are.
    pub fn encode(self, program: &Program, formula: &mut Formula) -> Result<Encoding, Error> {
        self.encode_with_inputs(program, &[], formula)
    }

    /// Like [`Self::encode`], with some atoms tied to literals that `formula` already has. Such an
    /// atom is true where its literal is, and needs no rule to support it.
    ///
    /// # Panics
    /// If an input is not an atom of `program`.
    pub fn encode_with_inputs(
        self,
        program: &Program,
        inputs: &[(Atom, Lit)],
        formula: &mut Formula,
    ) -> Result<Encoding, Error> {
        let mut deferred = Vec::new();
        let mut encoding = self.encode_rules(program, inputs, formula, &mut deferred)?;
        if program.edges().len() > 0 {
            let (acyclicity, conditions) = edges::as_program(program, &encoding, formula);
            self.encode_rules(&acyclicity, &conditions, formula, &mut deferred)?;
        }
        formula.add_choices(hints::choices(program, &encoding));
        if self.follows_heuristics {
            hints::add_directives(program, &encoding, formula);
        }
        if !deferred.is_empty() {
            encoding.refiner = Some(Arc::new(LazyLoops::new(deferred)));
        }
        Ok(encoding)
    }

    fn encode_rules(
        self,
        program: &Program,
        inputs: &[(Atom, Lit)],
        formula: &mut Formula,
        deferred: &mut Vec<Component>,
    ) -> Result<Encoding, Error> {
        let Completion { draft, mut bodies, mut violations } = Completion::new(program, inputs);
        let images = simplify::transfer(draft, inputs, formula);
        for lit in bodies.iter_mut().flatten().chain(violations.iter_mut().map(|(_, lit)| lit)) {
            *lit = lit.through(&images);
        }
        let atoms = images[1..=program.atom_count()].to_vec();
        let mut encoding = Encoding { atoms, violations, ..Encoding::default() };
        encoding.objectives = costs::objectives(program, &encoding);
        encoding.determining = determining(program, inputs, &encoding);

        let components = Component::all(program, inputs, &encoding, &bodies, formula);
        let is_auto = self.is_refinable && self.loops == Loops::Auto;
        if is_auto && self.avoids_refinement {
            deferred.extend(loops::encode_most(components, formula));
            return Ok(encoding);
        } else if is_auto {
            // Clauses for acyclicity serve CaDiCaL. Solvers that can take the refiner's cuts or its
            // propagator are better off without them.
            let size: usize = components.iter().map(Component::size).sum();
            if !self.has_propagator || size <= MAX_REDUNDANT_SIZE {
                formula.add_redundant(|formula| {
                    components
                        .iter()
                        .try_for_each(|it| self.loops.encode(it, true, formula).map(drop))
                })?;
            }
            deferred.extend(components);
            return Ok(encoding);
        }
        for component in components {
            if !self.loops.encode(&component, self.is_refinable, formula)? {
                deferred.push(component);
            }
        }
        Ok(encoding)
    }
}
