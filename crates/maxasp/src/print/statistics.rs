//! What `--stats` prints.

use std::time::Duration;

use maxasp_solve::Statistics;

use super::report::Section;

pub(crate) fn sections(statistics: &Statistics) -> Vec<Section> {
    let seconds = |time: Duration| (time.as_millis() as f64 / 1000.0).into();
    let engine = |name: Option<&str>| name.unwrap_or("none").into();
    let program = vec![
        ("Atoms", statistics.atoms.into()),
        ("Rules", statistics.rules.into()),
        ("Soft", statistics.soft_rules.into()),
    ];
    let formula = vec![
        ("Variables", statistics.variables.into()),
        ("Clauses", statistics.clauses.into()),
        ("Sums", statistics.linears.into()),
        ("Objective", statistics.cost_terms.into()),
    ];
    let phases = vec![
        ("Ground", seconds(statistics.loading)),
        ("Translate", seconds(statistics.translating)),
        ("Search", seconds(statistics.searching)),
        ("Check", seconds(statistics.checking)),
    ];
    let engines = vec![
        ("Model", engine(statistics.model_engine)),
        ("Bound", engine(statistics.bound_engine)),
        ("Improved", statistics.improvements.into()),
    ];
    let all =
        [("Program", program), ("Formula", formula), ("Phases", phases), ("Engines", engines)];
    all.into_iter().map(|(title, rows)| Section { title, rows }).collect()
}
