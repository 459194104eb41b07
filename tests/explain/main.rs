//! Tracking, the Inspector's maths and code export. Needs `g++`, GLM's headers and `glslangValidator`.

mod analysis;
mod command_line;
mod compiled;
mod listing;
mod pipeline;
mod splines;
mod staging;
mod support;
mod tracking;
