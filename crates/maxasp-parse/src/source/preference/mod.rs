//! The statements that asprin adds to gringo's language, and `#guess`.
//!
//! Terms and conditions stay tokens, which gringo reads later.

mod element;
mod formula;
mod lexer;
mod operand;
mod syntax;

use self::syntax::{Parsed, body, expected, term};
use super::node::{Node, nodes, split};
use super::statement::Statement;
use super::token::{Token, TokenKind};
use crate::Error;

pub use self::element::{Entry, PreferenceElement, Subject};
pub use self::formula::Formula;
pub use self::operand::{Operand, Signature};

/// The library types whose elements are names. Only in these is `name(p)` the older `**p`.
const COMPOSITES: &[&str] = &["and", "lexico", "neg", "pareto"];

/// A statement of kind [`Directive`](super::StatementKind::Directive).
#[derive(Clone, Debug)]
pub enum Directive<'a> {
    /// `#preference(NAME,TYPE) { ELEMENTS } : BODY.`
    Preference {
        /// The term for the name.
        name: Vec<Token<'a>>,
        /// The term for the type.
        kind: Vec<Token<'a>>,
        /// The elements, one for each alternative of their pools.
        elements: Vec<PreferenceElement<'a>>,
        /// The body, or nothing.
        body: Vec<Token<'a>>,
    },
    /// `#optimize(NAME) : BODY.` or the same with `#reoptimize`.
    Optimize {
        /// Whether it is `#reoptimize`.
        is_second: bool,
        /// The term for the name.
        name: Vec<Token<'a>>,
        /// The body, or nothing.
        body: Vec<Token<'a>>,
    },
    /// `#guess NAME/ARITY.`
    Guess(Signature),
}

impl<'a> Directive<'a> {
    /// Parses a statement of `text`.
    ///
    /// # Errors
    /// If it is malformed or no directive, or its brackets are nested more than 1,000 deep.
    pub fn parse(text: &'a [u8], statement: &Statement<'a>) -> Result<Self, Error> {
        let parsed = lexer::join_operators(text, &statement.tokens).and_then(|tokens| {
            let start = statement.span.start;
            match &nodes(&tokens)[..] {
                [first, rest @ ..] if first.is("#preference") => preference(rest, start),
                [first, rest @ ..] if first.is("#optimize") => optimize(rest, false, start),
                [first, rest @ ..] if first.is("#reoptimize") => optimize(rest, true, start),
                _ => guess(&tokens).ok_or_else(|| expected(start, "#guess NAME/ARITY.")),
            }
        });
        parsed.map_err(|(offset, cause)| Error::at(text, offset, cause))
    }
}

fn preference<'a>(nodes: &[Node<'a>], start: usize) -> Parsed<Directive<'a>> {
    let malformed = || expected(start, "#preference(NAME,TYPE) { ELEMENTS }");
    let [Node::Group(head), Node::Group(braces), rest @ ..] = nodes else {
        return Err(malformed());
    };
    let [name @ [_, ..], kind @ [_, ..]] = split(&head.inside, &[","])[..] else {
        return Err(malformed());
    };
    if !head.open.is("(") || !braces.open.is("{") {
        return Err(malformed());
    }
    let is_composite = matches!(kind, [only] if only.is_any(COMPOSITES));
    let elements = element::elements(braces, is_composite)?;
    Ok(Directive::Preference { name: term(name)?, kind: term(kind)?, elements, body: body(rest)? })
}

fn optimize<'a>(nodes: &[Node<'a>], is_second: bool, start: usize) -> Parsed<Directive<'a>> {
    match nodes {
        [Node::Group(name), rest @ ..]
            if name.open.is("(") && matches!(split(&name.inside, &[","])[..], [[_, ..]]) =>
        {
            Ok(Directive::Optimize { is_second, name: term(&name.inside)?, body: body(rest)? })
        }
        _ => Err(expected(start, "the name of one preference in parentheses")),
    }
}

fn guess<'a>(tokens: &[Token<'a>]) -> Option<Directive<'a>> {
    let [first, sign @ .., name, slash, arity] = tokens else { return None };
    let is_signed = matches!(sign, [minus] if minus.is("-"));
    let is_name = name.kind == TokenKind::Identifier && (is_signed || sign.is_empty());
    let arity = str::from_utf8(arity.text).ok()?.parse::<u16>().ok()?.into();
    let name = format!("{}{}", if is_signed { "-" } else { "" }, str::from_utf8(name.text).ok()?);
    (first.is("#guess") && is_name && slash.is("/"))
        .then_some(Directive::Guess(Signature { name, arity }))
}
