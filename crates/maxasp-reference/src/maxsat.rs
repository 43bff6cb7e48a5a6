//! Definition 6: the translation MaxSAT(𝒫, ⊤), which is Clark's completion with loop formulas.

use std::collections::BTreeMap;
use std::iter::once;

use maxasp_program::{Literal, Program};

use crate::weighted::Weight::Top;
use crate::{Error, Wcnf, WeightedProgram};

/// Reduces `program` by [`WeightedProgram::new`], and translates it by Definition 6.
pub fn translate(program: &Program) -> Result<Wcnf, Error> {
    WeightedProgram::new(program)?.to_maxsat()
}

impl WeightedProgram {
    /// MaxSAT(𝒫, ⊤). Its models correspond one to one to the Max-ASP models, at the same costs.
    pub fn to_maxsat(&self) -> Result<Wcnf, Error> {
        let pi = self.rules();
        let loops = pi.loops()?;
        let mut wcnf = Wcnf::new(&self.levels);

        let x_a: BTreeMap<_, _> =
            pi.atoms().into_iter().map(|a| (a, wcnf.variable(self.atom_text(a)))).collect();
        let x_b: BTreeMap<_, _> =
            pi.bodies().into_iter().map(|b| (b, wcnf.variable(&self.body_text(b)))).collect();
        let x_l = |l: &Literal| if l.is_positive() { x_a[&l.atom()] } else { !x_a[&l.atom()] };

        for a in pi.atoms() {
            wcnf.comment(&format!("item 1, atom {}", self.atom_text(a)));
            for r in pi.def(a) {
                wcnf.clause([x_a[&a], !x_b[&r.body]], self.weights[r]);
            }
            wcnf.clause(pi.def(a).map(|r| x_b[&r.body]).chain([!x_a[&a]]), Top);
        }

        for b in pi.bodies() {
            wcnf.comment(&format!("item 2, body {}", self.body_text(b)));
            for l in &b.0 {
                wcnf.clause([x_l(l), !x_b[b]], Top);
            }
            wcnf.clause(once(x_b[b]).chain(b.0.iter().map(|l| !x_l(l))), Top);
        }

        for l in &loops {
            wcnf.comment(&format!("item 3, loop {}", self.atoms_text(l)));
            let external = pi.external_bodies(l);
            for a in l {
                wcnf.clause(external.iter().map(|b| x_b[b]).chain([!x_a[a]]), Top);
            }
        }
        Ok(wcnf)
    }
}
