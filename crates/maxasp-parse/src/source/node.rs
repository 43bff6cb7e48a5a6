//! Tokens, nested by their brackets.

use super::token::{Token, TokenKind};

/// A piece of a rule.
#[derive(Clone, Debug)]
pub enum Node<'a> {
    /// A token other than a bracket.
    Token(Token<'a>),
    /// Something in brackets.
    Group(Group<'a>),
    /// The value of an interval that [`Rule::lift_intervals`](super::Rule::lift_intervals) took out.
    Interval {
        /// Its position among the intervals.
        number: usize,
        /// Whether white space came before it.
        is_spaced: bool,
    },
}

/// What stands in `(...)`, `{...}` or the `|...|` of an absolute value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Group<'a> {
    /// The opening bracket.
    pub open: Token<'a>,
    /// What follows it.
    pub inside: Vec<Node<'a>>,
    /// The closing bracket, which malformed text may lack.
    pub close: Option<Token<'a>>,
}

impl<'a> Node<'a> {
    /// Whether this is a token that reads `text`.
    pub fn is(&self, text: &str) -> bool {
        matches!(self, Self::Token(token) if token.is(text))
    }

    /// The variables in it, with repetitions.
    pub fn variables(&self) -> Vec<Token<'a>> {
        match self {
            Self::Token(token) if token.kind == TokenKind::Variable => vec![*token],
            Self::Group(group) => group.inside.iter().flat_map(Self::variables).collect(),
            _ => Vec::new(),
        }
    }

    /// The tokens of `nodes`, brackets included.
    pub(super) fn tokens(nodes: &[Self]) -> Vec<Token<'a>> {
        let mut tokens = Vec::new();
        nodes.iter().for_each(|node| node.push_tokens(&mut tokens));
        tokens
    }

    fn push_tokens(&self, tokens: &mut Vec<Token<'a>>) {
        match self {
            Self::Token(token) => tokens.push(*token),
            Self::Group(Group { open, inside, close }) => {
                tokens.push(*open);
                inside.iter().for_each(|node| node.push_tokens(tokens));
                tokens.extend(close);
            }
            Self::Interval { .. } => {}
        }
    }

    /// The offset of its first token. An interval has none.
    pub(super) fn start(&self) -> usize {
        match self {
            Self::Token(token) | Self::Group(Group { open: token, .. }) => token.start,
            Self::Interval { .. } => 0,
        }
    }

    pub(super) fn calls_script(&self) -> bool {
        match self {
            Self::Group(group) => group.inside.iter().any(Self::calls_script),
            _ => self.is("@"),
        }
    }

    pub(super) fn is_any(&self, texts: &[&str]) -> bool {
        matches!(self, Self::Token(token) if token.is_any(texts))
    }

    pub(super) fn is_group(&self, open: &str) -> bool {
        matches!(self, Self::Group(group) if group.open.is(open))
    }

    pub(super) fn is_aggregate_function(&self) -> bool {
        self.is_any(&["#count", "#sum", "#sum+", "#min", "#max"])
    }

    pub(super) fn ends_term(&self) -> bool {
        match self {
            Self::Token(token) => token.is_operand(),
            _ => !self.is_group("{"),
        }
    }

    /// Whether white space or a comment comes before it.
    pub fn is_spaced(&self) -> bool {
        match self {
            Self::Token(token) | Self::Group(Group { open: token, .. }) => token.is_spaced,
            Self::Interval { is_spaced, .. } => *is_spaced,
        }
    }

    pub(super) fn set_spaced(&mut self, spaced: bool) {
        match self {
            Self::Token(token) | Self::Group(Group { open: token, .. }) => token.is_spaced = spaced,
            Self::Interval { is_spaced, .. } => *is_spaced = spaced,
        }
    }
}

/// The stretches between the separators. There is always one.
pub(super) fn split<'r, 'a>(nodes: &'r [Node<'a>], separators: &[&str]) -> Vec<&'r [Node<'a>]> {
    nodes.split(|node| node.is_any(separators)).collect()
}

pub(super) fn nodes<'a>(tokens: &[Token<'a>]) -> Vec<Node<'a>> {
    up_to(None, &mut tokens.iter().copied()).0
}

fn up_to<'a>(
    close: Option<&str>,
    unread: &mut impl Iterator<Item = Token<'a>>,
) -> (Vec<Node<'a>>, Option<Token<'a>>) {
    let mut nodes: Vec<Node<'a>> = Vec::new();
    while let Some(token) = unread.next() {
        // After a term, a bar closes an absolute value or separates the atoms of a disjunction.
        let expects_term = || {
            !nodes.last().is_some_and(|last| last.ends_term() || last.is_any(&["#true", "#false"]))
        };
        let partner = match token.text {
            b"(" => ")",
            b"{" => "}",
            b"|" if expects_term() => "|",
            _ if close.is_some_and(|close| token.is(close)) => return (nodes, Some(token)),
            _ => {
                nodes.push(Node::Token(token));
                continue;
            }
        };
        let (inside, close) = up_to(Some(partner), unread);
        nodes.push(Node::Group(Group { open: token, inside, close }));
    }
    (nodes, None)
}
