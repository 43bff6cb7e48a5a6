//! The `#sum` and `#sum+` aggregates of a statement, and what gives values to their variables.

use std::cmp::Ordering;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::node::{self, Group, Node};
use super::rule::{self, Element, Rule};
use super::token::{Token, TokenKind};

/// A `#sum` or `#sum+` aggregate. Its terms and literals are source text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sum {
    /// The offsets of the aggregate with its bounds, but without a `not` before it.
    pub span: Range<usize>,
    /// The offsets of the function and its braces.
    pub unbounded: Range<usize>,
    /// Whether it is the head of a rule.
    pub is_head: bool,
    /// Whether it is a `#sum+`, which leaves out negative weights.
    pub is_positive: bool,
    /// Whether it may give its value to a variable, as in `X = #sum{...}`.
    pub is_assignment: bool,
    /// The bounds, each with the orders of the sum to it that satisfy it.
    pub bounds: Vec<(&'static [Ordering], String)>,
    /// The elements that have a weight.
    pub elements: Vec<SumElement>,
    /// The global variables in the elements, whose values tell the instances apart.
    pub variables: Vec<String>,
    /// Literals of the body that are safe by themselves, and that bind `variables` and, unless it is
    /// an assignment, those of the bounds. `None` if no such literals were found. An assignment
    /// always has a context, which as a last resort contains the aggregate itself.
    pub context: Option<Vec<String>>,
}

/// An element of a [`Sum`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SumElement {
    /// The first term.
    pub weight: String,
    /// All terms, with the weight and the commas.
    pub tuple: String,
    /// Lists of literals that must all hold. In a head, the first is the one that is derived.
    pub condition: Vec<String>,
}

type Variables<'a> = FxHashSet<&'a [u8]>;

/// The sums of the statement that consists of `tokens`, in their order.
pub fn sums(tokens: &[Token<'_>]) -> Vec<Sum> {
    let nodes = node::nodes(tokens);
    let is_directive = nodes.first().is_some_and(|first| first.is_any(CONDITIONAL_DIRECTIVES));
    let necks: &[&str] = if is_directive { &[":"] } else { &[":-", ":~"] };
    let mut sides = nodes.splitn(2, |node| node.is_any(necks));
    let (head, body) = (sides.next().unwrap_or_default(), sides.next().unwrap_or_default());

    // In a safe statement, every global variable occurs globally in the body.
    let globals = Rule { nodes: body.to_vec() }.global_variables();
    let globals: Variables<'_> = globals.iter().map(|variable| variable.text).collect();
    let literals = rule::elements(body).filter(|element| element.condition.is_none());
    let literals: Vec<_> = literals.map(|element| element.literal).collect();
    let body = Body { literals, globals };

    let in_body = body.literals.iter().map(|literal| body.sum(literal, false));
    std::iter::once(body.sum(head, true)).chain(in_body).flatten().collect()
}

/// The statements whose body follows a colon.
const CONDITIONAL_DIRECTIVES: &[&str] = &["#show", "#external", "#edge", "#heuristic", "#project"];

/// The literals of a body that have no condition.
struct Body<'r, 'a> {
    literals: Vec<&'r [Node<'a>]>,
    globals: Variables<'a>,
}

