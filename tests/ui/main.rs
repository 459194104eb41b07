//! Tests that use the interface as a person does: with pointer and keys, in a real window.

mod application;
mod autosave;
mod files;
pub mod harness;
mod inspector;
mod lessons;
mod manipulators;
mod models;
mod scene_view;
pub mod stagehand;
mod tracking;
