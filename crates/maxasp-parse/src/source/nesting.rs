//! The limit on the depth of terms, over which gringo and [`Node`](super::Node)s recurse.

use super::token::Token;
use crate::Error;

/// How deep a term may be nested. Each bracket and each operator is a level: `1+2+3` has two.
const MAX_DEPTH: usize = 10_000;

const OPERATORS: &[&str] = &["+", "-", "*", "/", "\\", "&", "?", "^", "~", ".."];
const SEPARATORS: &[&str] = &[",", ";", "|", ":", ":-", "=", "==", "!=", "<", "<=", ">", ">="];

/// What stands in a pair of brackets, as far as it has been read.
#[derive(Default)]
struct Level {
    is_in_bars: bool,
    /// The operators of the term at hand, and the depth of its deepest operand.
    operators: usize,
    operand: usize,
    /// The greatest depth of any term.
    depth: usize,
}

/// Refuses a term that is too deep, without recursion.
pub(super) fn check_depth(text: &[u8], tokens: &[Token<'_>]) -> Result<(), Error> {
    if tokens.len() <= MAX_DEPTH {
        return Ok(());
    }
    let (mut outer, mut level, mut follows_term) = (Vec::new(), Level::default(), false);
    for token in tokens {
        let closes = token.is_any(&[")", "}"]) || token.is("|") && follows_term && level.is_in_bars;
        if closes && let Some(around) = outer.pop() {
            let inner = std::mem::replace(&mut level, around);
            level.operand = level.operand.max(inner.depth + 1);
        } else if token.is_any(&["(", "{"]) || token.is("|") && !follows_term {
            let inner = Level { is_in_bars: token.is("|"), ..Level::default() };
            outer.push(std::mem::replace(&mut level, inner));
        } else if token.is_any(OPERATORS) {
            // `**` is two tokens.
            level.operators += usize::from(follows_term || !token.is("*"));
        } else if token.is_any(SEPARATORS) {
            (level.operators, level.operand) = (0, 0);
        }
        level.depth = level.depth.max(level.operators + level.operand);
        if outer.len() + level.depth > MAX_DEPTH {
            let cause = format!("this term is nested more than {MAX_DEPTH} deep");
            return Err(Error::at(text, token.start, cause));
        }
        follows_term =
            closes && !token.is("}") || token.is_operand() || token.is_any(&["#true", "#false"]);
    }
    Ok(())
}
