//! Tracking, the Inspector's maths and the export and import of code. Needs `g++`, GLM's headers and `glslangValidator`.

mod analysis;
mod command_line;
mod compiled;
mod formulas;
mod import;
mod listing;
mod pipeline;
mod splines;
mod staging;
mod support;
mod tracking;
