//! Reading the ground preference statements from the reports, and checking their names.

use maxasp_parse::source::{Entry, Subject};
use rustc_hash::FxHashMap;

use super::formulas::Formulas;
use super::graph::heights;
use super::specification::{Place, Specification, Template};
use super::tuple;
use crate::Error;
use crate::report::{Certainty, Reports};

/// How deep statements may name each other. A solver may recurse on them.
const MAX_HEIGHT: usize = 10_000;

const UNDECIDED: &str = "is not decided by grounding: it depends on a choice or on a soft rule";

/// All statements with one name.
pub(super) struct Statement<'a> {
    pub(super) name: &'a str,
    pub(super) kind: &'a str,
    pub(super) place: &'a Place,
    pub(super) elements: Vec<Element<'a>>,
    /// The statements that it names, without repeats.
    pub(super) parts: Vec<usize>,
    /// Greater than that of its parts.
    pub(super) height: usize,
}

/// An instance of an element.
pub(super) struct Element<'a> {
    pub(super) template: &'a Template,
    /// The values of its variables, as one term.
    pub(super) values: &'a str,
    pub(super) members: Vec<Member<'a>>,
}

/// An instance of an [`Entry`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Member<'a> {
    pub(super) position: usize,
    pub(super) weight: &'a str,
    pub(super) target: Target,
}

/// The number of a formula or of a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Formula(usize),
    Statement(usize),
}

impl<'a> Statement<'a> {
    pub(super) fn members(&self) -> impl Iterator<Item = &Member<'a>> {
        self.elements.iter().flat_map(|element| &element.members)
    }
}

pub(super) struct Statements<'a> {
    pub(super) all: Vec<Statement<'a>>,
    numbers: FxHashMap<&'a str, usize>,
    specification: &'a Specification,
    reports: &'a Reports,
    certainty: &'a Certainty,
}

/// A report with the number of what it is about, its other arguments, and whether it is decided.
type Numbered<'a> = (usize, Vec<&'a str>, bool);

impl<'a> Statements<'a> {
    pub(super) fn read(
        specification: &'a Specification,
        reports: &'a Reports,
        certainty: &'a Certainty,
        formulas: &mut Formulas<'_>,
    ) -> Result<Self, Error> {
        let numbers = FxHashMap::default();
        let mut statements = Self { all: Vec::new(), numbers, specification, reports, certainty };
        statements.read_names()?;
        statements.read_elements(formulas)?;
        statements.order()?;
        Ok(statements)
    }

    /// The statement that `#optimize` names, or `#reoptimize`, and where it does.
    pub(super) fn root(&self, is_second: bool) -> Result<Option<(usize, &'a Place)>, Error> {
        let directive = if is_second { "#reoptimize" } else { "#optimize" };
        let mut root: Option<(usize, _)> = None;
        for (number, terms, is_decided) in self.numbered("root", self.specification.roots.len())? {
            let ([name], (place, is_its_second)) = (&terms[..], &self.specification.roots[number])
            else {
                return Err(Error::unlike_gringo());
            };
            if *is_its_second != is_second {
                continue;
            }
            if !is_decided {
                return Err(place.error(format!("the body of {directive}({name}) {UNDECIDED}")));
            }
            let statement = self.number(name, place)?;
            if let Some((other, _)) = root.filter(|&(other, _)| other != statement) {
                let other = self.all[other].name;
                let cause = format!("more than one {directive} statement: for {other} and {name}");
                return Err(place.error(cause));
            }
            root = Some((statement, place));
        }
        Ok(root)
    }

    fn read_names(&mut self) -> Result<(), Error> {
        let places = &self.specification.statements;
        for (number, terms, is_decided) in self.numbered("statement", places.len())? {
            let [name, kind, _] = terms[..] else { return Err(Error::unlike_gringo()) };
            let place = &places[number];
            if !is_decided {
                return Err(place.error(format!("the body of the preference {name} {UNDECIDED}")));
            }
            let number = *self.numbers.entry(name).or_insert(self.all.len());
            match self.all.get(number).map(|first| first.kind) {
                Some(first) if first != kind => {
                    let cause = format!("the preference {name} has two types: {first} and {kind}");
                    return Err(place.error(cause));
                }
                Some(_) => {}
                None => {
                    let (elements, parts) = (Vec::new(), Vec::new());
                    self.all.push(Statement { name, kind, place, elements, parts, height: 0 });
                }
            }
        }
        Ok(())
    }

    fn read_elements(&mut self, formulas: &mut Formulas<'_>) -> Result<(), Error> {
        let templates = &self.specification.elements;
        for (number, terms, is_decided) in self.numbered("element", templates.len())? {
            let template = &templates[number];
            let (name, values, operands) = match &terms[..] {
                [name, values, rest @ ..] if rest.len() == template.operand_count => {
                    (*name, *values, rest)
                }
                _ => return Err(Error::unlike_gringo()),
            };
            if template.has_condition && !is_decided {
                let cause = format!("the condition of this element of {name} {UNDECIDED}");
                return Err(template.place.error(cause));
            }
            // Where its type is undefined, as in `1/0`, there is no statement.
            let statement = self.number(name, &template.place)?;
            let member = |entry: &Entry| {
                let target = match &entry.subject {
                    Subject::Formula(formula) => Target::Formula(formulas.add(formula, operands)),
                    Subject::Name(at) => {
                        Target::Statement(self.number(operands[*at], &template.place)?)
                    }
                };
                let weight = entry.weight.map_or(tuple::EMPTY, |at| operands[at]);
                Ok(Member { position: entry.position, weight, target })
            };
            let members = template.entries.iter().map(member).collect::<Result<_, Error>>()?;
            self.all[statement].elements.push(Element { template, values, members });
        }
        Ok(())
    }

    /// Finds the parts and the heights.
    fn order(&mut self) -> Result<(), Error> {
        let parts = self.all.iter().map(|statement| {
            let parts = statement.members().filter_map(|member| match member.target {
                Target::Statement(part) => Some(part),
                Target::Formula(_) => None,
            });
            let mut parts: Vec<_> = parts.collect();
            parts.sort_unstable();
            parts.dedup();
            parts
        });
        let parts: Vec<_> = parts.collect();
        let heights = heights(&parts).map_err(|node| {
            let Statement { name, place, .. } = self.all[node];
            place.error(format!("the preference {name} is on a cycle of names"))
        })?;
        for ((statement, parts), height) in self.all.iter_mut().zip(parts).zip(heights) {
            if height > MAX_HEIGHT {
                let cause = format!("preferences are nested more than {MAX_HEIGHT} deep");
                return Err(statement.place.error(cause));
            }
            (statement.parts, statement.height) = (parts, height);
        }
        Ok(())
    }

    fn number(&self, name: &str, place: &Place) -> Result<usize, Error> {
        let undefined = || place.error(format!("the preference {name} is undefined"));
        self.numbers.get(name).copied().ok_or_else(undefined)
    }

    /// The reports on a topic whose first argument is a number below `count`, in that order.
    fn numbered(&self, topic: &'static str, count: usize) -> Result<Vec<Numbered<'a>>, Error> {
        let reports = self.reports.on(topic).map(|(mut terms, condition)| {
            let number = terms.first()?.parse().ok().filter(|&number| number < count)?;
            terms.remove(0);
            Some((number, terms, self.certainty.holds(condition)))
        });
        let mut reports: Vec<_> =
            reports.collect::<Option<_>>().ok_or_else(Error::unlike_gringo)?;
        reports.sort_by_key(|&(number, ..)| number);
        Ok(reports)
    }
}
