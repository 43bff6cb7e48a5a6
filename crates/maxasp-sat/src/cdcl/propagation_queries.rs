//! Questions that propagation alone answers. They cost no more than the literals that they assign,
//! where a search would have to give every variable a value before it could say "no conflict".

use std::ops::ControlFlow;

use maxasp_formula::Lit;

use super::solver::Cdcl;

impl Cdcl {
    /// Runs `probe` from the root level, with decisions that leave the saved phases alone.
    fn probing<T>(&mut self, probe: impl FnOnce(&mut Self) -> T) -> T {
        self.return_to_root();
        self.assumptions.clear();
        self.is_probing = true;
        let result = probe(self);
        self.backtrack(0);
        self.is_probing = false;
        result
    }

    /// Decides `lit` and propagates. If that fails, it leaves the trail as it was, and returns
    /// `lit` with the earlier decisions that it cannot hold together with.
    fn try_decision(&mut self, lit: Lit) -> Result<(), Vec<Lit>> {
        if self.is_refuted {
            return Err(Vec::new());
        }
        if self.trail.holds(!lit) {
            return Err([self.decisions_behind(&[lit]), vec![lit]].concat());
        }
        self.trail.decide(lit);
        let Err(conflict) = self.propagate() else { return Ok(()) };
        let core = self.decisions_behind_conflict(conflict);
        self.backtrack(self.trail.level() - 1);
        Err(core)
    }

    /// Assumes one of `lits` after another, and leaves out each that fails. After each, `visit` gets
    /// the core if it has failed, and the ticks so far.
    pub(crate) fn probe_all(
        &mut self,
        lits: impl Iterator<Item = Lit>,
        mut visit: impl FnMut(Option<Vec<Lit>>, u64) -> ControlFlow<()>,
    ) {
        self.probing(|this| {
            let start = this.ticks();
            let _ = lits
                .into_iter()
                .try_for_each(|lit| visit(this.try_decision(lit).err(), this.ticks() - start));
        });
    }

    /// Assumes each of `lits` alone. `visit` gets the literals that it implies or `None` if it
    /// fails, and the ticks so far.
    pub(crate) fn probe_each(
        &mut self,
        lits: impl Iterator<Item = Lit>,
        mut visit: impl FnMut(Option<&[Lit]>, u64) -> ControlFlow<()>,
    ) {
        self.probing(|this| {
            let start = this.ticks();
            let _ = lits.into_iter().try_for_each(|lit| {
                let implied = this.try_decision(lit).ok();
                let implied = implied.map(|()| &this.trail.lits()[this.trail.start_of(1)..]);
                let flow = visit(implied, this.ticks() - start);
                this.backtrack(0);
                flow
            });
        });
    }

    /// What holds without any decision, unless that is a conflict.
    pub(crate) fn fixed(&mut self) -> Option<&[Lit]> {
        self.return_to_root();
        (!self.is_refuted).then(|| self.trail.lits())
    }

    /// Drops each of `lits` that propagation derives from those before it. After a conflict, it
    /// keeps all.
    pub(crate) fn retain_decisions(&mut self, lits: &mut Vec<Lit>, rename: impl Fn(Lit) -> Lit) {
        self.probing(|this| {
            let mut is_consistent = true;
            lits.retain(|&lit| {
                if is_consistent && this.trail.holds(rename(lit)) {
                    return false;
                }
                is_consistent = is_consistent && this.try_decision(rename(lit)).is_ok();
                true
            });
        });
    }
}
