//! The window: Dear ImGui over GLFW, with the Workspace, the Scene Views, menus and dialogs.

mod app;
mod commands;
mod files;
mod graphics;
mod inspector;
mod layout;
mod lessons;
mod log;
mod main_menu;
mod models;
mod platform;
mod preferences;
mod scene_view;
mod shell;
mod state;
mod theme;
pub mod tracking;
mod user_files;
mod widgets;
mod windows;
mod workspace;

pub use self::files::{ChooserBackend, Example, FileQuestion};
pub use self::layout::Layout;
pub use self::platform::has_letter;
pub use self::scene_view::OverlayPainter;
pub use self::shell::{Options, Shell};
pub use self::state::State;
