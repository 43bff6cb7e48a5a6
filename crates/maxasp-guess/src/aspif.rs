//! Writing aspif, the intermediate format of clingo 5.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, BufWriter, Write};

use maxasp_program::{Atom, Body, Head, Literal, Program, Rule};

use crate::hardening::harden;

/// Writes `program` in aspif, and flushes `out`. Atom number `i` is written as `i + 1`.
///
/// A soft rule becomes hard rules and a cost on hidden atoms. The format has no place for
/// preferences or a check, so [`saturate`](crate::saturate) those first.
pub fn write_aspif(program: &Program, out: impl Write) -> io::Result<()> {
    let has_soft_rules = program.rules().any(|rule| rule.softness.is_some());
    let program = if has_soft_rules { &harden(program) } else { program };
    let mut out = BufWriter::new(out);
    writeln!(out, "asp 1 0 0")?;
    program.rules().try_for_each(|rule| write_rule(rule, &mut out))?;

    let mut levels: BTreeMap<_, _> = program.priorities().map(|it| (it, Vec::new())).collect();
    for penalty in program.penalties() {
        let term = Weighted(penalty.literal, penalty.weight.into());
        levels.entry(penalty.priority).or_default().push(term);
    }
    for (priority, terms) in levels {
        writeln!(out, "2 {priority} {}", Counted(terms.iter()))?;
    }
    if let Some(projection) = program.projection() {
        writeln!(out, "3 {}", atoms(projection))?;
    }
    for output in program.outputs() {
        writeln!(out, "4 {} {} {}", output.name.len(), output.name, literals(output.condition))?;
    }
    for edge in program.edges() {
        writeln!(out, "8 {} {} {}", edge.from, edge.to, literals(edge.condition))?;
    }
    writeln!(out, "0")?;
    out.flush()
}

fn write_rule(rule: Rule<'_>, out: &mut impl Write) -> io::Result<()> {
    let is_choice = u8::from(matches!(rule.head, Head::Choice(_)));
    write!(out, "1 {is_choice} {} ", atoms(rule.head.atoms()))?;
    match rule.body {
        Body::Conjunction(conjuncts) => writeln!(out, "0 {}", literals(conjuncts)),
        Body::Sum { bound, terms } => {
            let terms = terms.iter().map(|term| Weighted(term.literal, term.weight.into()));
            writeln!(out, "1 {} {}", bound.max(0), Counted(terms))
        }
    }
}

fn number(literal: Literal) -> i64 {
    let number = literal.atom().index() as i64 + 1;
    if literal.is_positive() { number } else { -number }
}

fn atoms(atoms: &[Atom]) -> impl fmt::Display {
    Counted(atoms.iter().map(|atom| number(atom.positive())))
}

fn literals(literals: &[Literal]) -> impl fmt::Display {
    Counted(literals.iter().copied().map(number))
}

struct Weighted(Literal, i64);

impl fmt::Display for Weighted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", number(self.0), self.1)
    }
}

/// Shows the number of items, and then the items.
struct Counted<I>(I);

impl<I: ExactSizeIterator<Item: fmt::Display> + Clone> fmt::Display for Counted<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.len())?;
        self.0.clone().try_for_each(|item| write!(f, " {item}"))
    }
}
