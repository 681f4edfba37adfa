fn main() -> std::process::ExitCode {
    tdcsp_tui::main()
}
