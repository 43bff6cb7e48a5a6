//! The runs of the grounder that it takes to get every sum right.

use std::sync::mpsc::{self, Sender};

use maxasp_parse::source::Sum;
use maxasp_program::Program;

use super::inventory::{Inventory, Occurrence};
use super::{define, probe, replace};
use crate::Error;
use crate::event::Event;
use crate::ground_program::{GroundProgram, TOO_LARGE};
use crate::listing::Listing;

const VALUE_OVERFLOWS: &str = "this sum can have a value past the 32 bits that gringo's integers \
    have, so it cannot be assigned to a variable: compare it with a bound, or use smaller weights";

/// Grounds a listing, and sends its messages to the given channel.
pub(crate) trait Grounder:
    Fn(&Listing, &Sender<Event>) -> Result<GroundProgram, Error>
{
}

impl<F: Fn(&Listing, &Sender<Event>) -> Result<GroundProgram, Error>> Grounder for F {}

/// The ground program of `listing`, in which every sum has its meaning over the integers.
pub(crate) fn ground_exactly(
    mut listing: Listing,
    inventory: &Inventory,
    ground: impl Grounder,
    events: &Sender<Event>,
) -> Result<Program, Error> {
    let occurrences = inventory.occurrences(&listing);
    let first = ground_with_assignments_checked(&mut listing, &occurrences, &ground, events)?;
    if !first.may_have_wrapped && (!inventory.mentions_limit || inventory.is_empty()) {
        return Ok(first.program);
    }

    let large = large_sums(&mut listing, &occurrences, &ground)?;
    let irreplaceable = large.iter().find(|(_, it)| !is_replaceable(&it.sum));
    let refusal = irreplaceable.map(|(_, it)| it.error(TOO_LARGE));
    let mut last = first;
    // gringo's range can grow with the rest of a rule's body, which a probe leaves out. So if
    // replacing the large sums is not enough, all sums are replaced.
    for mut chosen in [large, occurrences.iter().enumerate().collect()] {
        chosen.retain(|(_, it)| is_replaceable(&it.sum));
        if !chosen.is_empty() {
            last = ground(&replace::replace(&listing, &chosen), &mpsc::channel().0)?;
            define::define(&mut last.program, &occurrences)?;
        }
        if !last.may_have_wrapped || refusal.is_some() {
            break;
        }
    }
    last.exact().map_err(|error| refusal.unwrap_or(error))
}

/// Fails where gringo's own output for `listing` may be wrong. If that output `has_bounds`, its
/// sums are translated to rules; otherwise they are printed as they are.
pub(crate) fn refuse_overflow(
    listing: &mut Listing,
    inventory: &Inventory,
    has_bounds: bool,
    ground: impl Grounder,
) -> Result<(), Error> {
    let occurrences = inventory.occurrences(listing);
    if !occurrences.iter().any(|occurrence| has_bounds || occurrence.sum.is_assignment) {
        return Ok(());
    }
    let first =
        ground_with_assignments_checked(listing, &occurrences, &ground, &mpsc::channel().0)?;
    if !has_bounds || !first.may_have_wrapped {
        return Ok(());
    }
    let large = large_sums(listing, &occurrences, &ground)?;
    Err(large.first().map_or_else(|| Error::grounding(TOO_LARGE), |(_, it)| it.error(TOO_LARGE)))
}

/// Grounds `listing`, unless a sum that gives its value to a variable can overflow.
fn ground_with_assignments_checked(
    listing: &mut Listing,
    occurrences: &[Occurrence<'_>],
    ground: &impl Grounder,
    events: &Sender<Event>,
) -> Result<GroundProgram, Error> {
    let assignments = occurrences.iter().enumerate().filter(|(_, it)| it.sum.is_assignment);
    let probes: String =
        assignments.map(|(number, it)| probe::large_weights(number, &it.sum)).collect();
    let mut result = match listing.with_appendix(&probes, |listing| ground(listing, events)) {
        // An error in a rule comes again in its probe. Without the probes it is told once.
        Err(Error::Grounding(_)) if !probes.is_empty() => ground(listing, &mpsc::channel().0)?,
        result => result?,
    };
    let reported = probe::reported(&mut result.program);
    if reported.is_empty() {
        return Ok(result);
    }

    // The first run has given the warnings already.
    let ground_quietly = |listing: &Listing| ground(listing, &mpsc::channel().0);
    let suspects = occurrences.iter().enumerate().filter(|(number, _)| reported.contains(number));
    let probes: String = suspects.map(|(n, it)| probe::overflow(n, &it.sum)).collect();
    let confirmed = probe::reported(&mut listing.with_appendix(&probes, ground_quietly)?.program);
    match confirmed.first().and_then(|&number| occurrences.get(number)) {
        Some(occurrence) => Err(occurrence.error(VALUE_OVERFLOWS)),
        None => ground_quietly(listing),
    }
}

/// The sums that have large weights or bounds, or that cannot be probed, with their numbers.
fn large_sums<'o, 'a>(
    listing: &mut Listing,
    occurrences: &'o [Occurrence<'a>],
    ground: &impl Grounder,
) -> Result<Vec<(usize, &'o Occurrence<'a>)>, Error> {
    let numbered = occurrences.iter().enumerate();
    let probes: String = numbered
        .clone()
        .flat_map(|(n, it)| [probe::large_weights(n, &it.sum), probe::strict_limit(n, &it.sum)])
        .collect();
    // The first run has given the warnings already.
    let mut result =
        listing.with_appendix(&probes, |listing| ground(listing, &mpsc::channel().0))?;
    let reported = probe::reported(&mut result.program);
    Ok(numbered.filter(|(n, it)| reported.contains(n) || it.sum.context.is_none()).collect())
}

fn is_replaceable(sum: &Sum) -> bool {
    !sum.is_assignment && sum.context.is_some()
}
