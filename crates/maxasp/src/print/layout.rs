//! What the text and JSON layouts have in common.

use std::io::{self, BufWriter};
use std::time::Duration;

use super::report::{Summary, Times, Witness};
use super::status::Stdout;

/// How the output names the program that wrote it.
pub(super) const SOLVER: &str = concat!("maxasp version ", env!("CARGO_PKG_VERSION"));

pub(super) type Out = BufWriter<Stdout>;

/// The parts of a witness that `--quiet` lets through.
pub(super) struct Entry<'a> {
    pub(super) witness: &'a Witness,
    pub(super) shown: Option<&'a [&'a str]>,
    /// Whether to print the costs and the estimate.
    pub(super) has_figures: bool,
}

/// One value of `--outf`. The methods are called in this order, `entry` once for each witness.
/// For each further call of a multi-shot program, `next_call` and those from `solving` to `entry` follow.
pub(super) trait Layout: Send {
    fn head(&mut self, out: &mut Out, inputs: &[String]) -> io::Result<()>;
    fn solving(&mut self, out: &mut Out) -> io::Result<()>;
    fn entry(&mut self, out: &mut Out, entry: &Entry<'_>) -> io::Result<()>;
    fn next_call(&mut self, _out: &mut Out, _time: Duration) -> io::Result<()> {
        Ok(())
    }

    fn summary(&mut self, out: &mut Out, summary: &Summary, times: &Times) -> io::Result<()>;
}
