//! The one-line bars: header, phases, keys. Each says less as the screen narrows.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::ops::Range;

use itertools::Itertools;

use super::canvas::{Canvas, Span, Target, fit, spans_width, width};
use super::commands::Action;
use super::keymap::Keymap;
use super::theme::Ink;
use crate::base::text::grouped;
use crate::engine::{OrderingUse, Phase, RunState, Setup, Step, Task, Widths};

/// What the step counter takes in a run of hundreds of steps.
const COUNTER_ROOM: i32 = 7;

/// What is proved about the treewidth.
#[derive(Clone, Copy, Default)]
pub struct Treewidth {
    pub lower: Option<usize>,
    pub upper: Option<usize>,
    /// The widths beside it are of a part of the graph.
    pub is_beside_part: bool,
}

pub fn header(
    canvas: &mut Canvas,
    name: &str,
    setup: &Setup,
    widths: Option<Widths>,
    before: Option<Widths>,
    treewidth: Treewidth,
) {
    let spell = |text: String| canvas.theme.spell(&text).into_owned();
    let figure = |label: &str, read: fn(Widths) -> Option<u64>| {
        let (now, then) = (read(widths?)?, before.and_then(read));
        let value = match then.filter(|&then| then != now) {
            Some(then) => (
                spell(format!("{} → {}", grouped(then), grouped(now))),
                if now < then { Ink::Good } else { Ink::Bad },
            ),
            None => (grouped(now), Ink::Strong),
        };
        Some(vec![(format!("{label} "), Ink::Plain), value])
    };
    // Beside the widths of what a cutset or a relaxation leaves, the treewidth is still the whole
    // network's.
    let is_part = treewidth.is_beside_part || setup.method.ordering == OrderingUse::OfTheRest;
    let (rest, whole) = if is_part {
        ("rest: ", "whole: ")
    } else {
        ("", "")
    };
    let treewidth = match treewidth {
        Treewidth {
            lower: Some(lower),
            upper: Some(upper),
            ..
        } if lower == upper => Some((format!("{whole}treewidth {upper} ✓"), Ink::Good)),
        Treewidth {
            lower: Some(lower),
            upper: Some(upper),
            ..
        } => Some((
            spell(format!("{whole}{lower} ≤ treewidth ≤ {upper}")),
            Ink::Plain,
        )),
        Treewidth { upper, .. } => {
            upper.map(|upper| (spell(format!("{whole}treewidth ≤ {upper}")), Ink::Plain))
        }
    };
    let left = [
        (9, vec![(fit(name, canvas.width / 3), Ink::Accent)]),
        (6, vec![(setup.method.title.into(), Ink::Plain)]),
        (
            if setup.task == Task::Solve { 1 } else { 7 },
            setup
                .method
                .tasks
                .iter()
                .filter(|&&task| task == setup.task)
                .map(|task| (task.name().into(), Ink::Plain))
                .collect(),
        ),
    ];
    let right = [
        (
            3,
            if is_part {
                None
            } else {
                figure("width", |widths| Some(widths.width as u64))
            },
        ),
        (
            10,
            figure(&format!("{rest}induced"), |widths| {
                Some(widths.induced_width as u64)
            }),
        ),
        (
            8,
            figure("generalised hypertree", |widths| {
                Some(widths.hypertree_width? as u64)
            }),
        ),
        (
            if is_part { 4 } else { 7 },
            figure("fill", |widths| Some(widths.fill)),
        ),
        (5, treewidth.map(|run| vec![run])),
    ];
    let right = right
        .into_iter()
        .filter_map(|(priority, spans)| Some((priority, spans?)))
        .collect_vec();
    let join = |parts: &[(u8, Vec<Span>)], least: u8| {
        let kept = parts
            .iter()
            .filter(|(priority, spans)| *priority >= least && !spans.is_empty())
            .map(|(_, spans)| spans.clone());
        Itertools::intersperse(kept, vec![(" · ".into(), Ink::Faint)])
            .flatten()
            .collect_vec()
    };
    let fitting = (0..=10)
        .map(|least| [join(&left, least), join(&right, least)])
        .find_or_last(|[left, right]| spans_width(left) + spans_width(right) + 4 <= canvas.width);
    if let Some([left, right]) = fitting {
        canvas.put_spans(1, 0, &left);
        canvas.put_spans(canvas.width - 1 - spans_width(&right), 0, &right);
    }
}

