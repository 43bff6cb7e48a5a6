//! Hints for decisions. They change which model is found, and not whether there is one.

use maxasp_formula::{Assignment, Directive, Lit, Var};

use super::{Backend, SatSolver};

impl SatSolver {
    /// Makes decisions on the formula's variables follow `model`.
    pub fn prefer_all(&mut self, model: &Assignment) {
        let names = self.names.shared().iter().enumerate().filter(|(_, lit)| !lit.is_constant());
        for (index, lit) in names {
            let lit = lit.negated_if(!model.satisfies(Var::from_index(index).positive()));
            match &mut self.backend {
                Backend::Cadical(cadical) => cadical.pin(lit),
                Backend::Native(native) => native.pin(lit),
            }
        }
    }

    /// Undoes [`Self::prefer_all`] in a native solver, which keeps the phases for a start.
    pub fn unpin(&mut self) {
        if let Backend::Native(native) = &mut self.backend {
            native.unpin();
        }
    }

    /// Makes decisions choose `lits`, in place of the last ones. If they `come_first`, a native
    /// solver decides them before all others and in their order.
    pub fn guide(&mut self, lits: &[Lit], come_first: bool) {
        let mut lits = self.names.export_all(lits);
        lits.retain(|lit| !lit.is_constant());
        match &mut self.backend {
            Backend::Cadical(cadical) => cadical.guide(lits),
            Backend::Native(native) => native.guide(lits, come_first),
        }
    }

    /// Makes a native solver follow `directives`, in place of the last ones.
    pub fn set_directives(&mut self, directives: &[Directive]) {
        if let Backend::Native(native) = &mut self.backend {
            let renamed = directives.iter().map(|it| it.renamed(|lit| self.names.export(lit)));
            native.set_directives(renamed.collect());
        }
    }
}
