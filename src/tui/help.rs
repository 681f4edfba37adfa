//! The page of keys: those that matter now, and then all of them by group.

use itertools::Itertools;

use super::bars::Hint;
use super::canvas::{Span, fit, width, wrap};
use super::commands::{Action, GROUPS};
use super::keymap::Keymap;
use super::theme::Ink;

const COLUMN: i32 = 36;
const KEYS: i32 = 12;
/// How many keys lead the page.
const FEW: usize = 8;
/// The groups in the order that they are shown, the commonest at the top of each column.
const COLUMNS: [&[&str]; 2] = [
    &["Step", "Change", "Large networks", "Files"],
    &["Select", "Learn", "Look", "Search", "Program"],
];
const NOTES: &str = "An ordering is written first to last. A variable's parents are its earlier \
    neighbours, and the last variable, on top, is eliminated first.\n\n\
    With the mouse: click to select, turn the wheel to scroll, and drag a variable up or down the \
    ordering. In a picture, the wheel zooms and a drag pans.";

type Line = Vec<Span>;

/// `hints` are those of the key bar beneath the page.
pub fn lines(room: i32, keymap: &Keymap, hints: &[Hint]) -> Vec<Line> {
    let arrange = |left: Vec<Line>, right: Vec<Line>| match room >= 2 * COLUMN {
        true => side_by_side(left, right),
        false => [left, right].concat(),
    };
    let mut first = most_wanted(keymap, hints);
    let second = first.split_off(first.len().div_ceil(2));
    let [left, right] = COLUMNS.map(|titles| {
        let groups = titles.iter().flat_map(|title| group(title, keymap));
        groups.collect_vec()
    });
    let notes = wrap(NOTES, room).into_iter();

    let mut lines = vec![title("Now")];
    lines.extend(arrange(first, second));
    lines.push(title(""));
    lines.extend(arrange(left, right));
    lines.extend(notes.map(|line| vec![(line, Ink::Plain)]));
    lines
}

/// The keys that the key bar would be the last to give up.
fn most_wanted(keymap: &Keymap, hints: &[Hint]) -> Vec<Line> {
    let mut lines = Vec::new();
    let by_priority = hints
        .iter()
        .filter(|hint| hint.priority > 0 && !hint.actions().contains(&Action::Help))
        .sorted_by_key(|hint| std::cmp::Reverse(hint.priority));
    let (leaving, staying): (Vec<_>, Vec<_>) =
        by_priority.partition(|hint| hint.actions().contains(&Action::Quit));
    for hint in staying {
        let more = explained(hint, keymap);
        if lines.len() + more.len() + leaving.len() <= FEW {
            lines.extend(more);
        }
    }
    lines.extend(leaving.into_iter().flat_map(|hint| explained(hint, keymap)));
    lines
}

/// A line for each of the hint's actions, unless it has a meaning of its own.
fn explained(hint: &Hint, keymap: &Keymap) -> Vec<Line> {
    match hint.meaning() {
        Some(meaning) => vec![entry(&hint.spelt(keymap), meaning)],
        None => hint
            .actions()
            .map(|action| entry(&keymap.key_for(action), action.help()))
            .collect(),
    }
}

fn group(name: &str, keymap: &Keymap) -> Vec<Line> {
    let commands = GROUPS.iter().filter(|(title, _)| *title == name);
    let entries = commands.flat_map(|(_, commands)| *commands).map(|command| {
        let keys = match keymap.key_list(command.action) {
            keys if keys.is_empty() => keymap.key_for(command.action),
            keys => keys,
        };
        entry(&keys, command.help)
    });
    [title(name)]
        .into_iter()
        .chain(entries)
        .chain([title("")])
        .collect()
}

fn side_by_side(left: Vec<Line>, right: Vec<Line>) -> Vec<Line> {
    left.into_iter()
        .zip_longest(right)
        .map(|pair| pair.or(title(""), Vec::new()))
        .map(|(left, right)| [left, right].concat())
        .collect()
}

fn title(text: &str) -> Line {
    vec![(padded(text, COLUMN), Ink::Strong)]
}

fn entry(keys: &str, meaning: &str) -> Line {
    vec![
        (padded(keys, KEYS), Ink::Accent),
        (
            padded(&fit(meaning, COLUMN - KEYS), COLUMN - KEYS),
            Ink::Plain,
        ),
    ]
}

fn padded(text: &str, room: i32) -> String {
    format!("{text}{}", " ".repeat((room - width(text)).max(0) as usize))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::commands;

    #[test]
    fn every_command_is_listed_in_one_column_or_two() {
        for room in [COLUMN, 2 * COLUMN] {
            let lines = lines(room, &Keymap::default(), &[]);
            let shown = lines
                .iter()
                .flatten()
                .map(|(text, _)| text.trim())
                .collect_vec();
            for command in commands::all() {
                assert!(shown.contains(&command.help), "{}", command.name);
            }
        }
    }
}
