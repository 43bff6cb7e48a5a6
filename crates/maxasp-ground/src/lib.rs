//! Grounds Max-ASP source with gringo.
