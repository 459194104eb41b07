//! The maths of the Mirror and the Emitter.

pub mod mirror;
pub mod particles;
pub mod track;
