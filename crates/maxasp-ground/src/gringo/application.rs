//! clingo's own command line, which is the only way to gringo's output formats.

use std::cell::RefCell;
use std::ffi::{c_char, c_void};
use std::ptr;
use std::sync::mpsc::Sender;

use maxasp_gringo_sys as sys;

use super::control::{self, Control};
use crate::Error;
use crate::event::Event;
use crate::listing::Listing;
use crate::messages::{LISTING_NAME, Messages};
use crate::options::Options;

/// What the callbacks point to.
struct Run<'a> {
    listing: &'a Listing,
    messages: Messages<'a>,
    result: RefCell<Result<(), Error>>,
}

/// Has gringo print the ground program of `listing` to standard output, as `flags` say.
pub(crate) fn print(
    listing: &Listing,
    flags: &[&str],
    options: &Options,
    events: &Sender<Event>,
) -> Result<(), Error> {
    let messages = Messages::new(listing, LISTING_NAME, events);
    // The command line would report a bad option by itself, and end the process.
    Control::new(&options.arguments(), &messages)?;
    let arguments = [&["--mode=gringo", "--single-shot"], flags, &options.arguments()].concat();
    let arguments = control::c_strings(&arguments)?;
    let pointers: Vec<_> = arguments.iter().map(|argument| argument.as_ptr()).collect();

    let not_started = Err(Error::grounding("gringo refuses its options"));
    let run = Run { listing, messages, result: RefCell::new(not_started) };
    let mut application = sys::clingo_application_t {
        program_name: None,
        version: None,
        message_limit: None,
        main: Some(main),
        logger: Some(log),
        printer: None,
        register_options: None,
        validate_options: None,
    };
    let data = ptr::from_ref(&run).cast_mut().cast();
    // SAFETY: The strings outlive the call, and `data` is what the callbacks expect.
    unsafe { sys::clingo_main(&mut application, pointers.as_ptr(), pointers.len(), data) };
    run.result.into_inner()
}

/// Always returns true, because clingo ends the process after a failure. The result is in `data`.
///
/// # Safety
/// `control` is live, and `data` points to a live [`Run`].
unsafe extern "C" fn main(
    control: *mut sys::clingo_control_t,
    _files: *const *const c_char,
    _size: usize,
    data: *mut c_void,
) -> bool {
    // SAFETY: The caller promises both.
    let (run, mut control) = unsafe {
        let run = &*data.cast::<Run<'_>>();
        (run, Control::borrow(control, &run.messages))
    };
    let grounded = control.add(run.listing.text()).and_then(|()| control.ground(c"base", None));
    *run.result.borrow_mut() = grounded.and_then(|()| control.end_step());
    true
}

/// # Safety
/// `message` is a C string, and `data` points to a live [`Run`].
unsafe extern "C" fn log(code: sys::clingo_warning_t, message: *const c_char, data: *mut c_void) {
    // SAFETY: The caller promises both.
    unsafe {
        let messages = &(*data.cast::<Run<'_>>()).messages;
        control::log(code, message, ptr::from_ref(messages).cast_mut().cast());
    }
}
