//! Grounding users' preference programs with the facts that asprin gives them.

use std::fmt::Write;
use std::sync::mpsc::Sender;

use maxasp_program::Program;
use rustc_hash::FxHashSet;

use super::comparison::Definitions;
use super::formulas::Formulas;
use super::restriction::Restriction;
use super::specification::{Place, Specification};
use super::statements::{Element, Member, Statement, Target};
use super::{library, tuple};
use crate::event::Event;
use crate::listing::Listing;
use crate::options::Options;
use crate::report::{Certainty, Reports};
use crate::{Error, gringo};

pub(super) struct Protocol<'a> {
    pub(super) specification: &'a Specification,
    pub(super) statements: &'a [Statement<'a>],
    pub(super) has_library: bool,
    pub(super) options: &'a Options,
    pub(super) events: &'a Sender<Event>,
}

impl Protocol<'_> {
    /// Whether the library defines the statement's type.
    pub(super) fn is_native(&self, statement: &Statement<'_>) -> bool {
        self.has_library && library::restrictions(statement.kind).is_some()
    }

    /// What users define when `root` is optimized, or `None` if the library does it all.
    pub(super) fn ground(
        &self,
        root: usize,
        formulas: &Formulas<'_>,
    ) -> Result<Option<Definitions>, Error> {
        let Some(listing) = self.listing() else { return Ok(None) };
        let facts = self.facts(root, formulas);
        let mut program = gringo::ground_preferences(&facts, &listing, self.options, self.events)?;
        let reports = Reports::take(&mut program);
        self.report_mistakes(&program, &reports, root)?;
        let is_native = self.statements.iter().map(|it| self.is_native(it)).collect();
        Ok(Some(Definitions::new(program, &reports, is_native, self.has_library.then_some(root))))
    }

    /// The programs for all types, and for those that some statement has.
    fn listing(&self) -> Option<Listing> {
        let kinds: FxHashSet<_> = self.statements.iter().map(|statement| statement.kind).collect();
        let programs = self.specification.programs.iter();
        let programs =
            programs.filter(|(kind, _)| kind.as_deref().is_none_or(|it| kinds.contains(it)));
        let excerpts: Vec<_> = programs.flat_map(|(_, excerpts)| excerpts).collect();
        if excerpts.is_empty() && self.statements.iter().all(|it| self.is_native(it)) {
            return None;
        }
        let mut listing = Listing::default();
        for definition in &self.options.preference_constants {
            listing.write(&format!("#const {definition} . [override]\n"));
        }
        listing.write(include_str!("protocol.lp"));
        if self.has_library {
            listing.write(include_str!("library.lp"));
        }
        for excerpt in excerpts {
            listing.start_section(excerpt.clone());
            listing.quote(excerpt.span.clone());
            listing.write("\n");
        }
        Some(listing)
    }

    fn facts(&self, root: usize, formulas: &Formulas<'_>) -> String {
        let mut facts = format!("optimize({}).\n", self.statements[root].name);
        for (number, (term, _)) in formulas.all.iter().enumerate() {
            let _ = writeln!(facts, "__maxasp_formula({number},{term}).");
        }
        for (number, statement) in self.statements.iter().enumerate() {
            let Statement { name, kind, .. } = statement;
            let _ =
                writeln!(facts, "preference({name},{kind}). __maxasp_statement({number},{name}).");
            if self.is_native(statement) {
                let _ = writeln!(facts, "__maxasp_native({name},{kind}).");
            }
            for Element { template, values, members } in &statement.elements {
                let (statement, element) = template.numbers;
                for Member { position, weight, target } in members {
                    let (wrapper, term) = match *target {
                        Target::Formula(number) => ("for", &*formulas.all[number].0),
                        Target::Statement(number) => ("name", self.statements[number].name),
                    };
                    let _ = writeln!(
                        facts,
                        "preference({name},({statement},{element},{values}),{position},\
                         {wrapper}({term}),{weight})."
                    );
                }
            }
        }
        facts
    }

    /// Acts on `error_type/2`, `warning/1` and `error/1`.
    fn report_mistakes(
        &self,
        program: &Program,
        reports: &Reports,
        root: usize,
    ) -> Result<(), Error> {
        let certainty = Certainty::of(program);
        let on = |topic| reports.on(topic).filter(|(_, it)| certainty.holds(it)).map(|(it, _)| it);
        for terms in on("restriction") {
            if let [number, term] = terms[..]
                && let (Ok(number), Some(restriction)) =
                    (number.parse::<usize>(), Restriction::named(term))
            {
                restriction.check(&self.statements[number])?;
            }
        }
        for message in on("warning").map(|terms| terms.concat()) {
            let warning = self.place(&message, root).warning(&tuple::message(&message));
            Event::Warning(warning).send(self.events);
        }
        match on("error").map(|terms| terms.concat()).next() {
            Some(message) => Err(self.place(&message, root).error(tuple::message(&message))),
            None => Ok(()),
        }
    }

    /// The first statement that a message names, or else the root.
    fn place(&self, message: &str, root: usize) -> &Place {
        let mut pieces = (0..tuple::length(message)).map(|at| tuple::get(message, at));
        let named = pieces.find_map(|piece| self.statements.iter().find(|it| it.name == piece));
        named.unwrap_or(&self.statements[root]).place
    }
}
