//! Priority levels and what an answer set costs on them.

use std::fmt;

use crate::Literal;

/// A priority level. A larger priority matters more than all smaller ones together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Priority(pub i32);

impl fmt::Display for Priority {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// An element of a minimize statement. Equal penalties add up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Penalty {
    /// The penalty is paid where this literal holds.
    pub literal: Literal,
    /// What is paid; a negative weight is a reward.
    pub weight: i32,
    /// The level that it is paid on.
    pub priority: Priority,
}

/// One sum for each priority level of a program, highest priority first. Costs compare
/// lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cost(Vec<i64>);

impl Cost {
    /// The sums, highest priority first. Empty for a program without an objective.
    pub fn levels(&self) -> &[i64] {
        &self.0
    }
}

impl From<Vec<i64>> for Cost {
    fn from(levels: Vec<i64>) -> Self {
        Self(levels)
    }
}

/// The sums separated by spaces, as clingo prints them.
impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (level, sum) in self.0.iter().enumerate() {
            let separator = if level == 0 { "" } else { " " };
            write!(f, "{separator}{sum}")?;
        }
        Ok(())
    }
}
