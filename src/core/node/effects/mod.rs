//! The maths of the Emitter and of tracks.

pub mod particles;
pub mod track;
