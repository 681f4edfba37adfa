//! The command line: arguments, one file for each subcommand, and the exit status.

mod args;
mod check;
mod compare;
mod convert;
mod count;
mod cutset;
mod decompose;
mod error;
mod examples;
mod explore;
mod generate;
mod info;
mod job;
mod optimize;
mod order;
mod output;
mod query;
mod reduce;
mod relax;
mod solve;
mod trace;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};
use error::Error;
use job::Job;

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome =
        crate::engine::spawn(|| dispatch(cli)).join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    match outcome {
        Ok(()) | Err(Error::PipeClosed) => ExitCode::SUCCESS,
        Err(error @ Error::Invalid) => error.status(),
        Err(error) => {
            // There is nowhere left to report a failure to report.
            let _ = writeln!(std::io::stderr(), "{error}");
            error.status()
        }
    }
}

fn dispatch(Cli { command, file, td, options }: Cli) -> Result<(), Error> {
    let Some(command) = command else {
        return explore::run(file.as_deref(), td.as_deref(), &options);
    };
    if let Some(file) = file {
        return Err(Error::usage(format!("`{}` stands before the command; put the command first", file.display())));
    }
    match command {
        Command::Info(input) => info::run(&Job::open(&input.file, &options)?),
        Command::Order(input) => order::run(&Job::open(&input.file, &options)?.with_ordering_settled()?),
        Command::Decompose { input, to } => {
            decompose::run(&Job::open(&input.file, &options)?.with_ordering_settled()?, to.is_some())
        }
        Command::Check { input, td } => check::run(&Job::open(&input.file, &options)?, &td),
        Command::Convert { input, to } => {
            convert::run(&Job::open(&input.file, &options)?.study.document, to, None, &options)
        }
        Command::Generate(arguments) => generate::run(arguments, &options),
        Command::Solve { input, all: false } => solve::run(&Job::open(&input.file, &options)?.for_solving()),
        Command::Solve { input, all: true } => solve::run_all(&Job::open(&input.file, &options)?.for_solving()),
        Command::Count { input, part } => count::run(&Job::open(&input.file, &options)?.for_solving(), part),
        Command::Query(input) => query::run(&Job::open(&input.file, &options)?.for_solving()),
        Command::Optimize(input) => optimize::run(&Job::open(&input.file, &options)?.for_solving()),
        Command::Cutset(input) => cutset::run(&Job::open(&input.file, &options)?.with_ordering_settled()?),
        Command::Relax(input) => relax::run(&Job::open(&input.file, &options)?.with_ordering_settled()?),
        Command::Compare(input) => compare::run(&Job::open(&input.file, &options)?.for_solving()),
        Command::Reduce(input) => reduce::run(&Job::open(&input.file, &options)?),
        Command::Trace(input) => trace::run(&Job::open(&input.file, &options)?.with_ordering_settled()?),
        Command::Examples { name } => examples::run(name.as_deref(), &options),
    }
}
