//! Reading WCNF files from any source.

use super::ReadError;
use super::dimacs::{self, Weight};
use super::lines::Text;
use crate::{Clauses, Lit};

/// A weighted partial MaxSAT instance.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Wcnf {
    /// The largest variable in a clause.
    pub var_count: usize,
    /// The hard clauses.
    pub hard: Clauses,
    /// The soft clauses.
    pub soft: Vec<SoftClause>,
}

/// A soft clause as it was written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SoftClause {
    /// Its line, counted from 1.
    pub line: usize,
    /// What it costs to falsify it.
    pub weight: u64,
    /// Its literals.
    pub lits: Box<[Lit]>,
}

impl Wcnf {
    /// Reads either WCNF format. A CNF file counts as soft clauses of weight 1, as in the early
    /// MaxSAT Evaluations. `name` is for messages.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, ReadError> {
        let text = Text::new(name, bytes)?;
        let mut wcnf = Self::default();
        let (mut clause_count, mut line_of_last_var) = (0, None);
        let header = dimacs::read(&text, |line, weight, lits| {
            clause_count += 1;
            let last_var = lits.iter().max().map_or(0, |lit| lit.var().index());
            if last_var > wcnf.var_count {
                (wcnf.var_count, line_of_last_var) = (last_var, Some(line.number));
            }
            let soft = |weight| SoftClause { line: line.number, weight, lits: lits.into() };
            match weight {
                Weight::Hard => wcnf.hard.push(lits.iter().copied()),
                Weight::Soft(weight) => wcnf.soft.push(soft(weight)),
                Weight::Absent => wcnf.soft.push(soft(1)),
            }
            Ok(())
        })?;
        match header {
            Some(header) if header.clause_count != clause_count => Err(text.error(format!(
                "the header announces {} clauses, but the file has {clause_count}",
                header.clause_count
            ))),
            Some(header) if header.var_count < wcnf.var_count => {
                let (found, count) = (wcnf.var_count, header.var_count);
                let message = format!("variable {found} is past the {count} of the header");
                Err(ReadError::new(name, line_of_last_var, message))
            }
            _ => Ok(wcnf),
        }
    }
}
