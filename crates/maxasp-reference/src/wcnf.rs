//! Section 5: weighted CNF formulas, and their text.

use std::fmt;
use std::ops::Not;

use crate::levels::{Level, Levels};
use crate::weighted::Weight;

/// A variable x or its negation x̄, numbered as in the file.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lit(i64);

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(-self.0)
    }
}

#[derive(Clone, Debug)]
enum Line {
    Comment(String),
    Clause(Vec<Lit>, Weight),
}

/// A weighted CNF formula, which displays in the format of the MaxSAT Evaluation since 2022.
///
/// A comment `c 4 = {a, not b}` gives the atom or body that each variable stands for, and others
/// give the item of Definition 6 that each clause comes from. Not every solver reads a clause of
/// weight 0, so that is a comment too.
#[derive(Clone, Debug)]
pub struct Wcnf {
    lines: Vec<Line>,
    variables: i64,
}

impl Wcnf {
    pub(crate) fn new(levels: &Levels) -> Self {
        let mut wcnf = Self { lines: Vec::new(), variables: 0 };
        wcnf.comment("MaxSAT(P, top) by Definition 6 of the Max-ASP paper");
        for (priority, &Level { multiplier, offset }) in levels.0.iter().rev() {
            if levels.0.len() > 1 || offset != 0 {
                wcnf.comment(&format!(
                    "level {priority}: multiplier {multiplier}, offset {offset}"
                ));
            }
        }
        wcnf
    }

    pub(crate) fn variable(&mut self, meaning: &str) -> Lit {
        self.variables += 1;
        self.comment(&format!("{} = {meaning}", self.variables));
        Lit(self.variables)
    }

    pub(crate) fn comment(&mut self, text: &str) {
        // A name in a ground program may hold any character.
        self.lines.push(Line::Comment(text.replace(char::is_control, " ")));
    }

    pub(crate) fn clause(&mut self, literals: impl IntoIterator<Item = Lit>, weight: Weight) {
        self.lines.push(Line::Clause(literals.into_iter().collect(), weight));
    }
}

impl fmt::Display for Wcnf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.iter().try_for_each(|line| match line {
            Line::Comment(text) => writeln!(f, "c {text}"),
            Line::Clause(literals, weight) => {
                match weight {
                    Weight::Top => write!(f, "h")?,
                    Weight::Finite(0) => write!(f, "c weight 0:")?,
                    Weight::Finite(weight) => write!(f, "{weight}")?,
                }
                literals.iter().try_for_each(|literal| write!(f, " {}", literal.0))?;
                writeln!(f, " 0")
            }
        })
    }
}
