//! The thin edge between the interface and GLFW, OpenGL and Dear ImGui's C API.

pub mod browser;
mod dialog_parent;
#[cfg(target_os = "macos")]
mod finder;
mod fonts;
mod full_screen;
mod heap;
mod icons;
mod input;
mod monitors;
mod outside;
pub mod pacing;
pub mod paint;
mod placement;
pub mod raw;
mod touchpad;
mod window;

pub use self::dialog_parent::DialogParent;
pub use self::fonts::{Fonts, has_letter};
pub use self::icons::menu_icon;
pub use self::placement::Placement;
pub use self::window::Window;
