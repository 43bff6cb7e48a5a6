//! The leaves of formulas, and the other terms of an element.

use crate::source::node::{Node, split};
use crate::source::token::{Token, TokenKind};

/// A part of an element that grounding turns into one term.
#[derive(Clone, Debug)]
pub enum Operand<'a> {
    /// A weight tuple, without parentheses around it.
    Weight(Vec<Token<'a>>),
    /// The name of a statement.
    Name(Vec<Token<'a>>),
    /// An atom.
    Atom {
        /// Its tokens.
        tokens: Vec<Token<'a>>,
        /// Its predicate.
        signature: Signature,
    },
    /// A comparison.
    Comparison {
        /// The first term.
        left: Vec<Token<'a>>,
        /// The operator.
        relation: Token<'a>,
        /// The second term.
        right: Vec<Token<'a>>,
    },
}

/// A predicate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Signature {
    /// Its name, with the `-` of classical negation if it has one.
    pub name: String,
    /// The number of its arguments.
    pub arity: usize,
}

/// The predicate, if `nodes` are an atom without pools.
pub(super) fn signature(nodes: &[Node<'_>]) -> Option<Signature> {
    let (sign, nodes) = match nodes {
        [minus, rest @ ..] if minus.is("-") => ("-", rest),
        _ => ("", nodes),
    };
    let (name, arity) = match nodes {
        [Node::Token(name)] => (name, 0),
        [Node::Token(name), Node::Group(group)] if group.open.is("(") => {
            (name, if group.inside.is_empty() { 0 } else { split(&group.inside, &[","]).len() })
        }
        _ => return None,
    };
    let is_name = name.kind == TokenKind::Identifier;
    is_name
        .then(|| Signature { name: format!("{sign}{}", String::from_utf8_lossy(name.text)), arity })
}
