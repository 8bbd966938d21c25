fn main() -> std::process::ExitCode {
    ledwire::run()
}
