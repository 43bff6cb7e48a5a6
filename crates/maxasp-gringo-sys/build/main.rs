//! Provides libclingo, from the first of these that applies:
//!
//! 1. the installation under `MAXASP_CLINGO_PREFIX`,
//! 2. the source archive at `MAXASP_CLINGO_ARCHIVE`,
//! 3. the same archive, fetched by pip.

mod archive;
mod installed;
mod source;

use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

fn main() -> ExitCode {
    match provide() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn provide() -> Result<(), String> {
    let prefix = path_setting(installed::SETTING)?;
    let named_archive = path_setting(archive::SETTING)?;
    if links_nothing() {
        return Ok(());
    }
    if let Some(prefix) = prefix {
        return installed::link(&prefix);
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
    let archive = named_archive.map_or_else(|| archive::fetch(&out), Ok)?;
    source::build_and_link(&archive::unpack(&archive, &out)?, &out)
}

/// The path in the environment variable `name`. A change of the variable runs this script again.
fn path_setting(name: &str) -> Result<Option<PathBuf>, String> {
    println!("cargo::rerun-if-env-changed={name}");
    match env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from) {
        // cargo runs this script in the crate's folder, which is not where the user stands.
        Some(path) if path.is_relative() => {
            Err(format!("{name} must be an absolute path, and is {}", path.display()))
        }
        path => Ok(path),
    }
}

/// Whether this run is for clippy or docs.rs. Neither needs the library, and cargo gives clippy
/// an output folder of its own, in which all of clingo would be compiled a second time.
fn links_nothing() -> bool {
    let is_clippy = |wrapper| Path::new(&wrapper).file_stem() == Some("clippy-driver".as_ref());
    env::var_os("RUSTC_WORKSPACE_WRAPPER").is_some_and(is_clippy)
        || env::var_os("DOCS_RS").is_some()
}
