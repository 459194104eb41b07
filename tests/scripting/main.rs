//! Tests of Lua, its sandbox, and lessons.

mod api;
mod command_line;
mod course;
mod homework;
mod lesson_files;
mod lesson_pictures;
mod lesson_runs;
mod lesson_steps;
mod libraries;
mod nodes;
mod practice;
mod rig;
mod sandbox;
#[allow(dead_code, reason = "shared with the core's tests, which use the rest")]
#[path = "../core/support.rs"]
mod support;
mod whole_scene;
