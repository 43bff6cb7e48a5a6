//! Incremental MaxSAT engines.