impl<'r, 'a> Body<'r, 'a> {
    fn sum(&self, literal: &'r [Node<'a>], is_head: bool) -> Option<Sum> {
        let aggregate = Aggregate::of(literal)?;
        let function = aggregate.function.filter(|it| it.is_any(&["#sum", "#sum+"]))?;
        let shared = self.shared_variables(&aggregate);

        let (bound_without_aggregates, _) = self.bind(|other| Aggregate::of(other).is_none());
        // A variable that the elements use must have its value before the sum has one.
        let is_open = |term| {
            matched(term)
                .iter()
                .any(|it| !bound_without_aggregates.contains(it) && !shared.contains(it))
        };
        let is_assignment = !is_head && aggregate.equated().any(is_open);

        let mut needed: Variables<'_> = shared.iter().copied().collect();
        if !is_assignment {
            needed.extend(aggregate.bounds.iter().flat_map(|(_, term)| variables_in(term)));
        }
        let (bound, context) = self.bind(|other| !std::ptr::eq(other, literal));
        let context = if needed.is_subset(&bound) {
            Some(context)
        } else {
            is_assignment.then(|| self.without_tests_of_value(&aggregate, &bound))
        };
        Some(Sum {
            span: span(aggregate.unsigned)?,
            unbounded: function.start()..aggregate.elements.close?.span().end,
            is_head,
            is_positive: function.is("#sum+"),
            is_assignment,
            bounds: aggregate.bounds.iter().map(|&(orders, term)| (orders, text(term))).collect(),
            elements: sum_elements(aggregate.elements),
            variables: shared.iter().map(|name| String::from_utf8_lossy(name).into()).collect(),
            context: context.map(|literals| literals.into_iter().map(text).collect()),
        })
    }

    /// All literals but those that only test the value of the assignment `aggregate`, since a value
    /// that has overflowed may fail them. The variables `bound` get their values without it.
    fn without_tests_of_value(
        &self,
        aggregate: &Aggregate<'r, 'a>,
        bound: &Variables<'a>,
    ) -> Vec<&'r [Node<'a>]> {
        let value: Variables<'_> = aggregate.equated().flat_map(variables_in).collect();
        let is_test = |literal: &[Node<'a>]| {
            let open = &variables_in(literal) - bound;
            !open.is_empty() && open.is_subset(&value) && Aggregate::of(literal).is_none()
        };
        self.literals.iter().copied().filter(|it| !it.is_empty() && !is_test(it)).collect()
    }

    /// The global variables in the elements of `aggregate`, sorted.
    fn shared_variables(&self, aggregate: &Aggregate<'r, 'a>) -> Vec<&'a [u8]> {
        let inside = variables_in(&aggregate.elements.inside);
        let mut shared: Vec<_> = inside.intersection(&self.globals).copied().collect();
        shared.sort_unstable();
        shared
    }

    /// Takes `usable` literals for as long as one is safe after those taken before, and returns the
    /// variables that they bind, and them. gringo can bind more, as by `0 < X < 9`.
    fn bind(&self, usable: impl Fn(&[Node<'a>]) -> bool) -> (Variables<'a>, Vec<&'r [Node<'a>]>) {
        let mut open: Vec<_> = self.literals.iter().copied().filter(|it| usable(it)).collect();
        let (mut bound, mut taken) = (Variables::default(), Vec::new());
        loop {
            let before = taken.len();
            open.retain(|&literal| {
                let Some(new) = self.bound_by(literal, &bound) else { return true };
                bound.extend(new);
                taken.push(literal);
                false
            });
            if taken.len() == before {
                return (bound, taken);
            }
        }
    }

    /// The variables that `literal` binds, if it is safe once `bound` have values. An aggregate is
    /// of use only where it binds something, since it is costly to ground.
    fn bound_by(&self, literal: &'r [Node<'a>], bound: &Variables<'a>) -> Option<Variables<'a>> {
        let is_bound = |nodes| variables_in(nodes).is_subset(bound);
        let (new, used) = if let Some(aggregate) = Aggregate::of(literal) {
            let new = matched(aggregate.equated().find(|term| !is_bound(term))?);
            let is_ready = self.shared_variables(&aggregate).iter().all(|it| bound.contains(it));
            let used = aggregate.bounds.iter().flat_map(|(_, term)| variables_in(term));
            is_ready.then(|| (new, used.collect()))?
        } else if (Element { literal, condition: None }).is_atom() {
            (matched(literal), variables_in(literal))
        } else {
            let new = match node::split(literal, &["=", "=="])[..] {
                _ if literal
                    .iter()
                    .any(|node| node.is_any(&["not", "<", ">", "<=", ">=", "!="])) =>
                {
                    Variables::default()
                }
                [left, right] if is_bound(right) => matched(left),
                [left, right] if is_bound(left) => matched(right),
                _ => Variables::default(),
            };
            (new, variables_in(literal))
        };
        let is_safe = used.iter().all(|it| bound.contains(it) || new.contains(it));
        (is_safe && !literal.is_empty()).then_some(new)
    }
}

/// An aggregate of any function, with its sign and its bounds.
struct Aggregate<'r, 'a> {
    is_negated: bool,
    /// All that follows the `not`.
    unsigned: &'r [Node<'a>],
    function: Option<&'r Node<'a>>,
    elements: &'r Group<'a>,
    bounds: Vec<(&'static [Ordering], &'r [Node<'a>])>,
}

impl<'r, 'a> Aggregate<'r, 'a> {
    fn of(literal: &'r [Node<'a>]) -> Option<Self> {
        let unsigned = &literal[literal.iter().take_while(|node| node.is("not")).count()..];
        let at = unsigned.iter().position(|node| node.is_group("{"))?;
        let Node::Group(elements) = &unsigned[at] else { return None };
        let function = unsigned[..at].last().filter(|node| node.is_aggregate_function());
        let (left, right) =
            (&unsigned[..at - usize::from(function.is_some())], &unsigned[at + 1..]);

        let is_relation = |node: &&Node<'_>| node.is_any(&["<", "<=", "=", "==", "!=", ">=", ">"]);
        let length = left.iter().rev().take_while(is_relation).count();
        let (left, left_relation) = left.split_at(left.len() - length);
        let (right_relation, right) = right.split_at(right.iter().take_while(is_relation).count());
        let bounds =
            [(orders(left_relation, true)?, left), (orders(right_relation, false)?, right)];
        let bounds = bounds.into_iter().filter(|(_, term)| !term.is_empty()).collect();
        let is_negated = unsigned.len() < literal.len();
        Some(Self { is_negated, unsigned, function, elements, bounds })
    }

    /// The terms to which it can give its value.
    fn equated(&self) -> impl Iterator<Item = &'r [Node<'a>]> {
        let equations = self.bounds.iter().filter(|(orders, _)| *orders == [Ordering::Equal]);
        equations.filter(|_| !self.is_negated).map(|&(_, term)| term)
    }
}

