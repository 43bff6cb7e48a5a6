//! WCNF and CNF from any source.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(maxasp_formula::files::Wcnf::read("file", bytes));
});
