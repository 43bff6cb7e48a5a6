//! Input at and past the limits of `docs/limits.md`, in little memory and time.

use std::fmt::Write as _;
use std::io::Read;

use crate::runner::{Run, shell};

/// Runs `command` with 20 s on the processor and `megabytes` of data.
fn confined(megabytes: u32, command: &str, input: impl Into<Vec<u8>>) -> Run {
    let script = format!("ulimit -t 20; ulimit -d {}; exec {command}", megabytes << 10);
    shell(&script).stdin(input).run()
}

fn small(command: &str, input: impl Into<Vec<u8>>) -> Run {
    confined(700, command, input)
}

/// Each way to nest a term `depth` deep.
fn deep_terms(depth: usize) -> Vec<String> {
    let around =
        |left: &str, right: &str| format!("{}1{}", left.repeat(depth), right.repeat(depth));
    [("f(", ")"), ("(", ")"), ("|", "|"), ("-", ""), ("~", ""), ("", "+0"), ("1**", "")]
        .map(|(left, right)| around(left, right))
        .into()
}

#[test]
fn term_past_the_limit_is_refused_wherever_it_stands() {
    for term in deep_terms(200_000) {
        for program in
            ["p(T).", "p(T). [1]", "p. [T]", ":~ p. [1,T]", "#preference(p,subset){q(T)}."]
        {
            let run = small("maxasp", format!("a.\n{}", program.replace('T', &term)));
            let run = run.exits(65).complains("-:2:").complains("nested more than 10000 deep");
            assert!(run.stderr.len() < 1000, "the line is quoted in full");
        }
    }
}

#[test]
fn term_within_the_limit_is_solved() {
    for term in deep_terms(9_990) {
        small("maxasp -q", format!("p({term}). q({term}). [1]")).exits(30);
    }
}

#[test]
fn long_line_of_shallow_terms_has_no_limit() {
    let list =
        |separator| Vec::from_iter((1..30_000).map(|it| format!("p(|-{it}|+1)"))).join(separator);
    for separator in [".", ";", "|"] {
        let run = small("lp2wcnf", format!("{}.", list(separator))).exits(0);
        assert!(run.stdout.contains("p(30000)"));
    }
}

#[test]
fn preference_past_a_limit_is_refused() {
    let formula = format!("{}a{}", "(".repeat(2000), ")".repeat(2000));
    let program = format!("{{a}}. #preference(p,subset) {{ {formula} }}. #optimize(p).");
    small("maxasp", program).exits(65).complains("more than 1000 deep");
    let chain = "{a}. #preference(n(0),subset) { a }. #optimize(n(11000)).
        #preference(n(I),neg) { **n(I-1) } : I = 1..11000.";
    small("maxasp", chain).exits(65).complains("10000");
}

#[test]
fn pools_that_multiply_are_refused() {
    let atom = format!("p({}1)", "(1;2),".repeat(60));
    for program in [format!("{atom}. [1]"), format!("#preference(p,subset) {{ {atom} }}.")] {
        small("maxasp", program).exits(65).complains("100000");
    }
}

#[test]
fn pools_that_copy_a_long_statement_too_often_are_refused() {
    let (atom, long) =
        (format!("p({}1)", "(1;2),".repeat(16)), format!("q({}1)", "1,".repeat(500)));
    for program in [
        format!("{atom} :- {long}. [1]"),
        format!("{atom} :- #count {{ 1 : {long} }} = 0. [1]"),
        format!("#preference(p,subset) {{ {atom} : {long} }}."),
    ] {
        small("maxasp", program).exits(65).complains("2000000 tokens");
    }
}

#[test]
fn huge_count_in_a_short_file_allocates_nothing() {
    const COUNT: &str = "4000000000";
    let description = "c maxasp version 1\nc maxasp size N N N\nc maxasp checksum \"0\"\nh 1 0\n";
    for (command, file) in [
        ("solve", "asp 1 0 0\n1 0 N 1\n0\n"),
        ("solve", "asp 1 0 0\n1 0 0 1 1 N 1 1\n0\n"),
        ("solve", "asp 1 0 0\n4 N é 0\n0\n"),
        ("solve", "1 2 N 0 3\n0\n"),
        ("solve", "3 N 2\n0\n"),
        ("wcnf2lp", "p wcnf N N 5\n5 1 0\n"),
        ("decode - /dev/null", description),
        ("decode fixtures/wcnf/version-1.wcnf", "v 2000000000\n"),
        ("bayes", "variable a { type discrete [ N ] { x }; }"),
    ] {
        confined(100, &format!("maxasp {command}"), file.replace('N', COUNT)).exits(65);
    }
}

#[test]
fn high_atom_number_costs_no_memory() {
    for number in ["268435455", "2147483647"] {
        for (command, file, code, shown) in [
            ("solve 0 -t1", "asp 1 0 0\n1 0 1 N 0 0\n4 4 high 1 N\n0\n", 30, "high"),
            ("translate", "1 N 0 0\n0\nN high\n0\nB+\n0\nB-\n0\n1\n", 0, "high"),
            ("wcnf2lp", "h N 0\n", 0, number),
        ] {
            let run = confined(100, &format!("maxasp {command}"), file.replace('N', number));
            assert!(run.exits(code).stdout.contains(shown));
        }
    }
}

#[test]
fn file_that_expands_past_the_limit_is_refused_in_little_memory() {
    let (spaces, mut member) = (std::io::repeat(b' ').take(16 << 20), Vec::new());
    flate2::read::GzEncoder::new(spaces, Default::default()).read_to_end(&mut member).unwrap();
    confined(250, "maxasp", member.repeat(1000)).exits(65).complains("more than 2 GiB");
    confined(250, "maxasp", member.repeat(30)).exits(33).complains("not enough memory");
}

#[test]
fn weights_past_63_bits_are_solved_but_not_flattened() {
    let program = "{ a(1..3,1..2) }. :~ not a(L,I), L = 1..3, I = 1..2. [2147483647-I@L,I]";
    small("lp2wcnf", program).exits(65).complains("2^63");
    small("maxasp -t1", program).exits(30);
}

#[test]
fn division_that_overflows_is_told() {
    for term in ["X / Y", "X \\ Y"] {
        let run = small("maxasp", format!("q(-2147483648,-1). p({term}) :- q(X,Y)."));
        // Other processors wrap around, as in the rest of gringo's arithmetic.
        if cfg!(target_arch = "x86_64") {
            run.exits(65).complains("divides -2147483648 by -1");
        }
    }
}

#[test]
fn positive_loop_through_a_million_atoms_takes_no_stack() {
    const ATOMS: u32 = 1_000_000;
    // Each atom derives the next, a choice derives the first, and the last must hold.
    let choice = ATOMS + 1;
    let mut program = format!("asp 1 0 0\n1 1 1 {choice} 0 0\n1 0 1 1 0 1 {choice}\n");
    (1..=ATOMS)
        .for_each(|atom| writeln!(program, "1 0 1 {} 0 1 {atom}", atom % ATOMS + 1).unwrap());
    program += &format!("1 0 0 0 1 -{ATOMS}\n2 0 1 {choice} 7\n0\n");
    let run = shell("ulimit -s 1024; exec maxasp -V0 -q1").stdin(&*program).run().exits(30);
    assert!(run.stdout.contains("Optimization: 7"));
    shell("ulimit -s 1024; exec lp2wcnf >/dev/null").stdin(program).run().exits(0);
}