pub fn phases(canvas: &mut Canvas, state: RunState) {
    let word = if canvas.width >= 90 { "step " } else { "" };
    let counter = format!(
        "{word}{}/{}",
        grouped(state.number),
        state.last.map_or("…".into(), grouped)
    );
    canvas.put_right(canvas.width - 1, 0, &counter, Ink::Faint);
    let phases = state.phases;
    let current = phases.iter().position(|&phase| phase == state.phase);
    let mark = match state.step {
        step if step.is_impasse() => "✗",
        Step::Done(_) => "✓",
        _ => "▶",
    };
    let labels = |shown: Range<usize>, title: fn(Phase) -> &'static str, tick: &str| {
        let label = |index: usize| match (Some(index).cmp(&current), title(phases[index])) {
            (Equal, title) => (format!(" {mark} {title} "), Ink::Step),
            (Less, title) => (format!(" {title} {tick}"), Ink::Good),
            (Greater, title) => (format!(" {title} "), Ink::Faint),
        };
        shown
            .map(|index| (phases[index], label(index)))
            .collect_vec()
    };
    // The titles are chosen for the whole run, so that no phase changes its name on the way.
    let room = canvas.width - width(word) - width(&counter[word.len()..]).max(COUNTER_ROOM) - 2;
    let needed = |each: i32| {
        phases
            .iter()
            .map(|phase| width(phase.title) + each)
            .sum::<i32>()
    };
    let title = if needed(2) + 2 <= room {
        |phase: Phase| phase.title
    } else {
        |phase: Phase| phase.short_title
    };
    let tick = if needed(4) <= room && mark != "✗" {
        "✓ "
    } else {
        ""
    };
    let around = |reach: usize| {
        current.unwrap_or(0).saturating_sub(reach)
            ..phases.len().min(current.unwrap_or(0) + reach + 1)
    };
    let attempts = (0..=phases.len())
        .rev()
        .map(|reach| labels(around(reach), title, tick));
    let fits = |labels: &Vec<(Phase, Span)>| {
        labels.iter().map(|(_, (text, _))| width(text)).sum::<i32>() + width(&counter) + 1
            < canvas.width
    };
    let mut x = 0;
    for (phase, (text, ink)) in attempts.into_iter().find_or_last(fits).unwrap_or_default() {
        canvas.target(x, 0, width(&text), Target::Phase(phase));
        x = canvas.put(x, 0, &text, ink);
    }
}

/// An entry of the key bar. Those with the least priority go first when room is short; 0 never
/// shows.
#[derive(Clone)]
pub struct Hint {
    keys: Vec<KeyName>,
    label: String,
    /// For the page of keys, where the action's usual help does not say what it does now.
    meaning: Option<&'static str>,
    pub priority: u8,
}

/// A piece of what a hint shows as its keys.
#[derive(Clone, Copy)]
enum KeyName {
    /// Whichever key the action has.
    Of(Action),
    Text(&'static str),
}

impl KeyName {
    fn action(self) -> Option<Action> {
        match self {
            Self::Of(action) => Some(action),
            Self::Text(_) => None,
        }
    }

    fn spelt(self, keymap: &Keymap) -> String {
        match self {
            Self::Of(action) => keymap.key_for(action),
            Self::Text(text) => text.into(),
        }
    }
}

impl Hint {
    fn of_keys(keys: Vec<KeyName>, label: impl Into<String>, priority: u8) -> Self {
        Self {
            keys,
            label: label.into(),
            meaning: None,
            priority,
        }
    }

    pub fn new(action: Action, label: impl Into<String>, priority: u8) -> Self {
        Self::of_keys(vec![KeyName::Of(action)], label, priority)
    }

    pub fn pair(
        first: Action,
        between: &'static str,
        second: Action,
        label: &str,
        priority: u8,
    ) -> Self {
        let keys = vec![
            KeyName::Of(first),
            KeyName::Text(between),
            KeyName::Of(second),
        ];
        Self::of_keys(keys, label, priority)
    }

    pub fn row(actions: &[Action], label: &str, priority: u8) -> Self {
        let keys = actions.iter().copied().map(KeyName::Of).collect();
        Self::of_keys(keys, label, priority)
    }

    /// For a key that the settings cannot change.
    pub fn fixed(key: &'static str, label: &str, priority: u8) -> Self {
        Self::of_keys(vec![KeyName::Text(key)], label, priority)
    }

    pub fn which_will(self, meaning: &'static str) -> Self {
        Self {
            meaning: Some(meaning),
            ..self
        }
    }

    /// `None` if the help of its actions says it.
    pub fn meaning(&self) -> Option<&str> {
        let is_fixed = self.actions().next().is_none();
        self.meaning.or(is_fixed.then_some(&self.label))
    }

    pub fn actions(&self) -> impl Iterator<Item = Action> {
        self.keys.iter().copied().filter_map(KeyName::action)
    }

    pub fn spelt(&self, keymap: &Keymap) -> String {
        self.keys.iter().map(|key| key.spelt(keymap)).collect()
    }
}

pub fn keys(canvas: &mut Canvas, hints: &[Hint]) {
    let keymap = canvas.keymap;
    let room = |hint: &Hint| width(&hint.spelt(keymap)) + width(&hint.label) + 3;
    let mut shown = hints
        .iter()
        .filter(|hint| hint.priority > 0)
        .map(|hint| (hint, room(hint)))
        .collect_vec();
    while shown.iter().map(|(_, room)| room).sum::<i32>() > canvas.width
        && let Some(least) = (0..shown.len())
            .rev()
            .min_by_key(|&index| shown[index].0.priority)
    {
        shown.remove(least);
    }
    let mut x = 1;
    for (hint, room) in shown {
        if let Some(action) = hint.actions().last() {
            canvas.target(x, 0, room - 2, Target::Action(action));
        }
        for &key in &hint.keys {
            let text = key.spelt(keymap);
            if let KeyName::Of(action) = key {
                canvas.target(x, 0, width(&text), Target::Action(action));
            }
            x = canvas.put(x, 0, &text, Ink::Accent);
        }
        x = canvas.put(x + 1, 0, &hint.label, Ink::Faint) + 2;
    }
}

/// Takes the key bar's place for a while.
pub fn status(canvas: &mut Canvas, text: &str) {
    let text = fit(&canvas.theme.spell(text), canvas.width - 2);
    canvas.put(1, 0, &text, Ink::Involved);
}
