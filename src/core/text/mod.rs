//! Text for the user, and its translation.

pub mod formula;
pub(crate) mod html;
pub mod language;
pub mod message;
