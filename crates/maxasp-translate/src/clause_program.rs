//! MaxSAT as Max-ASP, by Definition 7 of the Max-ASP paper.
//!
//! A variable is an even loop between `x(V)` and `nx(V)`, and a clause is a constraint against
//! falsifying it. The paper spells a constraint as a rule that defeats its own head.

use std::fmt;
use std::io::{self, BufWriter, Write};

use maxasp_formula::Lit;
use maxasp_formula::files::{ReadError, Wcnf};

/// The largest integer of gringo.
const MAX_WEIGHT: u64 = i32::MAX as u64;

/// The rules that splitting large weights may add. These ground in seconds, whereas one weight of
/// 64 bits alone would take billions.
const SPLIT_LIMIT: u64 = 100_000;

/// A program with one answer set for each model of a WCNF file's hard clauses, at the same cost.
/// It shows `x(V)` for each true variable.
#[derive(Clone, Debug)]
#[must_use]
pub struct ClauseProgram {
    wcnf: Wcnf,
    is_weak: bool,
}

impl ClauseProgram {
    /// Reads either WCNF format, or CNF as soft clauses of weight 1. `name` is for messages.
    pub fn read(name: &str, file: &[u8]) -> Result<Self, ReadError> {
        let wcnf = Wcnf::read(name, file)?;
        let mut added = 0;
        for clause in &wcnf.soft {
            added += piece_count(clause.weight) - 1;
            if added > SPLIT_LIMIT {
                let message = format!(
                    "a rule weighs at most {MAX_WEIGHT}, and splitting the weights up to this \
                     one of {} would add more than {SPLIT_LIMIT} rules",
                    clause.weight
                );
                return Err(ReadError::new(name, Some(clause.line), message));
            }
        }
        Ok(Self { wcnf, is_weak: false })
    }

    /// Writes soft clauses as weak constraints, which clingo reads too, and not as soft rules.
    pub fn weak(self, is_weak: bool) -> Self {
        Self { is_weak, ..self }
    }

    /// Writes the source text in large blocks, and flushes `out`.
    pub fn write_to(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        self.write_variables(&mut out)?;
        for clause in self.wcnf.hard.iter() {
            writeln!(out, ":- {}.", Falsified(clause))?;
        }
        if self.is_weak {
            self.write_weak_constraints(&mut out)?;
        } else {
            for (lits, weight) in self.pieces() {
                writeln!(out, ":- {}. [{weight}]", Falsified(lits))?;
            }
        }
        out.flush()
    }

    fn write_variables(&self, out: &mut impl Write) -> io::Result<()> {
        let clauses = self.wcnf.hard.iter().chain(self.wcnf.soft.iter().map(|soft| &*soft.lits));
        let mut vars = Vec::from_iter(clauses.flatten().map(|lit| lit.var().index()));
        vars.sort_unstable();
        vars.dedup();
        if vars.is_empty() {
            return writeln!(out, "#show.");
        }
        for run in vars.chunk_by(|var, next| var + 1 == *next) {
            match run {
                [first, .., last] => writeln!(out, "var({first}..{last}).")?,
                _ => writeln!(out, "var({}).", run[0])?,
            }
        }
        writeln!(out, "x(V) :- var(V), not nx(V).\nnx(V) :- var(V), not x(V).\n#show x/1.")
    }

    /// Clingo adds up the weights of equivalent bodies, and fails if such a sum passes 31 bits.
    /// Where that could happen, each weight gets a guessed atom, which clingo cannot merge.
    fn write_weak_constraints(&self, out: &mut impl Write) -> io::Result<()> {
        let mut room = MAX_WEIGHT;
        for (number, (lits, weight)) in (1u64..).zip(self.pieces()) {
            let body = Falsified(lits);
            if let Some(left) = room.checked_sub(weight) {
                room = left;
                writeln!(out, ":~ {body}. [{weight},{number}]")?;
            } else {
                write!(out, "{{paid({number})}} :- {body}. :- {body}, not paid({number}). ")?;
                writeln!(out, ":~ paid({number}). [{weight},{number}]")?;
            }
        }
        Ok(())
    }

    /// The soft clauses, each as often as it takes to keep its weights within [`MAX_WEIGHT`].
    fn pieces(&self) -> impl Iterator<Item = (&[Lit], u64)> {
        self.wcnf.soft.iter().flat_map(|clause| {
            let weight = |piece| MAX_WEIGHT.min(clause.weight - piece * MAX_WEIGHT);
            (0..piece_count(clause.weight)).map(move |piece| (&*clause.lits, weight(piece)))
        })
    }
}

fn piece_count(weight: u64) -> u64 {
    weight.div_ceil(MAX_WEIGHT).max(1)
}

/// The body that holds where a clause does not.
struct Falsified<'a>(&'a [Lit]);

impl fmt::Display for Falsified<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() {
            return f.write_str("#true");
        }
        self.0.iter().enumerate().try_for_each(|(position, lit)| {
            let separator = if position == 0 { "" } else { ", " };
            let predicate = if lit.is_positive() { "x" } else { "nx" };
            write!(f, "{separator}not {predicate}({})", lit.var().index())
        })
    }
}
