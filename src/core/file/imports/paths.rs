//! Finds the files that scenes and models name, however another computer spelt them.
//!
//! Every search forgives `\` separators, `%20`, the wrong letter case and legacy code pages. None of them confines the
//! result to a folder; `file::confined` does that for scripts and lessons.

use std::path::{Path, PathBuf};

use encoding_rs::{IBM866, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

/// The folder beside a scene that holds its imports.
pub const SCENE_DATA: &str = "scene_data";
/// A shortened path keeps at most this many parts, so that an absurdly long name cannot make the search slow.
const MAX_SHORTENED_PARTS: usize = 64;

/// A name from a model file: UTF-8, or else the code page of Czech Windows.
pub(crate) fn decode_name(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => WINDOWS_1250.decode(bytes).0.into_owned(),
    }
}

/// The file that a scene, a script or a lesson means by `written`, seen from `folder`. If there is no such file, the
/// result is the path as written.
///
/// A path into the `scene_data` of another computer leads into the one in `folder`. No other folders are left out,
/// since a missing model must not silently become another one of the same name.
pub(crate) fn resolve(folder: &Path, written: &str) -> PathBuf {
    let written = written.replace('\\', "/");
    let mut candidates = spellings(written.as_bytes());
    if let Some(slash) = written.rfind(&format!("/{SCENE_DATA}/")) {
        candidates.push(written[slash + 1..].to_owned());
    }
    candidates.iter().find_map(|path| find_as_written(folder, path)).unwrap_or_else(|| folder.join(&written))
}

/// The regular file, such as a texture, that a model in `folder` means by `name`. Loading and saving both use this, so
/// a saved scene takes along the files that its models were drawn with.
///
/// Models often hold paths from their author's own disk, so a file near the model is preferred to the path as written.
pub(crate) fn find_side_file(folder: &Path, name: &[u8]) -> Option<PathBuf> {
    let spellings = spellings(name);
    for spelling in &spellings {
        let unquoted = spelling.trim().trim_matches('"');
        let path = unquoted.strip_prefix("file://").unwrap_or(unquoted);
        if let Some(file) = find_near(folder, path) {
            return Some(file);
        }
    }
    let local = spellings.iter().filter(|path| !names_another_computer(path));
    local.filter_map(|path| find_as_written(folder, path)).find(|file| file.is_file())
}

/// What the bytes may mean, with `/` as the separator: first as they are, then with escapes such as `%20` undone.
fn spellings(name: &[u8]) -> Vec<String> {
    let unescaped: Vec<u8> = percent_encoding::percent_decode(name).collect();
    let mut spellings = Vec::new();
    for bytes in [name, &unescaped] {
        match str::from_utf8(bytes) {
            Ok(text) => spellings.push(text.replace('\\', "/")),
            Err(_) => {
                for code_page in [WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, IBM866] {
                    spellings.push(code_page.decode(bytes).0.replace('\\', "/"));
                }
            }
        }
    }
    spellings.dedup();
    spellings
}

/// On Windows, even asking whether such a path exists contacts that computer.
fn names_another_computer(path: &str) -> bool {
    path.starts_with("//")
}

/// Follows the whole path, which may be absolute, as the system would but for letter case.
fn find_as_written(folder: &Path, path: &str) -> Option<PathBuf> {
    let exact = folder.join(path);
    if exact.exists() {
        return Some(exact);
    }
    let mut found = folder.to_owned();
    for component in Path::new(path).components() {
        found = child_in_any_case(&found, &component.as_os_str().to_string_lossy())?;
    }
    Some(found)
}

/// Tries the path below `folder` with ever fewer leading folders, then as an absolute path, and last in `textures`.
fn find_near(folder: &Path, path: &str) -> Option<PathBuf> {
    let is_drive = |part: &str| part.ends_with(':');
    let parts: Vec<&str> = path.split('/').filter(|part| !["", "."].contains(part) && !is_drive(part)).collect();
    let shortened = parts.len().saturating_sub(MAX_SHORTENED_PARTS).max(1)..parts.len();
    for first in std::iter::once(0).chain(shortened) {
        if let Some(file) = file_below(folder, &parts[first..]) {
            return Some(file);
        }
    }
    let absolute = Path::new(path);
    if absolute.is_absolute() && !names_another_computer(path) && absolute.is_file() {
        return Some(absolute.to_owned());
    }
    file_below(folder, &["textures", parts.last()?])
}

/// A `..` takes back the last folder of the path, even if that is a link.
fn file_below(folder: &Path, parts: &[&str]) -> Option<PathBuf> {
    let mut found = folder.to_owned();
    for &part in parts {
        if part == ".." && !found.ends_with("..") {
            found = found.parent()?.to_owned();
        } else {
            found = child_in_any_case(&found, part)?;
        }
    }
    found.is_file().then_some(found)
}

/// The exact name wins. Of several that differ from it only in letter case, the first by name is taken.
fn child_in_any_case(folder: &Path, name: &str) -> Option<PathBuf> {
    let exact = folder.join(name);
    if exact.exists() {
        return Some(exact);
    }
    let wanted = name.to_lowercase();
    // The dot makes an empty path mean the working directory.
    let names = folder.join(".").read_dir().ok()?.flatten().map(|entry| entry.file_name());
    let found = names.filter(|name| decode_name(name.as_encoded_bytes()).to_lowercase() == wanted).min()?;
    Some(folder.join(found))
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
    if name.is_empty() || is_device_name(name) { format!("model_{name}") } else { name.to_owned() }
}

