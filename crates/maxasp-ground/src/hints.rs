//! What the author of a common mistake may have meant.

use crate::Mark;

const UNSAFE: &str =
    "a variable must also occur in a body atom without `not`, or be assigned by `=`";
const FULL_STOP: &str = "the statement before this place may lack its full stop";

/// A hint for a message of gringo about the place `mark`.
pub(crate) fn hint(message: &str, mark: &Mark) -> Option<&'static str> {
    if message.contains("unsafe variables") {
        return Some(UNSAFE);
    }
    if !message.contains("syntax error") && !message.contains("lexer error") {
        return None;
    }
    let (before, rest) = mark.text.split_at(mark.span.start);
    // The place of a wrong operator may be that of its second character.
    let is_at = |operator: &str| {
        let (first, second) = operator.split_at(1);
        rest.starts_with(operator) || before.ends_with(first) && rest.starts_with(second)
    };
    Some(match rest.chars().next() {
        Some('“' | '”' | '„' | '‘' | '’') => "a string takes straight quotes: \"text\"",
        Some('–' | '—' | '−') => "this is a typographic dash: write -",
        Some(space) if space.is_whitespace() && !space.is_ascii() => "write a plain space here",
        Some(letter) if !letter.is_ascii() => "only strings and comments can go beyond ASCII",
        Some('"') => "a string must end on its line, and its escapes are \\\", \\\\ and \\n",
        Some('[') => "the weight of a soft rule follows its full stop: `a :- b. [2]`",
        _ if is_at("//") || is_at("/*") => "a comment starts with %",
        _ if is_at("\\+") || rest.starts_with('!') && !is_at("!=") => "negation is written `not`",
        _ if is_at("=<") => "write <=",
        _ if is_at("\\=") => "write !=",
        None => FULL_STOP,
        _ if before.trim().is_empty() && mark.line > 1 && message.contains("syntax") => FULL_STOP,
        _ => return None,
    })
}
