//! `i3t [SCENE]`: the window.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use crate::core::text::message::Message;
use crate::gui::{ChooserBackend, Options, Shell};
use crate::viewport::models::import::Importer;

pub fn run(scene: Option<PathBuf>, data_folder: Option<PathBuf>) -> Result<(), Message> {
    let user_folder = super::user_folder();
    let (importer, chooser) = (Importer::default(), ChooserBackend::Native);
    let shell =
        Shell::open(Options { scene, data_folder, user_folder, size: None, importer, chooser, for_tests: false })?;
    catch_unwind(AssertUnwindSafe(|| shell.run())).map_err(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Message::verbatim(format_args!(
            "The program met a fault of its own ({}). Start it again, and it will offer your unsaved work back",
            cause.unwrap_or("of an unknown kind")
        ))
    })
}
