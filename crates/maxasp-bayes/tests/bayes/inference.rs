//! Assignments and estimates against the joint distribution, computed by enumeration.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use maxasp_bayes::{Assignment, Error, Inference, Network};
use maxasp_solve::{Problem, Solver, Stop};
use proptest::prelude::*;

use crate::random::{self, Node};

/// What the rounding of costs may change in the logarithm of a probability.
const ROUNDING: f64 = 1e-5;

/// A variable and its state.
type Event = (usize, usize);

struct Case {
    nodes: Vec<Node>,
    network: Network,
    evidence: Vec<Event>,
    query: Event,
    count: usize,
}

impl Case {
    fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let nodes = random::network(rng);
        let network = Network::from_bif("random", random::text(&nodes, rng)).unwrap();
        let (observations, count) = (rng.usize(..=nodes.len() / 2 + 1), rng.usize(1..8));
        let mut event = || {
            let variable = rng.usize(..nodes.len());
            (variable, rng.usize(..nodes[variable].size))
        };
        let evidence = (0..observations).map(|_| event()).collect();
        Self { evidence, query: event(), nodes, network, count }
    }

    fn inference(&self) -> Inference<'_> {
        let start = Inference::new(&self.network);
        self.evidence.iter().fold(start, |it, &event| it.evidence(&text(event)).unwrap())
    }

    /// The assignments that agree with `events` and have a positive probability.
    fn joint(&self, events: &[Event]) -> BTreeMap<Vec<usize>, f64> {
        let weigh = |states: Vec<usize>| {
            let entry = |(node, &state): (&Node, &usize)| {
                let key = Vec::from_iter(node.parents.iter().map(|&parent| states[parent]));
                node.rows.iter().find(|row| row.0 == key).unwrap().1[state]
            };
            let probability: f64 = self.nodes.iter().zip(&states).map(entry).product();
            let agrees = events.iter().all(|&(variable, state)| states[variable] == state);
            (agrees && probability > 0.0).then_some((states, probability))
        };
        random::tuples(self.nodes.iter().map(|it| it.size)).into_iter().filter_map(weigh).collect()
    }

    fn mass(&self, events: &[Event]) -> f64 {
        self.joint(events).values().sum()
    }
}

fn text((variable, state): Event) -> String {
    format!("v{variable}=s{state}")
}

fn events(assignment: &Assignment<'_>) -> Vec<Event> {
    let number = |name: &str| name[1..].parse().unwrap();
    assignment.states().map(|(variable, state)| (number(variable), number(state))).collect()
}

fn solver() -> Solver {
    Solver::new().threads(1)
}

/// The assignments, the estimate, and whether that is exact.
fn top<'n>(inference: &Inference<'n>, count: usize) -> (Vec<Assignment<'n>>, Option<f64>, bool) {
    let mut assignments = inference.top(count as u64, &solver()).unwrap();
    let listed = assignments.by_ref().map(Result::unwrap).collect();
    (listed, assignments.estimate(), assignments.is_exact())
}

fn possible_cases() -> impl Strategy<Value = u64> {
    any::<u64>().prop_filter("impossible", |&seed| {
        let case = Case::new(seed);
        case.mass(&case.evidence) > 0.0
    })
}

proptest! {
    #![proptest_config(maxasp_testkit::config(150))]

    #[test]
    fn assignments_come_in_order_of_their_probability(seed in possible_cases()) {
        let case = Case::new(seed);
        let mut joint = case.joint(&case.evidence);
        let mut sorted = Vec::from_iter(joint.values().copied());
        sorted.sort_by(|one, other| other.total_cmp(one));
        let (listed, estimate, is_exact) = top(&case.inference(), case.count);
        prop_assert_eq!(listed.len(), case.count.min(sorted.len()));
        prop_assert_eq!((estimate, is_exact), (None, sorted.len() <= case.count));
        for (assignment, expected) in listed.iter().zip(sorted) {
            let states = Vec::from_iter(events(assignment).iter().map(|event| event.1));
            let probability = joint.remove(&states).expect("it is possible, and listed once");
            prop_assert!((assignment.probability() - probability).abs() < 1e-12);
            prop_assert!((assignment.log_probability() - expected.ln()).abs() < ROUNDING);
        }
    }

    #[test]
    fn all_assignments_of_the_pruned_network_give_the_posterior(seed in possible_cases()) {
        let case = Case::new(seed);
        let both = [&case.evidence[..], &[case.query]].concat();
        let (_, estimate, is_exact) = top(&case.inference().query(&text(case.query))?, 0);
        prop_assert!(is_exact);
        prop_assert!((estimate.unwrap() - case.mass(&both) / case.mass(&case.evidence)).abs() < 1e-12);
    }

    #[test]
    fn an_estimate_takes_the_best_assignments_of_each_side(seed in possible_cases()) {
        let case = Case::new(seed);
        let inference = case.inference().query(&text(case.query))?;
        let (all, ..) = top(&inference, 0);
        let sides: (Vec<_>, Vec<_>) = all.iter().partition(|it| events(it).contains(&case.query));
        let mass = |side: &[&Assignment<'_>]| {
            let mut probabilities = Vec::from_iter(side.iter().map(|it| it.probability()));
            probabilities.sort_by(|one, other| other.total_cmp(one));
            probabilities.iter().take(case.count).sum::<f64>()
        };
        let (listed, estimate, is_exact) = top(&inference, case.count);
        prop_assert!(listed.is_sorted_by_key(Assignment::cost));
        prop_assert_eq!(is_exact, sides.0.len().max(sides.1.len()) <= case.count);
        let expected = mass(&sides.0) / (mass(&sides.0) + mass(&sides.1));
        prop_assert!((estimate.unwrap() - expected).abs() < ROUNDING);
    }

    #[test]
    fn impossible_evidence_is_blamed_on_a_minimal_part_of_it(seed: u64) {
        let case = Case::new(seed);
        let Err(error) = case.inference().query(&text(case.query))?.top(1, &solver()) else {
            prop_assert!(case.mass(&case.evidence) > 0.0);
            return Ok(());
        };
        let Error::ImpossibleEvidence(names) = error else { panic!("{error}") };
        let event = |name: &String| *case.evidence.iter().find(|&&it| text(it) == *name).unwrap();
        let blamed = Vec::from_iter(names.iter().map(event));
        prop_assert_eq!(case.mass(&blamed), 0.0);
        for spared in 0..blamed.len() {
            prop_assert!(case.mass(&[&blamed[..spared], &blamed[spared + 1..]].concat()) > 0.0);
        }
    }

    #[test]
    fn the_source_has_the_same_assignments_and_costs(seed: u64) {
        let case = Case::new(seed);
        let inference = case.inference().query(&text(case.query))?;
        let search = solver().top(0).solve(Problem::text(&inference.source(&solver())?));
        let solved = search.map(Result::unwrap).map(|answer| {
            (BTreeSet::from_iter(answer.shown().map(String::from)), answer.cost().levels().to_vec())
        });
        let listed = inference.top(0, &solver()).into_iter().flatten().map(Result::unwrap).map(|it| {
            let atoms = it.states().map(|(variable, state)| format!("value({variable:?},{state:?})"));
            (BTreeSet::from_iter(atoms), vec![it.cost()])
        });
        prop_assert_eq!(BTreeSet::from_iter(solved), BTreeSet::from_iter(listed));
    }
}

