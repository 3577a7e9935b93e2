//! The `planepath` command.

fn main() -> std::process::ExitCode {
    planepath::cli::main()
}
