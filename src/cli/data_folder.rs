//! Finds the `Data` folder of an I3T 2.1.

use std::path::{Path, PathBuf};

use crate::core::text::message::Message;

/// The folder that was named, or else one near the program.
pub fn choose(named: Option<PathBuf>) -> Result<Option<PathBuf>, Message> {
    let Some(folder) = named else { return Ok(std::env::current_exe().ok().and_then(|program| near(&program))) };
    let cannot_use =
        |error| Message::from(error).about(format_args!("Cannot use the data folder {}", folder.display()));
    folder.read_dir().map_err(cannot_use)?;
    Ok(Some(folder))
}

/// Beside the program or its macOS bundle, or beside the folder that holds it. On Windows, only a folder of its own
/// keeps `i3t.exe` from replacing `I3T.exe`.
fn near(program: &Path) -> Option<PathBuf> {
    let is_bundled = program.parent()?.ends_with("Contents/MacOS");
    let homes = program.ancestors().skip(if is_bundled { 4 } else { 1 }).take(2);
    homes.map(|home| home.join("Data")).find(|folder| folder.join("Config.json").is_file())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_folder_is_found_from_the_program_its_package_and_its_bundle() {
        let home = tempfile::tempdir().unwrap();
        let data = home.path().join("Data");
        std::fs::create_dir(&data).unwrap();
        assert_eq!(near(&home.path().join("i3t")), None, "any folder may be called Data");
        std::fs::write(data.join("Config.json"), "{}").unwrap();
        for program in ["i3t", "new/i3t.exe", "i3t.app/Contents/MacOS/i3t", "new/i3t.app/Contents/MacOS/i3t"] {
            assert_eq!(near(&home.path().join(program)).as_ref(), Some(&data), "{program}");
        }
        assert_eq!(near(&home.path().join("far/away/i3t")), None);
    }
}
