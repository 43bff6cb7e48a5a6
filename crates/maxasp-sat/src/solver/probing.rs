//! Questions that propagation alone answers. Only a native solver finds anything, and a method with
//! an `effort` gives up after about that much work.

use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Duration;

use maxasp_formula::Lit;

use super::{Backend, SatSolver};
use crate::cdcl::Cdcl;

impl SatSolver {
    /// The formula's literals that a native solver derives without any decision, unless that
    /// ends in a conflict.
    pub fn fixed(&mut self) -> Option<Vec<Lit>> {
        let Backend::Native(native) = &mut self.backend else { return Some(Vec::new()) };
        let lits = native.fixed()?.iter().map(|&lit| self.names.import(lit));
        Some(lits.filter(|&lit| !lit.is_constant() && !crate::is_private(lit)).collect())
    }

    /// The cores that propagation finds when it takes one of `assumptions` after another, and
    /// leaves out each that fails. They may overlap.
    pub fn probe_cores(&mut self, assumptions: &[Lit], effort: Duration) -> Vec<Vec<Lit>> {
        let (Backend::Native(native), names) = (&mut self.backend, &self.names) else {
            return Vec::new();
        };
        let mut cores = Vec::new();
        native.probe_all(assumptions.iter().map(|&lit| names.export(lit)), |core, ticks| {
            cores.extend(core.map(|core| core.into_iter().map(|lit| names.import(lit)).collect()));
            within(ticks, effort)
        });
        cores
    }

    /// Assumes each of `lits` alone. `visit` gets its position, and what it implies unless it fails.
    pub fn probe_each(
        &mut self,
        lits: &[Lit],
        effort: Duration,
        mut visit: impl FnMut(usize, Option<&mut dyn Iterator<Item = Lit>>),
    ) {
        let (Backend::Native(native), names) = (&mut self.backend, &self.names) else { return };
        let mut positions = 0..;
        native.probe_each(lits.iter().map(|&lit| names.export(lit)), |implied, ticks| {
            let mut implied = implied.map(|lits| lits.iter().map(|&lit| names.import(lit)));
            let position = positions.next().expect("the range has no end");
            visit(position, implied.as_mut().map(|lits| lits as _));
            within(ticks, effort)
        });
    }

    /// Drops each of `lits` that a native solver propagates from those before it.
    pub fn retain_decisions(&mut self, lits: &mut Vec<Lit>) {
        if let Backend::Native(native) = &mut self.backend {
            native.retain_decisions(lits, |lit| self.names.export(lit));
        }
    }
}

fn within(ticks: u64, effort: Duration) -> ControlFlow<()> {
    if Cdcl::work(ticks) < effort { Continue(()) } else { Break(()) }
}
