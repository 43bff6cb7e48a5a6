//! What can be told about a `#script` without running it.

/// Whether a script in Python or Lua defines the global function `main`, which clingo would call
/// in place of its own grounding and solving.
pub fn defines_main(script: &[u8]) -> bool {
    let script = String::from_utf8_lossy(script);
    let (header, code) = script.split_once(')').unwrap_or_default();
    let comment = if header.contains("lua") { "--" } else { "#" };
    code.trim_start().lines().any(|line| {
        let line = line.split(comment).next().unwrap_or_default();
        let is_indented = line.starts_with(char::is_whitespace);
        match &words(line)[..] {
            // A method is no global function.
            ["def", "main", "(", "self" | "cls", ..] => !is_indented,
            ["def", "main", "(", ..] => true,
            ["main", "=", next, ..] => !is_indented || *next == "function",
            ["from", _, rest @ ..] => imports_main(rest),
            words => (0..words.len()).any(|at| {
                words[at..].starts_with(&["function", "main", "("])
                    && !words[..at].ends_with(&["local"])
            }),
        }
    })
}

fn imports_main(words: &[&str]) -> bool {
    let names = words.split(|&word| word == "import").nth(1).unwrap_or_default();
    names.split(|&word| word == "," || word == ")").any(|name| name.last() == Some(&"main"))
}

/// The names in `line`, and each other character but white space.
fn words(line: &str) -> Vec<&str> {
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    let (mut words, mut rest) = (Vec::new(), line.trim_start());
    while let Some(first) = rest.chars().next() {
        let name = rest.len() - rest.trim_start_matches(is_letter).len();
        let (word, after) = rest.split_at(name.max(first.len_utf8()));
        words.push(word);
        rest = after.trim_start();
    }
    words
}
