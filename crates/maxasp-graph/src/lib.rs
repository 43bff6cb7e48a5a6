//! Positive dependency graphs: components, loops, unfounded sets and elimination orders.
