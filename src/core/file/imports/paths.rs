//! Paths as scene and model files write them.

use std::path::{Path, PathBuf};

/// The folder beside a scene that holds its imports.
pub const SCENE_DATA: &str = "scene_data";

/// Finds the file that `written` means, seen from `folder`.
///
/// Either separator is accepted, and so are `%20`, letter case that only Windows forgives, and a path into the
/// `scene_data` of another computer. If there is no such file, the result is the path as written.
pub fn resolve(folder: &Path, written: &str) -> PathBuf {
    let written = written.replace('\\', "/");
    let decoded = percent_encoding::percent_decode_str(&written).decode_utf8_lossy();
    let from_scene_data = written.rfind(&format!("/{SCENE_DATA}/")).map(|slash| &written[slash + 1..]);
    let mut spellings = [&*written, &*decoded].into_iter().chain(from_scene_data);
    spellings.find_map(|path| find(folder, path)).unwrap_or_else(|| folder.join(&written))
}

fn find(folder: &Path, written: &str) -> Option<PathBuf> {
    let exact = folder.join(written);
    if exact.exists() {
        return Some(exact);
    }
    Path::new(written).components().try_fold(folder.to_owned(), |found, component| {
        let next = found.join(component);
        if next.exists() {
            return Some(next);
        }
        let wanted = component.as_os_str().to_string_lossy().to_lowercase();
        let entries = found.join(".").read_dir().ok()?.flatten();
        let matching = entries.filter(|entry| entry.file_name().to_string_lossy().to_lowercase() == wanted);
        matching.map(|entry| found.join(entry.file_name())).min()
    })
}

/// In lower case.
pub fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_string_lossy().to_lowercase())
}

/// A relative path with `/` on every system.
pub fn with_slashes(path: &Path) -> String {
    path.iter().map(|part| part.to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// A single folder name that every system accepts, as close to `alias` as that allows.
pub fn folder_name(alias: &str) -> String {
    let is_forbidden = |letter: char| letter.is_control() || r#"\/:*?"<>|"#.contains(letter);
    let name: String = alias.chars().take(60).map(|letter| if is_forbidden(letter) { '_' } else { letter }).collect();
    let name = name.trim_matches(['.', ' ']);
    let stem = name.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = ["con", "prn", "aux", "nul"].contains(&stem.as_str())
        || (stem.len() == 4
            && (stem.starts_with("com") || stem.starts_with("lpt"))
            && stem.ends_with(char::is_numeric));
    if name.is_empty() || is_device { format!("model_{name}") } else { name.to_owned() }
}
