//! What `--stats` prints.

use std::time::Duration;

use maxasp_solve::WorkerStatistics;
use serde_json::Value;

use super::report::{Section, Statistics};

/// The statistics of `--stats=LEVEL`.
pub(crate) fn at_level(level: u8, statistics: &maxasp_solve::Statistics) -> Option<Statistics> {
    let core = vec![
        ("Choices", statistics.choices.into()),
        ("Conflicts", statistics.conflicts.into()),
        ("Restarts", statistics.restarts.into()),
    ];
    (level > 0).then(|| Statistics {
        core: Section { title: "Core".into(), rows: core },
        sections: sections(statistics),
        workers: statistics.workers.iter().filter(|_| level > 1).map(worker).collect(),
    })
}

fn sections(statistics: &maxasp_solve::Statistics) -> Vec<Section> {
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
    all.into_iter().map(|(title, rows)| Section { title: title.into(), rows }).collect()
}

fn worker(worker: &WorkerStatistics) -> Section {
    let rows = vec![
        ("Load", seconds(worker.loading)),
        ("Search", seconds(worker.searching)),
        ("Refine", seconds(worker.refining)),
        ("Choices", worker.choices.into()),
        ("Conflicts", worker.conflicts.into()),
        ("Restarts", worker.restarts.into()),
        ("Models", worker.models.into()),
        ("Cores", worker.cores.into()),
        ("Refinements", worker.refinements.into()),
    ];
    Section { title: worker.name.clone(), rows }
}

fn seconds(time: Duration) -> Value {
    (time.as_millis() as f64 / 1000.0).into()
}
