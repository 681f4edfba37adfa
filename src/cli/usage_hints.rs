//! The usual mistakes on a command line, each with what to write instead.

use std::path::Path;

use clap::CommandFactory;
use clap::error::{ContextKind, ContextValue};
use itertools::Itertools;

use super::Error;
use super::args::{Cli, Command};
use crate::base::text::suggestion;
use crate::formats::{examples, td};
use crate::teaching::{Lesson, homework};

/// Other names for an option's value, each with ours.
const SYNONYMS: [(&str, &str); 6] = [
    ("xml", "xcsp3"),
    ("ac3", "arc-consistency"),
    ("ac-3", "arc-consistency"),
    ("bucket-elimination", "adaptive-consistency"),
    ("variable-elimination", "adaptive-consistency"),
    ("tex", "tikz"),
];

fn commands() -> Vec<String> {
    Cli::command()
        .get_subcommands()
        .map(|command| command.get_name().into())
        .collect()
}

fn is_something(place: &Path) -> bool {
    place.exists() || examples::find(&place.to_string_lossy()).is_some()
}

/// The word that the parser stumbled on.
fn refused_word(refusal: &clap::Error) -> Option<&str> {
    let kinds = [
        ContextKind::InvalidValue,
        ContextKind::InvalidSubcommand,
        ContextKind::InvalidArg,
    ];
    match kinds.into_iter().find_map(|kind| refusal.get(kind))? {
        ContextValue::String(word) => Some(word),
        _ => None,
    }
}

/// For arguments that the parser has refused, if it is plain what was meant.
pub fn in_refused(words: &[String], refusal: &clap::Error) -> Option<String> {
    let (commands, refused) = (commands(), refused_word(refusal).unwrap_or_default());
    let is_command = |word: &str| commands.iter().any(|command| command == word);
    let is_option = |word: &str| {
        Cli::command()
            .get_arguments()
            .any(|option| option.get_long() == Some(word))
    };
    let is_spaced_list = |[option, _, next]: [&String; 3]| {
        option == "--order"
            && !next.starts_with('-')
            && !is_command(next)
            && !is_something(Path::new(next))
    };
    if let [file, command, ..] = words
        && is_command(command)
        && is_something(Path::new(file))
    {
        return Some(format!(
            "the command goes first: tdcsp-tui {command} {file}"
        ));
    }
    // The parser reads `-order` as `-o rder`, and so may stumble only on a later word.
    if let Some(bare) = words
        .iter()
        .filter_map(|word| word.strip_prefix('-'))
        .find(|bare| is_option(bare))
    {
        return Some(format!("write --{bare}, with two dashes"));
    }
    let is_surplus = refusal.get(ContextKind::InvalidValue).is_none() && !refused.starts_with('-');
    match refused.trim_start_matches('-') {
        _ if is_surplus && words.iter().array_windows().any(is_spaced_list) => {
            Some("an ordering has commas and no spaces: --order A,B,C".into())
        }
        _ if refused == "-v" => Some("the version is -V".into()),
        bare if refused.starts_with('-') && is_command(bare) && !is_option(bare) => {
            Some(format!("`{bare}` is a command, and has no dashes"))
        }
        _ => SYNONYMS
            .iter()
            .find(|(other, _)| refused.eq_ignore_ascii_case(other))
            .map(|(_, ours)| format!("write `{ours}` for `{refused}`")),
    }
}

/// Refuses arguments that parse, but cannot mean what they would do.
pub fn check(
    Cli {
        command,
        file,
        td,
        flags,
    }: &Cli,
) -> Result<(), Error> {
    match (command, file, td) {
        (Some(_), Some(file), _) => {
            return Err(Error::usage(format!(
                "`{}` stands before the command; put the command first",
                file.display()
            )));
        }
        (None, Some(word), Some(file))
            if !is_something(word)
                && word.extension().is_none()
                && word != Path::new("-")
                && !td::has_its_extension(file) =>
        {
            let (word, commands) = (word.to_string_lossy(), commands());
            return Err(Error::usage(format!(
                "unknown command `{word}`; {}",
                suggestion(&word, "commands", &commands)
            )));
        }
        (Some(Command::Check { input, td }), ..)
            if td::has_its_extension(&input.file) && !td::has_its_extension(td) =>
        {
            return Err(Error::usage(
                "the network goes first, and then its decomposition",
            ));
        }
        _ => {}
    }
    let Some(command) = command
        .as_ref()
        .filter(|command| !command.runs_any_method())
    else {
        return Ok(());
    };
    let is_reduction = matches!(command, Command::Reduce(_));
    let idle = [
        (
            "--task",
            flags.task.is_some() && !matches!(command, Command::Compare(_)),
        ),
        ("--tree", flags.tree.is_some() && !is_reduction),
        ("--labeling", flags.labeling.is_some() && !is_reduction),
        ("--complete", flags.complete && !is_reduction),
        ("--skip-idle", flags.skip_idle),
        ("--arcs", flags.arcs.is_some()),
        ("--no-tightening", flags.no_tightening && !command.solves()),
        ("--step-into", flags.step_into),
        (
            "--joint",
            flags.joint.is_some() && !matches!(command, Command::Query(_)),
        ),
        (
            "--over",
            flags.over.is_some() && !matches!(command, Command::Optimize { .. }),
        ),
        (
            "--project",
            flags.project.is_some() && !matches!(command, Command::Count { .. }),
        ),
    ];
    match idle.into_iter().find(|&(_, is_idle)| is_idle) {
        Some((option, _)) => Err(Error::usage(format!(
            "{option} does not apply to this command"
        ))),
        None => Ok(()),
    }
}

/// For a file that could not be read as a network, if it is plain what it is instead.
pub fn in_unread(file: &Path) -> Option<Error> {
    if !file.is_file() {
        let name = Lesson::built_in(&file.to_string_lossy())?.name;
        return Some(Error::usage(format!(
            "{name} is a lesson, not a network; `tdcsp-tui {name}` opens it"
        )));
    }
    let may_be_homework = file.extension()? == "toml" && file.metadata().ok()?.len() < 1 << 20;
    (may_be_homework && homework::is_part_of_one(&std::fs::read_to_string(file).ok()?))
        .then(|| Error::usage(format!("{} is homework, not a network", file.display())))
}
