//! Text for the user, and its translation.

pub mod language;
pub mod message;
