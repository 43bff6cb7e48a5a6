//! The text of a soft rule, with holes for the values of an instance.

use maxasp_parse::source::{Node, Rule, Token};
use maxasp_program::SourceRule;

/// Fills `blank` with `rule` on one line. The holes are numbered by `variables`, and the intervals
/// come after those.
pub(super) fn template(blank: SourceRule, rule: &Rule<'_>, variables: &[Token<'_>]) -> SourceRule {
    let mut template = Template { text: blank, variables, is_empty: true };
    template.nodes(rule.nodes());
    template.text.push_text(".");
    template.text
}

struct Template<'a> {
    text: SourceRule,
    variables: &'a [Token<'a>],
    is_empty: bool,
}

impl Template<'_> {
    fn nodes(&mut self, nodes: &[Node<'_>]) {
        for node in nodes {
            match node {
                Node::Token(token) => self.token(token),
                Node::Group(group) => {
                    self.token(&group.open);
                    self.nodes(&group.inside);
                    group.close.iter().for_each(|close| self.token(close));
                }
                Node::Interval { number, is_spaced } => {
                    self.space(*is_spaced);
                    self.text.push_variable(self.variables.len() + number);
                }
            }
        }
    }

    fn token(&mut self, token: &Token<'_>) {
        self.space(token.is_spaced);
        match self.variables.iter().position(|variable| variable.text == token.text) {
            Some(variable) => self.text.push_variable(variable),
            None => self.text.push_text(&String::from_utf8_lossy(token.text)),
        }
    }

    fn space(&mut self, is_spaced: bool) {
        if !std::mem::take(&mut self.is_empty) && is_spaced {
            self.text.push_text(" ");
        }
    }
}
