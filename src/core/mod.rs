//! The document and all that needs no picture: nodes, evaluation, files, Lua, lessons, code, marking and translation.

pub mod code_import;
pub mod diagnosis;
pub mod document;
pub mod explain;
pub mod file;
pub mod live_link;
pub mod lua;
pub mod math;
pub mod node;
pub(crate) mod parallel;
pub mod teaching;
pub mod text;
