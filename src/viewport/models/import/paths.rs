//! Finds the files that a model names, however another computer spelt them.

use std::path::{Path, PathBuf};

use encoding_rs::{IBM866, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

/// Text from a model file: UTF-8, or else the code page of Czech Windows.
pub fn decode(bytes: &[u8]) -> String {
    str::from_utf8(bytes).map_or_else(|_| WINDOWS_1250.decode(bytes).0.into_owned(), str::to_owned)
}

/// The regular file that `name` means, seen from `folder`.
///
/// Allows for `\` separators, `%20`, wrong letter case and legacy code pages. A path that leads nowhere, as one from
/// the author's own disk does, is tried with ever fewer leading folders.
pub fn find_file(folder: &Path, name: &[u8]) -> Option<PathBuf> {
    let unescaped: Vec<u8> = percent_encoding::percent_decode(name).collect();
    let spellings = [name, &unescaped].into_iter().flat_map(|bytes| match str::from_utf8(bytes) {
        Ok(text) => vec![text.to_owned()],
        Err(_) => {
            [WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, IBM866].map(|page| page.decode(bytes).0.into_owned()).into()
        }
    });
    spellings.into_iter().find_map(|spelling| find_spelling(folder, &spelling))
}

fn find_spelling(folder: &Path, spelling: &str) -> Option<PathBuf> {
    let text = spelling.trim().trim_matches('"').replace('\\', "/");
    let text = text.strip_prefix("file://").unwrap_or(&text);
    let steps: Vec<&str> = text.split('/').filter(|step| !["", "."].contains(step) && !step.ends_with(':')).collect();
    let nearby = (0..steps.len()).find_map(|first| follow(folder, &steps[first..]));
    // Two leading slashes would name another computer.
    let absolute =
        || Some(PathBuf::from(text)).filter(|path| path.is_absolute() && !text.starts_with("//") && path.is_file());
    nearby.or_else(absolute).or_else(|| follow(folder, &["textures", steps.last()?]))
}

fn follow(folder: &Path, steps: &[&str]) -> Option<PathBuf> {
    let end = steps.iter().try_fold(folder.to_path_buf(), |path, &step| match step {
        ".." if !path.ends_with("..") => path.parent().map(Path::to_path_buf),
        _ => Some(path.join(step)).filter(|exact| exact.exists()).or_else(|| entry_in_any_case(&path, step)),
    });
    end.filter(|path| path.is_file())
}

fn entry_in_any_case(folder: &Path, name: &str) -> Option<PathBuf> {
    let wanted = name.to_lowercase();
    let entries = folder.read_dir().ok()?.flatten();
    entries
        .filter(|entry| decode(entry.file_name().as_encoded_bytes()).to_lowercase() == wanted)
        .map(|entry| entry.path())
        .min()
}

#[cfg(test)]
mod tests {
    use super::*;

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
            let found = find_file(folder.path(), name).unwrap_or_else(|| panic!("{}", decode(name)));
            assert_eq!(std::fs::read(found).unwrap(), b"x");
        }
        assert_eq!(find_file(folder.path(), b"Textures"), None);
        assert_eq!(find_file(folder.path(), b""), None);
    }
}
