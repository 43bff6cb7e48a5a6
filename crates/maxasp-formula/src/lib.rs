//! Clauses, linear constraints and objectives, and their file formats.
