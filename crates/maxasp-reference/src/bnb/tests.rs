//! Propositions 1 to 3: each transformation rule gives an equivalent program, by Definition 4.

use std::collections::BTreeSet;

use maxasp_program::Program;
use maxasp_testkit::{Construct, Shape, config, programs, samples};
use proptest::prelude::*;

use super::pairs::{Pairs, Psi};
use super::{BranchAndBound, Transformation};
use crate::normal::{Atoms, NormalProgram};
use crate::subsets::subsets;

/// cost(M, 𝒫, ⊤) for every M ⊆ atom(𝒫).
fn costs(p: &Pairs<'_>) -> Vec<u64> {
    let cost = |m: Atoms| {
        let satisfies = |psi| match psi {
            Psi::Rule(r) => p.pi.rules[r].0.is_satisfied_by(&m),
            Psi::Literal(l) => m.contains(&l.atom()) == l.is_positive(),
            Psi::Body(b) => p.pi.bodies[b].is_satisfied_by(&m),
            Psi::NotBody(b) => !p.pi.bodies[b].is_satisfied_by(&m),
            Psi::Falsity => false,
        };
        let satisfied = p.pi.rules.iter().map(|(r, _)| r).filter(|r| r.is_satisfied_by(&m));
        if !NormalProgram(satisfied.collect()).has_stable_model(&m) {
            return p.top;
        }
        let pairs = p.pi.all().chain([Psi::Falsity]).map(|psi| (psi, p.weight(psi)));
        let violated = pairs.chain(p.repeated.clone()).filter(|&(psi, _)| !satisfies(psi));
        violated.fold(0, |sum, (_, w)| p.sum(sum, w))
    };
    subsets(p.pi.atoms.iter().copied()).map(cost).collect()
}

/// Propagates, and on the way tries every rule that applies, not only the next one.
fn propagate(p: &mut Pairs<'_>, seen: &mut BTreeSet<Transformation>) {
    let expected = costs(p);
    while let Some((_, next)) = p.next_step().filter(|_| !p.is_hard(Psi::Falsity)) {
        for (name, search) in Pairs::RULES {
            let Some(step) = search(p) else { continue };
            let mut transformed = p.clone();
            transformed.apply(&step);
            assert_eq!(costs(&transformed), expected, "{name}: {step:?} in {p:?}");
            seen.insert(name);
            if name == Transformation::Aggregation {
                break;
            }
        }
        p.apply(&next);
    }
}

/// Asserts equivalence along one branch, and returns the rules that were tried. `branch` decides
/// the choices, and how far the upper bound falls.
fn check_branch(program: &Program, branch: u64) -> BTreeSet<Transformation> {
    let mut seen = BTreeSet::new();
    let search = BranchAndBound::new(program).unwrap();
    let mut p = Pairs::new(&search.program, &search.pi);
    for (position, a) in search.pi.atoms.iter().enumerate() {
        propagate(&mut p, &mut seen);
        let l = if branch >> position & 1 == 1 { a.positive() } else { a.negative() };
        p.top = p.top.saturating_sub(branch % 3).max(1);
        if !p.is_hard(Psi::Literal(!l)) {
            p.add((Psi::Literal(l), p.top));
        }
    }
    propagate(&mut p, &mut seen);
    seen
}

fn paper() -> Shape {
    Shape::normal().with(Construct::SoftRules).levels(1).atoms(5).rules(9)
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn each_transformation_keeps_the_cost_of_every_interpretation(
        program in programs(paper()),
        branch: u64,
    ) {
        check_branch(&program, branch);
    }
}

#[test]
fn random_branches_try_every_transformation() {
    let branches = samples(paper()).zip(0..100);
    let seen: BTreeSet<_> = branches.flat_map(|(it, branch)| check_branch(&it, branch)).collect();
    assert_eq!(seen, Pairs::RULES.map(|(name, _)| name).into());
    assert_eq!(seen.len(), 12);
}
