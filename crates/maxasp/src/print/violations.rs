//! Ground rules that an answer set gives up, or that are in conflict.

use std::collections::BTreeMap;
use std::fmt;

/// A longer list is grouped by source rule.
const LONG_LIST: usize = 20;
/// The instances that stand for a group.
const EXAMPLES: usize = 3;

/// A ground instance of a soft or relaxed rule.
pub(crate) struct Violation {
    /// The file and the line of its source rule. Ground input has none.
    pub(crate) place: Option<(String, usize)>,
    pub(crate) weight: u32,
    pub(crate) priority: i32,
    /// The rule, with its variables filled in.
    pub(crate) rule: String,
}

impl From<maxasp_solve::GroundRule<'_>> for Violation {
    fn from(rule: maxasp_solve::GroundRule<'_>) -> Self {
        Self {
            place: rule.source().map(|source| (source.file().into(), source.line())),
            weight: rule.weight(),
            priority: rule.priority().0,
            rule: rule.to_string(),
        }
    }
}

impl From<maxasp_translate::Violation> for Violation {
    fn from(violation: maxasp_translate::Violation) -> Self {
        let maxasp_translate::Violation { place, weight, priority, rule, .. } = violation;
        Self { place, weight, priority: priority.0, rule }
    }
}

/// The rule with its weight, as one would write it.
impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} [{}@{}]", self.rule, self.weight, self.priority)
    }
}

/// The text of a list in the order of the source, with each rule as `show` writes it.
pub(super) fn lines(rules: &[Violation], show: impl Fn(&Violation) -> String) -> Vec<String> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    rules.iter().for_each(|rule| groups.entry(&rule.place).or_default().push(rule));
    let mut lines = Vec::new();
    for (place, group) in groups {
        let place = place.as_ref().map(|(file, line)| format!("{file}:{line}: "));
        let most = if place.is_some() { EXAMPLES } else { LONG_LIST };
        let place = place.unwrap_or_default();
        if rules.len() <= LONG_LIST || group.len() <= most {
            lines.extend(group.iter().map(|rule| format!("  {place}{}", show(rule))));
        } else {
            lines.push(format!("  {place}{} instances, such as", group.len()));
            lines.extend(group[..most].iter().map(|rule| format!("    {}", show(rule))));
        }
    }
    lines
}
