//! The numbers that quantitative statements give a model.

use maxasp_program::{Interpretation, PreferenceType, Preferences, Weighted};

/// What a statement measures in a model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// The sum of `less` and `more`, the least sum of `maxmin`, or the greatest of `minmax`.
    Number(i64),
    /// The sums of `clingo_minimize`, the most important first.
    Levels(Vec<i64>),
}

/// The name and value of each statement that measures something.
pub fn values<'a>(preferences: &'a Preferences, model: &Interpretation) -> Vec<(&'a str, Value)> {
    let sum = |entries: &Vec<Weighted>| -> i64 {
        let holding = entries.iter().filter(|entry| model.satisfies(entry.literal));
        holding.map(|entry| i64::from(entry.weight)).sum()
    };
    let values = preferences.statements.iter().filter_map(|statement| {
        let value = match &statement.kind {
            PreferenceType::Less(it) | PreferenceType::More(it) => Value::Number(sum(it)),
            PreferenceType::Maxmin(sums) => Value::Number(sums.iter().map(sum).min()?),
            PreferenceType::Minmax(sums) => Value::Number(sums.iter().map(sum).max()?),
            PreferenceType::ClingoMinimize(sums) => Value::Levels(sums.iter().map(sum).collect()),
            _ => return None,
        };
        Some((statement.name.as_str(), value))
    });
    values.collect()
}
