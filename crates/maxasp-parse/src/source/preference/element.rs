//! The elements of a preference statement: `SET >> ... >> SET || SET : CONDITION`.

use super::formula::{Formula, FormulaParser};
use super::operand::{Operand, signature};
use super::syntax::{Parsed, body, expected, term};
use crate::source::expansion::{alternatives, check_growth, product};
use crate::source::node::{Group, Node, split};
use crate::source::token::Token;

/// An element without pools.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PreferenceElement<'a> {
    /// The offset at which it starts.
    pub start: usize,
    /// The members of its sets.
    pub entries: Vec<Entry>,
    /// What grounding must evaluate in them.
    pub operands: Vec<Operand<'a>>,
    /// The condition, or nothing.
    pub condition: Vec<Token<'a>>,
}

/// `WEIGHT :: FORMULA` or `WEIGHT :: **NAME`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The number of its set, from 1 along the `>>`, and 0 after `||`.
    pub position: usize,
    /// The position of its weight tuple among the operands, if it has one.
    pub weight: Option<usize>,
    /// What it is about.
    pub subject: Subject,
}

/// What an [`Entry`] is about.
#[derive(Clone, Debug)]
pub enum Subject {
    /// A formula.
    Formula(Formula),
    /// The statement whose name is at this position among the operands.
    Name(usize),
}

/// The spelling of asprin 3, or that of its first papers and slides, which have `W : F` for
/// `W :: F`, `>` for `>>`, `~` for `not` and `name(p)` for `**p`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Current,
    /// Commas separate the elements, which have no conditions.
    OlderWithCommas,
    Older,
}

#[derive(Clone, Copy)]
struct Grammar {
    spelling: Spelling,
    is_composite: bool,
}

/// An older spelling counts only where the text has no meaning in asprin 3.
pub(super) fn elements<'a>(
    braces: &Group<'a>,
    is_composite: bool,
) -> Parsed<Vec<PreferenceElement<'a>>> {
    let read = |spelling| Grammar { spelling, is_composite }.elements(braces);
    read(Spelling::Current).or_else(|error| {
        read(Spelling::OlderWithCommas).or_else(|_| read(Spelling::Older)).map_err(|_| error)
    })
}

