//! Moves the camera of a Scene View.
