//! A different homework for each student, made of [generated tasks](super::practice). See `docs/homework.md`.
//!
//! The secret of a [`Sheet`] and a student's id decide the seeds of that student's tasks. So the marker makes the
//! same tasks again, and takes nothing from the student's file but scenes and answers.

mod assign;
mod file;
mod marks;
mod sheet;
mod students;

pub use self::assign::Assignment;
pub use self::file::{EXTENSION, HomeworkFile};
pub use self::marks::{Origin, TaskResult};
pub use self::sheet::{Sheet, SheetTask};
pub use self::students::read_students;
