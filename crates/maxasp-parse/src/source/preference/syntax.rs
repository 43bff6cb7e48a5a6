//! The pieces of grammar that statements, elements and formulas share.

use crate::source::node::Node;
use crate::source::token::Token;

/// An offset in the text, and what is wrong there.
pub(super) type Parsed<T> = Result<T, (usize, String)>;

/// Nothing, or the literals after a colon.
pub(super) fn body<'a>(nodes: &[Node<'a>]) -> Parsed<Vec<Token<'a>>> {
    match nodes {
        [] => Ok(Vec::new()),
        [colon] if colon.is(":") => Err(expected(colon.start(), "a condition after ':'")),
        [colon, rest @ ..] if colon.is(":") => Ok(Node::tokens(rest)),
        [other, ..] => Err(expected(other.start(), "':' or '.'")),
    }
}

/// The tokens of terms, if nothing in them would end a term in gringo.
pub(super) fn term<'a>(nodes: &[Node<'a>]) -> Parsed<Vec<Token<'a>>> {
    let tokens = Node::tokens(nodes);
    match tokens.iter().find(|it| it.is_any(&[":", "::", ":-", ">>", "||", "{", "not"])) {
        Some(token) => {
            let text = String::from_utf8_lossy(token.text);
            Err((token.start, format!("syntax error, unexpected '{text}'")))
        }
        None => Ok(tokens),
    }
}

pub(super) fn expected(offset: usize, what: &str) -> (usize, String) {
    (offset, format!("syntax error, expected {what}"))
}
