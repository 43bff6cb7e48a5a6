//! The definitions agree with brute force, and the printed formula obeys Theorems 1 and 2.

use maxasp_program::{Cost, Interpretation, Program};
use maxasp_reference::{Error, WeightedProgram};
use maxasp_testkit::{Construct, Shape, answer_sets, config, programs};
use proptest::prelude::*;

/// A formula as read back from its text.
#[derive(Default)]
struct Formula {
    /// What the comments say that each variable stands for.
    meanings: Vec<String>,
    hard: Vec<Vec<i32>>,
    soft: Vec<(u64, Vec<i32>)>,
}

fn index(literal: i32) -> usize {
    literal.unsigned_abs() as usize - 1
}

fn is_falsified(clause: &[i32], assignment: &[bool]) -> bool {
    clause.iter().all(|&literal| assignment[index(literal)] != (literal > 0))
}

/// The extensions of `partial` that satisfy `clauses`, by splitting on a shortest clause.
fn extensions(clauses: &[Vec<i32>], partial: &[Option<bool>]) -> Vec<Vec<bool>> {
    let variable = match clauses.iter().min_by_key(|clause| clause.len()) {
        Some(clause) if clause.is_empty() => return Vec::new(),
        Some(clause) => Some(index(clause[0])),
        None => partial.iter().position(Option::is_none),
    };
    let Some(variable) = variable else { return vec![partial.iter().flatten().copied().collect()] };
    let branch = |literal: i32| {
        let open = clauses.iter().filter(|clause| !clause.contains(&literal));
        let shortened = open.map(|it| it.iter().copied().filter(|&l| l != -literal).collect());
        let mut partial = partial.to_vec();
        partial[variable] = Some(literal > 0);
        extensions(&Vec::from_iter(shortened), &partial)
    };
    let literal = variable as i32 + 1;
    [branch(-literal), branch(literal)].concat()
}

impl Formula {
    fn of(program: &WeightedProgram) -> Self {
        let mut formula = Self::default();
        for line in program.to_maxsat().unwrap().to_string().lines() {
            let (first, rest) = line.split_once(' ').unwrap();
            let clause = || {
                let literals = rest.strip_suffix(" 0").unwrap().split(' ');
                literals.map(|word| word.parse().unwrap()).collect()
            };
            match first {
                "c" => {
                    let prefix = format!("{} = ", formula.meanings.len() + 1);
                    formula.meanings.extend(rest.strip_prefix(&prefix).map(String::from));
                }
                "h" => formula.hard.push(clause()),
                weight => formula.soft.push((weight.parse().unwrap(), clause())),
            }
        }
        formula
    }

    /// Definition 5, with `None` for ⊤.
    fn cost(&self, assignment: &[bool]) -> Option<u64> {
        let unsatisfied = self.soft.iter().filter(|(_, clause)| is_falsified(clause, assignment));
        let is_model = !self.hard.iter().any(|clause| is_falsified(clause, assignment));
        is_model.then(|| unsatisfied.map(|(weight, _)| weight).sum())
    }

    /// The Max-SAT models.
    fn models(&self) -> Vec<(Vec<bool>, u64)> {
        let models = extensions(&self.hard, &vec![None; self.meanings.len()]).into_iter();
        models.filter_map(|tau| self.cost(&tau).map(|cost| (tau, cost))).collect()
    }

    /// The assignment of Theorem 1 for the atoms with the given names.
    fn assignment(&self, model: &[&str]) -> Vec<bool> {
        let holds = |literal: &str| match literal.strip_prefix("not ") {
            Some(atom) => !model.contains(&atom),
            None => model.contains(&literal),
        };
        let literals = self.meanings.iter().map(|text| text.trim_matches(['{', '}']));
        literals.map(|literals| literals.split_terminator(", ").all(holds)).collect()
    }

    /// The interpretation of Theorem 2, as far as it concerns the atoms of `program`.
    fn interpretation(&self, assignment: &[bool], program: &Program) -> Interpretation {
        let is_true =
            |name| self.meanings.iter().zip(assignment).any(|(text, &value)| value && text == name);
        program.atoms().filter(|&atom| is_true(program.name(atom).unwrap())).collect()
    }
}

fn sorted(models: impl Iterator<Item = (Interpretation, Cost)>) -> Vec<(Interpretation, Cost)> {
    let mut models = Vec::from_iter(models);
    models.sort();
    models
}

/// The language of the paper, in sizes at which Definition 1 can be followed.
fn paper() -> Shape {
    Shape::normal().with(Construct::SoftRules).levels(1).atoms(5).rules(9)
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn definitions_1_to_3_give_the_answer_sets(program in programs(paper())) {
        let weighted = WeightedProgram::new(&program).unwrap();
        let models = weighted.models().unwrap().into_iter();
        let models = models.map(|model| (model.atoms, weighted.original_cost(model.cost)));
        prop_assert_eq!(sorted(models), answer_sets(&program));
    }

    #[test]
    fn theorem_1_each_max_asp_model_is_a_max_sat_model(program in programs(paper())) {
        let weighted = WeightedProgram::new(&program).unwrap();
        let formula = Formula::of(&weighted);
        for model in weighted.models().unwrap() {
            let names: Vec<_> = model.atoms.atoms().filter_map(|a| weighted.name(a)).collect();
            prop_assert_eq!(formula.cost(&formula.assignment(&names)), Some(model.cost));
        }
    }

    #[test]
    fn theorem_2_each_max_sat_model_is_a_max_asp_model(program in programs(paper())) {
        let weighted = WeightedProgram::new(&program).unwrap();
        let (formula, models) = (Formula::of(&weighted), weighted.models().unwrap());
        for (assignment, cost) in formula.models() {
            let atoms = formula.interpretation(&assignment, &program);
            prop_assert!(models.iter().any(|model| model.atoms == atoms && model.cost == cost));
        }
    }

    #[test]
    fn reductions_keep_answer_sets_and_costs(program in programs(Shape::default().atoms(4).rules(6))) {
        let weighted = WeightedProgram::new(&program);
        prop_assume!(!matches!(weighted, Err(Error::HeadCycle { .. })));
        let weighted = weighted.unwrap();
        let formula = Formula::of(&weighted);
        let models = formula.models().into_iter().map(|(assignment, cost)| {
            (formula.interpretation(&assignment, &program), weighted.original_cost(cost))
        });
        prop_assert_eq!(sorted(models), answer_sets(&program));
    }
}
