//! File dialogs on a Linux desktop without a portal. `rfd` would run zenity too, but without a title or a parent.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::FileQuestion;
use crate::gui::platform::DialogParent;
use crate::gui::widgets::Gui;

/// Whether this is a system that has no dialogs of its own and no desktop portal that offers them.
pub fn is_needed() -> bool {
    if cfg!(any(windows, target_os = "macos")) {
        return false;
    }
    let has_bus = std::env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some()
        || std::env::var_os("XDG_RUNTIME_DIR").is_some_and(|folder| Path::new(&folder).join("bus").exists());
    let data_folders = std::env::var_os("XDG_DATA_DIRS").unwrap_or_else(|| "/usr/local/share:/usr/share".into());
    let has_portal = std::env::split_paths(&data_folders)
        .any(|folder| folder.join("dbus-1/services/org.freedesktop.portal.Desktop.service").exists());
    // A sandbox hides the portal's files, and always has one.
    let is_sandboxed = Path::new("/.flatpak-info").exists() || std::env::var_os("SNAP").is_some();
    !(has_bus && (has_portal || is_sandboxed))
}

pub fn command(gui: &Gui, question: &FileQuestion, extensions: &[String], parent: Option<DialogParent>) -> Command {
    let patterns: Vec<_> = extensions.iter().map(|extension| format!("*.{extension}")).collect();
    let mut command = Command::new("zenity");
    command.arg("--file-selection");
    command.arg(format!("--title={}", gui.tr(question.title)));
    command.arg(format!("--file-filter={} | {}", gui.tr(question.kind), patterns.join(" ")));
    if let Some(id) = parent.and_then(|parent| parent.x11_id()) {
        command.args(["--modal".to_owned(), format!("--attach={id}")]);
    }
    if let Some(folder) = question.folder.as_ref().filter(|folder| folder.is_dir()) {
        command.current_dir(folder);
    }
    if let Some(name) = &question.save_as {
        command.args(["--save", "--confirm-overwrite", &format!("--filename={name}")]);
    } else if question.allows_many {
        command.args(["--multiple", "--separator=\n"]);
    }
    command
}

/// Waits for the dialog. No file is chosen if it was cancelled, or if there is no zenity.
pub fn chosen_files(mut command: Command) -> Vec<PathBuf> {
    let Ok(output) = command.output() else { return Vec::new() };
    String::from_utf8_lossy(&output.stdout).lines().filter(|line| !line.is_empty()).map(PathBuf::from).collect()
}
