// `cli::console` borrows a console where there is one.
#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    i3t::viewport::models::import::serve_if_requested().unwrap_or_else(i3t::cli::main)
}
