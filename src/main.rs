fn main() -> std::process::ExitCode {
    softground::command_line()
}
