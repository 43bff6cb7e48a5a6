//! What a program tells the search beside its answer sets: its choices and its `#heuristic`
//! statements.

use maxasp_formula::{Directive, Formula, Lit, Modifier};
use maxasp_program::{Head, HeuristicKind, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::encoding::Encoding;

/// The atoms that a choice or a disjunction guesses, in the order of the program. A program with
/// neither guesses by negation, and then these are the atoms that determine an answer set.
pub(crate) fn choices(program: &Program, encoding: &Encoding) -> Vec<Lit> {
    let mut is_guessed = vec![false; program.atom_count()];
    for rule in program.rules() {
        if let Head::Choice(atoms) | Head::Disjunction(atoms @ [_, _, ..]) = rule.head {
            atoms.iter().for_each(|atom| is_guessed[atom.index()] = true);
        }
    }
    let atoms = encoding.atoms.iter().zip(is_guessed);
    let guessed: Vec<Lit> =
        atoms.filter(|(lit, it)| *it && !lit.is_constant()).map(|it| *it.0).collect();
    if guessed.is_empty() { encoding.determining.clone() } else { guessed }
}

/// Adds the `#heuristic` statements of `program` to `formula`.
pub(crate) fn add_directives(program: &Program, encoding: &Encoding, formula: &mut Formula) {
    let (mut lits, mut taken) = (FxHashMap::default(), FxHashSet::default());
    for heuristic in program.heuristics() {
        let shared = encoding.lit(heuristic.atom.positive());
        if shared.is_constant() {
            continue;
        }
        // Equivalent atoms share a variable, but each has its own level and sign.
        let lit = *lits.entry(heuristic.atom).or_insert_with(|| {
            if taken.insert(shared.var()) {
                return shared;
            }
            let own = formula.new_lit();
            formula.define_and(own, std::iter::once(shared));
            own
        });
        let condition = formula.and(heuristic.condition.iter().map(|&it| encoding.lit(it)));
        // As in clasp, values have 16 bits.
        let value = heuristic.value.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        let settings: &[_] = match heuristic.kind {
            HeuristicKind::Level => &[(Modifier::Level, value)],
            HeuristicKind::Sign => &[(Modifier::Sign, value)],
            HeuristicKind::Factor => &[(Modifier::Factor, value)],
            HeuristicKind::Init => &[(Modifier::Init, value)],
            HeuristicKind::True => &[(Modifier::Level, value), (Modifier::Sign, 1)],
            HeuristicKind::False => &[(Modifier::Level, value), (Modifier::Sign, -1)],
        };
        for &(modifier, value) in settings {
            formula.add_directive(Directive::new(
                lit,
                modifier,
                value,
                heuristic.priority,
                condition,
            ));
        }
    }
}
