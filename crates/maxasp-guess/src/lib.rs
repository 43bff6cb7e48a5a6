//! Guess and check programs, by refinement or by saturation.
