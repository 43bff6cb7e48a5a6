//! The steps of a multi-shot program: those of aspif, or those of `#include <incmode>`.

use std::sync::mpsc::{self, Sender};

use maxasp_parse::{External, Step};

use crate::assembly::Assembly;
use crate::event::Event;
use crate::gringo::{self, Stepper, Symbol};
use crate::multi_shot::{Driver, MultiShotProgram};
use crate::options::Options;
use crate::source::File;
use crate::{Error, constants};

const ONE_SHOT: &str = "a multi-shot program can have no soft rules, no preferences and no #guess: use weak constraints";

/// What `incmode` adds to a program.
const QUERY: &str = "\n#program check(t).\n#external query(t).\n";

/// What has come of solving a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepResult {
    /// There is an answer set.
    Satisfiable,
    /// There is none.
    Unsatisfiable,
    /// A limit has ended the search before it knew.
    Unknown,
    /// No further step is wanted.
    Stop,
}

/// The error for ground input, which holds the input if all that is wrong is a second step.
pub(crate) fn ground_error(file: &File, error: maxasp_parse::Error) -> Error {
    if !error.is_second_step() {
        return file.error(error);
    }
    let files = vec![file.clone()];
    let program = MultiShotProgram { driver: Driver::Aspif, files, has_main: false };
    Error::MultiShot { refusal: file.error(error).into(), program }
}

/// Hands each step of `program` to `solve`.
pub(crate) fn for_each(
    program: &MultiShotProgram,
    options: &Options,
    events: &Sender<Event>,
    mut solve: impl FnMut(Step) -> StepResult,
) -> Result<(), Error> {
    let files = program.files.clone();
    // The warnings about the files have come when they were found to be multi-shot.
    let silence = mpsc::channel().0;
    match program.driver {
        Driver::Aspif => {
            let steps = maxasp_parse::aspif_steps(files[0].text());
            let steps = steps.map_err(|error| files[0].error(error))?;
            steps.into_iter().map(solve).find(|&result| result == StepResult::Stop);
            Ok(())
        }
        Driver::Script => Assembly::of(files, options, &silence).map(drop),
        Driver::Incmode => {
            options.constants.iter().try_for_each(|it| constants::check(it, &silence))?;
            let mut assembly = Assembly::of_any(files, options, &silence)?;
            assembly.specification.refuse(ONE_SHOT)?;
            if let Some((file, offset)) = &assembly.first_weight {
                return Err(file.error_at(*offset, ONE_SHOT));
            } else if let Some(excerpt) = assembly.guesses.first().map(|guess| &guess.excerpt) {
                return Err(excerpt.file.error_at(excerpt.span.start, ONE_SHOT));
            } else if !assembly.is_cut_short {
                assembly.listing.write(QUERY);
            }
            gringo::ground_in_steps(&assembly.listing, options, events, |stepper| {
                incmode(stepper, &mut solve)
            })
        }
    }
}

/// Grounds `base` and `check(0)`, and then `step(t)` and `check(t)` for t from 1. Only `query(t)` of
/// the latest step holds. It takes at least `imin` steps and at most `imax`, and between them goes
/// on until the result is `istop`.
fn incmode(
    stepper: &mut Stepper<'_, '_>,
    solve: &mut impl FnMut(Step) -> StepResult,
) -> Result<(), Error> {
    let least = stepper.constant(c"imin")?.parse().unwrap_or(0);
    let most = stepper.constant(c"imax")?.parse().unwrap_or(i32::MAX);
    let last_result = match stepper.constant(c"istop")?.trim_matches('"') {
        "istop" | "SAT" => Some(StepResult::Satisfiable),
        "UNSAT" => Some(StepResult::Unsatisfiable),
        "UNKNOWN" => Some(StepResult::Unknown),
        _ => None,
    };
    let query = |t: i32| Symbol::parse(&format!("query({t})")).expect("it is a term");
    for t in 0..most {
        if t == 0 {
            stepper.ground(&[(c"check", Some(t)), (c"base", None)])?;
        } else {
            stepper.set_external(query(t - 1), External::Released)?;
            stepper.ground(&[(c"check", Some(t)), (c"step", Some(t))])?;
        }
        stepper.set_external(query(t), External::True)?;
        let result = solve(stepper.end_step()?);
        if result == StepResult::Stop || Some(result) == last_result && t + 1 >= least {
            break;
        }
    }
    Ok(())
}
