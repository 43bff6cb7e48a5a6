//! Splitting source into statements, and finding the weights of soft rules.

use std::iter::Peekable;
use std::ops::Range;

use super::node::{self, Node};
use super::token::{self, Token, TokenKind};
use crate::Error;
use crate::error::{THEORY_ATOMS, line_breaks};

/// The statements whose trailing brackets are gringo's.
const BRACKETED: &[&str] = &[":~", "#external", "#heuristic", "#const"];
/// The other statements that are no rules.
const DIRECTIVES: &[&str] = &[
    "#show",
    "#minimize",
    "#minimise",
    "#maximize",
    "#maximise",
    "#project",
    "#edge",
    "#defined",
    "#include",
    "#program",
    "#script",
];

/// What a statement is, as far as a loader cares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StatementKind {
    /// A rule, hard or soft.
    Rule,
    /// `#include "path".`
    Include(String),
    /// `#program` with a part other than `base`.
    Part,
    /// `#script ... #end.`
    Script,
    /// The text ends before the statement does.
    Unfinished,
    /// Anything else.
    Other,
}

/// The `[weight@priority]` of a soft rule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Weight<'a> {
    /// The term for the weight.
    pub weight: Vec<Node<'a>>,
    /// The term for the priority, or nothing.
    pub priority: Vec<Node<'a>>,
    /// The offsets of the text, brackets included.
    pub span: Range<usize>,
}

/// A statement of a source text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement<'a> {
    /// What it is.
    pub kind: StatementKind,
    /// Its tokens before the full stop.
    pub tokens: Vec<Token<'a>>,
    /// The weight, if it is a soft rule.
    pub weight: Option<Weight<'a>>,
    /// The offsets of all of its text.
    pub span: Range<usize>,
    /// The line on which it starts, counted from 1.
    pub line: usize,
}

/// The statements of a text.
///
/// An item is an error for a malformed or misplaced weight, an integer past 32 bits, a theory
/// atom, `#include <incmode>` and a NUL byte.
pub fn statements(text: &[u8]) -> impl Iterator<Item = Result<Statement<'_>, Error>> {
    let mut tokens = token::tokens(text).peekable();
    let (mut line, mut counted) = (1, 0);
    let nul = text.iter().position(|&byte| byte == 0);
    let binary = nul.map(|at| Err(Error::at(text, at, "a NUL byte: this is not UTF-8 text")));
    binary.into_iter().chain(std::iter::from_fn(move || {
        let start = tokens.peek()?.start;
        line += line_breaks(&text[counted..start]);
        counted = start;
        Some(statement(text, &mut tokens, start, line))
    }))
}

fn statement<'a>(
    text: &'a [u8],
    unread: &mut Peekable<impl Iterator<Item = Token<'a>>>,
    start: usize,
    line: usize,
) -> Result<Statement<'a>, Error> {
    let (tokens, stop) = up_to(".", unread);
    token::check_integers(text, &tokens)?;
    refuse_unsupported(text, &tokens)?;
    let kind = if stop.is_some() { kind(&tokens) } else { StatementKind::Unfinished };
    let span = start..stop.unwrap_or(text.len());
    let mut statement = Statement { kind, tokens, weight: None, span, line };
    let Some(open) = unread.next_if(|token| token.is("[")) else { return Ok(statement) };

    let error = |cause| Error::at(text, open.start, cause);
    let (inside, close) = up_to("]", unread);
    statement.span.end = close.ok_or_else(|| error("this '[' is never closed"))?;
    token::check_integers(text, &inside)?;
    if statement.kind == StatementKind::Rule {
        let weight = weight(&inside, open.start..statement.span.end);
        statement.weight =
            Some(weight.ok_or_else(|| error("expected [WEIGHT] or [WEIGHT@PRIORITY]"))?);
    } else if !statement.tokens.first().is_some_and(|first| first.is_any(BRACKETED)) {
        return Err(error("only a rule can have a weight"));
    }
    Ok(statement)
}

/// The tokens before `last`, and the offset after it if it comes.
fn up_to<'a>(
    last: &str,
    unread: &mut impl Iterator<Item = Token<'a>>,
) -> (Vec<Token<'a>>, Option<usize>) {
    let mut tokens = Vec::new();
    for token in unread {
        if token.is(last) {
            return (tokens, Some(token.span().end));
        }
        tokens.push(token);
    }
    (tokens, None)
}

fn kind(tokens: &[Token<'_>]) -> StatementKind {
    match tokens {
        [] => StatementKind::Other,
        [first, ..] if first.kind == TokenKind::Script => StatementKind::Script,
        [first, path] if first.is("#include") && path.kind == TokenKind::String => {
            let path = String::from_utf8_lossy(&path.text[1..path.text.len() - 1]);
            let pieces = path.split(r"\\").map(|p| p.replace("\\\"", "\"").replace(r"\n", "\n"));
            StatementKind::Include(pieces.collect::<Vec<_>>().join("\\"))
        }
        [first, name, parameters @ ..] if first.is("#program") => {
            let is_base = name.is("base") && parameters.iter().all(|t| t.is_any(&["(", ")"]));
            if is_base { StatementKind::Other } else { StatementKind::Part }
        }
        [first, ..] if first.is_any(BRACKETED) || first.is_any(DIRECTIVES) => StatementKind::Other,
        _ => StatementKind::Rule,
    }
}

fn refuse_unsupported(text: &[u8], tokens: &[Token<'_>]) -> Result<(), Error> {
    if let [first, _, name, _] = tokens
        && first.is("#include")
        && name.is("incmode")
    {
        return Err(Error::at(text, first.start, "multi-step programs are not supported"));
    }
    if let Some(first) = tokens.first().filter(|t| t.is_any(&["#preference", "#optimize"])) {
        return Err(Error::at(text, first.start, "asprin's preferences are not supported"));
    }
    // Between two terms, `&` is the bitwise and.
    let starts_literal =
        |index: usize| index == 0 || tokens[index - 1].is_any(&[":-", ":~", ":", ",", ";", "not"]);
    let is_theory = |&(index, token): &(usize, &Token<'_>)| {
        token.is("#theory") || token.is("&") && starts_literal(index)
    };
    let theory = tokens.iter().enumerate().find(is_theory);
    theory.map_or(Ok(()), |(_, token)| Err(Error::at(text, token.start, THEORY_ATOMS)))
}

fn weight<'a>(tokens: &[Token<'a>], span: Range<usize>) -> Option<Weight<'a>> {
    let mut weight = node::nodes(tokens);
    if weight.is_empty() || weight.iter().any(|node| node.is(",") || node.is(".")) {
        return None;
    }
    // An `@` that follows no term calls a function of a script.
    let at = (1..weight.len()).find(|&at| weight[at].is("@") && weight[at - 1].ends_term());
    let priority = at.map(|at| weight.drain(at..).skip(1).collect()).unwrap_or_default();
    Some(Weight { weight, priority, span })
}
