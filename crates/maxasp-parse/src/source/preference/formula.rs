//! Boolean formulas.

use super::lexer::{MAX_DEPTH, too_deep};
use super::operand::{Operand, signature};
use super::syntax::{Parsed, expected, term};
use crate::source::node::{Node, split};

const COMPARISONS: &[&str] = &["=", "==", "!=", "<>", "<", "<=", ">", ">="];

/// The shape of a formula. Its leaves are positions among the operands of its element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// `#true` or `#false`.
    Constant(bool),
    /// An atom.
    Atom(usize),
    /// A comparison of two terms.
    Comparison(usize),
    /// `not F`
    Not(Box<Formula>),
    /// `F & G & ...`, which groups to the left.
    And(Vec<Formula>),
    /// `F | G | ...`, which groups to the left.
    Or(Vec<Formula>),
    /// `F, G, ...`, a conjunction that groups to the right.
    List(Vec<Formula>),
}

/// Reads formulas, and collects their leaves.
pub(super) struct FormulaParser<'r, 'a> {
    pub(super) operands: &'r mut Vec<Operand<'a>>,
    /// The spellings of `not`.
    pub(super) negations: &'static [&'static str],
    /// The place to blame for a formula that is missing.
    pub(super) start: usize,
}

impl<'a> FormulaParser<'_, 'a> {
    pub(super) fn list(&mut self, nodes: &[Node<'a>]) -> Parsed<Formula> {
        let parts = split(nodes, &[","]).into_iter().map(|part| self.disjunction(part, 0));
        Ok(join(parts.collect::<Parsed<_>>()?, Formula::List))
    }

    fn disjunction(&mut self, nodes: &[Node<'a>], depth: usize) -> Parsed<Formula> {
        let mut disjuncts = Vec::new();
        for disjunct in split(nodes, &["|"]) {
            let mut conjuncts = Vec::new();
            for conjunct in split(disjunct, &["&"]) {
                conjuncts.push(self.negation(conjunct, depth)?);
            }
            disjuncts.push(join(conjuncts, Formula::And));
        }
        Ok(join(disjuncts, Formula::Or))
    }

    fn negation(&mut self, nodes: &[Node<'a>], depth: usize) -> Parsed<Formula> {
        let count = nodes.iter().take_while(|node| node.is_any(self.negations)).count();
        self.start = nodes.first().map_or(self.start, Node::start);
        if depth + count > MAX_DEPTH {
            return Err(too_deep(self.start));
        }
        let formula = match &nodes[count..] {
            [Node::Group(group)] if group.open.is("(") => {
                self.disjunction(&group.inside, depth + count + 1)?
            }
            rest => self.leaf(rest)?,
        };
        Ok((0..count).fold(formula, |formula, _| Formula::Not(formula.into())))
    }

    fn leaf(&mut self, nodes: &[Node<'a>]) -> Parsed<Formula> {
        if let [only] = nodes
            && only.is_any(&["#true", "#false"])
        {
            return Ok(Formula::Constant(only.is("#true")));
        }
        let position = self.operands.len();
        if let [left @ [_, ..], right @ [_, ..]] = split(nodes, COMPARISONS)[..]
            && let Node::Token(relation) = nodes[left.len()]
        {
            let (left, right) = (term(left)?, term(right)?);
            self.operands.push(Operand::Comparison { left, relation, right });
            return Ok(Formula::Comparison(position));
        }
        let tokens = term(nodes)?;
        let signature = signature(nodes).ok_or_else(|| expected(self.start, "a formula"))?;
        self.operands.push(Operand::Atom { tokens, signature });
        Ok(Formula::Atom(position))
    }
}

fn join(mut parts: Vec<Formula>, connective: fn(Vec<Formula>) -> Formula) -> Formula {
    if parts.len() == 1 { parts.remove(0) } else { connective(parts) }
}
