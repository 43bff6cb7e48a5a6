//! The ground program of a `Control`: the step that is being grounded, and the way from gringo's
//! numbers and symbols to the atoms of the solver.

mod shown;

use std::ffi::CStr;
use std::sync::Arc;

use maxasp_program::{Atom, HeuristicKind, Interpretation, Literal, Priority};
use maxasp_solve::multi_shot::{AtomState, Atoms, Builder, External, Step};
use pyo3::PyResult;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::shown::Shown;
use crate::clingo::{Control, Observer, Statement};
use crate::errors::InputError;

/// `maxasp._control` turns an error with this text into an `UnsupportedError`.
const THEORY_ATOMS: &CStr = c"maxasp does not support theory atoms";
const NEGATIVE_WEIGHT: &CStr = c"a weight rule has a negative weight";
const UNREADABLE: &CStr = c"gringo gave an unreadable statement";
const WRAPPED_SUM: &str = "the weights of a sum together pass 2^31-1, where gringo's 32-bit \
    arithmetic gives wrong rules: use smaller weights, or maxasp.solve";

/// The position of an atom that no program has, for the numbers that no statement mentions.
const UNKNOWN_ATOM: usize = (1 << 30) - 1;

pub(crate) struct Ground {
    control: Control,
    builder: Builder,
    /// The atoms of the earlier steps.
    pub(crate) atoms: Arc<Atoms>,
    /// The same at the last `cleanup`.
    cleaned: Arc<Atoms>,
    /// The head atoms of the step, as of so many of its rules.
    heads: (usize, FxHashSet<Atom>),
    assumptions: Vec<i32>,
    /// The number of each atom that has been external.
    external_numbers: FxHashMap<Atom, i32>,
    pub(crate) shown: Shown,
    pub(crate) has_heuristics: bool,
    /// Whether the program is known to have no answer set under any assumptions.
    pub(crate) is_conflicting: bool,
}

impl Ground {
    pub(crate) fn new(control: Control) -> Self {
        Self {
            control,
            builder: Builder::new(),
            atoms: Arc::default(),
            cleaned: Arc::default(),
            heads: Default::default(),
            assumptions: Vec::new(),
            external_numbers: FxHashMap::default(),
            shown: Shown::new(control),
            has_heuristics: false,
            is_conflicting: false,
        }
    }

    /// Ends the step, and returns it with its assumptions.
    pub(crate) fn take_step(&mut self) -> PyResult<(Step, Vec<i32>)> {
        if self.builder.may_have_wrapped() {
            return Err(InputError::new_err(WRAPPED_SUM));
        }
        let step = self.builder.take_step();
        let is_declared = |atom: &Atom| self.atoms.state(*atom) != Some(AtomState::External);
        if !step.program.is_empty() || step.externals.keys().any(is_declared) {
            self.shown.forget_atoms();
        }
        // With another owner, the solver would have to copy the table to change it.
        (self.atoms, self.heads) = Default::default();
        Ok((step, std::mem::take(&mut self.assumptions)))
    }

    /// The solver's literal for one of gringo.
    pub(crate) fn literal(&self, number: i32) -> Literal {
        let unknown = Atom::from_index(UNKNOWN_ATOM);
        let otherwise = if number < 0 { unknown.negative() } else { unknown.positive() };
        self.builder.literal(number).unwrap_or(otherwise)
    }

    /// Whether the literal `number` holds in `model`. As in clasp, 0 always does.
    pub(crate) fn holds(&self, model: &Interpretation, number: i32) -> bool {
        number == 0 || self.atoms.holds(model, self.literal(number))
    }

    /// gringo's literal for the value of an external atom.
    pub(crate) fn number_of_external(&self, literal: Literal) -> Option<i32> {
        let number = *self.external_numbers.get(&literal.atom())?;
        Some(if literal.is_positive() { number } else { -number })
    }

    /// The name and the number of `atom`, for a message.
    pub(crate) fn describe(&self, atom: Atom) -> Option<(String, i32)> {
        let atoms = self.control.atoms(|_| true).ok()?;
        let (symbol, number) = atoms.into_iter().find(|it| self.literal(it.1).atom() == atom)?;
        Some((self.control.text(symbol).ok()?, number))
    }

