//! The document: nodes, wires, evaluation, edits, history and files. Needs no window.

pub mod view_camera;
