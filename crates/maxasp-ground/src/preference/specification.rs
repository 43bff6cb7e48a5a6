//! The preference statements and programs of the source, and their rewriting for the grounder.

use std::collections::BTreeMap;
use std::rc::Rc;

use maxasp_parse::source::{Entry, Operand, PreferenceElement, Signature, Statement, Token};
use rustc_hash::FxHashSet;

use super::quotation::{
    NAME, distinct_variables, element_variables, end_with_body, write_condition, write_operand,
    write_tuple,
};
use crate::Error;
use crate::auxiliary::REPORT;
use crate::listing::{Excerpt, Listing};
use crate::report::report_atoms;
use crate::source::File;

/// The statements that have no place in a preference program.
const FORBIDDEN: &[&str] =
    &[":~", "#minimize", "#minimise", "#maximize", "#maximise", "#project", "#edge"];
/// Those that have no bearing there on which models are preferred.
const IGNORED: &[&str] = &["#show", "#heuristic", "#external"];

/// A place in a file.
#[derive(Clone)]
pub(super) struct Place {
    file: Rc<File>,
    offset: usize,
}

impl Place {
    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        self.file.error_at(self.offset, cause)
    }

    pub(super) fn warning(&self, cause: &str) -> String {
        self.file.warning_at(self.offset, cause)
    }
}

/// An element as it was written.
pub(super) struct Template {
    pub(super) place: Place,
    /// The number of its statement, and its own in that, both from 1.
    pub(super) numbers: (usize, usize),
    pub(super) entries: Vec<Entry>,
    pub(super) operand_count: usize,
    pub(super) has_condition: bool,
}

/// Reports refer to statements, elements and roots by their positions here.
#[derive(Default)]
pub(crate) struct Specification {
    pub(super) statements: Vec<Place>,
    pub(super) elements: Vec<Template>,
    /// Each `#optimize` and `#reoptimize`, and whether it is the latter.
    pub(super) roots: Vec<(Place, bool)>,
    /// The statements of `#program preference(TYPE)` by type, and of `#program preference`.
    pub(super) programs: BTreeMap<Option<String>, Vec<Excerpt>>,
    /// Whether the source asks for asprin's library.
    pub(crate) includes_library: bool,
    /// The predicates whose atoms are reported.
    predicates: FxHashSet<Signature>,
}

impl Specification {
    pub(crate) fn is_empty(&self) -> bool {
        self.statements.is_empty() && self.roots.is_empty()
    }

    /// An error at the first statement, if there is one.
    pub(crate) fn refuse(&self, cause: &str) -> Result<(), Error> {
        let mut places = self.statements.iter().chain(self.roots.iter().map(|(place, _)| place));
        places.next().map_or(Ok(()), |place| Err(place.error(cause)))
    }

    /// Makes a type known, even if its preference program stays empty.
    pub(crate) fn declare_program(&mut self, kind: &Option<String>) {
        self.programs.entry(kind.clone()).or_default();
    }

    /// Adds a statement to the preference program for a type, or for all.
    pub(crate) fn add_to_program(
        &mut self,
        kind: &Option<String>,
        excerpt: Excerpt,
        statement: &Statement<'_>,
    ) -> Result<(), Error> {
        let starts_with = |words: &[&str]| {
            statement.tokens.first().is_some_and(|first| words.iter().any(|word| first.is(word)))
        };
        if statement.weight.is_some() || starts_with(FORBIDDEN) {
            let cause = "a preference program cannot have costs, #project or #edge";
            return Err(excerpt.file.error_at(excerpt.span.start, cause));
        }
        if !starts_with(IGNORED) {
            self.programs.entry(kind.clone()).or_default().push(excerpt);
        }
        Ok(())
    }

