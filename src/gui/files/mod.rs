//! The File menu at work: New, Open, Save, Export, and the questions that go with them.

mod export;
mod export_options;
mod flow;
mod recovery;

pub use self::export::Exports;
pub use self::flow::FileFlow;
pub use self::recovery::Recovery;
