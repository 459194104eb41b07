//! Drags every handle with a simulated pointer.

mod gestures;
mod properties;
mod rig;
mod shear_and_reflection;
