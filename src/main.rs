fn main() -> std::process::ExitCode {
    i3t::cli::main()
}