/// The orders of an aggregate to a bound that satisfy `relation`, which is `<=` if it is left out.
fn orders(relation: &[Node<'_>], is_bound_first: bool) -> Option<&'static [Ordering]> {
    use Ordering::{Equal, Greater, Less};
    Some(match (text(relation).as_str(), is_bound_first) {
        ("=" | "==", _) => &[Equal],
        ("!=" | "<>", _) => &[Less, Greater],
        ("<", false) | (">", true) => &[Less],
        (">", false) | ("<", true) => &[Greater],
        ("<=" | "", false) | (">=", true) => &[Less, Equal],
        (">=", false) | ("<=" | "", true) => &[Equal, Greater],
        _ => return None,
    })
}

fn sum_elements(braces: &Group<'_>) -> Vec<SumElement> {
    let element = |nodes| {
        let parts = node::split(nodes, &[":"]);
        let (tuple, condition) = parts.split_first().filter(|(tuple, _)| !tuple.is_empty())?;
        Some(SumElement {
            weight: text(node::split(tuple, &[","])[0]),
            tuple: text(tuple),
            condition: condition.iter().filter(|it| !it.is_empty()).map(|it| text(it)).collect(),
        })
    };
    node::split(&braces.inside, &[";"]).into_iter().filter_map(element).collect()
}

fn variables_in<'a>(nodes: &[Node<'a>]) -> Variables<'a> {
    nodes.iter().flat_map(Node::variables).map(|variable| variable.text).collect()
}

/// The variables that get a value when `term` is matched with a ground term. Under arithmetic, that
/// takes a linear term, and in a pool, a match in each alternative.
fn matched<'a>(term: &[Node<'a>]) -> Variables<'a> {
    let is_name = |token: &Token<'_>| token.kind == TokenKind::Identifier;
    let arguments = match term {
        [sign, rest @ ..] if sign.is("-") => return matched(rest),
        [Node::Token(_)] => return variables_in(term),
        [Node::Group(tuple)] => tuple,
        [Node::Token(name), Node::Group(arguments)] if is_name(name) => arguments,
        _ if is_linear(term) => return variables_in(term),
        _ => return Variables::default(),
    };
    if !arguments.open.is("(") {
        return Variables::default();
    }
    let in_tuple = |tuple| node::split(tuple, &[","]).into_iter().flat_map(matched).collect();
    let alternatives = node::split(&arguments.inside, &[";"]).into_iter().map(in_tuple);
    alternatives.reduce(|a: Variables<'a>, b| &a & &b).unwrap_or_default()
}

/// Whether `term` only adds, subtracts and multiplies constants and one occurrence of a variable.
fn is_linear(term: &[Node<'_>]) -> bool {
    let tokens = Node::tokens(term);
    let is_fixed = |token: &&Token<'_>| {
        matches!(token.kind, TokenKind::Number | TokenKind::Identifier)
            || token.is_any(&["+", "-", "*", "(", ")"])
    };
    let others: Vec<_> = tokens.iter().filter(|token| !is_fixed(token)).collect();
    let has_power = tokens.windows(2).any(|two| two[0].is("*") && two[1].is("*"));
    matches!(others[..], [only] if only.kind == TokenKind::Variable) && !has_power
}

fn span(nodes: &[Node<'_>]) -> Option<Range<usize>> {
    let tokens = Node::tokens(nodes);
    Some(tokens.first()?.start..tokens.last()?.span().end)
}

/// `nodes` on one line, without comments.
fn text(nodes: &[Node<'_>]) -> String {
    let mut text = String::new();
    for token in Node::tokens(nodes) {
        text += if token.is_spaced && !text.is_empty() { " " } else { "" };
        text += &String::from_utf8_lossy(token.text);
    }
    text
}
