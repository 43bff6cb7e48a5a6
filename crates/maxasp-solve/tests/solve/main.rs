//! The library against brute force on random programs, and on the cases that those cannot reach.

mod conflicts;
mod connection;
mod consequences;
mod diversity;
mod enumeration;
mod harness;
mod multi_shot;
mod optimum;
mod options;
mod outside;
mod ranking;
mod relaxation;
mod stopping;
