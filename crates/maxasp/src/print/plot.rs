//! `--plot`: samples the bounds and answer sets during a search, and picks the picture that suits them.

mod charts;
mod series;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use maxasp_solve::{AnswerSet, Cost, Outcome, Progress, Solver, Value};

use self::charts::{Curve, Panel, Picture};
use self::series::Series;

/// Each of the highest levels gets a panel.
const MOST_LEVELS: usize = 4;

/// The data of a picture, collected while the search runs.
pub(crate) struct Plot {
    started: Instant,
    is_ranked: bool,
    samples: Arc<Mutex<Samples>>,
}

#[derive(Default)]
struct Samples {
    /// For each level, by time.
    lower: Vec<Series>,
    upper: Vec<Series>,
    /// For each level, by rank.
    costs: Vec<Series>,
    count: u64,
    /// The count by time.
    counts: Series,
    /// The names of two objectives, and their values.
    front: Option<([String; 2], Series)>,
}

impl Plot {
    /// Starts the clock. With `is_ranked`, the answer sets come in order of cost.
    pub(crate) fn start(is_ranked: bool) -> Self {
        Self { started: Instant::now(), is_ranked, samples: Arc::default() }
    }

    /// Records the bounds that `solver` reports.
    pub(crate) fn watch(&self, solver: Solver) -> Solver {
        let (samples, started) = (self.samples.clone(), self.started);
        solver.on_progress(move |progress| {
            let (mut samples, time) = (lock(&samples), started.elapsed().as_secs_f64());
            match progress {
                Progress::LowerBound(cost) => add_levels(&mut samples.lower, time, cost),
                Progress::UpperBound(cost) => add_levels(&mut samples.upper, time, cost),
                _ => {}
            }
        })
    }

    pub(crate) fn record(&self, answer: &AnswerSet) {
        let samples = &mut *lock(&self.samples);
        samples.count += 1;
        samples.counts.add(answer.time().as_secs_f64(), samples.count as f64);
        if self.is_ranked {
            add_levels(&mut samples.costs, samples.count as f64, answer.cost());
        }
        if let [(first, Value::Number(x)), (second, Value::Number(y))] = answer.objectives()[..] {
            let names = || ([first.into(), second.into()], Series::default());
            samples.front.get_or_insert_with(names).1.add(x as f64, y as f64);
        }
    }

    /// The picture as SVG.
    pub(crate) fn draw(self, outcome: &Outcome) -> anyhow::Result<String> {
        let samples = std::mem::take(&mut *lock(&self.samples));
        samples.picture(outcome, self.started.elapsed().as_secs_f64()).draw()
    }
}

impl Samples {
    fn picture(self, outcome: &Outcome, end: f64) -> Picture {
        let until_end = |series: &Series| {
            let mut points = series.points();
            points.extend(points.last().map(|&(_, y)| (end, y)));
            points
        };
        if let Some(distances) = outcome.distances.as_ref().filter(|_| outcome.models > 0) {
            Picture::distances(distances.rows().map(Vec::from_iter))
        } else if let Some(([x, y], front)) = self.front {
            let curves = vec![Curve::Dots(front.points())];
            Picture::Panels { title: "Preferred models", x, panels: vec![Panel { y, curves }] }
        } else if !self.costs.is_empty() {
            let panels = by_level(&self.costs, |_, it| vec![Curve::Ranks(it.points())]);
            Picture::Panels { title: "Cost by rank", x: "rank".into(), panels }
        } else if !self.lower.is_empty() {
            let panels = by_level(&self.lower, |level, lower| {
                let upper = self.upper.get(level).map(until_end).unwrap_or_default();
                let lower = Curve::Steps(Some("lower bound"), until_end(lower));
                vec![Curve::Steps(Some("best answer set"), upper), lower]
            });
            Picture::Panels { title: "Bounds over time", x: "seconds".into(), panels }
        } else {
            let points = [vec![(0.0, 0.0)], until_end(&self.counts)].concat();
            let panel = Panel { y: "answer sets".into(), curves: vec![Curve::Steps(None, points)] };
            let title = "Answer sets over time";
            Picture::Panels { title, x: "seconds".into(), panels: vec![panel] }
        }
    }
}

fn add_levels(levels: &mut Vec<Series>, x: f64, cost: &Cost) {
    levels.resize_with(cost.levels().len().min(MOST_LEVELS), Series::default);
    levels.iter_mut().zip(cost.levels()).for_each(|(series, &value)| series.add(x, value as f64));
}

fn by_level(levels: &[Series], curves: impl Fn(usize, &Series) -> Vec<Curve>) -> Vec<Panel> {
    let name = |level| match levels {
        [_] => "cost".into(),
        _ => format!("cost on level {}", level + 1),
    };
    let panel = |(level, series)| Panel { y: name(level), curves: curves(level, series) };
    levels.iter().enumerate().map(panel).collect()
}

fn lock(samples: &Mutex<Samples>) -> MutexGuard<'_, Samples> {
    samples.lock().unwrap_or_else(PoisonError::into_inner)
}
