//! The search for a smaller model of the reduct, where the fixpoint leaves the question open.
//!
//! Such a model lies between the fixpoint and the model, so only the atoms in between get
//! variables, and only the rules that the fixpoint does not satisfy for good get clauses.

use std::fmt::Display;

use maxasp_program::{Atom, Head};
use rustsat::instances::Cnf;
use rustsat::solvers::{Solve, SolverResult};
use rustsat::types::{Lit, TernaryVal};
use rustsat_cadical::CaDiCaL;

use crate::Fault;
use crate::circuit::Circuit;
use crate::fixpoint::Fixpoint;
use crate::satisfaction::terms;

/// Checks that the reduct has no model without some of `open`, the sorted list of the true atoms
/// outside the fixpoint.
pub(crate) fn check_minimality(fixpoint: &Fixpoint<'_>, open: &[Atom]) -> Result<(), Fault> {
    let mut solver = CaDiCaL::default();
    solver.add_cnf(smaller_models(fixpoint, open)).map_err(undecided)?;
    match solver.solve().map_err(undecided)? {
        SolverResult::Unsat => Ok(()),
        SolverResult::Interrupted => Err(undecided("the solver was interrupted")),
        SolverResult::Sat => {
            let mut atoms = Vec::new();
            for (position, &atom) in open.iter().enumerate() {
                if solver.lit_val(Circuit::input(position)).map_err(undecided)? != TernaryVal::True
                {
                    atoms.push(atom);
                }
            }
            Err(Fault::NotMinimal { atoms })
        }
    }
}

fn undecided(reason: impl Display) -> Fault {
    Fault::Undecided { reason: reason.to_string() }
}

/// Clauses whose input `i` says that the smaller model keeps `open[i]`.
fn smaller_models(fixpoint: &Fixpoint<'_>, open: &[Atom]) -> Cnf {
    let kept = |atom: Atom| open.binary_search(&atom).ok().map(Circuit::input);
    let mut circuit = Circuit::new(open.len());
    circuit.require((0..open.len()).map(|position| !Circuit::input(position)));
    for (rule, missing) in fixpoint.active_rules() {
        let head: Vec<Lit> = rule.head.atoms().iter().filter_map(|&atom| kept(atom)).collect();
        let is_choice = matches!(rule.head, Head::Choice(_));
        let is_settled = !is_choice && rule.head.atoms().iter().any(|&a| fixpoint.contains(a));
        if head.is_empty() || is_settled {
            continue;
        }
        let positive = terms(rule.body).filter(|term| term.literal.is_positive());
        let open_terms =
            positive.filter_map(|term| Some((kept(term.literal.atom())?, term.weight)));
        let body = circuit.at_least(missing, &open_terms.collect::<Vec<_>>());
        if is_choice {
            head.into_iter().for_each(|atom| circuit.require([!body, atom]));
        } else {
            circuit.require(head.into_iter().chain([!body]));
        }
    }
    circuit.into_cnf()
}
