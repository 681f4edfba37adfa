//! The man page and shell completions, both made from the arguments' definitions.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;
use itertools::Itertools;

use super::args::{Cli, Flags};
use super::help::{self, Others, topics};
use super::{Error, output};

pub fn man(flags: &Flags) -> Result<(), Error> {
    let (mut command, mut text) = (Cli::command().disable_help_subcommand(true), Vec::new());
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(&mut text)?;
    page.render_name_section(&mut text)?;
    page.render_synopsis_section(&mut text)?;
    page.render_description_section(&mut text)?;
    page.render_options_section(&mut text)?;
    // The usual section on commands would refer to a page for each, and there is only this one.
    for own in command.get_subcommands_mut() {
        let (name, mut section) = (own.get_name().to_string(), Vec::new());
        let page = clap_mangen::Man::new(own.clone().disable_help_flag(true));
        page.render_description_section(&mut section)?;
        page.render_options_section(&mut section)?;
        writeln!(text, ".SH \"tdcsp\\-tui {name}\"")?;
        for line in String::from_utf8_lossy(&section)
            .lines()
            .filter(|line| !line.starts_with(".SH"))
        {
            writeln!(text, "{line}")?;
        }
        if let Some(topic) = topics::named(&name) {
            write_topic(&mut text, topic)?;
        }
    }
    page.render_extra_section(&mut text)?;
    output::write(flags.output.as_deref(), &text)
}

/// Names the shared options that apply, which the page describes only once, and gives examples.
fn write_topic(text: &mut Vec<u8>, topic: &topics::Topic) -> std::io::Result<()> {
    let escaped = |words: &str| words.replace('-', r"\-");
    let flags = topic
        .option_names()
        .map(|name| format!("--{name}"))
        .join(", ");
    writeln!(text, ".PP\nIt takes {}.\n.PP\n.nf", escaped(&flags))?;
    for example in topic.examples {
        writeln!(text, "{}", escaped(&format!("tdcsp-tui {example}")))?;
    }
    writeln!(text, ".fi")
}

pub fn completions(shell: Shell, flags: &Flags) -> Result<(), Error> {
    // The generator panics if it cannot write, so it gets no pipe.
    let mut text = Vec::new();
    clap_complete::generate(
        shell,
        &mut help::command(Others::Removed),
        env!("CARGO_PKG_NAME"),
        &mut text,
    );
    output::write(flags.output.as_deref(), &text)
}
