//! The `rap` command.

fn main() -> std::process::ExitCode {
    rap_cli::run()
}
