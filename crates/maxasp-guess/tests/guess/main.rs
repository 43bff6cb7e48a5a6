//! Refinement and saturation against the definitions, on seeded random programs.

mod pairs;
mod refinement;
mod saturation;
