//! Making hard rules soft, to see which ones to give up.

use maxasp_program::{Head, Priority, Program, Softness};

use crate::Error;
use crate::transcript::Transcript;

/// Which hard rules become soft. Each ground instance weighs 1, on a new level above all of the
/// program's own. That level exists even if no rule is on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relax {
    /// The integrity constraints.
    Constraints,
    /// All rules, facts too. Of a choice rule, only the bounds can be given up.
    All,
}

impl Relax {
    /// Relaxes a program that is already ground. Its atoms and rules keep their positions. The rules
    /// of its check program and of its preference programs stay hard.
    ///
    /// # Errors
    /// If the program uses the highest priority.
    pub fn apply(self, program: &Program) -> Result<Program, Error> {
        let mut relaxed = Transcript::with_same_atoms(program);
        let softness = Softness::new(1, add_top_level(relaxed.program())?);
        for rule in program.rules() {
            let is_relaxed = match rule.head {
                Head::Disjunction(atoms) => self == Self::All || atoms.is_empty(),
                Head::Choice(_) => false,
            };
            relaxed.add_rule(rule.with_softness(rule.softness.or(is_relaxed.then_some(&softness))));
        }
        Ok(relaxed.finish(|_| true))
    }
}

/// Adds a level above all that `program` has.
pub(crate) fn add_top_level(program: &mut Program) -> Result<Priority, Error> {
    let above = program.priorities().next().map_or(Some(0), |top| top.0.checked_add(1));
    let level = Priority(above.ok_or(Error::NoLevelToRelaxOn)?);
    program.add_priority(level);
    Ok(level)
}
