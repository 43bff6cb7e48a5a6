//! Saturation (Eiter and Gottlob, 1995): a disjunctive program that says "these clauses have no
//! model".
//!
//! Each variable of the counterexample gets a disjunction of an atom for true and one for false. A
//! falsified clause derives the atom `refuted`, which derives all of these atoms and must hold. That
//! saturated set is minimal exactly if every assignment falsifies a clause.

use maxasp_encode::Encoder;
use maxasp_formula::{Formula, Lit, Objective, Term, Var};
use maxasp_prefer::Order;
use maxasp_program::{Atom, Body, Check, Head, Literal, Preferences, Program, Rule};

use crate::Error;
use crate::hardening::harden;

/// One disjunctive program whose answer sets are the solutions of a guess and check pair, or the
/// preferred models of a program with preferences. Any other program keeps its answer sets.
///
/// Each solution extends to the new, hidden atoms in exactly one way.
/// Atoms keep their numbers, and outputs and costs stay;
/// soft rules become minimize statements. Preferred models are among the cheapest answer sets, so
/// with preferences only those remain.
pub fn saturate(program: &Program) -> Result<Program, Error> {
    let mut guess = harden(program);
    let mut counterexample = Formula::with_vars(guess.atom_count());
    match (program.check(), program.preferences()) {
        (None, None) => return Ok(guess),
        (Some(check), None) => add_check(check, &mut counterexample)?,
        (None, Some(Preferences { reoptimize: Some(_), .. })) => {
            return Err(Error::TooDeep("`#reoptimize`"));
        }
        (None, Some(preferences)) => add_better_model(&guess, preferences, &mut counterexample)?,
        (Some(_), Some(_)) => return Err(Error::TooDeep("a check with preferences")),
    }
    forbid(&counterexample.into_clausal(), &mut guess);
    Ok(guess)
}

/// The literal for one of the guess program, whose atoms are the first variables of the formula.
fn guessed(literal: Literal) -> Lit {
    Var::from_index(literal.atom().index() + 1).positive().negated_if(!literal.is_positive())
}

fn add_check(check: &Check, formula: &mut Formula) -> Result<(), Error> {
    let inputs: Vec<_> = check.inputs.iter().map(|&(atom, it)| (atom, guessed(it))).collect();
    Encoder::new().encode_with_inputs(&check.program, &inputs, formula)?;
    Ok(())
}

/// Adds an answer set of `program` that is cheaper than the guess, or as cheap and better.
fn add_better_model(
    program: &Program,
    preferences: &Preferences,
    formula: &mut Formula,
) -> Result<(), Error> {
    let rival = Encoder::new().encode(program, formula)?;
    let guess = Order::new(preferences, guessed, formula);
    let is_better =
        Order::new(preferences, |it| rival.lit(it), formula).better_than(&guess, formula)?;

    let excess = |priority| {
        let penalties = program.penalties().iter().filter(|it| it.priority == priority);
        let terms = penalties.flat_map(|penalty| {
            let (literal, weight) = (penalty.literal, i64::from(penalty.weight));
            [Term::new(rival.lit(literal), weight), Term::new(guessed(literal), -weight)]
        });
        Objective::new(terms, 0)
    };
    // Being better is a gain on one more level, below all costs.
    let gain = Objective::new([Term::new(is_better, -1)], 0);
    formula.set_objectives(program.priorities().map(excess).chain([gain]).collect());
    let bounds: Vec<i64> = program.priorities().map(|_| 0).chain([-1]).collect();
    let wins = formula.cost_at_most(&bounds);
    formula.add_clause(&[wins]);
    Ok(())
}

/// Leaves `guess` the answer sets under which the clauses of `formula` have no model.
fn forbid(formula: &Formula, guess: &mut Program) {
    // For each variable, the literals that hold where it is true and where it is false.
    let mut values: Vec<Option<[Literal; 2]>> = vec![None; formula.var_count() + 1];
    for atom in guess.atoms() {
        values[guessed(atom.positive()).var().index()] = Some([atom.positive(), atom.negative()]);
    }
    let refuted = guess.new_atom();
    for clause in formula.clauses().iter() {
        let falsity = |lit: &Lit| {
            let pair =
                values[lit.var().index()].get_or_insert_with(|| add_variable(refuted, guess));
            pair[usize::from(lit.is_positive())]
        };
        let body: Vec<Literal> = clause.iter().map(falsity).collect();
        add_rule(guess, &[refuted], &body);
    }
    add_rule(guess, &[], &[refuted.negative()]);
}

fn add_variable(refuted: Atom, program: &mut Program) -> [Literal; 2] {
    let pair = [program.new_atom(), program.new_atom()];
    add_rule(program, &pair, &[]);
    pair.iter().for_each(|&atom| add_rule(program, &[atom], &[refuted.positive()]));
    pair.map(Atom::positive)
}

fn add_rule(program: &mut Program, head: &[Atom], body: &[Literal]) {
    program.add_rule(Rule::new(Head::Disjunction(head), Body::Conjunction(body)));
}
