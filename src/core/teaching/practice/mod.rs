//! Generated tasks, for practice and for [homework](super::homework). `docs/practice.md` describes them.
//!
//! A family's Lua makes a [`Task`] of a seed. All that follows is done by the lesson engine, with three lessons: the
//! question, which knows no answer; the [`Marker`]'s, which holds the checks; and the review.

mod family;
mod marker;
mod record;
mod review;
mod task;

pub use self::family::{Families, Family};
pub use self::marker::{Marker, PartMark, Work};
pub use self::record::{Record, Standing, Wish};
pub use self::review::review;
pub(crate) use self::review::translator_for;
pub use self::task::{LEVELS, Mistake, Part, PartKind, Task, TaskCode};
pub(crate) use self::task::{header, one_line};
