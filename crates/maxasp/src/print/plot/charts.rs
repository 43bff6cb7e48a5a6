//! Pictures as SVG.

use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::series::Point;

const WIDTH: u32 = 800;
/// The height of a picture apart from its panels, and that of a panel.
const FRAME: u32 = 220;
const PANEL: u32 = 260;
const FONT: &str = "sans-serif";

/// Told apart by most people with a colour deficiency too.
const COLOURS: [RGBColor; 2] = [RGBColor(0, 114, 178), RGBColor(213, 94, 0)];
const GRID: RGBColor = RGBColor(228, 228, 228);

/// Up to this many ranks each get a dot.
const MOST_DOTS: usize = 100;
/// The answer sets whose distances are drawn, and of how many the cells have room for a number.
const MOST_ROWS: usize = 100;
const MOST_NUMBERED_ROWS: usize = 16;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub(super) enum Picture {
    /// Panels above each other, over the same quantity `x`.
    Panels {
        title: &'static str,
        x: String,
        panels: Vec<Panel>,
    },
    Distances(Vec<Vec<usize>>),
}

pub(super) struct Panel {
    pub(super) y: String,
    pub(super) curves: Vec<Curve>,
}

pub(super) enum Curve {
    /// Each value holds until the next. It may have a name.
    Steps(Option<&'static str>, Vec<Point>),
    /// Steps, with dots if they are few.
    Ranks(Vec<Point>),
    Dots(Vec<Point>),
}

impl Curve {
    fn points(&self) -> &[Point] {
        let (Self::Steps(_, points) | Self::Ranks(points) | Self::Dots(points)) = self;
        points
    }
}

impl Picture {
    pub(super) fn distances(rows: impl Iterator<Item = Vec<usize>>) -> Self {
        let shorten = |row: Vec<usize>| row.into_iter().take(MOST_ROWS).collect();
        Self::Distances(rows.take(MOST_ROWS).map(shorten).collect())
    }

    pub(super) fn draw(&self) -> anyhow::Result<String> {
        let (title, size) = match self {
            Self::Panels { title, panels, .. } => {
                (*title, (WIDTH, FRAME + PANEL * panels.len() as u32))
            }
            Self::Distances(_) => ("Distances between the answer sets", (620, 640)),
        };
        let mut svg = String::new();
        let root = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        root.fill(&WHITE)?;
        let area = root.margin(12, 0, 0, 0).titled(title, (FONT, 24))?;
        match self {
            Self::Panels { x, panels, .. } => {
                let areas = area.split_evenly((panels.len(), 1));
                areas
                    .iter()
                    .zip(panels)
                    .try_for_each(|(area, panel)| draw_panel(area, x, panel))?;
            }
            Self::Distances(rows) => draw_matrix(&area, rows)?,
        }
        root.present()?;
        drop((area, root));
        Ok(svg)
    }
}

fn draw_panel(area: &Area<'_>, x: &str, Panel { y, curves }: &Panel) -> anyhow::Result<()> {
    let points = || curves.iter().flat_map(Curve::points);
    let (xs, ys) = (points().map(|point| point.0), points().map(|point| point.1));
    let is_timed = matches!(curves[..], [Curve::Steps(..), ..]);
    let x_range = if is_timed { 0.0..xs.fold(0.001, f64::max) } else { around(xs) };
    let digits = ys.clone().map(|y| whole(&y).len()).max().unwrap_or(1) as u32;
    let mut chart = ChartBuilder::on(area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(44 + 8 * digits)
        .build_cartesian_2d(x_range, around(ys))?;
    let seconds = |x: &f64| ((x * 1e6).round() / 1e6).to_string();
    chart
        .configure_mesh()
        .x_desc(printable(x))
        .y_desc(printable(y))
        .x_label_formatter(if is_timed { &seconds } else { &whole })
        .y_label_formatter(&whole)
        .label_style((FONT, 16))
        .max_light_lines(0)
        .bold_line_style(GRID)
        .draw()?;
    for (curve, colour) in curves.iter().zip(COLOURS) {
        let (points, stroke) = (curve.points(), colour.stroke_width(2));
        let corners = points.windows(2).flat_map(|pair| [(pair[1].0, pair[0].1), pair[1]]);
        let steps = LineSeries::new(points.first().copied().into_iter().chain(corners), stroke);
        let dots = points.iter().map(|&point| Circle::new(point, 4, colour.filled()));
        match curve {
            Curve::Steps(Some(name), _) => {
                let sample = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], stroke);
                chart.draw_series(steps)?.label(*name).legend(sample)
            }
            Curve::Ranks(_) if points.len() <= MOST_DOTS => chart.draw_series(dots)?,
            Curve::Dots(_) => chart.draw_series(dots)?,
            Curve::Steps(..) | Curve::Ranks(_) => chart.draw_series(steps)?,
        };
    }
    if curves.len() > 1 {
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::UpperRight).label_font((FONT, 16));
        legend.background_style(WHITE.mix(0.85)).border_style(GRID).draw()?;
    }
    Ok(())
}

/// The first answer set is at the top left, and a darker cell is a greater distance.
fn draw_matrix(area: &Area<'_>, rows: &[Vec<usize>]) -> anyhow::Result<()> {
    let (end, greatest) = (rows.len() as f64 + 0.5, rows.iter().flatten().max().copied());
    let greatest = greatest.unwrap_or(0).max(1) as f64;
    let mut chart = ChartBuilder::on(area)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(54)
        .build_cartesian_2d(0.5..end, -end..-0.5)?;
    chart
        .configure_mesh()
        .disable_mesh()
        .x_desc(format!("answer set (white is 0, the darkest {greatest})"))
        .y_desc("answer set")
        .x_labels(rows.len().clamp(2, MOST_NUMBERED_ROWS))
        .y_labels(rows.len().clamp(2, MOST_NUMBERED_ROWS))
        .x_label_formatter(&whole)
        .y_label_formatter(&|y| whole(&-y))
        .label_style((FONT, 16))
        .draw()?;
    for (row, distances) in (1..).zip(rows) {
        for (column, &distance) in (1..).zip(distances) {
            let (x, y, depth) = (f64::from(column), -f64::from(row), distance as f64 / greatest);
            let corners = [(x - 0.5, y + 0.5), (x + 0.5, y - 0.5)];
            chart.plotting_area().draw(&Rectangle::new(corners, COLOURS[0].mix(depth).filled()))?;
            if rows.len() <= MOST_NUMBERED_ROWS {
                let style = (FONT, 17).into_font().color(if depth > 0.7 { &WHITE } else { &BLACK });
                let style = style.pos(Pos::new(HPos::Center, VPos::Center));
                chart.plotting_area().draw(&Text::new(distance.to_string(), (x, y), style))?;
            }
        }
    }
    Ok(())
}

/// A range with some room around `values`, which is never empty.
fn around(values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    let least = values.clone().reduce(f64::min).unwrap_or(0.0);
    let most = values.fold(least, f64::max);
    let room = ((most - least) / 25.0).max(0.5).max(most.abs() * 1e-9);
    least - room..most + room
}

/// Costs, ranks and counts are integers, so a tick between two has no label.
fn whole(value: &f64) -> String {
    if (value - value.round()).abs() < 1e-6 {
        (value.round() as i64).to_string()
    } else {
        "".into()
    }
}

/// plotters escapes markup, but XML has no way to write a control character.
fn printable(name: &str) -> String {
    name.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}
