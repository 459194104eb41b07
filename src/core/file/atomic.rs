//! Writes a file so that a reader finds the old one or the new one, never a part.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Replaces `path` only once the new contents are complete and flushed. A link is followed, and permissions are kept.
pub fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    match &existing {
        Some(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        // A device or a pipe cannot be replaced, only written to.
        Some(metadata) if !metadata.is_file() => return fs::write(&path, contents),
        Some(metadata) if metadata.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    // Unlike tempfile's own, a file made this way gets the permissions of any new file.
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".i3t-").suffix(".tmp").make_in(folder_of(&path), create)?;
    file.as_file_mut().write_all(contents)?;
    if let Some(metadata) = existing {
        // Some file systems have no permissions to set.
        let _ = file.as_file().set_permissions(metadata.permissions());
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}

/// The folder that holds a file; `.` for a bare name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
