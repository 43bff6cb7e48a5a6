//! Preprocessing against brute force, on seeded random formulas with gates and sums.

use fastrand::Rng;
use maxasp_formula::{Assignment, Formula, Lit, Objective, Preprocessor, Term, Var};

fn lit(number: i64) -> Lit {
    Lit::from_dimacs(number).unwrap()
}

fn with_clauses(var_count: usize, clauses: &[&[i64]]) -> Formula {
    let mut formula = Formula::with_vars(var_count);
    clauses.iter().for_each(|clause| formula.add_clause_from(clause.iter().copied().map(lit)));
    formula
}

fn clauses(formula: &Formula) -> Vec<Vec<i32>> {
    let numbers = |clause: &[Lit]| clause.iter().map(|lit| lit.to_dimacs()).collect();
    formula.clauses().iter().map(numbers).collect()
}

fn random_lits(rng: &mut Rng, var_count: usize, count: usize) -> Vec<Lit> {
    let mut one = || Var::from_index(rng.usize(1..=var_count)).positive().negated_if(rng.bool());
    (0..count).map(|_| one()).collect()
}

fn random_formula(rng: &mut Rng) -> Formula {
    let var_count = rng.usize(1..=9);
    let mut formula = Formula::with_vars(var_count);
    for _ in 0..rng.usize(..3 * var_count) {
        let count = if rng.u8(..20) == 0 { 1 } else { rng.usize(2..6) };
        let lits = random_lits(rng, var_count, count);
        match rng.u8(..20) {
            0..4 => formula.define_and(lits[0], lits[1..].iter().copied()),
            4 => formula.add_at_most(lits[0], lits[1..].iter().map(|&it| Term::new(it, 1)), 1),
            _ => formula.add_clause(&lits),
        }
    }
    let count = rng.usize(..3);
    let terms = random_lits(rng, var_count, count).into_iter().map(|lit| Term::new(lit, 3));
    formula.set_objectives(vec![Objective::new(terms, 0)]);
    formula
}

fn models(formula: &Formula) -> Vec<Assignment> {
    let count = formula.var_count();
    let values = |bits: u32| Assignment::from_values((0..count).map(|var| bits >> var & 1 == 1));
    (0..1 << count).map(values).filter(|it| formula.is_satisfied_by(it)).collect()
}

#[test]
fn models_stay_the_same_on_frozen_variables_and_can_be_extended() {
    let (mut rng, mut shrunk) = (Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let original = random_formula(&mut rng);
        let count = rng.usize(..original.var_count());
        let frozen = random_lits(&mut rng, original.var_count(), count);
        let mut formula = original.clone();
        let reconstruction = formula.preprocess(frozen.iter().copied());
        assert!(formula.clauses().len() <= original.clauses().len(), "{original:?}");
        shrunk += usize::from(formula.clauses().len() < original.clauses().len());

        assert!(models(&original).iter().all(|it| formula.is_satisfied_by(it)), "{original:?}");
        let mut restored = formula.clone();
        reconstruction.removed().iter().for_each(|clause| restored.add_clause(clause));
        assert_eq!(models(&restored).len(), models(&original).len(), "{original:?}");
        for model in models(&formula) {
            let mut extended = model.clone();
            reconstruction.extend(&mut extended);
            assert!(original.is_satisfied_by(&extended), "{original:?} {frozen:?}");
            assert_eq!(original.cost(&extended), formula.cost(&model));
            assert!(frozen.iter().all(|&it| extended.satisfies(it) == model.satisfies(it)));
        }
    }
    assert!(shrunk > 10_000);
}

#[test]
fn frozen_clauses_are_subsumed_and_strengthened() {
    let mut formula = with_clauses(4, &[&[1, 2], &[1, 2, 3], &[-1, 2, 4]]);
    formula.preprocess([1, 2, 3, 4].map(lit));
    assert_eq!(clauses(&formula), [[1, 2], [2, 4]]);
}

#[test]
fn definition_is_substituted() {
    // 3 is the conjunction of 1 and 2. Resolving all of its clauses would also give `4 ∨ 5`.
    let mut formula = with_clauses(5, &[&[-3, 1], &[-3, 2], &[3, -1, -2], &[3, 4], &[-3, 5]]);
    formula.preprocess([1, 2, 4, 5].map(lit));
    let mut left = clauses(&formula);
    left.sort();
    assert_eq!(left, [&[-1, -2, 5][..], &[1, 4], &[2, 4]]);
}

#[test]
fn long_clause_takes_few_steps_to_lose_its_literals_one_by_one() {
    const LENGTH: i64 = 10_000;
    let mut formula = with_clauses(LENGTH as usize + 2, &[&[-1]]);
    (1..LENGTH).for_each(|var| formula.add_clause(&[lit(var), lit(-var - 1)]));
    formula.add_clause_from((1..=LENGTH + 2).map(lit));
    let frozen = [LENGTH + 1, LENGTH + 2].map(lit);
    let mut steps = 0;
    let mut count = |more| {
        steps += more;
        Ok(())
    };
    let preprocessor = Preprocessor::new(formula.clauses().clone(), &formula, frozen);
    let (left, _) = preprocessor.run(&mut count).unwrap();
    assert_eq!(Vec::from_iter(left.iter()), [frozen]);
    assert!(steps < 100 * LENGTH as usize, "{steps}");
}
