//! Tests of the document, its files and the subcommands that need no display.

mod camera;
mod check_command;
mod command_line;
mod copying;
mod cycles;
mod damaged_files;
mod effects;
mod evaluation;
mod forms;
mod history;
mod imports;
mod lua_export;
mod marking;
mod old_files;
mod operators;
mod random_edits;
mod round_trip;
mod safe_saving;
mod shear_and_reflect;
mod spline_maths;
mod splines;
mod strict_reader;
mod support;
mod transforms;
mod translations;
mod wiring;
