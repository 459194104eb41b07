//! i3t, an interactive tool for teaching 3D transformations.
//!
//! This library exists for the program and its tests; it is not offered as an API and may change in any release.
//! The stable interfaces are the command line, the Lua API and the file formats.

pub mod cli;
pub mod core;
pub mod gui;
pub mod viewport;
