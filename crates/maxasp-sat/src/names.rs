//! The map between a caller's literals and a solver's own, which are numbered without gaps.

use maxasp_formula::{Lit, Term, Var};

/// Private variables are numbered from here, out of the way of a formula that keeps growing.
const FIRST_PRIVATE: usize = 1 << 30;

/// Whether only one solver knows the variable of `lit`.
pub fn is_private(lit: Lit) -> bool {
    lit.var().index() >= FIRST_PRIVATE
}

#[derive(Debug)]
pub(crate) struct Names {
    /// The solver's literal for each of the formula's variables, from the constant on. It is false
    /// for a variable that the solver does without.
    shared: Vec<Lit>,
    private: Vec<Lit>,
    /// The caller's literal for each of the solver's variables.
    originals: Vec<Lit>,
}

impl Names {
    pub(crate) fn new() -> Self {
        Self::with_shared(vec![Lit::TRUE], Lit::TRUE.var())
    }

    /// The map that gives the formula's variables the names `shared`, which end with `last`.
    pub(crate) fn with_shared(shared: Vec<Lit>, last: Var) -> Self {
        let mut originals = vec![Lit::TRUE; last.index() + 1];
        for (index, name) in shared.iter().enumerate().filter(|(_, name)| !name.is_constant()) {
            originals[name.var().index()] = Var::from_index(index).positive();
        }
        Self { shared, private: Vec::new(), originals }
    }

    /// Names the formula's variables up to `var_count`, as far as they are needed.
    pub(crate) fn extend(&mut self, var_count: usize, is_needed: impl Fn(Var) -> bool) {
        assert!(var_count < FIRST_PRIVATE, "a formula has fewer than 2^30 variables");
        for var in (self.shared.len()..=var_count).map(Var::from_index) {
            let name = if is_needed(var) { self.name(var) } else { Lit::FALSE };
            self.shared.push(name);
        }
    }

    /// The caller's literal for a new private variable.
    pub(crate) fn new_private(&mut self) -> Lit {
        let var = Var::from_index(FIRST_PRIVATE + self.private.len());
        let name = self.name(var);
        self.private.push(name);
        var.positive()
    }

    fn name(&mut self, var: Var) -> Lit {
        self.originals.push(var.positive());
        self.last().positive()
    }

    /// The solver's last variable.
    pub(crate) fn last(&self) -> Var {
        Var::from_index(self.originals.len() - 1)
    }

    pub(crate) fn shared(&self) -> &[Lit] {
        &self.shared
    }

    /// The solver's name for a literal of the caller.
    #[inline]
    pub(crate) fn export(&self, lit: Lit) -> Lit {
        match lit.var().index().checked_sub(FIRST_PRIVATE) {
            None => lit.through(&self.shared),
            Some(index) => self.private[index].negated_if(!lit.is_positive()),
        }
    }

    pub(crate) fn export_all(&self, lits: &[Lit]) -> Vec<Lit> {
        lits.iter().map(|&lit| self.export(lit)).collect()
    }

    pub(crate) fn export_term(&self, term: Term) -> Term {
        Term::new(self.export(term.lit), term.weight)
    }

    /// The caller's name for a literal of the solver.
    #[inline]
    pub(crate) fn import(&self, lit: Lit) -> Lit {
        lit.through(&self.originals)
    }
}
