//! The window: Dear ImGui over GLFW, with the Workspace, the Scene Views, menus and dialogs.

mod app;
mod commands;
mod exercises;
mod files;
mod inspector;
mod layout;
mod lessons;
mod live_link;
mod main_menu;
mod models;
#[cfg(test)]
mod mutation;
mod platform;
mod preferences;
mod scene_view;
mod shell;
mod state;
mod theme;
pub mod tracking;
mod user_files;
mod widgets;
mod window_names;
mod windows;
mod workspace;

pub use self::app::Options;
pub use self::layout::Layout;
pub use self::platform::has_letter;
pub use self::scene_view::OverlayPainter;
pub use self::shell::Shell;
pub use self::state::{ChooserBackend, Example, FileQuestion, FrameCost, State};
