//! Splitting source into statements, and finding the weights of soft rules.

use std::iter::Peekable;
use std::ops::Range;

use super::nesting::check_depth;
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

/// The statements that gringo does not have.
const OWN_DIRECTIVES: &[&str] = &["#preference", "#optimize", "#reoptimize", "#guess"];

/// What a statement is, as far as a loader cares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StatementKind {
    /// A rule, hard or soft.
    Rule,
    /// `#include "path".`
    Include(String),
    /// `#include <asprin_lib.lp>.`
    IncludeLibrary,
    /// `#include <incmode>.`
    IncludeIncmode,
    /// `#program`, and the part that it starts.
    Part(Part),
    /// `#preference`, `#optimize`, `#reoptimize` or `#guess`: see [`Directive`](super::Directive).
    Directive,
    /// `#script ... #end.`
    Script,
    /// The text ends before the statement does.
    Unfinished,
    /// Anything else.
    Other,
}

/// What a `#program` statement starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    /// `base`
    Base,
    /// `preference(TYPE)` with the type as gringo prints it, or `preference` for all types.
    Preference(Option<String>),
    /// One of the parts that only guide asprin's search.
    Guidance,
    /// Any other part.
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
/// An item is an error for a malformed or misplaced weight, an integer past 32 bits, a term
/// that is nested more than 10,000 deep, a theory atom and a NUL byte.
pub fn statements(text: &[u8]) -> impl Iterator<Item = Result<Statement<'_>, Error>> {
    let mut tokens = token::tokens(text).peekable();
    let (mut line, mut counted) = (1, 0);
    let nul = text.iter().position(|&byte| byte == 0);
    let binary = nul.map(|at| Err(Error::at(text, at, "a NUL byte: this is not text")));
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
    let (mut tokens, mut stop) = up_to(".", unread);
    if let ([first, open, name], Some(_)) = (&tokens[..], stop)
        && first.is("#include")
        && open.is("<")
        && name.is("asprin_lib")
    {
        // That full stop was part of the file's name.
        let (rest, end) = up_to(".", unread);
        tokens.extend(rest);
        stop = end;
    }
    token::check_integers(text, &tokens)?;
    check_depth(text, &tokens)?;
    refuse_theory_atoms(text, &tokens)?;
    if stop.is_none() && tokens[0].is_any(OWN_DIRECTIVES) {
        return Err(Error::at(text, start, "syntax error, this statement lacks its full stop"));
    }
    let kind = if stop.is_some() { kind(&tokens) } else { StatementKind::Unfinished };
    let span = start..stop.unwrap_or(text.len());
    let mut statement = Statement { kind, tokens, weight: None, span, line };
    let Some(open) = unread.next_if(|token| token.is("[")) else { return Ok(statement) };

    let error = |cause| Error::at(text, open.start, cause);
    let (inside, close) = up_to("]", unread);
    statement.span.end = close.ok_or_else(|| error("this '[' is never closed"))?;
    token::check_integers(text, &inside)?;
    check_depth(text, &inside)?;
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
        [first, open, name, extension, close]
            if first.is("#include")
                && open.is("<")
                && name.is("asprin_lib")
                && extension.is("lp")
                && close.is(">") =>
        {
            StatementKind::IncludeLibrary
        }
        [first, open, name, close]
            if first.is("#include") && open.is("<") && name.is("incmode") && close.is(">") =>
        {
            StatementKind::IncludeIncmode
        }
        [first, name, parameters @ ..] if first.is("#program") => {
            StatementKind::Part(part(name, parameters))
        }
        [first, ..] if first.is_any(OWN_DIRECTIVES) => StatementKind::Directive,
        [first, ..] if first.is_any(BRACKETED) || first.is_any(DIRECTIVES) => StatementKind::Other,
        _ => StatementKind::Rule,
    }
}

fn part(name: &Token<'_>, parameters: &[Token<'_>]) -> Part {
    let inside = match parameters {
        [] => String::new(),
        [open, inside @ .., close] if open.is("(") && close.is(")") => joined(inside),
        _ => return Part::Other,
    };
    match name.text {
        b"base" if inside.is_empty() => Part::Base,
        b"preference" => Part::Preference(Some(inside).filter(|kind| !kind.is_empty())),
        b"weak" | b"heuristic" | b"preference_unsat" => Part::Guidance,
        _ => Part::Other,
    }
}

fn joined(tokens: &[Token<'_>]) -> String {
    tokens.iter().map(|token| String::from_utf8_lossy(token.text)).collect()
}

fn refuse_theory_atoms(text: &[u8], tokens: &[Token<'_>]) -> Result<(), Error> {
    if tokens.first().is_some_and(|first| first.is_any(OWN_DIRECTIVES)) {
        return Ok(());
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
