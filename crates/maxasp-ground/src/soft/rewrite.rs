//! From a soft rule to hard ones, before grounding.

use std::rc::Rc;
use std::sync::Arc;

use maxasp_parse::source::{Element, Group, Head, Node, Rule, Statement, Token, Weight};
use maxasp_program::SourceRule;

use super::rule::SoftRule;
use super::template::template;
use crate::Error;
use crate::auxiliary::{BODY, COST, INSTANCE, INTERVAL, LEVEL, MARKER, VIOLATED};
use crate::listing::Listing;
use crate::source::File;

/// Writes hard rules for `statement` to the listing's current section, and adds a soft rule for
/// each alternative of its pools. A statement without a weight is one that is relaxed.
pub(crate) fn rewrite(
    statement: &Statement<'_>,
    file: &Rc<File>,
    listing: &mut Listing,
    soft_rules: &mut Vec<SoftRule>,
) -> Result<(), Error> {
    let weight = statement.weight.as_ref();
    let rules = Rule::new(&statement.tokens).unpool().map_err(|explosion| {
        let cause = format!(
            "the pools of this rule {explosion}: \
             put the pools into facts, and variables into the rule"
        );
        file.error_at(statement.span.start, cause)
    })?;
    for mut rule in rules {
        let variables = rule.global_variables();
        let intervals = rule.lift_intervals();
        let number = soft_rules.len();
        Writer { listing, number, variables: &variables, intervals: &intervals, weight }
            .rule(&rule);
        let blank = SourceRule::new(file.name(), statement.line);
        soft_rules.push(SoftRule {
            template: Arc::new(template(blank, &rule, &variables)),
            file: file.clone(),
            weight_offset: weight.map(|weight| weight.span.start),
        });
    }
    Ok(())
}

struct Writer<'a> {
    listing: &'a mut Listing,
    number: usize,
    variables: &'a [Token<'a>],
    intervals: &'a [Vec<Node<'a>>],
    weight: Option<&'a Weight<'a>>,
}

/// Statements.
impl Writer<'_> {
    fn rule(&mut self, rule: &Rule<'_>) {
        match rule.head() {
            Head::Empty | Head::Atoms => {
                self.text("{").atom(MARKER).text("}").body(rule);
                self.nodes(rule.head_nodes());
            }
            Head::Literals(elements) => {
                self.define_body(rule);
                self.atom(VIOLATED).text(" :- ").atom(BODY);
                elements.iter().for_each(|element| self.text("; ").complement(element));
                self.text(".\n").nodes(rule.head_nodes()).text(" :- ").atom(BODY);
                self.text(", not ").atom(VIOLATED).text(".\n");
                self.text("{").atom(MARKER).text("} :- ").atom(VIOLATED).text(".\n");
            }
            Head::Aggregate { lower, function, elements, upper } => {
                self.define_body(rule);
                self.nodes(function).group(elements).text(" :- ").atom(BODY).text(".\n");
                self.text("{").atom(MARKER).text("} :- ").atom(BODY).text(", not ");
                self.nodes(lower).text(" ").nodes(function);
                if function.is_empty() {
                    self.group(elements);
                } else {
                    self.body_elements(elements);
                }
                self.nodes(upper).text(".\n");
            }
        }
        self.text(" :- ").atom(MARKER).text(".\n");
        self.show(INSTANCE).arguments(",").text(") : ").atom(MARKER).text(".\n");
        let Some(weight) = self.weight else { return };
        self.show(COST).cost(weight).arguments(",").text(") : ").atom(MARKER).text(".\n");
        if weight.priority.iter().all(|node| node.variables().is_empty()) {
            self.show(LEVEL).text(",0").term_or_zero(&weight.priority).text(").\n");
        }
    }

    fn define_body(&mut self, rule: &Rule<'_>) {
        self.atom(BODY).body(rule);
        if let Some(weight) = self.weight {
            self.show(LEVEL).cost(weight).text(") : ").atom(BODY).text(".\n");
        }
    }

    /// Ends a rule with the body of `rule`, in which the variables for its intervals are bound.
    fn body(&mut self, rule: &Rule<'_>) {
        let mut separator = " :- ";
        for (number, interval) in self.intervals.iter().enumerate() {
            self.text(separator).interval(number).text("= ").nodes(interval);
            separator = "; ";
        }
        if !rule.body().is_empty() {
            self.text(separator).nodes(rule.body());
        }
        self.text(".\n");
    }

    /// The body literal that holds where a head element does not.
    fn complement(&mut self, element: &Element<'_, '_>) {
        match element.literal {
            [first, second, ..] if first.is("not") && second.is("not") => {
                self.nodes(&element.literal[1..])
            }
            literal => self.text("not ").nodes(literal),
        };
        if let Some(condition) = element.condition {
            self.text(" : ").nodes(condition);
        }
    }

    /// The elements `tuple : literal : condition` of a head as `tuple : literal, condition`.
    fn body_elements(&mut self, elements: &Group<'_>) {
        self.text("{");
        for (index, element) in elements.inside.split(|node| node.is(";")).enumerate() {
            self.text(if index == 0 { "" } else { "; " });
            for (separator, part) in ["", " : ", ", "].iter().zip(element.split(|n| n.is(":"))) {
                if !part.is_empty() {
                    self.text(separator).nodes(part);
                }
            }
        }
        self.text("}");
    }
}

/// Pieces of statements.
impl Writer<'_> {
    fn text(&mut self, text: &str) -> &mut Self {
        self.listing.write(text);
        self
    }

    fn atom(&mut self, predicate: &str) -> &mut Self {
        self.text(&format!("{predicate}{}(", self.number)).arguments("").text(")")
    }

    /// The start of a `#show` statement, up to the first argument of its term.
    fn show(&mut self, function: &str) -> &mut Self {
        self.text(&format!("#show {function}({}", self.number))
    }

    /// What tells the instances apart, with `separator` before the first argument.
    fn arguments(&mut self, mut separator: &str) -> &mut Self {
        for variable in self.variables {
            self.text(separator).token(variable);
            separator = ",";
        }
        for number in 0..self.intervals.len() {
            self.text(separator).interval(number);
            separator = ",";
        }
        self
    }

    fn cost(&mut self, weight: &Weight<'_>) -> &mut Self {
        self.term_or_zero(&weight.weight).term_or_zero(&weight.priority)
    }

    fn term_or_zero(&mut self, term: &[Node<'_>]) -> &mut Self {
        if term.is_empty() { self.text(",0") } else { self.text(",").nodes(term) }
    }

    fn interval(&mut self, number: usize) -> &mut Self {
        self.text(&format!(" {INTERVAL}{number} "))
    }

    fn nodes(&mut self, nodes: &[Node<'_>]) -> &mut Self {
        for node in nodes {
            match node {
                Node::Token(token) => self.token(token),
                Node::Group(group) => self.group(group),
                Node::Interval { number, .. } => self.interval(*number),
            };
        }
        self
    }

    fn group(&mut self, group: &Group<'_>) -> &mut Self {
        self.token(&group.open).nodes(&group.inside);
        group.close.iter().fold(self, Self::token)
    }

    fn token(&mut self, token: &Token<'_>) -> &mut Self {
        self.text(if token.is_spaced { " " } else { "" });
        self.listing.quote(token.span());
        self
    }
}
