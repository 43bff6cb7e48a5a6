//! Random programs and brute-force oracles for the tests.
