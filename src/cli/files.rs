//! Reading inputs within the limits, and writing outputs whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use super::Result;
use crate::import;
use crate::limits::MEGABYTE;

/// `-` is standard input.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let outcome = if path == Path::new("-") {
        read_limited(io::stdin(), 0)
    } else {
        File::open(path)
            .map_err(Into::into)
            .and_then(|file| read_limited(&file, file.metadata()?.len()))
    };
    outcome.map_err(|error| format!("cannot read {}: {error}", path.display()).into())
}

/// A pipe has no size beforehand, so the limit is checked as it is read too.
fn read_limited(mut input: impl Read, size: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while input.by_ref().take(MEGABYTE as u64).read_to_end(&mut bytes)? > 0 {
        let head = &bytes[..bytes.len().min(import::HEAD_BYTES)];
        import::check_size(head, size.max(bytes.len() as u64))?;
    }
    Ok(bytes)
}

pub fn write(path: Option<&Path>, bytes: &[u8]) -> Result<()> {
    match path.filter(|&path| path != Path::new("-")) {
        Some(path) => replace(path, bytes)
            .map_err(|error| format!("cannot write {}: {}", path.display(), error.kind()).into()),
        None => match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
            // The reader, such as `head`, has all it wants.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            outcome => Ok(outcome?),
        },
    }
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, bytes);
    }
    // Through a link, it is the file that gets replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    let mut scratch = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    if let Some(existing) = existing {
        scratch.as_file().set_permissions(existing.permissions())?;
    }
    scratch.write_all(bytes)?;
    scratch.persist(path)?;
    Ok(())
}