    /// Whether giving the atom `number` a value may have an effect. It must have none on an atom
    /// that is false for good, which a declaration would renew.
    pub(crate) fn is_assignable(&self, number: i32) -> bool {
        let atom = self.literal(number).atom();
        match self.atoms.state(atom) {
            None | Some(AtomState::External) => number != 0,
            Some(AtomState::Fixed(false)) => self.builder.step().externals.contains_key(&atom),
            Some(_) => false,
        }
    }

    /// Whether the atom `number` is external, with the step so far.
    pub(crate) fn is_external(&mut self, number: i32) -> bool {
        let atom = self.literal(number).atom();
        let is_declared = match self.builder.step().externals.get(&atom) {
            Some(&value) => value != External::Released && self.is_assignable(number),
            None => self.atoms.state(atom) == Some(AtomState::External),
        };
        is_declared && !self.is_defined_in_step(atom)
    }

    /// Has [`Self::cleaned_value`] tell what is known now.
    pub(crate) fn clean_up(&mut self) {
        self.cleaned = self.atoms.clone();
    }

    /// The value that the atom `number` had for good at the last `cleanup`, unless it is renewed.
    pub(crate) fn cleaned_value(&mut self, number: i32) -> Option<bool> {
        let atom = self.literal(number).atom();
        let state @ Some(AtomState::Fixed(value)) = self.cleaned.state(atom) else { return None };
        let is_renewed = self.atoms.state(atom) != state
            || self.builder.step().externals.contains_key(&atom)
            || self.is_defined_in_step(atom);
        (value || !is_renewed).then_some(value)
    }

    fn is_defined_in_step(&mut self, atom: Atom) -> bool {
        let (program, (known, heads)) = (&self.builder.step().program, &mut self.heads);
        let new = std::mem::replace(known, program.rules().len())..program.rules().len();
        heads.extend(new.flat_map(|index| program.rule(index).derivable_atoms()));
        heads.contains(&atom)
    }
}

impl Observer for Ground {
    fn control(&self) -> &Control {
        &self.control
    }

    fn observe(&mut self, statement: Statement<'_>) -> Result<(), &'static CStr> {
        let builder = &mut self.builder;
        match statement {
            Statement::Rule { is_choice, head, body } => {
                self.is_conflicting |= !is_choice && head.is_empty() && body.is_empty();
                builder.rule(is_choice, head, body);
            }
            Statement::SumRule { is_choice, head, bound, terms } => {
                let terms =
                    terms.iter().map(|it| Some((it.literal, u32::try_from(it.weight).ok()?)));
                let terms: Vec<_> = terms.collect::<Option<_>>().ok_or(NEGATIVE_WEIGHT)?;
                builder.sum_rule(is_choice, head, bound.into(), &terms);
            }
            Statement::Minimize { priority, terms } => {
                let terms = Vec::from_iter(terms.iter().map(|it| (it.literal, it.weight)));
                builder.minimize(Priority(priority), &terms);
            }
            Statement::Project(atoms) => builder.project(atoms),
            Statement::ShowAtom(symbol, atom) => {
                builder.show_atom(&self.control.text(symbol).map_err(|_| UNREADABLE)?, atom);
                self.shown.add_output(symbol, atom.cast_signed());
            }
            Statement::ShowTerm(symbol, condition) => {
                builder.show_term(&self.control.text(symbol).map_err(|_| UNREADABLE)?, condition);
                // gringo gives each condition a literal of its own.
                let &[number] = condition else { return Err(UNREADABLE) };
                self.shown.add_term(symbol, number);
            }
            Statement::External { atom, code } => {
                builder.external(atom, External::from_code(code).ok_or(UNREADABLE)?);
                let number = atom.cast_signed();
                self.external_numbers.insert(self.literal(number).atom(), number);
            }
            Statement::Assume(numbers) => {
                self.assumptions.extend(numbers.iter().filter(|&&it| it != 0))
            }
            Statement::Heuristic { atom, code, value, priority, condition } => {
                let kind = HeuristicKind::from_code(code.into()).ok_or(UNREADABLE)?;
                builder.heuristic(atom, condition, value, priority, kind);
                self.has_heuristics = true;
            }
            Statement::Edge { from, to, condition } => {
                builder.edge(from.cast_unsigned(), to.cast_unsigned(), condition);
            }
            Statement::TheoryAtom => return Err(THEORY_ATOMS),
        }
        Ok(())
    }
}
