//! What a teacher prepares and judges: lessons and marking.

pub mod lesson;
pub mod marking;
pub mod staging;
