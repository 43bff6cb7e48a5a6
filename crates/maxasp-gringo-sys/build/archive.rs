//! clingo's source archive, as its makers publish it for Python.
//!
//! pip fetches it, so that the user's mirror, proxy and certificates apply.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The environment variable that names a copy of the archive.
pub(crate) const SETTING: &str = "MAXASP_CLINGO_ARCHIVE";

const VERSION: &str = "5.8.3";
const SHA256: &str = "28778784f8f4e8d842a027ceabc8afd3493d0ce49494c8a7dfe960a7556be0e9";

/// The ways to start pip, in the order in which they are tried.
const PIPS: [&[&str]; 4] =
    [&["python3", "-m", "pip"], &["python", "-m", "pip"], &["pip3"], &["pip"]];

/// Downloads the archive into `out`, unless an earlier build has.
pub(crate) fn fetch(out: &Path) -> Result<PathBuf, String> {
    let archive = out.join(format!("clingo-{VERSION}.tar.gz"));
    if verify(&archive).is_err() {
        download(out).map_err(|cause| with_advice(&format!("cannot fetch clingo: {cause}")))?;
    }
    Ok(archive)
}

/// Verifies `archive` and unpacks it into `out`. Returns the folder of the source.
pub(crate) fn unpack(archive: &Path, out: &Path) -> Result<PathBuf, String> {
    verify(archive).map_err(|cause| with_advice(&cause))?;
    run(cmake_tool("tar").arg("xzf").arg(archive).current_dir(out))?;
    Ok(out.join(format!("clingo-{VERSION}")))
}

fn download(out: &Path) -> Result<(), String> {
    let start = |words: &[&str]| {
        let mut command = Command::new(words[0]);
        command.args(&words[1..]);
        command
    };
    let pip = PIPS.into_iter().find(|words| run(start(words).arg("--version")).is_ok());
    let mut pip = start(pip.ok_or("pip is not installed")?);

    // pip runs an archive's build backend to read its metadata. Given the checksum, it does so
    // only for the right archive.
    let requirements = out.join("requirements.txt");
    fs::write(&requirements, format!("clingo=={VERSION} --hash=sha256:{SHA256}\n"))
        .map_err(|error| format!("cannot write {}: {error}", requirements.display()))?;
    pip.args(["download", "--quiet", "--no-deps", "--no-binary=clingo", "--retries=2"]);
    pip.args(["--no-input", "--disable-pip-version-check", "--exists-action=w"]);
    pip.arg("--requirement").arg(requirements).arg("--dest").arg(out);
    // Keeps that backend from looking for CMake and Ninja, or downloading them.
    pip.env("SKBUILD_WHEEL_CMAKE", "false");
    if env::var_os("CARGO_NET_OFFLINE").is_some_and(|value| value == "true") {
        pip.arg("--no-index");
    }
    run(&mut pip).map(drop)
}

fn verify(archive: &Path) -> Result<(), String> {
    let name = archive.display();
    if !archive.is_file() {
        return Err(format!("there is no file {name}"));
    }
    let output = run(cmake_tool("sha256sum").arg(archive))?;
    match output.split_whitespace().next().unwrap_or_default() {
        SHA256 => Ok(()),
        other => {
            Err(format!("{name} is not the source of clingo {VERSION}: its SHA-256 is {other}"))
        }
    }
}

fn with_advice(cause: &str) -> String {
    format!(
        "{cause}

maxasp is built with the source of clingo {VERSION}. On a machine with pip and a network, run

    pip download --no-deps --no-binary clingo clingo=={VERSION}

or take the source distribution from the page of the Python package `clingo`. This gives
clingo-{VERSION}.tar.gz, with SHA-256 {SHA256}.
Then name that file, and build again:

    export {SETTING}=/path/to/clingo-{VERSION}.tar.gz
"
    )
}

/// One of the portable tools that come with CMake, which the build needs anyway.
fn cmake_tool(name: &str) -> Command {
    let mut command = Command::new(env::var_os("CMAKE").unwrap_or_else(|| "cmake".into()));
    command.args(["-E", name]);
    command
}

/// Runs `command`, and returns its standard output.
fn run(command: &mut Command) -> Result<String, String> {
    let name = command.get_program().display().to_string();
    let output = command.output().map_err(|error| format!("cannot run {name}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{name} says\n{}", String::from_utf8_lossy(&output.stderr).trim_end()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
