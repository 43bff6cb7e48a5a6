//! The type `cp`: from elements to the improving flips of a CP-net.

use maxasp_program::{Flip, Literal, PreferenceType};
use rustc_hash::FxHashMap;

use super::formulas::Formulas;
use super::statements::{Element, Statement, Target};
use crate::Error;

/// The atom at a position of the net, and a value for it.
type Value = (usize, bool);

/// Compiles a statement that meets the restrictions of `cp`.
pub(super) fn compile(
    statement: &Statement<'_>,
    formulas: &Formulas<'_>,
) -> Result<PreferenceType, Error> {
    let mut net = Net { statement, formulas, positions: FxHashMap::default(), atoms: Vec::new() };
    // The instances of an element that differ only by its pools and intervals share a condition.
    let identity = |element: &Element<'_>| (element.template.numbers, element.values.to_owned());
    let mut conditions: FxHashMap<_, Vec<Value>> = FxHashMap::default();
    for element in &statement.elements {
        conditions.entry(identity(element)).or_default().extend(net.values(element, 0)?);
    }
    let mut flips = Vec::new();
    for element in &statement.elements {
        let worse = net.values(element, 2)?;
        for (atom, value) in net.values(element, 1)? {
            let flip = Flip::new(atom, value, conditions[&identity(element)].iter().copied());
            if worse.iter().any(|&it| it != (atom, !value)) {
                return Err(net.error(element, "requires contrary literals around '>>'"));
            }
            if flip.condition.iter().any(|&(parent, _)| parent == atom) {
                return Err(net.error(element, "does not allow an atom in its own condition"));
            }
            if !contradict(&flip.condition, &flip.condition) {
                flips.push((flip, element));
            }
        }
    }
    flips.sort_by_key(|(flip, _)| (flip.atom, flip.value));
    for table in flips.chunk_by(|(a, _), (b, _)| a.atom == b.atom) {
        let (to_false, to_true) = table.split_at(table.partition_point(|(flip, _)| !flip.value));
        for (flip, element) in to_true {
            if to_false.iter().any(|(other, _)| !contradict(&flip.condition, &other.condition)) {
                let demand = "requires a consistent net, but another element prefers the opposite \
                              value under a condition that can hold together with this one";
                return Err(net.error(element, demand));
            }
        }
    }
    Ok(PreferenceType::Cp { atoms: net.atoms, flips: flips.into_iter().map(|it| it.0).collect() })
}

/// Whether two sorted conditions cannot both hold.
fn contradict(first: &[Value], second: &[Value]) -> bool {
    first.iter().any(|&(atom, value)| second.binary_search(&(atom, !value)).is_ok())
}

struct Net<'r> {
    statement: &'r Statement<'r>,
    formulas: &'r Formulas<'r>,
    /// The position of each atom, by its term.
    positions: FxHashMap<&'r str, usize>,
    atoms: Vec<Literal>,
}

impl Net<'_> {
    /// The literals in one set of `element`.
    fn values(&mut self, element: &Element<'_>, set: usize) -> Result<Vec<Value>, Error> {
        let mut values = Vec::new();
        for member in element.members.iter().filter(|member| member.position == set) {
            let Target::Formula(number) = member.target else { continue };
            let (term, literal) = &self.formulas.all[number];
            let negated = term.strip_prefix("neg(").and_then(|rest| rest.strip_suffix(')'));
            let atom = negated.unwrap_or(term);
            if !atom.starts_with("atom(") {
                return Err(self.error(element, "allows only atoms and their negations"));
            }
            let position = *self.positions.entry(atom).or_insert_with(|| {
                self.atoms.push(if negated.is_some() { !*literal } else { *literal });
                self.atoms.len() - 1
            });
            values.push((position, negated.is_none()));
        }
        Ok(values)
    }

    fn error(&self, element: &Element<'_>, demand: &str) -> Error {
        let name = self.statement.name;
        element.template.place.error(format!("in the preference {name}, the type cp {demand}"))
    }
}
