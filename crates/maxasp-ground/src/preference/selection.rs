//! Choosing and compiling the statements that the roots need.

use std::sync::mpsc::Sender;

use maxasp_program::{Comparison, Preference, PreferenceType, Preferences, Program};

use super::comparison::Definitions;
use super::formulas::Formulas;
use super::library::{self, Compiler};
use super::protocol::Protocol;
use super::specification::Specification;
use super::statements::{Statement, Statements};
use crate::Error;
use crate::event::Event;
use crate::options::Options;
use crate::report::{Certainty, Reports};

/// The ground preferences, unless nothing is optimized. `program` gets atoms for their formulas.
pub(crate) fn preferences(
    specification: &Specification,
    reports: &Reports,
    program: &mut Program,
    options: &Options,
    events: &Sender<Event>,
) -> Result<Option<Preferences>, Error> {
    let certainty = Certainty::of(program);
    let mut formulas = Formulas::new(reports, program);
    let statements = Statements::read(specification, reports, &certainty, &mut formulas)?;
    let has_library = !options.omits_library || specification.includes_library;
    let protocol =
        Protocol { specification, statements: &statements.all, has_library, options, events };
    statements.all.iter().try_for_each(|statement| check_type(statement, &protocol))?;

    let (optimize, reoptimize) = match (statements.root(false)?, statements.root(true)?) {
        (Some((first, _)), second) => (first, second.map(|(second, _)| second)),
        (None, Some((_, place))) => return Err(place.error("#reoptimize needs an #optimize")),
        (None, None) => {
            let places = specification.roots.iter().map(|(place, _)| place);
            if let Some(place) = places.chain(&specification.statements).next() {
                let cause = "no #optimize statement holds, so all answer sets count";
                Event::Warning(place.warning(cause)).send(events);
            }
            return Ok(None);
        }
    };
    let positions = vec![None; statements.all.len()];
    let mut compilation =
        Compilation { protocol, formulas, positions, compiled: Vec::new(), comparison: None };
    let optimize = compilation.add_root(optimize)?;
    let reoptimize = reoptimize.map(|root| compilation.add_root(root)).transpose()?;

    let mut preferences = Preferences::new(compilation.compiled).with_roots(optimize, reoptimize);
    preferences.comparison = compilation.comparison;
    // asprin projects on the formulas of all statements, needed or not.
    preferences.formulas.extend(compilation.formulas.all.iter().map(|&(_, literal)| literal));
    preferences.formulas.sort_unstable();
    preferences.formulas.dedup();
    Ok(Some(preferences))
}

fn check_type(statement: &Statement<'_>, protocol: &Protocol<'_>) -> Result<(), Error> {
    let Statement { name, kind, place, .. } = *statement;
    match library::restrictions(kind).filter(|_| protocol.has_library) {
        Some(restrictions) => restrictions.iter().try_for_each(|it| it.check(statement)),
        None if protocol.specification.programs.contains_key(&Some(kind.into())) => Ok(()),
        None => Err(place.error(format!(
            "the preference {name} has the unknown type {kind}: \
             there is no '#program preference({kind}).'"
        ))),
    }
}

/// The statements that have been compiled so far.
struct Compilation<'a> {
    protocol: Protocol<'a>,
    formulas: Formulas<'a>,
    /// Where each statement is among the compiled ones.
    positions: Vec<Option<usize>>,
    compiled: Vec<Preference>,
    comparison: Option<Comparison>,
}

impl Compilation<'_> {
    /// Returns the position of the root.
    fn add_root(&mut self, root: usize) -> Result<usize, Error> {
        let statements = self.protocol.statements;
        let Some(definitions) = self.protocol.ground(root, &self.formulas)? else {
            self.add_needed(vec![root], None)?;
            return Ok(self.position(root));
        };
        // Preference programs see which root is optimized, so two roots share nothing.
        self.positions.fill(None);
        let first = self.compiled.len();
        let needed = definitions.consulted().chain([root]).collect();
        let native = self.add_needed(needed, Some(&definitions))?;
        let mut position = self.position(root);
        if definitions.is_guarded() {
            let Statement { name, kind, .. } = statements[root];
            position =
                self.push(name, PreferenceType::User { name: kind.into(), parts: vec![position] });
        }
        if self.compiled[first..].iter().any(|it| matches!(it.kind, PreferenceType::User { .. })) {
            let comparison = self.comparison.get_or_insert_default();
            definitions.append(comparison, &self.formulas, [&native, &self.positions], position);
        }
        Ok(position)
    }

    /// Compiles the statements in `pending` and those that they name. Returns the positions of those
    /// of library types. Where the user's rules extend such a type, a second statement follows.
    fn add_needed(
        &mut self,
        mut pending: Vec<usize>,
        definitions: Option<&Definitions>,
    ) -> Result<Vec<Option<usize>>, Error> {
        let Protocol { statements, events, .. } = self.protocol;
        let mut is_known: Vec<_> = self.positions.iter().map(Option::is_some).collect();
        let mut needed = Vec::new();
        while let Some(number) = pending.pop() {
            if !std::mem::replace(&mut is_known[number], true) {
                needed.push(number);
                pending.extend(&statements[number].parts);
            }
        }
        needed.sort_unstable_by_key(|&number| (statements[number].height, number));

        let mut native = vec![None; statements.len()];
        for number in needed {
            let statement = &statements[number];
            let mut parts: Vec<_> = statement.parts.iter().map(|&it| self.position(it)).collect();
            if self.protocol.is_native(statement) {
                let compiler = Compiler { statement, formulas: &mut self.formulas, events };
                let kind = compiler.compile(&self.positions)?;
                native[number] = Some(self.push(statement.name, kind));
                parts.extend(native[number]);
            }
            let is_extended = definitions.is_some_and(|it| it.extends(number));
            self.positions[number] = native[number].filter(|_| !is_extended).or_else(|| {
                let kind = PreferenceType::User { name: statement.kind.into(), parts };
                Some(self.push(statement.name, kind))
            });
        }
        Ok(native)
    }

    fn push(&mut self, name: &str, kind: PreferenceType) -> usize {
        self.compiled.push(Preference::new(name, kind));
        self.compiled.len() - 1
    }

    fn position(&self, statement: usize) -> usize {
        self.positions[statement].expect("a statement is compiled before it is used")
    }
}
