//! The pieces of a preference statement in gringo's language, quoted so that errors point at them.

use maxasp_parse::source::{Operand, PreferenceElement, Token, TokenKind};
use rustc_hash::FxHashSet;

use crate::listing::Listing;

/// The predicate that holds the names of all statements.
pub(super) const NAME: &str = "__maxasp_name";

pub(super) fn end_with_body(opening: &str, body: &[Token<'_>], listing: &mut Listing) {
    listing.write(opening);
    listing.write(if body.is_empty() { " #true" } else { " " });
    listing.quote_tokens(body);
    listing.write(" .\n");
}

/// Without a condition, variables range over the atoms and the names that match.
pub(super) fn write_condition(element: &PreferenceElement<'_>, listing: &mut Listing) {
    if !element.condition.is_empty() {
        return listing.quote_tokens(&element.condition);
    }
    listing.write("#true");
    for operand in &element.operands {
        let (predicate, tokens) = match operand {
            Operand::Atom { tokens, .. } => (None, tokens),
            // asprin leaves a name that is only a variable to the body.
            Operand::Name(tokens) if tokens.len() > 1 => (Some(NAME), tokens),
            _ => continue,
        };
        if tokens.iter().any(|token| token.kind == TokenKind::Variable) {
            listing.write(&predicate.map_or(", ".into(), |name| format!(", {name}(")));
            listing.quote_tokens(tokens);
            listing.write(predicate.map_or("", |_| ")"));
        }
    }
}

pub(super) fn write_operand(operand: &Operand<'_>, listing: &mut Listing) {
    match operand {
        Operand::Weight(tokens) | Operand::Name(tokens) | Operand::Atom { tokens, .. } => {
            listing.write("(");
            listing.quote_tokens(tokens);
        }
        Operand::Comparison { left, relation, right } => {
            listing.write(&format!("cmp(\"{}\",", String::from_utf8_lossy(relation.text)));
            listing.quote_tokens(left);
            listing.write(",");
            listing.quote_tokens(right);
        }
    }
    listing.write(")");
}

pub(super) fn write_tuple(variables: &[Token<'_>], listing: &mut Listing) {
    listing.write("(");
    for (position, variable) in variables.iter().enumerate() {
        listing.write(if position == 0 { "" } else { "," });
        listing.quote(variable.span());
    }
    listing.write(")");
}

pub(super) fn element_variables<'a>(element: &PreferenceElement<'a>) -> Vec<Token<'a>> {
    let operands = element.operands.iter().flat_map(|operand| match operand {
        Operand::Weight(tokens) | Operand::Name(tokens) | Operand::Atom { tokens, .. } => {
            [&tokens[..], &[]]
        }
        Operand::Comparison { left, right, .. } => [&left[..], right],
    });
    distinct_variables(operands.flatten().chain(&element.condition))
}

pub(super) fn distinct_variables<'r, 'a: 'r>(
    tokens: impl Iterator<Item = &'r Token<'a>>,
) -> Vec<Token<'a>> {
    let mut seen = FxHashSet::default();
    tokens.filter(|it| it.kind == TokenKind::Variable && seen.insert(it.text)).copied().collect()
}