/// `v0` with children `v1` to `v{count}`, which have these rows.
fn star(count: usize, rows: &str) -> Network {
    let block = |number: usize| {
        let (parent, rows) = if number == 0 { ("", "table 0.3 0.7;") } else { ("v0", rows) };
        format!(
            "variable v{number} {{ type discrete [2] {{ s0, s1 }}; }}
             probability (v{number} | {parent}) {{ {rows} }}"
        )
    };
    Network::from_bif("star", String::from_iter((0..=count).map(block))).unwrap()
}

#[test]
fn pruning_drops_what_is_barren_or_separated_by_the_evidence() -> Result<(), Error> {
    let network = star(40, "(s0) 0.9 0.1; (s1) 0.2 0.8;");
    let inference = Inference::new(&network).query("v1=s0")?.evidence("v2=s1")?;
    assert_eq!(events(&top(&inference, 1).0[0]), [(0, 1), (1, 1), (2, 1)]);
    // Once v0 is observed, only the table of v1 counts.
    let (listed, ..) = top(&inference.evidence("v0=s1")?, 1);
    assert!((listed[0].probability() - 0.8).abs() < 1e-12);
    Ok(())
}

#[test]
fn pruning_drops_a_parent_that_makes_no_difference() -> Result<(), Error> {
    let network = star(1, "default 0.9 0.1;");
    let (listed, ..) = top(&Inference::new(&network).query("v1=s0")?, 1);
    assert_eq!(events(&listed[0]), [(1, 0)]);
    Ok(())
}

#[test]
fn an_estimate_survives_probabilities_that_underflow() -> Result<(), Error> {
    let network = star(300, "(s0) 1e-5 0.99999; (s1) 1.001e-5 0.99998999;");
    let start = Inference::new(&network).query("v0=s0")?;
    let inference = (1..=300).try_fold(start, |it, child| it.evidence(&text((child, 0))))?;
    let (listed, estimate, _) = top(&inference, 0);
    assert_eq!(listed[0].probability(), 0.0);
    assert!((estimate.unwrap() - 0.3 / (0.3 + 0.7 * 1.001_f64.powi(300))).abs() < 1e-9);
    Ok(())
}

#[test]
fn a_stopped_inference_claims_nothing() -> Result<(), Error> {
    let (network, stop) = (star(2, "default 0.5 0.5;"), Stop::new());
    stop.request();
    let mut assignments = Inference::new(&network).query("v1=s0")?.top(0, &solver().stop(stop))?;
    assert!(assignments.next().is_none());
    assert!(assignments.interruption().is_some());
    assert_eq!((assignments.estimate(), assignments.is_exact()), (None, false));
    Ok(())
}

#[test]
fn names_may_hold_equals_signs_and_backslashes() -> Result<(), Error> {
    let text = r"variable a=b { type discrete [2] { >=1, c\ }; } probability (a=b) { table 1 0; }";
    let network = Network::from_bif("odd", text).unwrap();
    let inference = Inference::new(&network).query("a=b=>=1")?;
    assert_eq!(top(&inference, 0).1, Some(1.0));
    let mut search = solver().solve(Problem::text(&inference.source(&solver())?));
    assert_eq!(search.next().unwrap()?.to_string(), r#"value("a=b",">=1")"#);
    Ok(())
}
