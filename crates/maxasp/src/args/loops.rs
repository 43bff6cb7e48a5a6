//! The argument that chooses how positive loops are translated.

use maxasp_solve::Loops;

#[derive(clap::Args)]
pub(crate) struct LoopsArgument {
    /// How to translate positive loops
    #[arg(long, value_name = "MODE", default_value = "auto")]
    loops: Mode,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mode {
    Auto,
    Formulas,
    Lazy,
    Ranking,
    Elimination,
}

impl LoopsArgument {
    pub(crate) fn get(&self) -> Loops {
        match self.loops {
            Mode::Auto => Loops::Auto,
            Mode::Formulas => Loops::Formulas,
            Mode::Lazy => Loops::Lazy,
            Mode::Ranking => Loops::Ranking,
            Mode::Elimination => Loops::Elimination,
        }
    }
}
