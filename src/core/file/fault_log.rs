//! The file in which panics and the graphics driver's errors are kept for a bug report.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::SystemTime;

const NAME: &str = "faults.log";
/// A log that has grown past this is set aside as `faults.old`, in place of the one before.
const MAX_BYTES: u64 = 256 << 10;

static FILE: OnceLock<PathBuf> = OnceLock::new();

/// From here on faults are kept in this folder, panics with their backtraces. Nothing is written until one occurs.
pub(crate) fn keep_in(folder: &Path) {
    if FILE.set(folder.join(NAME)).is_ok() {
        let print_panic = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            record(&format!("{panic}\n{}", std::backtrace::Backtrace::force_capture()));
            print_panic(panic);
        }));
    }
}

/// `None` until [`keep_in`] is called.
pub(crate) fn path() -> Option<&'static Path> {
    FILE.get().map(PathBuf::as_path)
}

/// A log that cannot be written is no further fault.
pub(crate) fn record(fault: &str) {
    if let Some(file) = path() {
        _ = append(file, fault);
    }
}

fn append(file: &Path, fault: &str) -> std::io::Result<()> {
    fs::create_dir_all(super::atomic::folder_of(file))?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > MAX_BYTES) {
        fs::rename(file, file.with_extension("old"))?;
    }
    let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
    let entry = format!("i3t {} at Unix time {seconds}: {fault}\n\n", env!("CARGO_PKG_VERSION"));
    OpenOptions::new().create(true).append(true).open(file)?.write_all(entry.as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn faults_add_up_until_the_log_is_set_aside() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("new").join(NAME);
        for fault in ["first", &"x".repeat(MAX_BYTES as usize), "last"] {
            append(&file, fault).unwrap();
        }
        assert!(fs::read_to_string(file.with_extension("old")).unwrap().contains(": first\n"));
        assert!(fs::read_to_string(&file).unwrap().trim_end().ends_with(": last"));
        assert!(file.metadata().unwrap().len() < 100);
    }
}
