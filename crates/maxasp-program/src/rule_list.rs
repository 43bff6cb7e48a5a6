//! The rules of a program, at 16 bytes each beside their literals.

use crate::arena::{Arena, Span};
use crate::{Atom, Body, Head, Literal, Rule, Softness, Term};

/// A rule's head and conjunction start where those of the rule before it end.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    head_end: u32,
    conjunction_end: u32,
    /// The position in `RuleList::extras` plus one, or 0 for a hard rule without a sum.
    extra: u32,
    is_choice: bool,
}

/// What most rules do not have.
#[derive(Clone, Debug)]
struct Extra {
    /// The bound and the terms.
    sum: Option<(i64, Span)>,
    softness: Option<Softness>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RuleList {
    entries: Vec<Entry>,
    heads: Vec<Atom>,
    conjunctions: Vec<Literal>,
    extras: Vec<Extra>,
    terms: Arena<Term>,
}

impl RuleList {
    pub(crate) fn push(&mut self, head: Head<'_>, body: Body<'_>, softness: Option<Softness>) {
        let count = |len| u32::try_from(len).expect("a program has fewer than 2^32 literals");
        self.heads.extend_from_slice(head.atoms());
        let sum = match body {
            Body::Conjunction(literals) => {
                self.conjunctions.extend_from_slice(literals);
                None
            }
            Body::Sum { bound, terms } => Some((bound, self.terms.push(terms))),
        };
        let has_extra = sum.is_some() || softness.is_some();
        self.extras.extend(has_extra.then_some(Extra { sum, softness }));
        self.entries.push(Entry {
            head_end: count(self.heads.len()),
            conjunction_end: count(self.conjunctions.len()),
            extra: if has_extra { count(self.extras.len()) } else { 0 },
            is_choice: matches!(head, Head::Choice(_)),
        });
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> Rule<'_> {
        let entry = self.entries[index];
        let before = index.checked_sub(1).map_or_else(Entry::default, |it| self.entries[it]);
        let atoms = &self.heads[before.head_end as usize..entry.head_end as usize];
        let extra = entry.extra.checked_sub(1).map(|it| &self.extras[it as usize]);
        let body = match extra.and_then(|extra| extra.sum) {
            Some((bound, terms)) => Body::Sum { bound, terms: self.terms.get(terms) },
            None => Body::Conjunction(
                &self.conjunctions[before.conjunction_end as usize..entry.conjunction_end as usize],
            ),
        };
        Rule {
            head: if entry.is_choice { Head::Choice(atoms) } else { Head::Disjunction(atoms) },
            body,
            softness: extra.and_then(|extra| extra.softness.as_ref()),
        }
    }
}
