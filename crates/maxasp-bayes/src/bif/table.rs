//! Assembles a conditional probability table from the entries of its block.
//!
//! A few parents can declare an astronomic table, so nothing is allocated by the declared size
//! before the entries are known to fill it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::fault::Fault;
use super::list::List;
use super::syntax::{Declaration, Entry, Key};

/// The probabilities that all `default` rows of a network may stand for: the size of the networks
/// that can be read against the memory that a short file can claim.
pub(super) const MOST_DEFAULTS: usize = 1 << 22;

/// How far the sum of a row may be from 1: it admits 0.333 for a third, and little else.
const TOLERANCE: f64 = 0.0015;

/// A variable's states.
pub(super) struct Domain<'a> {
    pub(super) name: &'a str,
    pub(super) states: Vec<&'a str>,
    positions: FxHashMap<&'a str, usize>,
}

impl<'a> Domain<'a> {
    pub(super) fn new(declaration: &Declaration<'a>) -> Result<Self, Fault<'a>> {
        let (name, states) = (declaration.name, declaration.states.clone());
        if states.is_empty() {
            return Err(Fault::new(name, format!("`{name}` has no states")));
        }
        let positions = index(states.iter().copied()).map_err(|state| {
            Fault::new(state, format!("`{name}` has the state `{state}` twice"))
        })?;
        Ok(Self { name, states, positions })
    }
}

/// A `probability` block whose names have been told apart.
pub(super) struct Block<'d, 'a> {
    pub(super) child: &'a str,
    pub(super) parents: Vec<&'a str>,
    pub(super) entries: &'d [Entry<'a>],
}

/// A variable and its parents.
pub(super) struct Family<'d, 'a> {
    pub(super) child: &'d Domain<'a>,
    pub(super) parents: Vec<&'d Domain<'a>>,
}

impl<'a> Family<'_, 'a> {
    /// The rows, one after the other. What a `default` row fills is taken from `allowance`.
    pub(super) fn table(
        &self,
        block: &Block<'_, 'a>,
        allowance: &mut usize,
    ) -> Result<Vec<f64>, Fault<'a>> {
        let (name, width) = (self.child.name, self.child.states.len());
        let too_large = || Fault::new(block.child, format!("the table of `{name}` is too large"));
        let mut sizes = self.parents.iter().map(|parent| parent.states.len());
        let height = sizes.try_fold(width, usize::checked_mul).ok_or_else(too_large)? / width;

        let (mut rows, mut default) = (BTreeMap::new(), None);
        for entry in block.entries {
            let mut insert = |row: usize, values: Vec<f64>| {
                check_sum(entry, &values, || self.describe(row))?;
                let twice =
                    || Fault::new(entry.at, format!("{} is given twice", self.describe(row)));
                rows.insert(row, values).map_or(Ok(()), |_| Err(twice()))
            };
            match &entry.key {
                Key::Row(states) => {
                    let row = self.row(entry, *states)?;
                    self.check_length(entry, width)?;
                    insert(row, entry.values.clone())?;
                }
                // In a `table`, the child varies slowest.
                Key::Table => {
                    self.check_length(entry, height * width)?;
                    for row in 0..height {
                        insert(row, entry.values[row..].iter().step_by(height).copied().collect())?;
                    }
                }
                Key::Default => {
                    self.check_length(entry, width)?;
                    check_sum(entry, &entry.values, || format!("the default row of `{name}`"))?;
                    if default.replace(&entry.values).is_some() {
                        return Err(Fault::new(entry.at, format!("`{name}` has a second default")));
                    }
                }
            }
        }

        if default.is_some() {
            *allowance = allowance.checked_sub((height - rows.len()) * width).ok_or_else(|| {
                let cause = format!(
                    "the table of `{name}` is too large: default rows may stand for \
                     {MOST_DEFAULTS} probabilities in all"
                );
                Fault::new(block.child, cause)
            })?;
        }
        let mut table = Vec::new();
        for row in 0..height {
            let missing = || Fault::new(block.child, format!("{} is missing", self.describe(row)));
            table.extend(rows.get(&row).or(default).ok_or_else(missing)?);
        }
        Ok(table)
    }

    /// The number of the row for the first reading of `states` that gives each parent a state.
    fn row(&self, entry: &Entry<'a>, states: List<'a>) -> Result<usize, Fault<'a>> {
        if let Some(row) = states.readings().find_map(|it| self.row_of(entry, &it).ok()) {
            return Ok(row);
        }
        // The reading that comes closest has the most helpful error.
        let closest = states.readings().min_by_key(|it| it.len().abs_diff(self.parents.len()));
        self.row_of(entry, &closest.unwrap_or_default())
    }

    fn row_of(&self, entry: &Entry<'a>, states: &[&'a str]) -> Result<usize, Fault<'a>> {
        if states.len() != self.parents.len() {
            let (name, expected, found) = (self.child.name, self.parents.len(), states.len());
            let cause = format!(
                "expected a state for each parent of `{name}`, {expected} in all, but found {found}"
            );
            return Err(Fault::new(entry.at, cause));
        }
        self.parents.iter().zip(states).try_fold(0, |row, (parent, &state)| {
            let unknown =
                || Fault::new(state, format!("unknown state `{state}` of `{}`", parent.name));
            Ok(row * parent.states.len() + parent.positions.get(state).ok_or_else(unknown)?)
        })
    }

    /// What messages call a row.
    fn describe(&self, mut row: usize) -> String {
        let mut states = Vec::new();
        for parent in self.parents.iter().rev() {
            states.push(parent.states[row % parent.states.len()]);
            row /= parent.states.len();
        }
        states.reverse();
        let key =
            if states.is_empty() { String::new() } else { format!(" ({})", states.join(", ")) };
        format!("the row{key} of `{}`", self.child.name)
    }

    fn check_length(&self, entry: &Entry<'a>, expected: usize) -> Result<(), Fault<'a>> {
        let (name, found) = (self.child.name, entry.values.len());
        if found == expected {
            return Ok(());
        }
        let cause = format!("expected {expected} probabilities for `{name}`, but found {found}");
        Err(Fault::new(entry.at, cause))
    }
}

fn check_sum<'a>(
    entry: &Entry<'a>,
    values: &[f64],
    row: impl Fn() -> String,
) -> Result<(), Fault<'a>> {
    let sum: f64 = values.iter().sum();
    if (sum - 1.0).abs() <= TOLERANCE {
        return Ok(());
    }
    // Single precision hides the noise of the addition.
    Err(Fault::new(entry.at, format!("{} does not sum to 1, but to {}", row(), sum as f32)))
}

/// The position of each name, or else the first one that is repeated.
pub(super) fn index<'a>(
    names: impl Iterator<Item = &'a str>,
) -> Result<FxHashMap<&'a str, usize>, &'a str> {
    let mut positions = FxHashMap::default();
    for (position, name) in names.enumerate() {
        if positions.insert(name, position).is_some() {
            return Err(name);
        }
    }
    Ok(positions)
}
