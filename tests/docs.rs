//! Runs the `console` blocks of the README and of `docs/`.
//!
//! A line that starts with `$ ` is a command, which goes on over lines that start with `> `. The
//! lines after it are its output on both streams. In them, `...` alone stands for any lines, and
//! a time in seconds for any other. The commands of a page share one shell, in a scratch folder
//! that mirrors the root.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::runner::{root, shell};

/// Ends the output of a command, and is followed by its exit code.
const END: char = '\u{1e}';

/// The exit codes of a command that did its job.
const NORMAL: [&str; 7] = ["0", "1", "10", "11", "20", "21", "30"];

/// These would build a release or run the tests again, so they are only looked for. The tests of
/// `tools/bench` run its commands.
const BUILDING: [&str; 6] =
    ["tools/test", "tools/bench", "tools/fuzz", "tools/check-install", "cargo", "pip"];

struct Example<'a> {
    line: usize,
    command: String,
    output: Vec<&'a str>,
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let (mut examples, mut is_console) = (Vec::<Example<'_>>::new(), false);
    for (line, text) in (1..).zip(page.lines()) {
        if text.starts_with("```") {
            is_console = text == "```console";
        } else if is_console && let Some(command) = text.strip_prefix("$ ") {
            examples.push(Example { line, command: command.into(), output: Vec::new() });
        } else if is_console {
            let example = examples.last_mut().expect("a block starts with a command");
            let continued = example.command.ends_with('\\').then_some(text);
            match text.strip_prefix("> ").or(continued).filter(|_| example.output.is_empty()) {
                Some(more) => example.command += &format!("\n{more}"),
                None => example.output.push(text),
            }
        }
    }
    examples
}

/// The command as it is run, if it is. `tools/run` builds and then passes its arguments on.
fn runnable(command: &str) -> Option<String> {
    let name = command.split_whitespace().next().unwrap();
    assert!(!name.starts_with("tools/") || root().join(name).is_file(), "there is no {name}");
    let command = command.replace("tools/run", "maxasp").replace("target/release/", "");
    (!BUILDING.contains(&name)).then_some(command)
}

/// A line without its decimal fractions, which are times.
fn timeless(line: &str) -> String {
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
    let is_fraction = |word: &str| word.trim_matches('.').contains('.') && !word.contains("..");
    let fractions = line.split(|c| !is_numeric(c)).filter(|word| is_fraction(word));
    fractions.fold(line.trim_end().into(), |line: String, time| line.replacen(time, "_", 1))
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected.split_first(), actual.split_first()) {
        (Some((line, rest)), _) if line.trim() == "..." => {
            (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..]))
        }
        (Some((line, rest)), Some((printed, more))) => {
            timeless(line) == timeless(printed) && matches(rest, more)
        }
        (expected, actual) => expected.is_none() && actual.is_none(),
    }
}

/// What is wrong with the examples of a page.
fn faults(path: &Path) -> Vec<String> {
    let page = fs::read_to_string(path).unwrap();
    let folder = TempDir::new().unwrap();
    for entry in ["README.md", "docs", "fixtures", "tools"] {
        symlink(root().join(entry), folder.path().join(entry)).unwrap();
    }
    let mut script = format!("exec 2>&1; cd '{}'\n", folder.path().display());
    let mut examples = examples(&page);
    examples.retain(|example| {
        let Some(command) = runnable(&example.command) else { return false };
        script += &format!("{command}\ncode=$?; echo \"{END}$code\"; (exit $code)\n");
        true
    });
    let transcript = shell(&script).run().stdout;

    let (mut rest, mut faults) = (transcript.as_str(), Vec::new());
    for Example { line, command, output } in examples {
        let (printed, code);
        (printed, rest) = rest.split_once(END).unwrap_or_else(|| panic!("{command}: {rest}"));
        (code, rest) = rest.split_once('\n').unwrap();
        let shows_error = output.iter().any(|line| line.to_lowercase().contains("error"));
        if !matches(&output, &printed.lines().collect::<Vec<_>>())
            || !NORMAL.contains(&code) && !shows_error
        {
            let name = path.file_name().unwrap().display();
            faults.push(format!("{name}:{line}: `{command}` exits {code} and prints:\n{printed}"));
        }
    }
    faults
}

#[test]
fn commands_in_the_docs_print_what_the_docs_say() {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> =
        docs.filter(|path| path.extension() == Some("md".as_ref())).collect();
    pages.push(root().join("README.md"));
    let faults: Vec<_> = pages.iter().flat_map(|page| faults(page)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn output_must_match_apart_from_wildcards_and_times() {
    assert!(matches(&["...", "b 0.1s", "...", "p(1..2)."], &["a", "b 12.34s", "p(1..2)."]));
    assert!(!matches(&["a"], &["a", "b"]) && !matches(&["...", "a"], &["a", "b"]));
    assert!(!matches(&["cost 1."], &["cost 2."]));
}
