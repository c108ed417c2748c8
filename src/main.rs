//! The `segpanel` command.

fn main() -> std::process::ExitCode {
    segpanel::cli::main()
}
