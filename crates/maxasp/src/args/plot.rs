//! The argument that asks for a picture of the search.

use std::path::PathBuf;

use anyhow::ensure;
use maxasp_solve::Outcome;

use crate::files::Destination;
use crate::print::plot::Plot;

#[derive(clap::Args)]
pub(crate) struct PlotArgument {
    /// Draw the bounds, the ranking, the front or the distances
    #[arg(long, value_name = "FILE.svg", help_heading = "Output")]
    plot: Option<PathBuf>,
}

impl PlotArgument {
    /// With `is_ranked`, the answer sets come in order of cost.
    pub(crate) fn start(
        &self,
        inputs: &[String],
        is_ranked: bool,
    ) -> anyhow::Result<Option<PlotFile>> {
        let Some(path) = &self.plot else { return Ok(None) };
        let is_svg = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("svg"));
        ensure!(is_svg, "--plot writes SVG, so the name must end in .svg: {}", path.display());
        let destination = Destination::at(path, inputs)?;
        Ok(Some(PlotFile { plot: Plot::start(is_ranked), destination }))
    }
}

/// A picture in the making, and where it goes.
pub(crate) struct PlotFile {
    pub(crate) plot: Plot,
    destination: Destination,
}

impl PlotFile {
    pub(crate) fn write(self, outcome: &Outcome) -> anyhow::Result<()> {
        let svg = self.plot.draw(outcome)?;
        self.destination.write(|out| out.write_all(svg.as_bytes()))
    }
}
