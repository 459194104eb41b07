//! Draws real pictures and imports real files. Needs a display; `xvfb-run` will do.

#[path = "../common/mod.rs"]
mod common;
#[cfg(target_os = "linux")]
mod display;
mod doctor;
mod exports;
#[path = "../common/fbx.rs"]
mod fbx;
mod fixtures;
mod generated;
mod grid;
mod hierarchy;
mod import;
mod import_gltf;
mod import_looks;
mod inspector;
mod library;
mod lights;
mod mirrors;
mod outlines;
mod picking;
mod redrawing;
mod screens;
mod shading;
mod stage;
mod styles;
mod surfaces;
mod surfels;
mod transparency;
