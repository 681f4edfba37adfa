//! The command line: arguments, one file for each subcommand, and the exit status.

mod args;

mod check;
mod compare;
mod convert;
mod count;
mod cutset;
mod deadline;
mod decompose;
mod destination;
mod error;
mod examples;
mod explore;
mod export;
mod folders;
mod generate;
mod help;
mod homework;
mod info;
mod job;
mod manual;
mod optimize;
mod order;
mod output;

mod progress;
mod query;
mod reduce;
mod relax;
#[cfg(feature = "classroom")]
mod serve;
mod solve;
mod trace;
mod usage_hints;

use std::io::Write;
use std::process::ExitCode;

use args::{Cli, Command, Input};
use clap::Parser;
use clap::error::ErrorKind;
use error::Error;
use job::Job;

use crate::teaching::Lesson;

/// Runs the program on the arguments of the process.
pub fn main() -> ExitCode {
    let outcome = parse().and_then(|cli| crate::base::threads::run(|| dispatch(cli)));
    progress::end();
    match outcome {
        Ok(()) | Err(Error::PipeClosed) => ExitCode::SUCCESS,
        Err(error @ Error::Interrupted) => {
            // A shell stops its loop only if the program dies of the signal.
            let _ = signal_hook::low_level::emulate_default_handler(signal_hook::consts::SIGINT);
            error.status().into()
        }
        Err(error @ (Error::Invalid | Error::Signal(_))) => error.status().into(),
        Err(error) => {
            // There is nowhere left to report a failure to report.
            let _ = writeln!(std::io::stderr(), "{error}");
            error.status().into()
        }
    }
}

fn parse() -> Result<Cli, Error> {
    // In `count --project FILE`, the parser takes the file for the list.
    let without_list = |refusal| {
        let words = std::env::args_os().map(|word| {
            if word == "--project" {
                "--project=".into()
            } else {
                word
            }
        });
        Cli::try_parse_from(words).map_err(|_| refusal)
    };
    let cli = Cli::try_parse().or_else(without_list).map_err(|refusal| {
        let words: Vec<String> = std::env::args_os()
            .skip(1)
            .map(|word| word.to_string_lossy().into())
            .collect();
        match usage_hints::in_refused(&words, &refusal) {
            Some(advice) if refusal.use_stderr() => Error::Usage(advice),
            _ if refusal.kind() == ErrorKind::DisplayHelp
                || refusal.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand =>
            {
                let shown = help::command(help::Others::Hidden).try_get_matches();
                shown.err().unwrap_or(refusal).exit()
            }
            _ => refusal.exit(),
        }
    })?;
    usage_hints::check(&cli).map(|()| cli)
}

fn dispatch(
    Cli {
        command,
        file,
        td,
        flags,
    }: Cli,
) -> Result<(), Error> {
    let Some(command) = command else {
        return explore::run(file.as_deref(), td.as_deref(), &flags);
    };
    // The process is about to end, and taking a large network apart would only delay that.
    let open = |input: Input| Job::open(&input.file, &flags).map(|job| Box::leak(Box::new(job)));
    let open_part = |input, part| {
        let job = open(input)?;
        job.options.part = part;
        Ok::<_, Error>(job)
    };
    match command {
        Command::Info(input) => info::run(open(input)?),
        Command::Order(input) => order::run(open(input)?),
        Command::Decompose { input, to, nice } => decompose::run(open(input)?, to, nice),
        Command::Check { input, td } => check::run(open(input)?, &td),
        Command::Convert { input, to } => {
            let job = open(input)?;
            convert::run(&job.network, to, None, &job.options, &flags)
        }
        Command::Generate(arguments) => generate::run(arguments, &flags),
        Command::Solve { input, all: false } => solve::run(open(input)?),
        Command::Solve { input, all: true } => solve::run_all(open(input)?),
        Command::Count { input, part } => count::run(open_part(input, part)?),
        Command::Query(input) => query::run(open(input)?),
        Command::Optimize { input, part } => optimize::run(open_part(input, part)?),
        Command::Cutset(input) => cutset::run(open(input)?),
        Command::Relax(input) => relax::run(open(input)?),
        Command::Compare(input) => compare::run(open(input)?),
        Command::Reduce(input) => reduce::run(open(input)?),
        Command::Trace(input) => trace::run(open(input)?),
        Command::Export { input, to, view } => match Lesson::open(&input.file) {
            Some(lesson) => export::lesson(&lesson?, &input.file, to.as_deref(), &flags),
            None => export::run(open(input)?, to.as_deref(), view),
        },
        Command::Homework(command) => homework::run(command, &flags),
        #[cfg(feature = "classroom")]
        Command::Serve(arguments) => serve::run(arguments, &flags),
        Command::Examples { name } => examples::run(name.as_deref(), &flags),
        Command::Completions { shell } => manual::completions(shell, &flags),
        Command::Man => manual::man(&flags),
    }
}
