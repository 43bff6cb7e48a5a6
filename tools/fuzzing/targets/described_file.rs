//! The files of `maxasp translate`: their comments, and WCNF, CNF or OPB.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(import) = maxasp_formula::files::Import::read("file", bytes) {
        drop(import.check("output", b"s OPTIMUM FOUND\nv 1\n"));
    }
});
