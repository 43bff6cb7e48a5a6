//! Diverse and similar answer sets, for costs, soft rules, preferences and no objective.

use std::collections::BTreeSet;
use std::num::NonZero;

use maxasp_program::{Interpretation, Program};
use maxasp_solve::diverse::{Distances, Diversity, Guide, Method};
use maxasp_solve::{Loops, Projection, Solver};
use maxasp_testkit::{
    Construct, RandomProgram, Shape, Weights, config, preferred_answer_sets, programs,
    programs_with_preferences, programs_with_reoptimization, shown_names,
};
use proptest::prelude::*;
use proptest::sample::select;

use crate::harness::run;

/// What the distance counts in an answer set.
type Features = BTreeSet<String>;

#[derive(Debug)]
struct Case {
    program: RandomProgram,
    count: usize,
    is_similar: bool,
    loops: Loops,
}

/// Few rules and unit weights leave many optimal answer sets.
fn cases() -> impl Strategy<Value = Case> {
    let shape = Shape::default().rules(8).levels(2).weights(Weights::Unit);
    let free = shape.without(Construct::Penalties).without(Construct::SoftRules);
    let program = prop_oneof![
        2 => programs(free),
        2 => programs(free.with(Construct::Penalties)),
        2 => programs(free.with(Construct::SoftRules)),
        2 => programs_with_preferences(free.atoms(4)),
        1 => programs_with_preferences(shape.atoms(4)),
        1 => programs_with_reoptimization(free.atoms(4)),
    ];
    let program = program.prop_filter("a choice of models", |it| {
        (3..=24).contains(&preferred_answer_sets(it).len())
    });
    (program, 2..=4usize, any::<bool>(), select(Loops::ALL))
        .prop_map(|(program, count, is_similar, loops)| Case { program, count, is_similar, loops })
}

fn features(program: &Program, model: &Interpretation) -> Features {
    match program.projection() {
        None => shown_names(program, model).into_iter().collect(),
        Some(atoms) => {
            let holding = atoms.iter().filter(|&&atom| model.contains(atom));
            holding.map(|atom| atom.index().to_string()).collect()
        }
    }
}

impl Case {
    fn solver(&self, method: Method, adjust: impl FnOnce(Diversity) -> Diversity) -> Solver {
        let diversity = Diversity::new(NonZero::new(self.count).unwrap()).similar(self.is_similar);
        Solver::new().loops(self.loops).diverse(adjust(diversity.method(method)))
    }

    fn select(&self, solver: &Solver) -> (Vec<Interpretation>, Distances) {
        let (answers, outcome) = run(solver, Program::clone(&self.program));
        (answers.iter().map(|answer| answer.atoms().clone()).collect(), outcome.distances.unwrap())
    }

    fn optima(&self) -> Vec<Interpretation> {
        preferred_answer_sets(&self.program).into_iter().map(|(model, _)| model).collect()
    }

    fn distance(&self, first: &Interpretation, second: &Interpretation) -> usize {
        (&features(&self.program, first) ^ &features(&self.program, second)).len()
    }

    /// The worst distance of `model` to one of `others`, with the sign by which more is better.
    fn merit(&self, model: &Interpretation, others: &[Interpretation]) -> i64 {
        let sign = if self.is_similar { -1 } else { 1 };
        let merits = others.iter().map(|other| sign * self.distance(model, other) as i64);
        merits.min().unwrap_or(i64::MAX)
    }

    /// The merit of the worst pair.
    fn worth(&self, set: &[Interpretation]) -> i64 {
        (0..set.len()).map(|at| self.merit(&set[at], &set[..at])).min().unwrap_or(i64::MAX)
    }

    /// Whether members of `rest` can fill `set`, each with more merit than `worth`.
    fn beats(&self, worth: i64, set: &[Interpretation], rest: &[Interpretation]) -> bool {
        set.len() == self.count
            || rest.iter().enumerate().any(|(at, next)| {
                let larger = [set, std::slice::from_ref(next)].concat();
                self.merit(next, set) > worth && self.beats(worth, &larger, &rest[at + 1..])
            })
    }

    fn is_best(&self, set: &[Interpretation]) -> bool {
        !self.beats(self.worth(set), &[], &self.optima())
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn every_method_gives_distinct_optimal_models_with_their_distances(
        case in cases(),
        method in select(Method::ALL),
        guide in select(Guide::ALL),
        extra in 0..3usize,
    ) {
        let (set, distances) = case.select(&case.solver(method, |it| it.guide(guide).extra(extra)));
        let optima = case.optima();
        prop_assert_eq!(set.len(), case.count.min(optima.len()));
        prop_assert_eq!(BTreeSet::from_iter(&set).len(), set.len());
        prop_assert!(set.iter().all(|model| optima.contains(model)));
        prop_assert_eq!(distances.falls_short(), optima.len() < case.count);
        prop_assert!(!distances.is_exact() || case.is_best(&set));
        for (row, first) in distances.rows().zip(&set) {
            prop_assert!(row.eq(set.iter().map(|second| case.distance(first, second))));
        }
    }

    #[test]
    fn exact_methods_reach_the_best_distance(case in cases()) {
        for method in [Method::Enumerate, Method::Replicate] {
            let (set, distances) = case.select(&case.solver(method, |it| it));
            prop_assert_eq!(set.len(), case.count.min(case.optima().len()));
            prop_assert!(distances.is_exact() && case.is_best(&set), "{method:?}");
        }
    }

    #[test]
    fn each_greedy_step_is_a_most_distant_model(case in cases()) {
        let (set, _) = case.select(&case.solver(Method::Greedy, |it| it));
        for step in 1..set.len() {
            let (before, optima) = (&set[..step], case.optima());
            let rivals = optima.iter().filter(|model| !before.contains(model));
            let best = rivals.map(|model| case.merit(model, before)).max();
            prop_assert_eq!(Some(case.merit(&set[step], before)), best);
        }
    }

    #[test]
    fn projection_leaves_no_two_models_at_distance_zero(
        case in cases(),
        method in select(Method::ALL),
    ) {
        let (set, distances) = case.select(&case.solver(method, |it| it).projection(Projection::Auto));
        let optima = case.optima();
        let classes: BTreeSet<_> = optima.iter().map(|it| features(&case.program, it)).collect();
        prop_assert_eq!(set.len(), case.count.min(classes.len()));
        prop_assert!(set.iter().all(|model| optima.contains(model)));
        prop_assert!(set.len() == 1 || distances.minimum() > 0);
    }
}
