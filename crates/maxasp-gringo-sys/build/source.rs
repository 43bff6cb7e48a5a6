//! Compiles libclingo as static libraries.

use std::env;
use std::path::Path;

/// The libraries, each before those that it calls. The C interface needs clasp even to ground.
const LIBRARIES: [&str; 5] = ["clingo", "gringo", "reify", "clasp", "potassco"];

/// The parts of clingo that maxasp does not use.
const LEFT_OUT: [&str; 5] = [
    "CLINGO_BUILD_APPS",
    "CLINGO_BUILD_SHARED",
    "CLINGO_BUILD_WITH_LUA",
    "CLINGO_BUILD_WITH_PYTHON",
    "CLASP_BUILD_WITH_THREADS",
];

/// Tools that clingo's build would use if it found them. Without them it takes the parsers that
/// come with the archive, so every machine compiles the same code.
const IGNORED_TOOLS: [&str; 3] = ["BISON", "Python", "RE2C"];

pub(crate) fn build_and_link(source: &Path, out: &Path) -> Result<(), String> {
    let libraries = out.join("lib");
    let mut config = cmake::Config::new(source);
    // Optimized in every profile, so a compiler cache serves debug and release builds alike.
    config.profile("Release").build_target("libclingo");
    config.define("CMAKE_ARCHIVE_OUTPUT_DIRECTORY_RELEASE", &libraries);
    for part in LEFT_OUT {
        config.define(part, "OFF");
    }
    for tool in IGNORED_TOOLS {
        config.define(format!("CMAKE_DISABLE_FIND_PACKAGE_{tool}"), "ON");
    }
    config.build();

    println!("cargo::rustc-link-search=native={}", libraries.display());
    for library in LIBRARIES {
        println!("cargo::rustc-link-lib=static={library}");
    }
    let target = env::var("TARGET").map_err(|_| "cargo did not set TARGET")?;
    if let Some(library) = standard_library(&target) {
        println!("cargo::rustc-link-lib={library}");
    }
    Ok(())
}

/// The C++ standard library of `target`, unless its linker finds that by itself.
fn standard_library(target: &str) -> Option<&'static str> {
    if target.contains("msvc") {
        None
    } else if ["apple", "freebsd", "openbsd"].iter().any(|system| target.contains(system)) {
        Some("c++")
    } else {
        Some("stdc++")
    }
}