    /// Writes `root(NUMBER,NAME) : BODY`.
    pub(crate) fn add_root(
        &mut self,
        excerpt: Excerpt,
        is_second: bool,
        [name, body]: [&[Token<'_>]; 2],
        listing: &mut Listing,
    ) {
        let place = start(excerpt, listing);
        listing.write(&format!("#show {REPORT}root({},(", self.roots.len()));
        listing.quote_tokens(name);
        end_with_body(")) :", body, listing);
        self.roots.push((place, is_second));
    }

    /// Writes `statement(NUMBER,NAME,TYPE,VARIABLES) : BODY`. VARIABLES are those that
    /// the body shares with the elements, so each instance reports whether grounding decided its body.
    pub(crate) fn add_statement(
        &mut self,
        excerpt: Excerpt,
        [name, kind, body]: [&[Token<'_>]; 3],
        elements: Vec<PreferenceElement<'_>>,
        listing: &mut Listing,
    ) {
        self.write_predicates(&excerpt.file, &elements, listing);
        let place = start(excerpt, listing);
        let used: FxHashSet<_> =
            elements.iter().flat_map(element_variables).map(|it| it.text).collect();
        let mut shared = distinct_variables(body.iter());
        shared.retain(|variable| used.contains(variable.text));
        listing.write(&format!("#show {REPORT}statement({},", self.statements.len()));
        for term in [name, kind] {
            listing.quote_tokens(term);
            listing.write(",");
        }
        write_tuple(&shared, listing);
        end_with_body(") :", body, listing);
        listing.write(&format!("{NAME}("));
        listing.quote_tokens(name);
        end_with_body(") :-", body, listing);

        self.statements.push(place.clone());
        for (number, element) in (1..).zip(elements) {
            self.write_element(&element, name, body, listing);
            self.elements.push(Template {
                place: Place { offset: element.start, ..place.clone() },
                numbers: (self.statements.len(), number),
                operand_count: element.operands.len(),
                has_condition: !element.condition.is_empty(),
                entries: element.entries,
            });
        }
    }

    /// Writes `element(NUMBER,NAME,VARIABLES,OPERANDS...) : CONDITION, BODY`, and reports the true
    /// comparisons among the operands.
    fn write_element(
        &mut self,
        element: &PreferenceElement<'_>,
        name: &[Token<'_>],
        body: &[Token<'_>],
        listing: &mut Listing,
    ) {
        listing.write(&format!("#show {REPORT}element({},", self.elements.len()));
        listing.quote_tokens(name);
        listing.write(",");
        write_tuple(&element_variables(element), listing);
        for operand in &element.operands {
            listing.write(",");
            write_operand(operand, listing);
        }
        listing.write(") : ");
        write_condition(element, listing);
        end_with_body(";", body, listing);

        for operand in &element.operands {
            if let Operand::Comparison { left, relation, right } = operand {
                listing.write(&format!("#show {REPORT}true("));
                write_operand(operand, listing);
                listing.write(") : ");
                listing.quote_tokens(&[left, &[*relation][..], right].concat());
                listing.write("; ");
                write_condition(element, listing);
                end_with_body(";", body, listing);
            }
        }
    }

    /// Reports the atoms of each new predicate. A message on that points at its first atom.
    fn write_predicates(
        &mut self,
        file: &Rc<File>,
        elements: &[PreferenceElement<'_>],
        listing: &mut Listing,
    ) {
        for operand in elements.iter().flat_map(|element| &element.operands) {
            if let Operand::Atom { tokens, signature } = operand
                && let (Some(first), Some(last)) = (tokens.first(), tokens.last())
                && self.predicates.insert(signature.clone())
            {
                listing.start_section(Excerpt {
                    file: file.clone(),
                    span: first.start..last.span().end,
                });
                listing.write(&report_atoms("atom", signature));
            }
        }
    }
}

fn start(excerpt: Excerpt, listing: &mut Listing) -> Place {
    let place = Place { file: excerpt.file.clone(), offset: excerpt.span.start };
    listing.start_section(excerpt);
    place
}
