//! Solving a program of several steps, or leaving that to its script.

use std::path::PathBuf;

use maxasp_ground::{Loader, MultiShotProgram, StepResult};
use maxasp_solve::MultiShot;
use maxasp_solve::multi_shot::Step;

use super::transcript::Transcript;
use crate::args::configuration::Configuration;
use crate::print::{FLUSH_DELAY, status};

/// The Python package, which runs scripts and applications for `maxasp solve`.
pub trait Host {
    /// Whether an application reads the files in place of maxasp, as under clingo's `clingo_main`.
    fn has_application(&self) -> bool;

    /// Grounds and solves as the application or the program says.
    fn run(&self, task: Task) -> anyhow::Result<()>;
}

/// What a [`Host`] is to do.
pub struct Task {
    /// The flags for clingo's `Control`.
    pub flags: Vec<String>,
    /// The files on the command line, which an application gets.
    pub files: Vec<PathBuf>,
    /// The program, unless there is an application.
    pub program: Option<MultiShotProgram>,
    /// The options of the command line.
    pub configuration: Configuration,
    /// Where the answer sets go.
    pub transcript: Transcript,
}

/// Has `host` run its application, or else `program`.
pub(super) fn hand_over(
    host: &dyn Host,
    loader: &Loader,
    files: Vec<PathBuf>,
    program: Option<MultiShotProgram>,
    configuration: Configuration,
    transcript: Transcript,
) -> anyhow::Result<()> {
    // It would be in the way of what the script prints.
    status::end();
    let for_gringo = loader.multi_shot_arguments()?.into_iter().map(String::from);
    let flags = for_gringo.chain(configuration.goal.flags()).collect();
    host.run(Task { flags, files, program, configuration, transcript })
}

/// Solves after each step of `program`.
pub(super) fn solve(
    program: &MultiShotProgram,
    loader: &Loader,
    configuration: &Configuration,
    transcript: &Transcript,
) -> anyhow::Result<()> {
    let stop = transcript.stop();
    let mut shots = MultiShot::new(configuration.solver().stop(stop.clone()));
    let mut failure = None;
    let grounded = loader.for_each_step(program, |step| {
        match solve_step(&mut shots, step, configuration, transcript) {
            Ok(result) if !stop.is_requested() => result,
            result => {
                failure = result.err();
                StepResult::Stop
            }
        }
    });
    // The process ends next, and freeing a large program would delay that.
    std::mem::forget(shots);
    failure.map_or(Ok(grounded?), Err)
}

fn solve_step(
    shots: &mut MultiShot,
    step: Step,
    configuration: &Configuration,
    transcript: &Transcript,
) -> anyhow::Result<StepResult> {
    shots.add(step)?;
    let call = shots.solve(&[])?;
    transcript.begin_call(configuration)?;
    loop {
        if !call.wait(FLUSH_DELAY) {
            transcript.flush()?;
        }
        let Some(answer) = call.next() else { break };
        transcript.print(&answer?, None)?;
    }
    let outcome = call.outcome();
    let result = match (outcome.models, outcome.is_exhausted) {
        (0, true) => StepResult::Unsatisfiable,
        (0, false) => StepResult::Unknown,
        _ => StepResult::Satisfiable,
    };
    transcript.end_call(outcome)?;
    Ok(result)
}
