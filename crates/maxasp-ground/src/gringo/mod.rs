//! The built-in gringo, through clingo's C interface. Its solver is never run.

#![allow(unsafe_code)]

mod application;
mod array;
mod control;
mod functions;
mod observer;
mod stepper;
mod symbol;
mod trap;

use std::cell::RefCell;
use std::sync::mpsc::Sender;

use maxasp_program::Program;

pub(crate) use self::application::print;
use self::control::Control;
use self::functions::Functions;
use self::observer::Observer;
pub(crate) use self::stepper::{Stepper, ground_in_steps};
pub(crate) use self::symbol::Symbol;
pub(crate) use self::trap::THREAD;
pub use self::trap::on_division_overflow;
use crate::Error;
use crate::event::Event;
use crate::ground_program::GroundProgram;
use crate::listing::Listing;
use crate::messages::{LISTING_NAME, Messages};
use crate::options::Options;

/// The major, minor and revision numbers of the built-in gringo.
pub fn gringo_version() -> [i32; 3] {
    let [mut major, mut minor, mut revision] = [0; 3];
    // SAFETY: The pointers are live.
    unsafe { maxasp_gringo_sys::clingo_version(&mut major, &mut minor, &mut revision) };
    [major, minor, revision]
}

pub(crate) fn check_syntax(listing: &Listing, events: &Sender<Event>) -> Result<(), Error> {
    let messages = Messages::new(listing, LISTING_NAME, events);
    Control::new(&[], &messages)?.add(listing.text())
}

pub(crate) fn ground(
    listing: &Listing,
    options: &Options,
    events: &Sender<Event>,
) -> Result<GroundProgram, Error> {
    let messages = Messages::new(listing, LISTING_NAME, events);
    let observer = RefCell::new(Observer::new(events));
    let mut control = Control::new(&options.arguments(), &messages)?;
    control.observe(&observer)?;
    control.add(listing.text())?;
    control.ground(c"base", None)?;
    if options.names_all_atoms {
        control.for_each_atom(|symbol, atom| observer.borrow_mut().name(symbol, atom))?;
    }
    drop(control);
    Ok(observer.into_inner().finish())
}

/// Grounds preference programs, which have asprin's functions but not the base program's constants.
/// Their own constants do not reach into `facts`, which are ground by then.
pub(crate) fn ground_preferences(
    facts: &str,
    listing: &Listing,
    options: &Options,
    events: &Sender<Event>,
) -> Result<Program, Error> {
    let messages = Messages::new(listing, LISTING_NAME, events);
    let observer = RefCell::new(Observer::new(events));
    let mut control = Control::new(&Vec::from_iter(options.warning_arguments()), &messages)?;
    control.observe(&observer)?;
    control.add(format!("#show. #program facts.\n{facts}").as_bytes())?;
    control.ground(c"facts", None)?;
    control.add(listing.text())?;
    control.ground(c"base", Some(&Functions::new(&messages)))?;
    drop(control);
    observer.into_inner().finish().exact()
}
