//! The text of `--version`.

use std::sync::LazyLock;

/// What follows the name of the program. After the first line it has clingo's wording, since clients
/// read from it which language they may write and whether scripts run.
pub(crate) fn text() -> &'static str {
    static TEXT: LazyLock<String> = LazyLock::new(|| {
        let [major, minor, revision] = maxasp_ground::gringo_version();
        format!(
            "{}\nAddress model: {}-bit\n\n\
             libclingo version {major}.{minor}.{revision}\n\
             Configuration: without Python, without Lua",
            env!("CARGO_PKG_VERSION"),
            usize::BITS
        )
    });
    &TEXT
}
