//! Printing the ground program as gringo does, instead of loading it.

use std::sync::mpsc::Sender;

use maxasp_parse::Format;

use crate::assembly::Assembly;
use crate::event::Event;
use crate::listing::Listing;
use crate::options::Options;
use crate::source::File;
use crate::{Error, constants, gringo, sums};

const NOT_GRINGOS: &str = "gringo's formats have no soft rules and no preferences: \
    `maxasp translate --format aspif` writes a ground program that has their effect";
const SMODELS: &str = "gringo reads no smodels: `maxasp translate --format aspif` converts it";

/// The formats in which gringo prints a ground program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GroundFormat {
    /// aspif.
    Intermediate,
    /// The numeric format of lparse.
    Smodels,
    /// Facts that describe the rules.
    Reify,
    /// Rules in the source language.
    Text,
}

impl GroundFormat {
    fn flag(self) -> &'static str {
        match self {
            Self::Intermediate => "--output=intermediate",
            Self::Smodels => "--output=smodels",
            Self::Reify => "--output=reify",
            Self::Text => "--output=text",
        }
    }
}

pub(crate) fn print(
    files: Vec<File>,
    format: GroundFormat,
    flags: &[&str],
    options: &Options,
    events: &Sender<Event>,
) -> Result<(), Error> {
    options.constants.iter().try_for_each(|definition| constants::check(definition, events))?;
    let listing = match &files[..] {
        [file] if Format::of(file.text()) != Format::Source => ground_listing(file)?,
        _ => source_listing(files, format, options, events)?,
    };
    gringo::print(&listing, &[&[format.flag()], flags].concat(), options, events)
}

/// gringo converts aspif. Our own reader goes first, for its messages and its check of sums.
fn ground_listing(file: &File) -> Result<Listing, Error> {
    if Format::of(file.text()) == Format::Smodels {
        return Err(file.error_at(0, SMODELS));
    }
    maxasp_parse::aspif(file.text()).map_err(|error| file.error(error))?;
    let mut listing = Listing::default();
    // Unlike our reader, gringo takes no carriage return, no padding and no blank line.
    for line in String::from_utf8_lossy(file.text()).lines().map(str::trim) {
        if !line.is_empty() {
            listing.write(line);
            listing.write("\n");
        }
    }
    Ok(listing)
}

fn source_listing(
    files: Vec<File>,
    format: GroundFormat,
    options: &Options,
    events: &Sender<Event>,
) -> Result<Listing, Error> {
    // Only the built-in gringo prints, so there is no grounder for scripts.
    let options = &Options { script_grounder: None, ..options.clone() };
    let Assembly { mut listing, first_weight, specification, sums, .. } =
        Assembly::of(files, options, events)?;
    specification.refuse(NOT_GRINGOS)?;
    if let Some((file, offset)) = first_weight {
        return Err(file.error_at(offset, NOT_GRINGOS));
    }
    let ground =
        |listing: &Listing, events: &Sender<Event>| gringo::ground(listing, options, events);
    sums::refuse_overflow(&mut listing, &sums, format != GroundFormat::Text, ground)?;
    Ok(listing)
}
