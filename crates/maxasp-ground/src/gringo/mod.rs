//! The built-in gringo, through clingo's C interface. Its solver is never run.

#![allow(unsafe_code)]

mod control;
mod observer;
mod symbol;

use std::cell::RefCell;
use std::sync::mpsc::Sender;

use maxasp_program::Program;

use self::control::Control;
use self::observer::Observer;
use crate::Error;
use crate::listing::Listing;
use crate::loader::Options;
use crate::messages::{Event, Messages};

/// What gringo calls a text that comes from no file.
const LISTING_NAME: &str = "<block>";

pub(crate) fn check_syntax(listing: &Listing, events: &Sender<Event>) -> Result<(), Error> {
    let messages = Messages::new(listing, LISTING_NAME, events);
    Control::new(&[], &messages)?.add(listing.text())
}

pub(crate) fn ground(
    listing: &Listing,
    options: &Options,
    events: &Sender<Event>,
) -> Result<Program, Error> {
    let messages = Messages::new(listing, LISTING_NAME, events);
    let observer = RefCell::new(Observer::new(events));
    let mut control = Control::new(&options.arguments(), &messages)?;
    control.observe(&observer)?;
    control.add(listing.text())?;
    control.ground()?;
    if options.names_all_atoms {
        control.for_each_atom(|symbol, atom| observer.borrow_mut().name(symbol, atom))?;
    }
    drop(control);
    Ok(observer.into_inner().finish())
}
