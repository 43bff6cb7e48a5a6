//! Guess and check: handing the guessed atoms of one program to another.
//!
//! Each atom that may be guessed gets a free input atom in the check program, and a rule by which
//! that derives it. So the check program may have rules of its own for the same atom.

use std::fmt::Write;

use maxasp_parse::source::Signature;
use maxasp_program::{Check, Literal, Program};

use crate::Error;
use crate::auxiliary::REPORT;
use crate::listing::{Excerpt, Listing};
use crate::report::{Connectives, Reports, pattern, report_atoms};

/// A `#guess` statement.
pub(crate) struct Guess {
    pub(crate) signature: Signature,
    pub(crate) excerpt: Excerpt,
}

/// Makes the guess program report the guessed atoms.
pub(crate) fn ask_for_atoms(guesses: &[Guess], guess_program: &mut Listing) {
    for Guess { signature, excerpt } in guesses {
        guess_program.start_section(excerpt.clone());
        guess_program.write(&report_atoms("guess", signature));
    }
}

/// Gives the check program its inputs, and returns their literals in the guess program.
pub(crate) fn write_inputs(
    guesses: &[Guess],
    reports: &Reports,
    guess_program: &mut Program,
    check_program: &mut Listing,
) -> Vec<Literal> {
    let mut connectives = Connectives::new(guess_program);
    let mut literals = Vec::new();
    let mut text = format!(
        "#defined __maxasp_guessed/2.\n\
         {{ __maxasp_input(I) }} :- __maxasp_guessed(I,_).\n\
         #show {REPORT}input(I) : __maxasp_input(I).\n"
    );
    for (arguments, condition) in reports.on("guess") {
        let _ = writeln!(text, "__maxasp_guessed({},{}).", literals.len(), arguments.concat());
        literals.push(connectives.all(condition));
    }
    for atom in guesses.iter().map(|guess| pattern(&guess.signature)) {
        let _ = writeln!(text, "{atom} :- __maxasp_guessed(I,{atom}), __maxasp_input(I).");
    }
    check_program.write(&text);
    literals
}

/// Pairs the inputs of the ground check program with the `literals` from [`write_inputs`].
pub(crate) fn connect(mut program: Program, literals: &[Literal]) -> Result<Check, Error> {
    let reports = Reports::take(&mut program);
    let inputs = reports.on("input").map(|(arguments, condition)| {
        let literal = literals.get(arguments.first()?.parse::<usize>().ok()?)?;
        matches!(condition, [input] if input.is_positive()).then(|| (condition[0].atom(), *literal))
    });
    let inputs = inputs.collect::<Option<_>>().ok_or_else(Error::unlike_gringo)?;
    Ok(Check::new(program, inputs))
}
