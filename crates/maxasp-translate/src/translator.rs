//! From a program to a file that is complete on its own.

use std::io::{self, Write};

use maxasp_encode::{Encoder, Loops};
use maxasp_formula::files::{Export, Format};
use maxasp_formula::{Formula, Lit};
use maxasp_prefer::Order;
use maxasp_program::Program;

use crate::{Error, legend};

/// The clauses from which a formula is preprocessed. A solver does as well on a smaller one itself.
const LARGE: usize = 1_000_000;

/// The options of a translation.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Translator {
    format: Format,
    loops: Loops,
    keeps_objective: bool,
    shrinks_from: Option<usize>,
}

impl Translator {
    /// A translator to [`Format::Wcnf`], with [`Loops::Auto`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format of the file.
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Sets the treatment of loops.
    pub fn loops(self, loops: Loops) -> Self {
        Self { loops, ..self }
    }

    /// Keeps the program's own costs as the soft clauses. By default they may be rewritten to suit
    /// core-guided solvers, with the same cost for each model.
    pub fn keep_objective(self, keeps_objective: bool) -> Self {
        Self { keeps_objective, ..self }
    }

    /// Preprocesses formulas from this many clauses on, which lets tests do so on small ones.
    #[doc(hidden)]
    pub fn shrink_from(self, clauses: usize) -> Self {
        Self { shrinks_from: Some(clauses), ..self }
    }

    /// Does all that can fail for a reason in the program, so that no file is left half written.
    ///
    /// With preferences, the file's optimal solutions are preferred models among the cheapest
    /// answer sets, though not all of them.
    pub fn translate(self, program: &Program) -> Result<Translation, Error> {
        if program.check().is_some() {
            return Err(Error::Check);
        } else if program.preferences().is_some() && self.format == Format::Cnf {
            return Err(Error::PreferencesInCnf);
        }
        let mut formula = Formula::new();
        let encoding = Encoder::new().loops(self.loops).encode(program, &mut formula)?;
        let mut ranks = Vec::new();
        if let Some(preferences) = program.preferences() {
            let order = Order::new(preferences, |literal| encoding.lit(literal), &mut formula);
            ranks = order.rank(&mut formula).map_err(Error::Preferences)?;
        }
        formula.set_objectives([encoding.objectives(), &ranks].concat());
        if self.format != Format::Opb && !self.keeps_objective {
            formula.reformulate_objectives();
        }
        let mut images = None;
        if formula.clauses().len() >= self.shrinks_from.unwrap_or(LARGE) {
            let (smaller, table) = formula.shrink(&legend::lits(program, &encoding));
            (formula, images) = (smaller, Some(table));
        }
        let rename = |lit: Lit| images.as_ref().map_or(lit, |images| lit.through(images));
        let mut export = Export::new(formula, self.format).map_err(Error::from_export)?;
        legend::write(program, &encoding, &rename, ranks.len(), &mut export);
        Ok(Translation(export))
    }
}

/// A file that is ready to be written. Equal programs and options give equal bytes.
#[derive(Debug)]
pub struct Translation(Export);

impl Translation {
    /// Writes the file in large blocks, and flushes `out`.
    pub fn write_to(&self, out: impl Write) -> io::Result<()> {
        self.0.write_to(out)
    }
}
