//! Ways of explaining a scene without changing it: replaying its matrices, inspecting them, and writing them as code.

pub mod code;
pub mod inspect;
pub mod tracking;
