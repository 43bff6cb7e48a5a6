//! Messages on standard error, marked as clingo marks them.

use std::fmt::Display;
use std::io::Write;

use annotate_snippets::renderer::{AnsiColor, Style};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use maxasp_ground::{Diagnostic, Mark};

use super::status;

const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const HEADLINE: Style = Style::new().bold();

/// Prints a message that carries its own place and severity, as those of the grounder do.
pub(crate) fn verbatim(message: impl Display) {
    print(&without_control_characters(message));
}

/// Tells of something that does not affect the results.
pub(crate) fn note(message: impl Display) {
    marked("*** Info :", Style::new(), message);
}

/// Tells that the results may not be what the user meant to ask for.
pub(crate) fn warning(message: impl Display) {
    marked("*** Warn :", WARNING, message);
}

/// Tells why a command failed. An error in the input starts its line with its place, where editors
/// look for it.
pub(crate) fn error(error: &anyhow::Error) {
    let Some(load_error) = load_error(error) else {
        return marked("*** ERROR:", ERROR, format_args!("{error:#}"));
    };
    load_error.diagnostics().iter().for_each(show);
    marked("*** ERROR:", ERROR, "the program could not be loaded");
}

/// The same without colours, and without waiting for the live line.
pub(crate) fn error_without_allocating(message: impl Display) {
    let below_live_line = if status::is_shown() { "\n" } else { "" };
    let _ = writeln!(std::io::stderr(), "{below_live_line}*** ERROR: (maxasp): {message}");
}

/// Why the program could not be loaded, if that is what `error` is about.
pub(crate) fn load_error(error: &anyhow::Error) -> Option<&maxasp_ground::Error> {
    match error.downcast_ref() {
        Some(maxasp_solve::Error::Load(error)) => Some(error),
        _ => error.downcast_ref(),
    }
}

fn show(Diagnostic { message, marks, hint, .. }: &Diagnostic) {
    let message = without_control_characters(message);
    let (headline, rest) = message.split_at(message.find('\n').unwrap_or(message.len()));
    print(&format!("{HEADLINE}{headline}{HEADLINE:#}{rest}"));
    let mut lines = marks.chunk_by(|a, b| (a.line, &a.text) == (b.line, &b.text)).peekable();
    while let Some(line) = lines.next() {
        let hint = hint.filter(|_| lines.peek().is_none()).map(|hint| Level::HELP.message(hint));
        let group = Group::with_level(Level::ERROR).element(snippet(line)).elements(hint);
        print(&Renderer::styled().render(&[group]));
    }
}

/// One line with its marks.
fn snippet(marks: &[Mark]) -> Snippet<'_, annotate_snippets::Annotation<'_>> {
    let annotations = marks.iter().map(|mark| AnnotationKind::Primary.span(mark.span.clone()));
    Snippet::source(&marks[0].text).line_start(marks[0].line).annotations(annotations)
}

fn marked(mark: &str, style: Style, message: impl Display) {
    print(&format!("{style}{mark}{style:#} (maxasp): {}", without_control_characters(message)));
}

/// A message may quote the input, whose control characters are not meant for a terminal.
fn without_control_characters(message: impl Display) -> String {
    let is_control = |c: char| c.is_control() && !"\n\r\t".contains(c);
    message.to_string().replace(is_control, "\u{fffd}")
}

/// The stream drops the colours where there is no terminal, and under `NO_COLOR`.
fn print(text: &str) {
    // A message that cannot be delivered is no reason to give up the results.
    let _ = status::above(|| writeln!(anstream::stderr(), "{text}"));
}
