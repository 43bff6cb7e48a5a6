//! What the preference statements measure in a model.

use maxasp_solve::Value;
use serde_json::json;

use super::Finding;

/// The key `Objectives`, unless no statement measures anything.
pub(super) fn finding(values: &[(&str, Value)]) -> Option<Finding> {
    let to_json = |value: &Value| match value {
        Value::Number(number) => json!(number),
        Value::Levels(levels) => json!(levels),
        _ => serde_json::Value::Null,
    };
    let words: Vec<_> = values.iter().map(|(name, it)| format!("{name}={}", to_json(it))).collect();
    (!values.is_empty()).then(|| Finding {
        key: "Objectives",
        value: values.iter().map(|(name, value)| (*name, to_json(value))).collect(),
        lines: vec![format!("Objectives: {}", words.join(" "))],
    })
}
