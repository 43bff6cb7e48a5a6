//! Programs with the structures that a file is tuned for, against their plain translation.

use maxasp_ground::{Loader, Source};
use maxasp_program::Program;
use maxasp_testkit::config;
use maxasp_translate::{Loops, Translator};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::against_oracle::{answers, has_answers, write};

const TOUR: &str = "node(1..5).
    { go(X,Y) : node(Y), X != Y } = 1 :- node(X).
    { go(X,Y) : node(X), X != Y } = 1 :- node(Y).
    at(1). at(Y) :- at(X), go(X,Y). :- node(X), not at(X).
    :~ go(X,Y), w(5*X+Y-6,W). [W,X,Y]
    #show go/2.";

/// One number that is a choice, and one that is paid for in steps.
const NUMBERS: &str = "{ a(0..19) } = 1. { b(20..39) } = 1. :- a(I), b(J), (I+J) \\ 3 != 0.
    from(I) :- b(I). from(I) :- from(I+1), I >= 20.
    :~ a(I), w(I,W). [W,I] :~ from(I), w(I,W). [W,I]
    #show a/1. #show b/1.";

/// Two of 18 nodes may join the three given ones, and all must be connected.
const TREE: &str = "{ pick(I,X) : X = 1..18 } :- I = 1..2. on(X) :- pick(_,X). on(0;19;20).
    link(X,Y) :- X = 0..20, Y = 0..20, X < Y, w(X+Y,W), (W+X) \\ 8 > 0, (X,Y) != (0,19).
    link(Y,X) :- link(X,Y). edge(X,Y) :- link(X,Y), on(X), on(Y).
    at(0). at(Y) :- at(X), edge(X,Y). :- on(X), not at(X).
    :~ on(X). [X]
    #show on/1.";

fn ground(text: &str, weights: &[i32]) -> Program {
    let facts = weights.iter().enumerate().map(|(at, weight)| format!("w({at},{weight})."));
    Loader::new().load([Source::text("test.lp", String::from_iter(facts) + text)]).unwrap()
}

fn soft_weights(file: &[u8]) -> Vec<i64> {
    let lines = str::from_utf8(file).unwrap().lines();
    lines.filter_map(|line| line.split(' ').next()?.parse().ok()).collect()
}

fn var_count(file: &[u8]) -> usize {
    let size = str::from_utf8(file).unwrap().lines().nth(1).unwrap();
    size.split(' ').nth(3).unwrap().parse().unwrap()
}

#[test]
fn constant_of_a_tour_is_its_optimum_if_the_groups_say_enough() {
    // Leaving node X costs at least 10 X, and the tour 1, 2, 3, 4, 5 pays no more.
    let weight = |at: i32| 10 * (at / 5 + 1) + if (at / 5 + 1) % 5 == at % 5 { 0 } else { 3 };
    let program = ground(TOUR, &Vec::from_iter((0..25).map(weight)));
    assert!(soft_weights(&write(Translator::new(), &program).unwrap()).contains(&150));
    let kept = write(Translator::new().keep_objective(true), &program).unwrap();
    assert_eq!(soft_weights(&kept).iter().max(), Some(&53));
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn reduced_costs_and_exclusive_supports_keep_each_tour_and_its_cost(weights in vec(-20..99, 25)) {
        let program = ground(TOUR, &weights);
        let plain = Translator::new().keep_objective(true).loops(Loops::Formulas);
        let expected = answers(&write(plain, &program)?);
        prop_assert_eq!(expected.len(), 24);
        for loops in [Loops::Elimination, Loops::Ranking] {
            has_answers(&write(Translator::new().loops(loops), &program)?, &expected)?;
        }
    }

    #[test]
    fn bits_of_a_sum_keep_each_cost(weights in vec(1..1_000_000_000, 40)) {
        let program = ground(NUMBERS, &weights);
        let file = write(Translator::new(), &program)?;
        has_answers(&file, &answers(&write(Translator::new().keep_objective(true), &program)?))?;
        // One soft clause has the constant.
        prop_assert!(soft_weights(&file).iter().filter(|it| it.count_ones() > 1).count() <= 1);
    }
}

proptest! {
    #![proptest_config(config(2))]

    #[test]
    fn few_true_atoms_take_few_ranks_and_shrinking_keeps_them(weights in vec(0..8, 40)) {
        let ranking = Translator::new().loops(Loops::Ranking);
        let counted = ground(&format!("{TREE} :- I = 1..2, 2 {{ pick(I,X) }}."), &weights);
        let pairwise = ground(&format!("{TREE} :- pick(I,X), pick(I,Y), X < Y."), &weights);
        let files = [(ranking, &pairwise), (ranking, &counted), (ranking.shrink_from(0), &counted)];
        let files = files.map(|(translator, program)| write(translator, program).unwrap());
        prop_assert!(files.is_sorted_by(|a, b| var_count(a) > var_count(b)));
        let expected = answers(&write(Translator::new().loops(Loops::Elimination), &pairwise)?);
        files.iter().try_for_each(|file| has_answers(file, &expected))?;
    }
}
