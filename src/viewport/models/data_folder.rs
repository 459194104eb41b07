//! The models listed in the `Config.json` of an I3T `Data` folder.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::core::file::imports::find_side_file;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Config {
    #[serde(default)]
    default_resources: Vec<Resource>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Resource {
    name: String,
    path: String,
    r#type: String,
}

/// Aliases with their files, in the order listed.
pub fn read_models(folder: &Path) -> Result<Vec<(String, PathBuf)>, String> {
    let file = folder.join("Config.json");
    let failure = |cause: &dyn std::fmt::Display| format!("{}: {cause}; using the built-in models", file.display());
    let bytes = std::fs::read(&file).map_err(|error| failure(&error))?;
    let config: Config = serde_json::from_str(&encoding_rs::UTF_8.decode(&bytes).0).map_err(|error| failure(&error))?;
    let models = config.default_resources.into_iter().filter(|resource| resource.r#type == "Model");
    Ok(models
        .map(|Resource { name, path, .. }| {
            // Paths start with the folder's usual name, whatever it is called now.
            let inside = path.strip_prefix("Data/").or_else(|| path.strip_prefix("Data\\")).unwrap_or(&path);
            (name, find_side_file(folder, inside.as_bytes()).unwrap_or_else(|| folder.join(inside)))
        })
        .collect())
}
