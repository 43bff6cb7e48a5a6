//! Each method against brute force, on sets of points that a refiner reveals bit by bit.

mod approximation;
mod contract;
mod points;
