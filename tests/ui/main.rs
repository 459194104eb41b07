//! Tests that use the interface as a person does: with pointer and keys, in a real window.

mod application;
mod autosave;
mod bench;
mod course;
mod diagnosis;
#[path = "../common/display_lock.rs"]
mod display_lock;
mod exports;
#[cfg(target_os = "linux")]
#[path = "../common/fbx.rs"]
mod fbx;
mod files;
#[cfg(target_os = "linux")]
mod from_outside;
mod guide;
pub mod harness;
mod inspector;
mod lesson_pictures;
mod lessons;
mod manipulators;
mod maths;
mod models;
mod odd_numbers;
mod outside_windows;
mod released_files;
mod rest;
mod scene_view;
mod script_editor;
mod smoothness;
mod splines;
pub mod stagehand;
mod tracking;
mod window;
mod workspace;
