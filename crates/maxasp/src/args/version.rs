//! The text of `--version`.

use std::sync::LazyLock;

use super::interpreter::INTERPRETER;

/// What follows the name of the program. After the first line it has clingo's wording, since clients
/// read from it which language they may write and whether scripts run.
pub(crate) fn text() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| {
        let [major, minor, revision] = maxasp_ground::gringo_version();
        let python = INTERPRETER
            .get()
            .map_or("without Python".into(), |it| format!("with Python {}", it.version));
        format!(
            "{}\nAddress model: {}-bit\n\n\
             libclingo version {major}.{minor}.{revision}\n\
             Configuration: {python}, without Lua",
            env!("CARGO_PKG_VERSION"),
            usize::BITS
        )
    });
    &TEXT
}