impl Grammar {
    fn elements<'a>(self, braces: &Group<'a>) -> Parsed<Vec<PreferenceElement<'a>>> {
        let mut elements = Vec::new();
        let mut separator = ";";
        if self.spelling == Spelling::OlderWithCommas {
            if let Some(node) = braces.inside.iter().find(|node| node.is_any(&[";", "::"])) {
                return Err(expected(node.start(), "','"));
            }
            separator = ",";
        }
        if !braces.inside.is_empty() {
            for nodes in split(&braces.inside, &[separator]) {
                let start = nodes.first().map_or(braces.open.start, Node::start);
                self.element(nodes, start, &mut elements)?;
            }
        }
        Ok(elements)
    }

    fn element<'a>(
        self,
        nodes: &[Node<'a>],
        start: usize,
        elements: &mut Vec<PreferenceElement<'a>>,
    ) -> Parsed<()> {
        let (head, condition) = nodes.split_at(self.end_of_head(nodes));
        let condition = body(condition)?;
        if self.spelling == Spelling::OlderWithCommas && !condition.is_empty() {
            return Err(expected(start, "no condition"));
        }
        let members = self.members(head, start)?;
        let pooled = members.iter().flat_map(|(_, nodes)| *nodes).map(|node| (node, true));
        check_growth(pooled.chain(nodes[head.len()..].iter().map(|node| (node, false))))
            .map_err(|explosion| (start, format!("the pools of this element {explosion}")))?;
        let picks = members.iter().map(|(_, nodes)| product(nodes.iter().map(alternatives)));
        for picked in product(picks) {
            let mut operands = Vec::new();
            let entries = members.iter().zip(&picked);
            let entries = entries.map(|(&(at, _), it)| self.entry(at, it, start, &mut operands));
            let entries = entries.collect::<Parsed<_>>()?;
            let condition = condition.clone();
            elements.push(PreferenceElement { start, entries, operands, condition });
        }
        Ok(())
    }

    /// The position of the colon before the condition, or the end.
    fn end_of_head(self, nodes: &[Node<'_>]) -> usize {
        let mut colons = (0..nodes.len()).filter(|&at| nodes[at].is(":"));
        let is_weight = |nodes: &[Node<'_>]| {
            !nodes.iter().any(|node| node.is_any(&["::", ">>", ">", "||"]) || node.is_group("{"))
                && self.subject(nodes, 0, &mut Vec::new()).is_err()
        };
        match colons.next() {
            Some(at) if self.spelling != Spelling::Current && is_weight(&nodes[..at]) => {
                colons.next()
            }
            first => first,
        }
        .unwrap_or(nodes.len())
    }

    /// The members of all sets, each with the number of its set.
    fn members<'r, 'a>(
        self,
        head: &'r [Node<'a>],
        start: usize,
    ) -> Parsed<Vec<(usize, &'r [Node<'a>])>> {
        let (ranked, context) = match split(head, &["||"])[..] {
            [ranked] => (ranked, None),
            [ranked, context] => (ranked, Some((0, context))),
            _ => return Err(expected(start, "at most one '||' in an element")),
        };
        let is_older = self.spelling != Spelling::Current && !head.iter().any(|it| it.is(">>"));
        let is_older = is_older && split(ranked, &[">"]).into_iter().all(is_plain);
        let sets = (1..).zip(split(ranked, &[if is_older { ">" } else { ">>" }])).chain(context);
        let members = sets.flat_map(|(position, set)| {
            let members = match set {
                [Node::Group(set)] if set.open.is("{") => split(&set.inside, &[";"]),
                _ => vec![set],
            };
            members.into_iter().map(move |member| (position, member))
        });
        Ok(members.collect())
    }

    fn entry<'a>(
        self,
        position: usize,
        nodes: &[Node<'a>],
        start: usize,
        operands: &mut Vec<Operand<'a>>,
    ) -> Parsed<Entry> {
        let start = nodes.first().map_or(start, Node::start);
        let (weight, subject) = match split(nodes, &["::", ":"])[..] {
            [subject] => (None, self.subject(subject, start, operands)?),
            [weight @ [_, ..], subject] => {
                let at = operands.len();
                operands.push(Operand::Weight(term(weight)?));
                let truth = || Ok(Subject::Formula(Formula::Constant(true)));
                let is_bare = subject.is_empty() && nodes[weight.len()].is("::");
                (Some(at), if is_bare { truth() } else { self.subject(subject, start, operands) }?)
            }
            _ => return Err(expected(start, "WEIGHT :: FORMULA")),
        };
        Ok(Entry { position, weight, subject })
    }

    fn subject<'a>(
        self,
        nodes: &[Node<'a>],
        start: usize,
        operands: &mut Vec<Operand<'a>>,
    ) -> Parsed<Subject> {
        let is_current = self.spelling == Spelling::Current;
        let name = match nodes {
            [stars, name @ ..] if stars.is("**") => name,
            [first, Node::Group(name), rest @ ..] if self.is_composite && first.is("name") => {
                if is_current || !rest.is_empty() {
                    return Err(expected(start, "**NAME"));
                }
                &name.inside
            }
            _ => {
                let negations: &[&str] = if is_current { &["not"] } else { &["not", "~", "¬"] };
                let mut parser = FormulaParser { operands, negations, start };
                return parser.list(nodes).map(Subject::Formula);
            }
        };
        if !matches!(split(name, &[","])[..], [[_, ..]]) {
            return Err(expected(start, "one name after '**'"));
        }
        operands.push(Operand::Name(term(name)?));
        Ok(Subject::Name(operands.len() - 1))
    }
}

/// Whether `nodes` are an atom, perhaps negated, so that a `>` beside them is no comparison.
fn is_plain(nodes: &[Node<'_>]) -> bool {
    let negations = nodes.iter().take_while(|node| node.is_any(&["not", "~", "¬"])).count();
    signature(&nodes[negations..]).is_some()
}
