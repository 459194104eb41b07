//! Becomes `i3t.com`, which runs the `i3t.exe` beside it.
//!
//! Windows' shells neither wait for a program without a console of its own nor keep its status. They do for this one,
//! and they choose it when `i3t` is typed, since `.com` comes before `.exe`.

use std::env::{args_os, current_exe};
use std::process::{Command, exit};

fn main() {
    let program = current_exe().map(|own| own.with_file_name("i3t.exe"));
    match program.and_then(|program| Command::new(program).args(args_os().skip(1)).status()) {
        Ok(status) => exit(status.code().unwrap_or(1)),
        Err(error) => {
            eprintln!("i3t: cannot start i3t.exe: {error}");
            exit(1)
        }
    }
}
