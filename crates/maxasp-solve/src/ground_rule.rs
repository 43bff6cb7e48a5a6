//! A soft ground rule, as it is shown to the author of the program.

use std::fmt;

use maxasp_program::{Origin, Priority, Program, Softness, SourceRule};

/// A ground instance of a soft or relaxed rule.
///
/// It displays as [`Program::text_of`] has it.
#[derive(Clone, Copy)]
pub struct GroundRule<'a> {
    program: &'a Program,
    index: usize,
}

impl<'a> GroundRule<'a> {
    pub(crate) fn new(program: &'a Program, index: usize) -> Self {
        Self { program, index }
    }

    /// Sorts positions of soft rules by file and line, and then as the ground program has them.
    pub(crate) fn sort(program: &'a Program, rules: &mut [usize]) {
        rules.sort_by_cached_key(|&index| {
            (Self::new(program, index).source().map(|rule| (rule.file(), rule.line())), index)
        });
    }

    /// Its position in [`Program::rules`].
    pub fn index(self) -> usize {
        self.index
    }

    /// The rule that it is an instance of, which knows its file and line. Ground input has none.
    pub fn source(self) -> Option<&'a SourceRule> {
        self.softness().origin.as_ref().map(Origin::rule)
    }

    /// What violating it costs.
    pub fn weight(self) -> u32 {
        self.softness().weight
    }

    /// The level of that cost.
    pub fn priority(self) -> Priority {
        self.softness().priority
    }

    fn softness(self) -> &'a Softness {
        self.program.rule(self.index).softness.expect("only soft rules are reported")
    }
}

impl fmt::Display for GroundRule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.program.text_of(self.program.rule(self.index)))
    }
}

impl fmt::Debug for GroundRule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} [{}@{}]", self.weight(), self.priority())
    }
}
