//! `i3t [SCENE]`: the window.

use std::path::PathBuf;

use crate::core::message::Message;
use crate::gui::{ChooserBackend, Options, Shell};
use crate::viewport::models::import::Importer;

pub fn run(scene: Option<PathBuf>, data_folder: Option<PathBuf>) -> Result<(), Message> {
    let user_folder = directories::ProjectDirs::from("", "", "i3t").map(|folders| folders.config_dir().to_owned());
    let (importer, chooser) = (Importer::default(), ChooserBackend::Native);
    Shell::open(Options { scene, data_folder, user_folder, size: None, importer, chooser, for_tests: false })?.run();
    Ok(())
}
