//! Soft rules that are ground as they stand, at one statement each.
//!
//! Generated programs have them by the million, and the grounder pays for each statement and each
//! predicate. So the rule number n becomes `H :- switch(n); B.`, and all share
//!
//! ```text
//! {switch(0..N)}.
//! #show switched(X) : switch(X).
//! ```
//!
//! The rule stays one ground rule, and loses its switch afterwards. Its weight never meets the
//! grounder.

use std::rc::Rc;
use std::sync::Arc;

use maxasp_parse::source::{Node, Rule, Statement, Token, TokenKind, Weight};
use maxasp_program::{Atom, Origin, Priority, Program, Softness, SourceRule};
use rustc_hash::FxHashMap;

use super::template::template;
use crate::auxiliary::{SWITCH, SWITCHED};
use crate::listing::{Excerpt, Listing};
use crate::source::File;

/// The rules with a switch, by their numbers.
#[derive(Default)]
pub(crate) struct Switches(Vec<Switched>);

pub(super) struct Switched {
    source: Arc<SourceRule>,
    /// A relaxed rule has none.
    cost: Option<(u32, Priority)>,
}

impl Switched {
    pub(super) fn softness(&self, relaxed: Option<(u32, Priority)>) -> Option<Softness> {
        let (weight, priority) = self.cost.or(relaxed)?;
        let origin = Origin::new::<&str>(self.source.clone(), []);
        Some(Softness::new(weight, priority).with_origin(origin))
    }
}

impl Switches {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Writes `statement` with a switch, and says whether it has. That takes a weight in digits,
    /// and plain ground literals, which also rules out any syntax error.
    pub(crate) fn try_add(
        &mut self,
        statement: &Statement<'_>,
        file: &Rc<File>,
        listing: &mut Listing,
    ) -> bool {
        let cost = statement.weight.as_ref().map(|weight| cost(weight, file));
        let mut halves = statement.tokens.splitn(2, |token| token.is(":-"));
        let (head, body) = (halves.next().unwrap_or_default(), halves.next().unwrap_or_default());
        if cost == Some(None) || !is_list(head, &[";", "|"], 0) || !is_list(body, &[";", ","], 2) {
            return false;
        }
        listing.start_section(Excerpt { file: file.clone(), span: statement.span.clone() });
        listing.quote_tokens(head);
        let separator = if body.is_empty() { "" } else { ";" };
        listing.write(&format!(":-{SWITCH}({}){separator}", self.0.len()));
        listing.quote_tokens(body);
        listing.write(".\n");
        let blank = SourceRule::new(file.name(), statement.line);
        let source = Arc::new(template(blank, &Rule::new(&statement.tokens), &[]));
        self.0.push(Switched { source, cost: cost.flatten() });
        true
    }

    /// Writes the statements that all switches share.
    pub(crate) fn declare(&self, listing: &mut Listing) {
        if let Some(last) = self.0.len().checked_sub(1) {
            listing
                .write(&format!("{{{SWITCH}(0..{last})}}. #show {SWITCHED}(X) : {SWITCH}(X).\n"));
        }
    }

    pub(super) fn levels(&self) -> impl Iterator<Item = Priority> {
        self.0.iter().filter_map(|rule| Some(rule.cost?.1))
    }

    /// The rule of each switch in `ground`, unless that is not as gringo would have it.
    pub(super) fn by_atom(&self, ground: &Program) -> Option<FxHashMap<Atom, &Switched>> {
        let shown = ground.outputs().filter_map(|it| Some((it.name.strip_prefix(SWITCHED)?, it)));
        let rules = shown.map(|(argument, output)| {
            let number: usize = argument.trim_matches(['(', ')']).parse().ok()?;
            let [switch] = output.condition else { return None };
            Some((switch.atom(), self.0.get(number)?))
        });
        rules.collect::<Option<FxHashMap<_, _>>>().filter(|rules| rules.len() == self.0.len())
    }
}

fn cost(weight: &Weight<'_>, file: &File) -> Option<(u32, Priority)> {
    let integer = |nodes: &[Node<'_>]| match nodes {
        [] if !file.text()[weight.span.clone()].contains(&b'@') => Some(0),
        [Node::Token(digits)] if is_one_number(digits) => i32::try_from(digits.magnitude()?).ok(),
        [sign, Node::Token(digits)] if sign.is("-") && is_one_number(digits) => {
            0_i32.checked_sub_unsigned(digits.magnitude()?)
        }
        _ => None,
    };
    Some((integer(&weight.weight)?.try_into().ok()?, Priority(integer(&weight.priority)?)))
}

/// gringo reads a leading zero as a number of its own.
fn is_one_number(digits: &Token<'_>) -> bool {
    digits.is("0") || !digits.text.starts_with(b"0")
}

/// Whether `tokens` are no or more ground atoms, each after at most `negations` times `not`.
fn is_list(mut tokens: &[Token<'_>], separators: &[&str], negations: usize) -> bool {
    while !tokens.is_empty() {
        let negations = tokens.iter().take(negations).take_while(|token| token.is("not")).count();
        match after_atom(&tokens[negations..]) {
            Some([]) => return true,
            Some([next, rest @ ..])
                if !rest.is_empty() && separators.iter().any(|it| next.is(it)) =>
            {
                tokens = rest;
            }
            _ => return false,
        }
    }
    true
}

/// What follows the atom that `tokens` start with, if its arguments are integers, strings and
/// functions of those.
fn after_atom<'t, 'a>(mut tokens: &'t [Token<'a>]) -> Option<&'t [Token<'a>]> {
    let mut depth = 0_usize;
    loop {
        let is_signed = tokens.first()?.is("-");
        let (term, rest) = tokens[usize::from(is_signed)..].split_first()?;
        tokens = rest;
        match (term.kind, rest) {
            (TokenKind::Identifier, [open, arguments @ ..]) if open.is("(") => {
                (tokens, depth) = (arguments, depth + 1);
                continue;
            }
            (TokenKind::Identifier, _) => {}
            (TokenKind::Number, _) if depth > 0 && is_one_number(term) => {}
            (TokenKind::String, _) if depth > 0 => {}
            _ => return None,
        }
        while depth > 0 && tokens.first()?.is(")") {
            (tokens, depth) = (&tokens[1..], depth - 1);
        }
        if depth == 0 {
            return Some(tokens);
        }
        tokens = tokens.split_first().filter(|(next, _)| next.is(","))?.1;
    }
}
