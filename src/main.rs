/// Networks and tables are made of many small pieces, which this allocator handles much faster.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    tdcsp_tui::main()
}
