//! Writes a file so that a reader finds the old one or the new one, never a part.

use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

/// In milliseconds; about a second in all.
const RETRY_PAUSES: [u64; 7] = [5, 15, 30, 50, 100, 300, 500];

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
    let mut finished = file.into_temp_path();
    retry_while(is_held_by_another_program, || fs::rename(&finished, &path))?;
    finished.disable_cleanup(true);
    // The new name must outlast a power cut too. Not every system can flush a folder.
    let _ = fs::File::open(folder_of(&path)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// On Windows a virus scanner or an indexer opens a fresh file for a moment, and meanwhile nothing can replace it.
fn is_held_by_another_program(error: &io::Error) -> bool {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows) && matches!(error.raw_os_error(), Some(ACCESS_DENIED | SHARING_VIOLATION | LOCK_VIOLATION))
}

/// Tries again after each of [`RETRY_PAUSES`] for as long as the error is one that passes.
fn retry_while(passes: impl Fn(&io::Error) -> bool, mut attempt: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    for pause in RETRY_PAUSES {
        match attempt() {
            Err(error) if passes(&error) => std::thread::sleep(Duration::from_millis(pause)),
            outcome => return outcome,
        }
    }
    attempt()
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The outcome and the number of attempts, if the first `failures` of them fail in this way.
    fn retried(kind: io::ErrorKind, failures: usize) -> (bool, usize) {
        let mut attempts = 0;
        let outcome = retry_while(
            |error| error.kind() == io::ErrorKind::ResourceBusy,
            || {
                attempts += 1;
                if attempts <= failures { Err(kind.into()) } else { Ok(()) }
            },
        );
        (outcome.is_ok(), attempts)
    }

    #[test]
    fn only_a_file_that_is_held_is_tried_again_and_not_for_ever() {
        assert_eq!(retried(io::ErrorKind::ResourceBusy, 2), (true, 3));
        assert_eq!(retried(io::ErrorKind::ResourceBusy, 99), (false, 8));
        assert_eq!(retried(io::ErrorKind::StorageFull, 2), (false, 1));
    }
}
