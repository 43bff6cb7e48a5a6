//! Programs that pay to connect a graph, on which dual ascent gives the lower bound.

use std::collections::BTreeSet;
use std::fmt::Write;

use maxasp_solve::{Engine, Optimization, Problem, Solver};
use maxasp_testkit::config;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::select;

use crate::harness::run;

const NODES: u8 = 6;

/// How a link is written.
#[derive(Clone, Copy, Debug)]
enum Form {
    /// It needs both `from` and `also`.
    Both,
    /// A recursive sum that needs one of them.
    Either,
    /// A choice that needs `from`, and leads to `also` as well.
    Fork,
}

/// Buying a link leads from `from` to `to`.
#[derive(Clone, Copy, Debug)]
struct Link {
    from: u8,
    to: u8,
    also: u8,
    form: Form,
    is_two_way: bool,
    /// Links with the same tag and weight are paid once.
    tag: usize,
    weight: i64,
}

fn links() -> impl Strategy<Value = Vec<Link>> {
    let forms = select(&[Form::Both, Form::Either, Form::Fork]);
    let extra = prop_oneof![3 => Just((0, Form::Both)), 1 => (0..NODES, forms)];
    let link = (0..NODES, 0..NODES, extra, prop::bool::weighted(0.8), 0..12_usize, 0..5_i64);
    let link = link.prop_map(|(from, to, (also, form), is_two_way, tag, weight)| Link {
        from,
        to,
        also,
        form,
        is_two_way,
        tag,
        weight,
    });
    vec(link, 6..11)
}

impl Link {
    fn directions(self) -> impl Iterator<Item = (u8, u8)> {
        [(self.from, self.to), (self.to, self.from)]
            .into_iter()
            .take(1 + usize::from(self.is_two_way))
    }
}

fn source(links: &[Link], terminals: &[u8], most: u32) -> String {
    let mut text = format!("at(0). :- #count {{ L : buy(L) }} > {most}.");
    for (index, link @ Link { also, tag, weight, .. }) in links.iter().enumerate() {
        write!(text, "{{ buy({index}) }}. :~ buy({index}). [{weight},{tag}]").unwrap();
        for (from, to) in link.directions() {
            text += &match link.form {
                Form::Both => format!("at({to}) :- at({from}), at({also})"),
                Form::Either => format!(
                    "at({to}) :- #sum {{ 2,a : at({from}); 2,b : at({also}); 1 : buy({index}) }} >= 3"
                ),
                Form::Fork => format!(
                    ":- at({from}), buy({index}), not at({to};{also}). {{ at({to}); at({also}) }} :- at({from})"
                ),
            };
            write!(text, ", buy({index}).").unwrap();
        }
    }
    terminals.iter().for_each(|terminal| write!(text, ":- not at({terminal}).").unwrap());
    text
}

/// The cost of each set of at most `most` links that reaches all terminals.
fn costs(links: &[Link], terminals: &[u8], most: u32) -> Vec<i64> {
    let cost = |set: u32| {
        let bought = links.iter().enumerate().filter(|(index, _)| set >> index & 1 == 1);
        let mut reached = BTreeSet::from([0]);
        for (_, link) in bought.clone().cycle().take(links.len() * usize::from(NODES)) {
            for (from, to) in link.directions() {
                let [has_from, has_also] = [from, link.also].map(|it| reached.contains(&it));
                match link.form {
                    Form::Both if has_from && has_also => reached.extend([to]),
                    Form::Either if has_from || has_also => reached.extend([to]),
                    Form::Fork if has_from => reached.extend([to, link.also]),
                    _ => {}
                }
            }
        }
        let mut paid: Vec<_> = bought.map(|(_, link)| (link.weight, link.tag)).collect();
        paid.sort_unstable();
        paid.dedup();
        terminals.iter().all(|it| reached.contains(it)).then(|| paid.iter().map(|it| it.0).sum())
    };
    (0..1_u32 << links.len()).filter(|set| set.count_ones() <= most).filter_map(cost).collect()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn ascent_keeps_all_optima(links in links(), terminals in btree_set(1..NODES, 1..4), most in 3..9_u32) {
        let terminals: Vec<u8> = terminals.into_iter().collect();
        let mut expected = costs(&links, &terminals, most);
        let least = expected.iter().copied().min();
        expected.retain(|&cost| Some(cost) == least);

        // A poor first model leaves the ascent something to do.
        let solver = Solver::new().engine(Engine::Ascent).param("default_sign", "pos").unwrap();
        let solver = solver.optimization(Optimization::AllOptima).models(0);
        let (answers, _) = run(&solver, Problem::text(&source(&links, &terminals, most)));
        let optima = answers.iter().filter(|it| it.is_optimal() || it.cost().levels().is_empty());
        let found: Vec<i64> = optima.map(|it| it.cost().levels().iter().sum()).collect();
        prop_assert_eq!(found, expected);
    }
}

/// The tree takes three sides of the square. Cores alone need far more conflicts, since they cannot
/// tell the directions of an edge apart.
#[test]
fn portfolio_proves_a_steiner_tree_in_a_grid() {
    let text = "cell(0..16,0..16).
        { link((X,Y),(X+1,Y)) } :- cell(X,Y), cell(X+1,Y).
        { link((X,Y),(X,Y+1)) } :- cell(X,Y), cell(X,Y+1).
        at((0,0)).  at(B) :- at(A), link(A,B).  at(A) :- at(B), link(A,B).
        :- not at((0,16)).  :- not at((16,0)).  :- not at((16,16)).
        :~ link(A,B). [1,A,B]";
    let solver = Solver::new().threads(1).solve_limit(20_000, u64::MAX);
    let (_, outcome) = run(&solver, Problem::text(text));
    assert!(outcome.is_optimum_proved, "{outcome:?}");
    assert_eq!(outcome.cost.unwrap().levels(), [48]);
}
