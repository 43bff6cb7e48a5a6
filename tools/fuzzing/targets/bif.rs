//! Bayesian networks.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(maxasp_bayes::Network::from_bif("file", bytes));
});
