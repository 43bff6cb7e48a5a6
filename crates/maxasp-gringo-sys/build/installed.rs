//! Links a shared libclingo that is installed already.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::fs;
use std::path::Path;

/// The environment variable that names the folder above `include/clingo.h`.
pub(crate) const SETTING: &str = "MAXASP_CLINGO_PREFIX";

/// The series whose C interface this crate declares.
const SERIES: &str = "5.8.";
/// Earlier releases of the series ground some programs wrongly.
const FIRST_REVISION: u32 = 2;

pub(crate) fn link(prefix: &Path) -> Result<(), String> {
    let header = prefix.join("include/clingo.h");
    println!("cargo::rerun-if-changed={}", header.display());
    let text = fs::read_to_string(&header)
        .map_err(|error| format!("{SETTING} is set, but {}: {error}", header.display()))?;
    let version = text.lines().find_map(|line| line.strip_prefix("#define CLINGO_VERSION \""));
    let version = version.map_or("of an unknown version", |rest| rest.trim_end_matches('"'));
    let revision = version.strip_prefix(SERIES).and_then(|revision| revision.parse::<u32>().ok());
    if revision.is_none_or(|revision| revision < FIRST_REVISION) {
        return Err(format!(
            "{SETTING} names clingo {version}, but maxasp needs {SERIES}{FIRST_REVISION} or a later \
             {SERIES}x. Unset it to have clingo built from source."
        ));
    }

    let file = format!("{DLL_PREFIX}clingo{DLL_SUFFIX}");
    let folders = ["lib", "lib64"].map(|name| prefix.join(name));
    let folder = folders.iter().find(|folder| folder.join(&file).exists()).ok_or_else(|| {
        format!("{SETTING} is set, but {} has no lib/{file} or lib64/{file}", prefix.display())
    })?;
    println!("cargo::rustc-link-search=native={}", folder.display());
    println!("cargo::rustc-link-lib=dylib=clingo");
    Ok(())
}
