//! Compressions and encodings.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = maxasp_text::decode(bytes) {
        assert!(!text.as_str().starts_with('\u{feff}'));
    }
});
