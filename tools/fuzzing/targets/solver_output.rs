//! What a solver prints.

#![no_main]

use std::sync::LazyLock;

use maxasp_formula::files::Import;

const FILE: &[u8] = include_bytes!("../../../fixtures/wcnf/version-1.wcnf");

static IMPORT: LazyLock<Import<'_>> = LazyLock::new(|| Import::read("file", FILE).unwrap());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for solution in IMPORT.check("output", bytes).iter().flat_map(|report| &report.solutions) {
        assert!(IMPORT.formula().is_satisfied_by(&solution.assignment));
    }
});
