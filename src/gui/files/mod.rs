//! The open scene and its file: New, Open, Save, and the questions that go with them.

mod chooser;
mod flow;
mod session;

pub use self::chooser::{Chooser, ChooserBackend, FileQuestion};
pub use self::flow::{Destination, FileFlow};
pub use self::session::Session;
