//! A gringo that grounds one step after another.

use std::cell::RefCell;
use std::ffi::CStr;
use std::sync::mpsc::Sender;

use maxasp_parse::{External, Step};

use super::control::Control;
use super::observer::Observer;
use super::symbol::Symbol;
use crate::Error;
use crate::event::Event;
use crate::ground_program::TOO_LARGE;
use crate::listing::Listing;
use crate::messages::{LISTING_NAME, Messages};
use crate::options::Options;

pub(crate) struct Stepper<'a, 'e> {
    control: Control<'a>,
    observer: &'a RefCell<Observer<'e>>,
}

/// Runs `drive` with a gringo that has read `listing`.
pub(crate) fn ground_in_steps(
    listing: &Listing,
    options: &Options,
    events: &Sender<Event>,
    drive: impl FnOnce(&mut Stepper<'_, '_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let messages = Messages::new(listing, LISTING_NAME, events);
    let observer = RefCell::new(Observer::new(events));
    let mut control = Control::new(&options.arguments(), &messages)?;
    control.observe(&observer)?;
    control.add(listing.text())?;
    drive(&mut Stepper { control, observer: &observer })
}

impl Stepper<'_, '_> {
    /// The value of a constant as gringo prints it, or its name if it has none.
    pub(crate) fn constant(&self, name: &CStr) -> Result<String, Error> {
        Ok(self.control.constant(name)?.text(&mut Vec::new()).unwrap_or_default().into())
    }

    /// Grounds some parts, each with its parameter if it has one.
    pub(crate) fn ground(&mut self, parts: &[(&CStr, Option<i32>)]) -> Result<(), Error> {
        let parts = Vec::from_iter(parts.iter().map(|&(name, it)| (name, it.map(Symbol::number))));
        self.control.ground_parts(&parts, None)
    }

    /// Gives `atom` a value, if it is external.
    pub(crate) fn set_external(&mut self, atom: Symbol, value: External) -> Result<(), Error> {
        if let Some(number) = self.control.find_atom(atom)? {
            self.observer.borrow_mut().builder().external(number, value);
        }
        Ok(())
    }

    /// All that was grounded since the last call.
    pub(crate) fn end_step(&mut self) -> Result<Step, Error> {
        self.control.end_step()?;
        let mut observer = self.observer.borrow_mut();
        if observer.builder().may_have_wrapped() {
            return Err(Error::grounding(TOO_LARGE));
        }
        let mut step = observer.builder().take_step();
        step.renews_false_atoms = true;
        Ok(step)
    }
}
