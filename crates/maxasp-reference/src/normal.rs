//! Section 2: normal logic programs and their stable models.

use std::collections::BTreeSet;

use maxasp_program::{Atom, Literal};

/// A set of atoms, such as an interpretation M or a loop L.
pub(crate) type Atoms = BTreeSet<Atom>;

/// A set B of default literals.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Body(pub(crate) BTreeSet<Literal>);

impl Body {
    /// B⁺
    pub(crate) fn positive(&self) -> impl Iterator<Item = Atom> {
        self.0.iter().filter(|l| l.is_positive()).map(|l| l.atom())
    }

    /// B⁻
    fn negative(&self) -> impl Iterator<Item = Atom> {
        self.0.iter().filter(|l| !l.is_positive()).map(|l| l.atom())
    }

    /// M ⊨ B
    pub(crate) fn is_satisfied_by(&self, m: &Atoms) -> bool {
        self.positive().all(|a| m.contains(&a)) && !self.negative().any(|b| m.contains(&b))
    }
}

/// A rule h ← B.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rule {
    pub(crate) head: Atom,
    pub(crate) body: Body,
}

impl Rule {
    /// M ⊨ r
    pub(crate) fn is_satisfied_by(&self, m: &Atoms) -> bool {
        !self.body.is_satisfied_by(m) || m.contains(&self.head)
    }
}

/// A normal logic program Π: a set of rules.
pub(crate) struct NormalProgram<'a>(pub(crate) Vec<&'a Rule>);

impl<'a> NormalProgram<'a> {
    /// atom(Π)
    pub(crate) fn atoms(&self) -> Atoms {
        let in_bodies = self.0.iter().flat_map(|r| &r.body.0).map(|l| l.atom());
        self.0.iter().map(|r| r.head).chain(in_bodies).collect()
    }

    /// body(Π)
    pub(crate) fn bodies(&self) -> BTreeSet<&'a Body> {
        self.0.iter().map(|r| &r.body).collect()
    }

    /// def(a, Π)
    pub(crate) fn def(&self, a: Atom) -> impl Iterator<Item = &'a Rule> {
        self.0.iter().copied().filter(move |r| r.head == a)
    }

    /// M ∈ SM(Π). The reduct is positive, so its only minimal model is its least model.
    pub(crate) fn has_stable_model(&self, m: &Atoms) -> bool {
        self.least_model_of_reduct(m) == *m
    }

    /// LM(Π_M)
    pub(crate) fn least_model_of_reduct(&self, m: &Atoms) -> Atoms {
        let mut waiting = self.0.clone();
        waiting.retain(|r| !r.body.negative().any(|b| m.contains(&b)));
        let mut least = Atoms::new();
        loop {
            let size = least.len();
            waiting.retain(|r| {
                let fires = r.body.positive().all(|a| least.contains(&a));
                least.extend(fires.then_some(r.head));
                !fires
            });
            if least.len() == size {
                return least;
            }
        }
    }
}
