//! The steps from source files to a ground program.

use std::sync::mpsc::Sender;

use maxasp_program::Program;

use crate::assembly::Assembly;
use crate::event::Event;
use crate::listing::Listing;
use crate::options::Options;
use crate::report::Reports;
use crate::source::File;
use crate::{Error, check, constants, gringo, outside, preference, soft, sums};

const NO_CHECK: &str = "#guess has no effect without a check program";
const NO_GUESS: &str = "warning: there is no #guess statement, so the check program gets no atoms";

pub(crate) fn ground(
    files: Vec<File>,
    check_files: Vec<File>,
    options: &Options,
    events: &Sender<Event>,
) -> Result<Program, Error> {
    let mut definitions = options.constants.iter().chain(&options.preference_constants);
    definitions.try_for_each(|definition| constants::check(definition, events))?;
    let mut assembly = Assembly::of(files, options, events)?;
    let mut guesses = std::mem::take(&mut assembly.guesses);
    if check_files.is_empty() {
        if let Some(excerpt) = guesses.first().map(|guess| &guess.excerpt) {
            Event::Warning(excerpt.file.warning_at(excerpt.span.start, NO_CHECK)).send(events);
        }
        return Ok(ground_with_preferences(assembly, options, events)?.0);
    }

    let check_options = Options { relax: None, ..options.clone() };
    let mut checker = Assembly::of(check_files, &check_options, events)?;
    checker.specification.refuse("a check program cannot have preferences")?;
    guesses.append(&mut checker.guesses);
    if guesses.is_empty() {
        Event::Warning(NO_GUESS.into()).send(events);
    }
    if !assembly.is_cut_short {
        check::ask_for_atoms(&guesses, &mut assembly.listing);
    }
    let (mut program, reports) = ground_with_preferences(assembly, options, events)?;
    let mut literals = Vec::new();
    if !checker.is_cut_short {
        literals = check::write_inputs(&guesses, &reports, &mut program, &mut checker.listing);
    }
    let check_program = ground_rules(checker, &check_options, events)?;
    program.set_check(Some(check::connect(check_program, &literals)?));
    Ok(program)
}

fn ground_with_preferences(
    mut assembly: Assembly,
    options: &Options,
    events: &Sender<Event>,
) -> Result<(Program, Reports), Error> {
    let specification = std::mem::take(&mut assembly.specification);
    let mut program = ground_rules(assembly, options, events)?;
    let reports = Reports::take(&mut program);
    if !specification.is_empty() {
        let preferences =
            preference::preferences(&specification, &reports, &mut program, options, events)?;
        program.set_preferences(preferences);
    }
    Ok((program, reports))
}

/// The program with its soft rules, and with the reports still among its outputs.
fn ground_rules(
    assembly: Assembly,
    options: &Options,
    events: &Sender<Event>,
) -> Result<Program, Error> {
    let grounder = assembly.grounder(options);
    let Assembly { mut listing, originals, soft_rules, switches, sums, is_cut_short, .. } =
        assembly;
    if !is_cut_short {
        switches.declare(&mut listing);
    }
    if !soft_rules.is_empty() {
        gringo::check_syntax(&originals, events)?;
    }
    drop(originals);
    let ground = |listing: &Listing, events: &Sender<Event>| match grounder {
        Some(command) => outside::ground(command, listing, options, events),
        None => gringo::ground(listing, options, events),
    };
    let program = sums::ground_exactly(listing, &sums, ground, events)?;
    if soft_rules.is_empty() && switches.is_empty() && options.relax.is_none() {
        return Ok(program);
    }
    soft::merge(&program, &soft_rules, &switches, options.relax.is_some())
}
