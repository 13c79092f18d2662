//! Where an output goes. A file is replaced all at once or not at all, and is never an input.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use same_file::Handle;
use tempfile::NamedTempFile;

use super::stream;
use crate::read::is_standard_stream;

/// A place that was found fit to write to.
#[derive(Debug, PartialEq, Eq)]
pub enum Destination {
    StandardOutput,
    /// A pipe or a device, which cannot be replaced.
    Stream(PathBuf),
    /// An absolute path without symbolic links.
    File(PathBuf),
}

impl Destination {
    /// Checks a path now, so that a long solve does not end in a refusal.
    pub fn new(flag: &str, path: &Path, inputs: &[&Path]) -> Result<Self> {
        if is_standard_stream(path) {
            return Ok(Self::StandardOutput);
        }
        let name = path.display();
        let ends_as_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        ensure!(!path.is_dir() && !ends_as_folder, "{flag} {name} is a folder; name a file");
        if path.exists() && !path.is_file() {
            return Ok(Self::Stream(path.to_owned()));
        }
        ensure!(
            !inputs.iter().any(|input| is_same_file(path, input)),
            "{flag} {name} would overwrite an input of this command; name another file"
        );
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        ensure!(
            !["xlsx", "xls", "ods", "png", "jpg", "pdf"].iter().any(|other| extension == *other),
            "{flag} {name}: rap does not write this format; plans are .csv and pictures .svg"
        );
        let checked = resolve(path).and_then(|path| temporary_beside(&path).map(|_| path));
        checked.map(Self::File).with_context(|| format!("cannot write {name}"))
    }

    pub fn optional(flag: &str, path: Option<&Path>, inputs: &[&Path]) -> Result<Option<Self>> {
        path.map(|path| Self::new(flag, path, inputs)).transpose()
    }

    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let (path, result) = match self {
            Self::StandardOutput => return stream::print(content),
            Self::Stream(path) => (path, File::create(path).and_then(|file| fill(&file, content))),
            Self::File(path) => (path, replace(path, content)),
        };
        result.with_context(|| format!("cannot write {}", path.display()))
    }
}

fn is_same_file(output: &Path, input: &Path) -> bool {
    let input = match input {
        _ if is_standard_stream(input) => Handle::stdin(),
        // Opening a named pipe would use up its writer.
        _ if !input.is_file() => return false,
        _ => Handle::from_path(input),
    };
    matches!((input, Handle::from_path(output)), (Ok(input), Ok(output)) if input == output)
}

fn resolve(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    match (path.canonicalize(), path.parent(), path.file_name()) {
        (Err(_), Some(folder), Some(name)) => Ok(folder.canonicalize()?.join(name)),
        (resolved, ..) => resolved,
    }
}

/// It gets the permissions of the file that it replaces, or those of any new file.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let permissions = fs::metadata(path).ok().map(|metadata| metadata.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    let folder = path.parent().unwrap_or(path);
    let temporary =
        tempfile::Builder::new().prefix(".rap-").make_in(folder, |path| File::create_new(path))?;
    if let Some(permissions) = permissions {
        temporary.as_file().set_permissions(permissions)?;
    }
    Ok(temporary)
}

fn replace(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let temporary = temporary_beside(path)?;
    fill(temporary.as_file(), content)?;
    temporary.as_file().sync_all()?;
    temporary.persist(path)?;
    Ok(())
}

fn fill(file: &File, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut writer = BufWriter::new(file);
    content(&mut writer)?;
    writer.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("plan.csv");
        fs::write(&path, "old").unwrap();
        let result = Destination::new("--out", &path, &[]).unwrap().write(|to| {
            to.write_all(&[b'x'; 100_000])?;
            Err(io::ErrorKind::StorageFull.into())
        });
        assert!(result.is_err());
        assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
