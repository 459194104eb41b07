//! The open scene and its file: New, Open, Save, and the questions that go with them.

mod autosave;
mod chooser;
mod examples;
mod export;
mod export_options;
mod flow;
mod recovery;
mod session;
mod slot;

pub use self::autosave::Autosave;
pub use self::chooser::{Chooser, ChooserBackend, FileQuestion};
pub use self::examples::Example;
pub use self::export::Exports;
pub use self::flow::{Destination, FileFlow};
pub use self::recovery::Recovery;
pub use self::session::Session;
