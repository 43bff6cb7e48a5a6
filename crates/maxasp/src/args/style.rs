//! The arguments that shape the output.

use crate::print::style::{Format, Quiet, Show, Style};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct StyleArguments {
    /// Print text (0), the format of the ASP competition (1), JSON (2) or nothing (3)
    #[arg(long = "outf", value_name = "N", default_value = "0", hide_possible_values = true)]
    format: Format,

    /// Print all (0), the last (1) or none (2) of the answer sets, and of their costs
    #[arg(short, long, value_name = "MODELS[,COSTS]", value_parser = parse_quiet)]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "2")]
    quiet: Option<Quiet>,

    /// With 0, print nothing but the answer sets and the result
    #[arg(short = 'V', long = "verbose", value_name = "N", default_value = "1")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "1")]
    verbosity: u32,

    /// Separate atoms in text by this; \n and \t are understood
    #[arg(long = "out-ifs", value_name = "TEXT", default_value = " ", hide_default_value = true)]
    #[arg(value_parser = parse_separator)]
    separator: String,

    /// Print atoms in text by this pattern, in which %s or %0 is the atom
    #[arg(long = "out-atomf", value_name = "PATTERN", value_parser = parse_affixes)]
    affixes: Option<(String, String)>,

    /// Leave out the atoms that start with an underscore
    #[arg(long = "out-hide-aux", hide_short_help = true)]
    hides_auxiliary: bool,
}

impl StyleArguments {
    pub(crate) fn get(self) -> Style {
        let Self { format, quiet, verbosity, separator, affixes, hides_auxiliary } = self;
        let default = if format == Format::Competition { Show::Last } else { Show::All };
        let quiet = quiet.unwrap_or(Quiet { models: default, figures: default });
        Style {
            format,
            quiet,
            is_verbose: verbosity > 0,
            has_costs: true,
            separator,
            affixes,
            hides_auxiliary,
        }
    }
}

/// Clingo's third level is about the statistics of each call, which are not printed here.
fn parse_quiet(text: &str) -> Result<Quiet, &'static str> {
    let levels = text.split(',').map(|level| match level {
        "0" => Some(Show::All),
        "1" => Some(Show::Last),
        "2" => Some(Show::None),
        _ => None,
    });
    match levels.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[both]) => Ok(Quiet { models: both, figures: both }),
        Some(&[models, figures] | &[models, figures, _]) => Ok(Quiet { models, figures }),
        _ => Err("expected up to three of 0, 1 and 2, separated by commas"),
    }
}

fn parse_separator(text: &str) -> Result<String, &'static str> {
    match text {
        "" => Err("expected a character"),
        r"\n" => Ok("\n".into()),
        r"\t" => Ok("\t".into()),
        _ => Ok(text.into()),
    }
}

fn parse_affixes(pattern: &str) -> Result<(String, String), &'static str> {
    let affixes = pattern.split_once("%s").or_else(|| pattern.split_once("%0"));
    affixes.map(|(before, after)| (before.into(), after.into())).ok_or("expected %s or %0 in it")
}
