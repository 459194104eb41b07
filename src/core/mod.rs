//! The document: nodes, wires, evaluation, edits, history and files. Needs no window.

pub mod catalog;
pub mod code;
pub mod document;
pub mod effects;
pub mod expression;
pub mod file;
pub mod imports;
pub mod inspect;
pub mod lesson;
pub mod lua;
pub mod marking;
pub mod math;
pub mod message;
pub mod node;
pub mod operators;
pub mod settings;
pub mod tracking;
pub mod transform;
pub mod value;
pub mod view_camera;
pub mod views;
