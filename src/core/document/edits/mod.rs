//! The edits of a document, apart from wiring and copying.

mod appearance;
mod exact;
mod forms;
mod hierarchy;
mod numbers;
mod pasted_numbers;
mod properties;
mod settings;
mod splines;
mod structure;
