//! Advice on the order and the values of a solver's decisions. It changes no solution.

use crate::Lit;

/// What a [`Directive`] sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Modifier {
    /// Variables of a higher level are decided first. The default is 0.
    Level,
    /// A decision makes the literal true if this is positive, and false if it is negative.
    Sign,
    /// The activity that the variable gains in a conflict is multiplied by this.
    Factor,
    /// The activity that the variable starts with.
    Init,
}

/// One setting of the domain heuristic, as a `#heuristic` statement gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Directive {
    /// The literal that it is about.
    pub lit: Lit,
    /// What it sets.
    pub modifier: Modifier,
    /// What it sets that to.
    pub value: i16,
    /// Among the directives for one variable and modifier, the highest wins.
    pub priority: u32,
    /// It is in force while this holds.
    pub condition: Lit,
}

impl Directive {
    /// The directive with these fields.
    pub fn new(lit: Lit, modifier: Modifier, value: i16, priority: u32, condition: Lit) -> Self {
        Self { lit, modifier, value, priority, condition }
    }

    /// The same directive, for a solver that knows each literal under another name.
    pub fn renamed(self, rename: impl Fn(Lit) -> Lit) -> Self {
        Self { lit: rename(self.lit), condition: rename(self.condition), ..self }
    }
}
