//! The smodels format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(program) = maxasp_parse::smodels(bytes) {
        assert!(program.atom_count() <= bytes.len());
        program.rules().for_each(|rule| drop(program.text_of(rule)));
    }
});
