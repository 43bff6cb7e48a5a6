//! Reading the Bayesian Interchange Format.

use fastrand::Rng;
use maxasp_bayes::Network;
use proptest::prelude::*;

use crate::random;

const A: &str = "variable a { type discrete [2] { x, y }; } probability (a) { table 0.5 0.5; }";
const B: &str = "variable b { type discrete [2] { x, y }; }";

/// Asserts the error in `text`, which follows a line with `a` and the declaration of `b`.
#[track_caller]
fn refuses(text: &str, line: usize, cause: &str) {
    let error = Network::from_bif("n.bif", format!("{A} {B}\n{text}")).unwrap_err();
    assert_eq!(error.to_string(), format!("n.bif:{line}: error: {cause}"));
}

/// A variable with `count` parents of two states, and these entries.
fn wide(count: usize, entries: &str) -> String {
    let names: Vec<_> = (0..count).map(|number| format!("p{number}")).collect();
    let parents: String = names
        .iter()
        .map(|name| A.replace(" a ", &format!(" {name} ")).replace("(a)", &format!("({name})")))
        .collect();
    format!("{parents} probability (b | {}) {{ {entries} }}", names.join(", "))
}

proptest! {
    #![proptest_config(maxasp_testkit::config(300))]

    #[test]
    fn every_form_of_a_table_gives_the_same_rows(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let nodes = random::network(rng);
        let network = Network::from_bif("random", random::text(&nodes, rng))?;
        prop_assert_eq!(network.variables().len(), nodes.len());
        for (variable, node) in network.variables().zip(&nodes) {
            prop_assert!(variable.parents().eq(node.parents.iter().copied()));
            prop_assert!(variable.rows().eq(node.rows.iter().map(|(_, values)| &values[..])));
        }
    }

    #[test]
    fn a_damaged_file_is_a_network_or_an_error_on_one_of_its_lines(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let mut bytes = random::text(&random::network(rng), rng).into_bytes();
        for _ in 0..rng.usize(1..4) {
            let position = rng.usize(..bytes.len());
            bytes[position] = *rng.choice(b"{}()[];|\"/* \n019vs\xff").unwrap();
        }
        match Network::from_bif("damaged", &bytes) {
            Ok(network) => {
                let mut rows = network.variables().flat_map(|variable| variable.rows());
                prop_assert!(rows.all(|row| (row.iter().sum::<f64>() - 1.0).abs() < 0.01));
            }
            Err(error) => prop_assert!(error.line <= bytes.split(|&byte| byte == b'\n').count()),
        }
    }
}

#[test]
fn comments_properties_and_odd_names_are_read() {
    let text = b"\xef\xbb\xbfnetwork \"two words\" { property \"a; }\" ; } // caf\xe9\r
        probability ( \"the age\" ) { property p = (1, 2); table .25 /* ; */ 2.5e-1 0.5 0; }\r
        variable \"the age\" {\r
            type discrete[4] { <5, >=7.5/a, \"very old\", table// last\r\n };
            property position = \"(1, 2)\";
        }";
    let network = Network::from_bif("odd", text).unwrap();
    let age = network.variable("the age").unwrap();
    assert_eq!(Vec::from_iter(age.states()), ["<5", ">=7.5/a", "very old", "table"]);
    assert_eq!(Vec::from_iter(age.rows()), [[0.25, 0.25, 0.5, 0.0]]);
}

#[test]
fn a_table_lists_the_first_state_for_all_rows_first() {
    let text = format!("{A} {B} probability (b a) {{ table 0.1 0.3 0.9 0.7; }}");
    let network = Network::from_bif("table", text).unwrap();
    assert_eq!(Vec::from_iter(network.variable("b").unwrap().rows()), [[0.1, 0.9], [0.3, 0.7]]);
}

#[test]
fn errors_of_syntax_say_what_was_expected() {
    let block = "expected `network`, `variable` or `probability`, but found";
    refuses("\r\n\rnode c", 4, &format!("{block} `node`"));
    refuses("/* open", 2, &format!("{block} a comment that is never closed"));
    refuses(
        "variable c {\n",
        2,
        "expected `type`, `property` or `}`, but found the end of the file",
    );
    refuses("variable c { type continuous; }", 2, "expected `discrete`, but found `continuous;`");
    for number in ["-0.5", "nan", "half"] {
        let text = format!("probability (b) {{\ntable {number} 0.5; }}");
        refuses(&text, 3, &format!("expected a probability or `;`, but found `{number}`"));
    }
}

#[test]
fn errors_in_declarations_name_the_variable() {
    let c = |kind: &str| format!("variable c {{ type discrete {kind}; }}");
    refuses(
        &c("[99999999999999999999] { x }"),
        2,
        "`c` declares 99999999999999999999 states, but lists 1",
    );
    refuses(&c("[0] { }"), 2, "`c` has no states");
    refuses(&c("[2] { x, x }"), 2, "`c` has the state `x` twice");
    refuses(B, 2, "the variable `b` is declared twice");
    refuses("", 1, "`b` has no probability block");
    assert_eq!(Network::from_bif("empty", "").unwrap_err().cause, "the network has no variables");
}

#[test]
fn errors_in_tables_name_the_row() {
    let b = |entries: &str| format!("probability (b | a) {{ (x) 1 0;\n{entries} }}");
    refuses(&b("(y) 0.2 0.7;"), 3, "the row (y) of `b` does not sum to 1, but to 0.9");
    refuses(&b("default 1 1;"), 3, "the default row of `b` does not sum to 1, but to 2");
    refuses(&b(""), 2, "the row (y) of `b` is missing");
    refuses(&b("(x) 1 0;"), 3, "the row (x) of `b` is given twice");
    refuses(&b("(z) 1 0;"), 3, "unknown state `z` of `a`");
    refuses(&b("(y) 1;"), 3, "expected 2 probabilities for `b`, but found 1");
    refuses(&b("(y, y) 1 0;"), 3, "expected a state for each parent of `b`, 1 in all, but found 2");
}

#[test]
fn the_graph_must_be_acyclic_and_declared() {
    refuses("probability (b | c) { }", 2, "unknown variable `c`");
    refuses("probability (b | a, a) { }", 2, "`a` is a parent of `b` twice");
    refuses("probability (a) { }", 2, "`a` has a second probability block");
    let cycle = "probability (b | c) { default 1 0; }
        variable c { type discrete [1] { x }; } probability (c | a, b) { default 1; }";
    refuses(cycle, 2, "the network has a cycle: `b` is its own ancestor");
}

#[test]
fn a_huge_table_is_refused_before_it_is_built() {
    refuses(&wide(70, "default 1 0;"), 2, "the table of `b` is too large");
    let defaults = "default rows may stand for 4194304 probabilities in all";
    refuses(&wide(50, "default 1 0;"), 2, &format!("the table of `b` is too large: {defaults}"));
    refuses(
        &wide(50, "table 1 0;"),
        2,
        "expected 2251799813685248 probabilities for `b`, but found 2",
    );
    refuses(&wide(50, ""), 2, &format!("the row ({}) of `b` is missing", ["x"; 50].join(", ")));
}
