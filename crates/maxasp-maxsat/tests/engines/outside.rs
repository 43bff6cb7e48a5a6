//! An outside solver: RC2 against brute force, and scripts that say what a test needs.

use std::ops::ControlFlow;
use std::time::Duration;

use maxasp_formula::{Assignment, Formula, Lit, Objective, Term};
use maxasp_maxsat::{
    Optimizer, OutsideError, OutsideSolver, Progress, Satisfiability, Settings, Stop,
};
use maxasp_testkit::config;
use proptest::prelude::*;

use crate::instance::{Instance, Weights};

const NO_PROOF: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/outside/no_proof.sh");

/// Fails with what went wrong in `solver`, rather than with a bare stop.
#[track_caller]
fn answer<T, E>(solver: &OutsideSolver, result: Result<T, E>) -> T {
    result.unwrap_or_else(|_| panic!("{:?}", solver.take_failure()))
}

proptest! {
    #![proptest_config(config(3))]

    #[test]
    fn blocking_each_optimum_lists_solutions_by_cost(seed: u64) {
        let (instance, solver) = (Instance::new(seed, 8, Weights::Small, 2), OutsideSolver::new("rc2.py", ["-vv"]));
        let mut costs: Vec<_> = instance.solutions().iter().map(|it| instance.formula.cost(it)).collect();
        costs.sort();
        let mut optimizer = instance.optimizer(Settings::new().outside(solver.clone()));
        for rank in 0..3 {
            let optimum = answer(&solver, optimizer.minimize(&[], &mut |_| ()));
            assert_eq!(optimum.as_ref().map(|it| it.cost()), costs.get(rank).map(Vec::as_slice));
            let Some(optimum) = optimum else { break };
            assert!(instance.is_solution(optimum.model()));
            optimizer.retire(&optimum);
            let changes = instance.inputs.iter().map(|&lit| !optimum.model().phase(lit));
            optimizer.formula_mut().add_clause_from(changes);
        }
    }

    #[test]
    fn assumptions_of_an_optimum_leave_the_optimal_solutions(seed: u64) {
        let (instance, solver) = (Instance::new(seed, 6, Weights::Unit, 1), OutsideSolver::new("rc2.py", ["-vv"]));
        let (assumed, cost) = (instance.inputs[5], |it: &Assignment| instance.formula.cost(it));
        let values = |it: &Assignment| instance.inputs.iter().map(|&lit| it.phase(lit)).collect();
        let mut optimal = instance.solutions();
        optimal.retain(|it| it.satisfies(assumed));
        let least = optimal.iter().map(cost).min();
        optimal.retain(|it| Some(cost(it)) == least);
        let mut expected: Vec<Vec<Lit>> = optimal.iter().map(values).collect();

        let mut optimizer = instance.optimizer(Settings::new().outside(solver.clone()));
        let mut found = Vec::new();
        if let Some(optimum) = answer(&solver, optimizer.minimize(&[assumed], &mut |_| ())) {
            let visit = &mut |model: &Assignment| {
                found.push(values(model));
                ControlFlow::Continue(())
            };
            let end = optimizer.enumerate(optimum.assumptions(), &instance.inputs, visit);
            assert!(answer(&solver, end).is_continue());
        }
        found.sort();
        expected.sort();
        assert_eq!(found, expected);
    }
}

/// An optimizer for "1 or 2", where variable 1 costs 2 and variable 2 costs 3.
fn either(solver: &OutsideSolver) -> (Optimizer, [Lit; 2]) {
    let mut formula = Formula::new();
    let [a, b] = [(); 2].map(|()| formula.new_lit());
    formula.add_clause(&[a, b]);
    formula.set_objectives(vec![Objective::new([Term::new(a, 2), Term::new(b, 3)], 0)]);
    (Optimizer::new(formula, Settings::new().outside(solver.clone())), [a, b])
}

fn script(text: &str) -> OutsideSolver {
    OutsideSolver::new("sh", ["-c", text])
}

#[test]
fn clause_holds_for_one_call() {
    let solver = OutsideSolver::new("rc2.py", ["-vv"]);
    let (mut optimizer, [a, b]) = either(&solver);
    let refuted = answer(&solver, optimizer.satisfy_within(&[!a], Some(&[!b]), Some(1)));
    assert!(matches!(refuted, Some(Satisfiability::Core(core)) if core == [!a]));
    let found = answer(&solver, optimizer.satisfy(&[!a]));
    assert!(matches!(found, Satisfiability::Model(model) if model.satisfies(b)));
}

#[test]
fn solver_without_proofs_is_asked_for_cheaper_models() {
    let solver = OutsideSolver::new(NO_PROOF, ["{}"]);
    let optimum = answer(&solver, either(&solver).0.minimize_for_good(&mut |_| ()));
    assert_eq!(optimum.unwrap().cost(), [2]);
}

#[test]
fn models_are_reported_while_the_solver_runs_and_one_that_is_cut_off_is_dropped() {
    let solver = script(r"printf 'o 5\nv 11\no 3\nv 01\no 2\nv 0'; sleep 600");
    let (stop, mut costs) = (Stop::new(), Vec::new());
    let observer = &mut |progress: Progress<'_>| {
        if let Progress::Model { cost, .. } = progress {
            costs.push(cost[0]);
            stop.request();
        }
    };
    let result = either(&solver).0.until(&stop, |it| it.minimize_for_good(observer));
    assert!(result.is_err() && solver.take_failure().is_none());
    assert_eq!(costs, [5, 3]);
}

#[test]
fn claim_that_a_model_refutes_is_an_error() {
    // The file of a question for an optimum has a soft clause of weight 3.
    let solver =
        script(r"if grep -q '^3 ' $0; then printf 's OPTIMUM FOUND\nv 01\n'; else echo 'v 10'; fi");
    let (mut optimizer, _) = either(&solver);
    assert_eq!(answer(&solver, optimizer.minimize_for_good(&mut |_| ())).unwrap().cost(), [3]);
    assert!(optimizer.satisfy(&[]).is_err() && optimizer.is_stopped());
    let message = solver.take_failure().unwrap().to_string();
    assert!(message.ends_with("claims the optimum [3], but has a model of cost [2]"), "{message}");

    let solver = script(r"printf 'o 2\nv 10\no 3\ns OPTIMUM FOUND\nv 01\n'");
    assert!(either(&solver).0.minimize_for_good(&mut |_| ()).is_err());
    assert!(matches!(solver.take_failure(), Some(OutsideError::Contradiction { .. })));
}

#[test]
fn solver_that_says_unknown_has_given_up() {
    let solver = script("echo 's UNKNOWN'");
    assert!(either(&solver).0.satisfy(&[]).is_err());
    assert!(matches!(solver.take_failure(), Some(OutsideError::GaveUp { .. })));
}

#[test]
fn optimizer_outlives_a_deadline_but_not_a_shutdown() {
    let solver = script("grep -q '^h 1 0' $0 || sleep 600; echo 'v 10'");
    let (mut optimizer, [a, _]) = either(&solver);
    let deadline = Stop::after(Duration::from_millis(50));
    assert!(optimizer.until(&deadline, |it| it.satisfy(&[])).is_err());
    solver.take_failure();
    assert!(matches!(answer(&solver, optimizer.satisfy(&[a])), Satisfiability::Model(_)));

    std::thread::scope(|scope| {
        let search = scope.spawn(|| optimizer.satisfy(&[]));
        std::thread::sleep(Duration::from_millis(50));
        solver.shut_down();
        assert!(search.join().unwrap().is_err());
    });
    assert!(optimizer.is_stopped() && solver.take_failure().is_none());
}
