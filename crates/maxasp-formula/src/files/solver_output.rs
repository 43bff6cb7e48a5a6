//! The `s`, `o` and `v` lines that SAT, MaxSAT and pseudo-Boolean solvers print.
//!
//! Other lines are skipped, as in the competitions. A model is a list of literals on one or more
//! lines, or one string of bits. A lone `v 10` could be either, so the whole output decides: it
//! holds bits if no `v` line has anything else.

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{i64, one_of};
use nom::sequence::preceded;

use super::lines::{Line, Text};
use super::{ReadError, opb};
use crate::Lit;

/// What a solver says that it has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// A model, and that none is cheaper.
    Optimal,
    /// A model.
    Satisfiable,
    /// That there is no model.
    Unsatisfiable,
    /// Nothing.
    Unknown,
}

/// Something that a solver says, and the line on which it starts to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Claim<T> {
    pub(super) value: T,
    pub(super) line: usize,
}

/// A model as it was printed.
#[derive(Debug)]
pub(super) struct Model {
    pub(super) line: usize,
    /// The values of the variables 1, 2, and so on, as far as they are given.
    pub(super) values: Vec<Option<bool>>,
    /// The nearest `o` lines before and after it that no other model comes between.
    pub(super) costs: Vec<Claim<i64>>,
}

impl Model {
    pub(super) fn assigns(&self, lit: Lit) -> bool {
        self.values.get(lit.var().index() - 1).is_some_and(Option::is_some)
    }
}

/// The output of one run of a solver, not yet checked.
#[derive(Debug, Default)]
pub(super) struct SolverOutput {
    pub(super) status: Option<Claim<Status>>,
    pub(super) models: Vec<Model>,
    /// The least of all `o` lines.
    pub(super) least_cost: Option<Claim<i64>>,
}

impl SolverOutput {
    /// Reads an output about `file`, which has `var_count` variables. `suspicion` says what is
    /// likely to be true of an output that does not fit.
    pub(super) fn read(
        text: &Text<'_>,
        file: &str,
        var_count: usize,
        suspicion: &str,
    ) -> Result<Self, ReadError> {
        let mut reader = Reader { file, suspicion, var_count, ..Reader::default() };
        let has_bits = has_bits(text, var_count);
        let mut empty_model = None;
        for mut line in text.lines() {
            match line.accept(one_of("sov")) {
                Some('s') => reader.status(line)?,
                Some('o') => reader.cost(line)?,
                Some(_) if line.is_done() => empty_model = Some(line),
                Some(_) if has_bits => reader.bits(line)?,
                Some(_) => reader.literals(line)?,
                None => {}
            }
        }
        // An empty `v` line also ends an enumeration, so it is a model only if there is no other.
        if let Some(line) = empty_model.filter(|_| reader.output.models.is_empty()) {
            reader.start_model(line);
        }
        Ok(reader.output)
    }
}

fn has_bits(text: &Text<'_>, var_count: usize) -> bool {
    let values = text.lines().filter_map(|mut line| line.accept_keyword("v").then_some(line.rest));
    let is_closed_literal = var_count == 1 && values.clone().eq([b"1", b"0"]);
    !is_closed_literal && values.flatten().all(|byte| matches!(byte, b'0' | b'1'))
}

#[derive(Default)]
struct Reader<'a> {
    file: &'a str,
    suspicion: &'a str,
    var_count: usize,
    output: SolverOutput,
    /// The last `o` line since the last model.
    cost: Option<Claim<i64>>,
    /// Whether more literals may belong to the last model.
    is_open: bool,
}

impl Reader<'_> {
    fn status(&mut self, mut line: Line<'_>) -> Result<(), ReadError> {
        let value = if line.accept_keyword("OPTIMUM") {
            line.accept_keyword("FOUND");
            Status::Optimal
        } else if line.accept_keyword("SATISFIABLE") {
            Status::Satisfiable
        } else if line.accept_keyword("UNSATISFIABLE") {
            Status::Unsatisfiable
        } else if line.accept_keyword("UNKNOWN") {
            Status::Unknown
        } else {
            return Err(line.unexpected("OPTIMUM FOUND, SATISFIABLE, UNSATISFIABLE or UNKNOWN"));
        };
        // A solver may say more as it goes, but only a second run takes back a proof.
        if let Some(earlier) = self.output.status
            && earlier.value != value
            && (matches!(earlier.value, Status::Optimal | Status::Unsatisfiable)
                || (earlier.value, value) == (Status::Satisfiable, Status::Unsatisfiable))
        {
            return Err(line.error(format!("this status contradicts line {}", earlier.line)));
        }
        self.output.status = Some(Claim { value, line: line.number });
        self.is_open = false;
        Ok(())
    }

    fn cost(&mut self, mut line: Line<'_>) -> Result<(), ReadError> {
        let cost = Claim { value: line.expect("a cost", i64)?, line: line.number };
        if let (None, Some(model)) = (self.cost, self.output.models.last_mut()) {
            model.costs.push(cost);
        }
        if self.output.least_cost.is_none_or(|least| cost.value < least.value) {
            self.output.least_cost = Some(cost);
        }
        self.cost = Some(cost);
        self.is_open = false;
        Ok(())
    }

    fn bits(&mut self, line: Line<'_>) -> Result<(), ReadError> {
        self.check_range(line, line.rest.len())?;
        self.start_model(line).values = line.rest.iter().map(|&bit| Some(bit == b'1')).collect();
        Ok(())
    }

    /// A line that starts with a variable which already has a value starts the next model.
    fn literals(&mut self, mut line: Line<'_>) -> Result<(), ReadError> {
        let mut is_first = true;
        while !line.is_done() {
            if line.accept_keyword("0") {
                self.is_open = false;
                return line.expect_end();
            }
            let negation = preceded(one_of("-~"), opb::variable()).map(|lit| !lit);
            let literal = alt((i64.map_opt(Lit::from_dimacs), opb::variable(), negation));
            let lit = line.expect("a literal", literal)?;
            let var = lit.var().index();
            self.check_range(line, var)?;
            let model = match self.output.models.last_mut().filter(|_| self.is_open) {
                Some(model) if !model.assigns(lit) => model,
                Some(_) if !is_first => {
                    return Err(line.error(format!("variable {var} has two values in one model")));
                }
                _ => self.start_model(line),
            };
            model.values.resize(model.values.len().max(var), None);
            model.values[var - 1] = Some(lit.is_positive());
            is_first = false;
        }
        Ok(())
    }

    fn start_model(&mut self, line: Line<'_>) -> &mut Model {
        let costs = self.cost.take().into_iter().collect();
        let position = self.output.models.len();
        self.output.models.push(Model { line: line.number, values: Vec::new(), costs });
        self.is_open = true;
        &mut self.output.models[position]
    }

    fn check_range(&self, line: Line<'_>, var: usize) -> Result<(), ReadError> {
        let Self { file, suspicion, var_count, .. } = *self;
        if var <= var_count {
            return Ok(());
        }
        Err(line.error(format!(
            "the model has a variable {var}, but the last one of {file} is {var_count}: \
             the output {suspicion}"
        )))
    }
}