/// Whether Windows takes a file of this name for a device.
pub(crate) fn is_device_name(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().to_lowercase();
    ["con", "prn", "aux", "nul"].contains(&stem.as_str())
        || (stem.len() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) && stem.ends_with(char::is_numeric))
}

#[cfg(test)]
mod tests {
    use super::super::side_files::side_files;
    use super::*;
    use crate::core::file::confined;

    /// A folder with these files, each of which holds its own path.
    fn folder_with(files: &[&str]) -> tempfile::TempDir {
        let folder = tempfile::tempdir().unwrap();
        for file in files {
            let path = folder.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, file).unwrap();
        }
        folder
    }

    fn content(file: Option<PathBuf>) -> Option<String> {
        std::fs::read_to_string(file?).ok()
    }

    #[test]
    fn a_file_is_found_under_the_spellings_of_other_computers() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("Textures").join("žlutá kůže.png");
        std::fs::create_dir(folder.path().join("Textures")).unwrap();
        std::fs::write(&file, "x").unwrap();
        for name in [
            "Textures/žlutá kůže.png".as_bytes(),
            ".\\textures\\ŽLUTÁ KŮŽE.PNG".as_bytes(),
            "Textures/%C5%BElut%C3%A1%20k%C5%AF%C5%BEe.png".as_bytes(),
            "C:\\Users\\Jan\\Textures\\žlutá kůže.png".as_bytes(),
            "žlutá kůže.png".as_bytes(),
            &WINDOWS_1250.encode("Textures\\žlutá kůže.png").0,
        ] {
            let found = find_side_file(folder.path(), name).unwrap_or_else(|| panic!("{}", decode_name(name)));
            assert_eq!(std::fs::read(found).unwrap(), b"x");
        }
        assert_eq!(find_side_file(folder.path(), b"Textures"), None);
        assert_eq!(find_side_file(folder.path(), b""), None);
    }

    #[test]
    fn a_model_finds_whatever_a_scene_finds() {
        let root = folder_with(&["model/scene_data/Boat/a b.png", "model/ spaced.png", "Far/c.png"]);
        let folder = root.path().join("model");
        let absolute = root.path().join("far/C.PNG").display().to_string();
        for (name, file) in [
            ("SCENE_DATA\\boat\\a%20b.png", "model/scene_data/Boat/a b.png"),
            ("D:\\work\\scene_data\\Boat\\a b.png", "model/scene_data/Boat/a b.png"),
            (" spaced.png", "model/ spaced.png"),
            ("../far/c.png", "Far/c.png"),
            (&absolute, "Far/c.png"),
        ] {
            assert_eq!(content(Some(resolve(&folder, name))).as_deref(), Some(file), "{name}");
            assert_eq!(content(find_side_file(&folder, name.as_bytes())).as_deref(), Some(file), "{name}");
        }
    }

    #[test]
    fn a_missing_model_does_not_become_another_of_its_name() {
        let folder = folder_with(&["boat.obj", "textures/car.obj"]);
        for name in ["gone/boat.obj", "car.obj"] {
            assert_eq!(resolve(folder.path(), name), folder.path().join(name));
        }
    }

    #[test]
    fn saving_collects_the_textures_that_loading_finds_and_no_other_kind_of_file() {
        let folder = folder_with(&["textures/wood.png", "notes.txt"]);
        let model = folder.path().join("boat.gltf");
        std::fs::write(&model, r#"{"images": [{"uri": "C:/Jan/wood.png"}, {"uri": "C:/Jan/notes.txt"}]}"#).unwrap();
        assert_eq!(side_files(&model), [folder.path().join("textures").join("wood.png")]);
    }

    #[cfg(unix)]
    #[test]
    fn a_model_cannot_name_another_computer() {
        let root = folder_with(&["model/boat.obj", "far/c.png"]);
        let folder = root.path().join("model");
        // Here two slashes mean the same as one, so the file would be found if the path were followed.
        let file = root.path().join("far/c.png").display().to_string();
        assert!(find_side_file(&folder, file.as_bytes()).is_some());
        for start in ["/", "\\", "%2F", "file:///"] {
            assert_eq!(find_side_file(&folder, format!("{start}{file}").as_bytes()), None, "{start}");
        }
    }

    #[test]
    fn no_spelling_leads_a_script_out_of_its_folders() {
        let root = folder_with(&["allowed/a.lua", "outside/ž.lua"]);
        let allowed = [root.path().join("allowed")];
        assert!(confined::find(&allowed[0], "A.LUA", &allowed).is_some());
        let absolute = root.path().join("outside/ž.lua").display().to_string();
        for name in ["../outside/ž.lua", "..\\OUTSIDE\\Ž.lua", "%2E%2E/outside/%9E.lua", &absolute] {
            assert!(resolve(&allowed[0], name).is_file(), "{name}");
            assert_eq!(confined::find(&allowed[0], name, &allowed), None, "{name}");
        }
    }
}
