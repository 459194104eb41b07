//! Finds files for scripts and lessons, which may read only within certain folders.

use std::path::{Path, PathBuf};

use crate::core::file::imports::resolve;

/// The ordinary file that `written` means from `base`, if it lies in one of `folders` once all links are followed.
pub fn find(base: &Path, written: &str, folders: &[PathBuf]) -> Option<PathBuf> {
    // On Windows, even asking about such a path contacts another computer.
    let is_remote = written.bytes().take(2).filter(|byte| matches!(byte, b'/' | b'\\')).count() == 2;
    if is_remote || written.len() > 4096 {
        return None;
    }
    let file = resolve(base, written).canonicalize().ok().filter(|file| file.is_file())?;
    let mut folders = folders.iter().filter_map(|folder| folder.join(".").canonicalize().ok());
    folders.any(|folder| file.starts_with(folder)).then_some(file)
}
