//! WCNF files from any source.

use maxasp_formula::Lit;
use maxasp_formula::files::Wcnf;

use crate::as_saved_elsewhere;

/// A weight, unless the clause is hard, and DIMACS literals.
type Clause = (Option<u64>, Vec<i32>);

/// The clauses of a file, the hard ones first.
fn read(file: impl AsRef<[u8]>) -> Result<Vec<Clause>, String> {
    let wcnf = Wcnf::read("file", file.as_ref()).map_err(|error| error.to_string())?;
    let numbers = |lits: &[Lit]| lits.iter().map(|lit| lit.to_dimacs()).collect();
    let hard = wcnf.hard.iter().map(|lits| (None, numbers(lits)));
    Ok(hard.chain(wcnf.soft.iter().map(|it| (Some(it.weight), numbers(&it.lits)))).collect())
}

#[test]
fn both_formats_give_the_same_clauses() {
    let expected = vec![(None, vec![1, -2]), (Some(3), vec![2]), (Some(0), vec![])];
    for file in ["c new\n3 2 0\nh 1 -2 0\n0 0\n", "c old\np wcnf 2 3 9\n3 2 0\n9 1 -2 0\n0 0\n"] {
        for bytes in as_saved_elsewhere(file) {
            assert_eq!(read(bytes).unwrap(), expected);
        }
    }
}

#[test]
fn all_clauses_are_soft_without_a_top_weight() {
    assert_eq!(read("p wcnf 1 1\n99 1 0"), Ok(vec![(Some(99), vec![1])]));
    assert_eq!(read("p cnf 2 1\n2 1 0"), Ok(vec![(Some(1), vec![2, 1])]));
}

#[test]
fn fault_is_reported_with_its_place() {
    for (file, fault) in [
        ("h 1 0\nh 1 2", "file:2: expected a literal or the closing 0, but the line is cut short"),
        ("h 1 x 0", "file:1: expected a literal or the closing 0, found `x`"),
        ("-3 1 0", "file:1: expected `h` or a weight of at most 64 bits, found `-3`"),
        ("1.5 1 0", "file:1: expected `h` or a weight of at most 64 bits, found `1.5`"),
        ("h 2147483648 0", "file:1: the literal 2147483648 is past 31 bits"),
        ("h 1 0 2 0", "file:1: expected the end of the line, found `2`"),
        ("p wcnf 1 2 5\n5 1 0", "file: the header announces 2 clauses, but the file has 1"),
        ("p wcnf 1 1 5\n5 2 0", "file:2: variable 2 is past the 1 of the header"),
    ] {
        assert_eq!(read(file).unwrap_err(), fault);
    }
}

#[test]
fn damaged_compression_is_named() {
    assert!(read(b"\x1f\x8b\x08\0").unwrap_err().starts_with("file: the gzip data is damaged"));
    assert!(read(b"\xfd7zXZ\0").unwrap_err().starts_with("file: the xz data is damaged"));
}
