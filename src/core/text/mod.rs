//! Text for the user, and its translation.

pub mod formula;
pub mod language;
pub mod message;
