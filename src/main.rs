//! The `retrial` command.

fn main() -> std::process::ExitCode {
    retrial::main_with(retrial::Registry::builtin())
}
