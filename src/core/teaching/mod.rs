//! What a teacher prepares and judges: lessons and marking.

pub mod homework;
pub mod lesson;
pub mod marking;
pub mod practice;
pub mod staging;
