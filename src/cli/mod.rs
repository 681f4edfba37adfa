//! The command line: arguments, one file for each subcommand, and the exit status.

mod args;
mod bounds;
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
mod part;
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
        options,
    }: Cli,
) -> Result<(), Error> {
    let Some(command) = command else {
        return explore::run(file.as_deref(), td.as_deref(), &options);
    };
    let open = |input: Input| Job::open(&input.file, &options);
    let plain = |input| open(input).map(for_good);
    let structural = |input| {
        open(input)
            .and_then(Job::with_time_for_ordering)
            .map(for_good)
    };
    let ordered = |input| {
        open(input)
            .and_then(Job::with_ordering_settled)
            .map(for_good)
    };
    let stepping = |input| {
        open(input)?
            .for_stepping()?
            .with_ordering_settled()
            .map(for_good)
    };
    let solving = |input| open(input).map(Job::for_solving).map(for_good);
    match command {
        Command::Info(input) => info::run(plain(input)?),
        Command::Order(input) => order::run(structural(input)?),
        Command::Decompose { input, to, nice } => decompose::run(structural(input)?, to, nice),
        Command::Check { input, td } => check::run(plain(input)?, &td),
        Command::Convert { input, to } => {
            let job = plain(input)?;
            convert::run(&job.instance.document, to, None, &options, &job.budget)
        }
        Command::Generate(arguments) => generate::run(arguments, &options),
        Command::Solve { input, all: false } => solve::run(solving(input)?),
        Command::Solve { input, all: true } => solve::run_all(solving(input)?),
        Command::Count { input, part } => count::run(solving(input)?, part),
        Command::Query(input) => query::run(solving(input)?),
        Command::Optimize { input, part } => optimize::run(solving(input)?, part),
        Command::Cutset(input) => cutset::run(ordered(input)?),
        Command::Relax(input) => relax::run(ordered(input)?),
        Command::Compare(input) => compare::run(solving(input)?),
        Command::Reduce(input) => reduce::run(plain(input)?),
        Command::Trace(input) => trace::run(stepping(input)?),
        Command::Export { input, to, view } => match Lesson::open(&input.file) {
            Some(lesson) => export::lesson(&lesson?, &input.file, to.as_deref(), &options),
            None => export::run(stepping(input)?, to.as_deref(), view),
        },
        Command::Homework(command) => homework::run(command, &options),
        #[cfg(feature = "classroom")]
        Command::Serve(arguments) => serve::run(arguments, &options),
        Command::Examples { name } => examples::run(name.as_deref(), &options),
        Command::Completions { shell } => manual::completions(shell, &options),
        Command::Man => manual::man(&options),
    }
}

/// The process is about to end, and taking a large network apart piece by piece would only delay
/// that.
fn for_good(job: Job<'_>) -> &Job<'_> {
    Box::leak(Box::new(job))
}
