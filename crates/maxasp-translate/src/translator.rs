//! From a program to a file that is complete on its own.

use std::io::{self, Write};

use maxasp_encode::{Encoder, Loops};
use maxasp_formula::Formula;
use maxasp_formula::files::{Export, Format};
use maxasp_prefer::Order;
use maxasp_program::Program;

use crate::{Error, legend};

/// The options of a translation.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Translator {
    format: Format,
    loops: Loops,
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
        let mut export = Export::new(formula, self.format).map_err(Error::from_export)?;
        legend::write(program, &encoding, ranks.len(), &mut export);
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
