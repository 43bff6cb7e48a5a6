//! The head and the body of a rule, and the scopes of its variables.

use rustc_hash::FxHashSet;

use super::node::{self, Group, Node};
use super::token::{Token, TokenKind};

/// A rule without its full stop.
#[derive(Clone, Debug)]
pub struct Rule<'a> {
    pub(super) nodes: Vec<Node<'a>>,
}

/// A literal, perhaps with a condition after a colon.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Element<'r, 'a> {
    /// What stands before the colon.
    pub literal: &'r [Node<'a>],
    /// What stands after it.
    pub condition: Option<&'r [Node<'a>]>,
}

/// The forms of a head.
#[derive(Clone, Debug)]
pub enum Head<'r, 'a> {
    /// Nothing or `#false`: the rule is an integrity constraint.
    Empty,
    /// One atom, or a disjunction of atoms without conditions.
    Atoms,
    /// Any other literal or disjunction.
    Literals(Vec<Element<'r, 'a>>),
    /// A choice or another aggregate.
    Aggregate {
        /// The bound before it with its relation, or nothing.
        lower: &'r [Node<'a>],
        /// `#sum` or the like, or nothing for a choice.
        function: &'r [Node<'a>],
        /// The braces.
        elements: &'r Group<'a>,
        /// The bound after it with its relation, or nothing.
        upper: &'r [Node<'a>],
    },
}

impl<'a> Rule<'a> {
    /// The rule that consists of `tokens`.
    pub fn new(tokens: &[Token<'a>]) -> Self {
        Self { nodes: node::nodes(tokens) }
    }

    /// All of it.
    pub fn nodes(&self) -> &[Node<'a>] {
        &self.nodes
    }

    /// What stands before `:-`.
    pub fn head_nodes(&self) -> &[Node<'a>] {
        self.nodes.split(|node| node.is(":-")).next().unwrap_or_default()
    }

    /// What stands after `:-`.
    pub fn body(&self) -> &[Node<'a>] {
        self.nodes.get(self.head_nodes().len() + 1..).unwrap_or_default()
    }

    /// The form of the head.
    pub fn head(&self) -> Head<'_, 'a> {
        let head = self.head_nodes();
        if let Some(at) = head.iter().position(|node| node.is_group("{"))
            && let Node::Group(elements) = &head[at]
        {
            let start = head[..at].iter().position(Node::is_aggregate_function).unwrap_or(at);
            let (lower, function) = head[..at].split_at(start);
            return Head::Aggregate { lower, function, elements, upper: &head[at + 1..] };
        }
        let elements: Vec<_> = elements(head).collect();
        match head {
            [] => Head::Empty,
            [only] if only.is("#false") => Head::Empty,
            // A script may return several values, which gringo reads as a conjunction.
            _ if elements.len() > 1 && head.iter().any(Node::calls_script) => {
                Head::Literals(elements)
            }
            _ if elements.iter().all(Element::is_atom) => Head::Atoms,
            _ => Head::Literals(elements),
        }
    }

    /// The first global occurrence of each global variable: one outside of braces and of
    /// conditional literals.
    pub fn global_variables(&self) -> Vec<Token<'a>> {
        let global = self.nodes.iter().zip(self.globality()).filter(|&(_, is_global)| is_global);
        let mut seen = FxHashSet::default();
        global.flat_map(|(node, _)| node.variables()).filter(|v| seen.insert(v.text)).collect()
    }

    /// For each node, whether it lies in the scope of the whole rule.
    pub(super) fn globality(&self) -> Vec<bool> {
        let mut globality = Vec::with_capacity(self.nodes.len());
        for piece in pieces(&self.nodes) {
            let is_conditional = piece.iter().any(|node| node.is(":"));
            globality.extend(piece.iter().map(|node| !is_conditional && !node.is_group("{")));
        }
        globality
    }
}

impl Element<'_, '_> {
    pub(super) fn is_atom(&self) -> bool {
        let is_negated = self.literal.first().is_some_and(|sign| sign.is("-"));
        let [Node::Token(name), arguments @ ..] = &self.literal[usize::from(is_negated)..] else {
            return false;
        };
        self.condition.is_none()
            && name.kind == TokenKind::Identifier
            && arguments.iter().all(|node| node.is_group("("))
    }
}

fn is_separator(node: &Node<'_>) -> bool {
    node.is_any(&[",", ";", "|", ":-"])
}

/// The literals, each with its condition and its separator. A comma continues a condition.
fn pieces<'r, 'a>(nodes: &'r [Node<'a>]) -> impl Iterator<Item = &'r [Node<'a>]> {
    let mut in_condition = false;
    nodes.split_inclusive(move |node| {
        let ends_piece = is_separator(node) && !(in_condition && node.is(","));
        in_condition = !ends_piece && (in_condition || node.is(":"));
        ends_piece
    })
}

pub(super) fn elements<'r, 'a>(nodes: &'r [Node<'a>]) -> impl Iterator<Item = Element<'r, 'a>> {
    pieces(nodes).map(|piece| {
        let length = piece.len() - usize::from(piece.last().is_some_and(is_separator));
        let mut parts = piece[..length].splitn(2, |node| node.is(":"));
        Element { literal: parts.next().unwrap_or_default(), condition: parts.next() }
    })
}
