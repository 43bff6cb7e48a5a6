//! Random source programs at the edge of gringo's 32 bits, against arithmetic in 64 bits.

use maxasp_testkit::{Shape, Weights, config, programs, shown_answer_sets, to_source};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::harness::{answers, load};

/// Brute force would be slow with more atoms than these.
const MAX_ATOMS: usize = 16;

const LARGEST: i64 = i32::MAX as i64;

#[derive(Clone, Copy, Debug)]
struct Relation(&'static str);

impl Relation {
    fn holds(self, left: i64, right: i64) -> bool {
        match self.0 {
            "<" => left < right,
            "<=" => left <= right,
            "=" => left == right,
            "!=" => left != right,
            ">=" => left >= right,
            _ => left > right,
        }
    }
}

fn relations() -> impl Strategy<Value = Relation> {
    select(["<", "<=", "=", "!=", ">=", ">"].map(Relation).to_vec())
}

/// Integers of 32 bits near 0, 10^9, 2·10^9 and 2^31, of either sign.
fn integers() -> impl Strategy<Value = i64> {
    let centres = select(vec![0, 1_000_000_000, 2_000_000_000, LARGEST]);
    (centres, -3_i64..=3, any::<bool>()).prop_map(|(centre, offset, is_negative)| {
        (if is_negative { offset - centre } else { centre + offset }).clamp(-LARGEST - 1, LARGEST)
    })
}

/// The text of [`answers`] for an answer set without costs.
fn answer(names: impl IntoIterator<Item = String>) -> String {
    let mut names = Vec::from_iter(names);
    names.sort();
    names.push("[]".into());
    names.join(" ")
}

fn sorted(mut answers: Vec<String>) -> Vec<String> {
    answers.sort();
    answers
}

proptest! {
    #![proptest_config(config(300))]

    /// The terms stay small, so only the bounds that gringo infers for the variables can overflow.
    #[test]
    fn comparisons_with_large_bounds_keep_their_instances(
        comparisons in vec((-100_i64..=100, -2_i64..=2, relations(), integers()), 1..=4),
    ) {
        let body: String = comparisons
            .iter()
            .map(|(a, b, Relation(relation), bound)| format!(", {a}*X + {b}*Y {relation} {bound}"))
            .collect();
        let text = format!("n(-2..3). p(X,Y) :- n(X), n(Y){body}. #show p/2.");
        let pairs = (-2..=3).flat_map(|x| (-2..=3).map(move |y| (x, y))).filter(|(x, y)| {
            comparisons.iter().all(|(a, b, relation, bound)| relation.holds(a * x + b * y, *bound))
        });
        let program = load(&text);
        let shown = program.outputs().map(|output| output.name.to_owned());
        prop_assert_eq!(answer(shown), answer(pairs.map(|(x, y)| format!("p({x},{y})"))), "{}", text);
    }

    /// A constant replaces terms only, so defining the names of atoms changes no answer set.
    #[test]
    fn constants_leave_atoms_of_either_sign_alone(
        rules in vec(vec(select(vec!["a", "-a", "b", "-b"]), 3), 1..=4),
        values in vec(select(vec!["7", "-7", "other", "f(1)", "\"text\""]), 2),
    ) {
        let rules: String = rules
            .iter()
            .map(|atoms| format!("{{{}}}. {} :- not {}.\n", atoms[0], atoms[1], atoms[2]))
            .collect();
        let text = format!("#const a={}. #const b={}.\n{rules}", values[0], values[1]);
        prop_assert_eq!(answers(&load(&text)), answers(&load(&rules)), "{}", text);
    }

    #[test]
    fn a_large_sum_has_its_value_over_the_integers(
        elements in vec((integers(), 0_usize..3, any::<bool>()), 1..=4),
        repeats in 1_usize..=3,
        function in select(vec!["#sum", "#sum+"]),
        bounds in vec((relations(), integers()), 1..=2),
        is_negated: bool,
    ) {
        let texts = elements.iter().enumerate().map(|(position, (weight, atom, is_positive))| {
            // gringo's estimate of the range grows with each repetition of an element.
            let sign = if *is_positive { "" } else { "not " };
            format!("{weight},{position} : {sign}p({atom}), N = 1..{repeats}")
        });
        let (right, left) = (bounds[0], bounds.get(1));
        let text = format!(
            "{{p(0..2)}}. ok :- {} {} {function} {{ {} }} {} {}.",
            if is_negated { "not" } else { "" },
            left.map_or(String::new(), |(Relation(relation), bound)| format!("{bound} {relation}")),
            Vec::from_iter(texts).join("; "),
            right.0.0,
            right.1,
        );
        let expected = (0..8).map(|set| {
            let has = |atom: &usize| set >> atom & 1 == 1;
            let weights = elements.iter().filter(|it| has(&it.1) == it.2).map(|it| it.0);
            let sum = weights.filter(|&weight| function == "#sum" || weight > 0).sum();
            let holds = right.0.holds(sum, right.1) && left.is_none_or(|it| it.0.holds(it.1, sum));
            let atoms = (0..3).filter(has).map(|atom| format!("p({atom})"));
            answer(atoms.chain((holds != is_negated).then(|| "ok".into())))
        });
        let program = load(&text);
        prop_assume!(program.atom_count() <= MAX_ATOMS);
        prop_assert_eq!(sorted(answers(&program)), sorted(expected.collect()), "{}", text);
    }

    /// These sums may be recursive, and stand in soft rules.
    #[test]
    fn programs_with_large_sums_keep_their_answer_sets(
        program in programs(Shape::default().atoms(4).rules(5).sum_weights(Weights::NearTies)),
    ) {
        let loaded = load(&to_source(&program));
        prop_assume!(loaded.atom_count() <= MAX_ATOMS);
        prop_assert_eq!(shown_answer_sets(&loaded), shown_answer_sets(&program));
    }
}
