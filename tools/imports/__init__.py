"""The imports between the source files of a crate."""
