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
    // The new name must outlast a power cut too. Not every system can flush a folder.
    let _ = fs::File::open(folder_of(&path)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Makes a write beyond the process's file size limit an error, where by default it ends the program.
pub(crate) fn survive_file_size_limit() {
    #[cfg(unix)]
    // SAFETY: ignoring a signal installs no handler, and nothing else in the program uses this one.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

/// The folder that holds a file; `.` for a bare name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
