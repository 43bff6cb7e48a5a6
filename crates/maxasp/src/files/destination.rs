//! Writing a file whole or not at all, so that a failed run leaves the old file as it was.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Context;
use signal_hook::consts::SIGXFSZ;

use super::contents::is_standard_stream;
use crate::print::status;
use crate::process::exit;

/// The folders whose entries stand for open files, which must be written and not replaced.
const DESCRIPTOR_FOLDERS: [&str; 2] = ["/proc", "/dev/fd"];

/// The mode of a new file, before the user's mask.
const NEW_FILE_MODE: u32 = 0o666;

/// A place that was found to be writable.
pub(crate) struct Destination {
    name: String,
    target: Target,
}

enum Target {
    Stdout,
    /// A device, a pipe, or a file that is open already.
    Stream(File),
    /// A regular file, or the place for one. The path is absolute and has no links in it.
    File(PathBuf),
}

impl Destination {
    /// Checks, before any long work, that `path` can be written and is none of `inputs`.
    pub(crate) fn at(
        path: &Path,
        inputs: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> anyhow::Result<Self> {
        if is_standard_stream(path) || path == Path::new("/dev/stdout") {
            return Ok(Self { name: "standard output".into(), target: Target::Stdout });
        }
        let name = path.display().to_string();
        let target = Target::at(path).with_context(|| format!("cannot write {name}"))?;
        if let Target::File(file) = &target {
            let mut inputs = inputs.into_iter().filter_map(|input| fs::canonicalize(input).ok());
            anyhow::ensure!(
                inputs.all(|input| input != *file),
                "cannot write {name}: it is an input"
            );
        }
        Ok(Self { name, target })
    }

    /// Hands `write` an unbuffered writer, which compresses if the name ends in `.gz` or `.xz`.
    pub(crate) fn write(
        self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        let write = |out: &mut dyn Write| maxasp_text::write(self.name.as_ref(), out, write);
        let written = match self.target {
            Target::Stdout => write(&mut status::Stdout::new()),
            Target::Stream(mut stream) => write(&mut stream),
            Target::File(path) => replace(&path, write),
        };
        written.with_context(|| format!("cannot write {}", self.name))
    }
}

impl Target {
    fn at(path: &Path) -> io::Result<Self> {
        // Opening changes nothing, and refuses folders, read-only files and circles of links.
        let existing = match File::options().append(true).open(path) {
            Ok(file) if !file.metadata()?.is_file() => return Ok(Self::Stream(file)),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            existing => existing,
        };
        let mut path = std::path::absolute(path)?;
        loop {
            let is_folder = path.as_os_str().as_encoded_bytes().ends_with(b"/");
            let name = path.file_name().filter(|_| !is_folder).ok_or(ErrorKind::IsADirectory)?;
            let folder = fs::canonicalize(folder_of(&path))?;
            if DESCRIPTOR_FOLDERS.iter().any(|special| folder.starts_with(special)) {
                return existing.map(Self::Stream);
            }
            let Ok(link) = fs::read_link(&path) else {
                tempfile::tempfile_in(&folder)?;
                return Ok(Self::File(folder.join(name)));
            };
            path = folder.join(link);
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// Writes a temporary file beside `path`, and renames it once it is complete.
fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    // With a handler, a limit on the size of files makes the write fail, and does not end the process.
    signal_hook::flag::register(SIGXFSZ, Arc::default())?;
    let old = fs::metadata(path).ok();
    let permissions = Permissions::from_mode(old.as_ref().map_or(NEW_FILE_MODE, MetadataExt::mode));
    let mut builder = tempfile::Builder::new();
    let mut temporary =
        builder.prefix(".maxasp-").permissions(permissions).tempfile_in(folder_of(path))?;
    let temporary_path = temporary.path().to_owned();
    // Dropping the file removes it, but nothing is dropped when a signal ends the process.
    exit::before(move || drop(fs::remove_file(temporary_path)));
    if let Some(old) = old {
        // As far as the user and the file system allow: only root can give a file away.
        let _ = fchown(&temporary, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(&temporary, None, Some(old.gid())));
        let _ = temporary.as_file().set_permissions(old.permissions());
    }
    write(temporary.as_file_mut())?;
    // Some file systems tell of a full disk only now.
    temporary.as_file().sync_data()?;
    temporary.persist(path)?;
    Ok(())
}
