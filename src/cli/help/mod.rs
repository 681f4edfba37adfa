//! The commands as they are shown, each with only the options that apply to it.
//!
//! The parser accepts every shared option with every command, since scripts may rely on that.

pub mod topics;

use clap::builder::{Resettable, StyledStr, Styles};
use clap::{Arg, Command, CommandFactory};
use itertools::Itertools;
use tdcsp::Method;

use self::topics::{EXPLORER, GROUPS, Topic};
use super::args::Cli;

const PROGRAM: &str = env!("CARGO_PKG_NAME");

/// What becomes of an option that does not apply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Others {
    /// Still accepted, so that `--help` may follow it.
    Hidden,
    /// Completions would offer even a hidden one.
    Removed,
}

pub fn command(others: Others) -> Command {
    let whole = Cli::command();
    let shared = whole.get_arguments().filter(|arg| arg.is_global_set());
    // A conflict could name an option that has been removed.
    let shared = shared
        .map(|arg| arg.clone().global(false).conflicts_with(Resettable::Reset))
        .collect_vec();
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n\n{}{{all-args}}{{after-help}}",
        grouped_commands(&whole)
    );

    let whole = whole
        .mut_args(|arg| match others {
            Others::Hidden if arg.is_global_set() => fitted(arg, &EXPLORER).global(false),
            _ => arg.global(false),
        })
        .mut_subcommands(|own| match topics::named(own.get_name()) {
            // The groups take the place of the parser's own list.
            Some(topic) => with_options(own, topic, &shared, others).hide(others == Others::Hidden),
            None => own,
        });
    let closing = format!(
        "{}\n\n`{PROGRAM} COMMAND --help` describes a command. The explorer also takes the options \
         of `trace`.\n\n{}",
        examples(&EXPLORER).ansi(),
        whole.get_after_help().cloned().unwrap_or_default()
    );
    whole.help_template(template).after_help(closing)
}

fn with_options(command: Command, topic: &Topic, shared: &[Arg], others: Others) -> Command {
    let is_own = |arg: &Arg| {
        command
            .get_arguments()
            .any(|own| own.get_id() == arg.get_id())
    };
    let shared = shared
        .iter()
        .filter(|arg| !is_own(arg))
        .cloned()
        .collect_vec();
    let options = shared
        .iter()
        .map(|arg| fitted(arg.clone(), topic))
        .filter(|arg| others == Others::Hidden || !arg.is_hide_set());

    command
        .args(options)
        .after_help(examples(topic))
        .mut_subcommands(|inner| with_options(inner, topic, &shared, others))
}

/// A shared option, as one command's help has it.
fn fitted(arg: Arg, topic: &Topic) -> Arg {
    let name = arg.get_long().unwrap_or_default();
    if !topic.option_names().contains(&name) {
        return arg.hide(true);
    }
    if let Some((_, help)) = topic.reworded.iter().find(|(option, _)| *option == name) {
        let takes_values = arg.get_action().takes_values();
        return arg
            .help(help)
            .hide_possible_values(takes_values)
            .help_heading(None);
    }
    match (name, topic.task) {
        ("method", Some(task)) => {
            let suited = Method::ALL.iter().filter(|method| method.answers(task));
            let names = suited.map(|method| method.name()).join(", ");
            arg.help(format!(
                "The algorithm [default: auto] [possible values: {names}]"
            ))
            .hide_possible_values(true)
        }
        _ => arg,
    }
}

fn heading(text: &str) -> String {
    let style = *Styles::default().get_header();
    format!("{style}{text}:{style:#}\n")
}

fn examples(topic: &Topic) -> StyledStr {
    let mut lines = topic
        .examples
        .iter()
        .map(|words| format!("  {PROGRAM} {words}"));
    (heading("Examples") + &lines.join("\n")).into()
}

fn grouped_commands(whole: &Command) -> String {
    let style = *Styles::default().get_literal();
    let line = |topic: &Topic| {
        let about = whole
            .find_subcommand(topic.command)
            .and_then(Command::get_about);
        let about = about.cloned().unwrap_or_default();
        format!("  {style}{:13}{style:#}{about}\n", topic.command)
    };
    let group = |(title, topics): &(&str, &[Topic])| {
        heading(title) + &topics.iter().map(line).join("") + "\n"
    };
    GROUPS.iter().map(group).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_topics_and_the_parser_name_the_same_commands_and_options() {
        let whole = Cli::command();
        let topics = GROUPS.iter().flat_map(|(_, topics)| *topics).collect_vec();
        assert_eq!(
            topics
                .iter()
                .map(|topic| topic.command)
                .sorted()
                .collect_vec(),
            whole
                .get_subcommands()
                .map(Command::get_name)
                .sorted()
                .collect_vec()
        );

        let shown = topics
            .iter()
            .copied()
            .chain([&EXPLORER])
            .flat_map(|topic| topic.options);
        let shown = shown.flat_map(|names| names.split(' '));
        assert_eq!(
            shown.sorted().dedup().collect_vec(),
            whole
                .get_arguments()
                .filter_map(Arg::get_long)
                .sorted()
                .collect_vec()
        );
        for others in [Others::Hidden, Others::Removed] {
            command(others).debug_assert();
        }
    }
}
