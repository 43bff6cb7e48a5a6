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
    refuses("probability (b | a\u{a0}c) { }", 2, r"unknown variable `a\u{a0}c`");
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

/// A network laid out as pgmpy's `BIFWriter` does it, or else as bnlearn's `write.bif`, in which
/// the parent has the `states`.
fn saved(is_pgmpy: bool, [parent, child]: [&str; 2], states: &[&str]) -> String {
    let (count, list) = (states.len(), states.join(", "));
    let prior = vec![(1.0 / count as f64).to_string(); count].join(", ");
    let (pad, property) = if is_pgmpy { (" ", "    property weight = None ;\n") } else { ("", "") };
    let rows = states.iter().enumerate().flat_map(|(row, state)| {
        let values = format!("0.{row}, 0.{}", 10 - row).replace("0.10", "1.0");
        ["yes", "no (or n/a)"].map(|other| format!("  ({pad}{state}, {other}{pad}) {values};\n"))
    });
    format!(
        "network Survey (2020) {{\n}}\n\
         variable {parent} {{\n  type discrete [ {count} ] {{ {list} }};\n{property}}}\n\
         variable {child} {{\n  type discrete [ 2 ] {{ a, b }};\n}}\n\
         variable group {{\n  type discrete [ 2 ] {{ yes, no (or n/a) }};\n}}\n\
         probability ( {parent} ) {{\n  table {prior}{pad};\n}}\n\
         probability ( group ) {{\n  table 0.5, 0.5{pad};\n}}\n\
         probability ( {child} | {parent}, group ) {{\n{}}}\n",
        String::from_iter(rows)
    )
}

#[test]
fn names_are_read_as_pgmpy_and_bnlearn_write_them() {
    let lists: [&[&str]; 8] = [
        &["high school", "college", "Ph.D. (or M.D.)"],
        &["<=18", "19 - 64", ">= 65"],
        &["[0,30]", "(30,60]", "(60,Inf)"],
        &["(-0.001, 30.0]", "(30.0, 60.0]"],
        &["(0, 1)", "(1, 0)"],
        &["under $1,000", "$1,000 or more"],
        &["a|b", "http://c", "5'10\"", "1) first", "très élevé"],
        &["", "known"],
    ];
    let variables = [["age", "b"], ["age group", "age"], ["income (USD, net)", "tax rate [%]"]];
    for (states, names) in lists.iter().flat_map(|list| variables.map(|names| (list, names))) {
        for text in [true, false].map(|is_pgmpy| saved(is_pgmpy, names, states)) {
            let network = Network::from_bif("n", &text).unwrap_or_else(|it| panic!("{it}\n{text}"));
            let [parent, child] = names.map(|name| network.variable(name).unwrap());
            assert_eq!(&Vec::from_iter(parent.states()), states);
            assert_eq!(Vec::from_iter(child.parents()), [0, 2]);
            let firsts = (0..2 * states.len()).map(|row| (row / 2) as f64 / 10.0);
            assert!(child.rows().map(|row| row[0]).eq(firsts), "{text}");
        }
    }
}

#[test]
fn a_state_with_a_comma_and_a_space_needs_quotes() {
    let text = |city| saved(true, ["city", "b"], &[city, "New York"]);
    let error = Network::from_bif("n", text("Washington, DC")).unwrap_err();
    let cause = "`city` declares 2 states, but lists 3: put a state with a comma in double quotes";
    assert_eq!((error.line, error.cause.as_str()), (4, cause));
    let network = Network::from_bif("n", text("\"Washington, DC\"")).unwrap();
    assert!(network.variable("city").unwrap().states().eq(["Washington, DC", "New York"]));
}
