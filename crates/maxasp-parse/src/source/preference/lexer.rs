//! asprin's operators, which gringo's tokens cut in two.

use super::syntax::Parsed;
use crate::source::token::Token;

/// How deep brackets, and negations, may be nested. Parsing recurses on them.
pub(super) const MAX_DEPTH: usize = 1000;

/// The operators of two bytes. The last is the sign for negation in UTF-8.
const OPERATORS: &[&str] = &["::", ">>", "**", "<>", "¬"];

pub(super) fn too_deep(offset: usize) -> (usize, String) {
    (offset, format!("this is nested more than {MAX_DEPTH} deep"))
}

/// Makes one token of each operator, and checks the brackets.
pub(super) fn join_operators<'a>(text: &'a [u8], tokens: &[Token<'a>]) -> Parsed<Vec<Token<'a>>> {
    let mut joined: Vec<Token<'a>> = Vec::with_capacity(tokens.len());
    let mut open: Vec<Token<'a>> = Vec::new();
    let (mut read, mut follows_term) = (0, false);
    for token in tokens {
        // An operator may have taken a part of this token: `::-` is `::` and `-`.
        let start = token.start.max(read);
        if start >= token.span().end {
            continue;
        }
        let is_in_term = open.last().is_some_and(|bracket| !bracket.is("{"));
        let pair = text.get(start..start + 2).unwrap_or_default();
        let is_operator = OPERATORS.iter().any(|operator| operator.as_bytes() == pair)
            || pair == b"||" && !is_in_term;
        read = if is_operator { start + 2 } else { token.span().end };
        let token = Token { text: &text[start..read], start, ..*token };
        joined.push(token);

        let is_in = |bracket| open.last().is_some_and(|last| last.is(bracket));
        let closes = match token.text {
            b")" if is_in("(") => true,
            b"}" if is_in("{") => true,
            b")" | b"}" => return Err(unbalanced(open.last().unwrap_or(&token))),
            b"|" => follows_term && is_in("|"),
            _ => false,
        };
        if closes {
            open.pop();
        } else if token.is_any(&["(", "{"]) || token.is("|") && !follows_term {
            open.push(token);
        }
        if open.len() > MAX_DEPTH {
            return Err(too_deep(start));
        }
        follows_term =
            closes && !token.is("}") || token.is_operand() || token.is_any(&["#true", "#false"]);
    }
    open.last().map_or(Ok(joined), |bracket| Err(unbalanced(bracket)))
}

fn unbalanced(bracket: &Token<'_>) -> (usize, String) {
    let text = String::from_utf8_lossy(bracket.text);
    (bracket.start, format!("syntax error, this '{text}' has no partner"))
}
