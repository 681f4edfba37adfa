//! What every view of a tree writes on a cluster.

use itertools::Itertools;

use crate::base::text::grouped;
use crate::base::{ClusterId, VarId};
use crate::decomposition::Tree;
use crate::engine::Structure;
use crate::tui::canvas::{Span, fit, fit_words, spans_width, width};
use crate::tui::panes::PaneContext;
use crate::tui::theme::Ink;

/// A cluster's number, or a bucket's variable.
pub(super) fn tag(context: &PaneContext, tree: &Tree, id: ClusterId) -> String {
    let tag = match tree[id].own().first() {
        Some(&var) if context.state.setup.method.uses_buckets() => {
            context.network().name(var).to_string()
        }
        _ => (id.0 + 1).to_string(),
    };
    if context.is_own_cluster(tree[id].vars()) {
        tag + "*"
    } else {
        tag
    }
}

pub(super) fn words(context: &PaneContext, vars: &[VarId], room: i32) -> String {
    if vars.is_empty() {
        "∅".into()
    } else {
        fit_words(vars.iter().map(|&var| context.network().name(var)), room)
    }
}

/// The size of the cluster's table, once it has one.
pub(super) fn tuple_count(context: &PaneContext, id: ClusterId) -> Option<Span> {
    context.state.scene.tables.get(&id).map(|table| {
        (
            grouped(table.len),
            if table.len == 0 { Ink::Bad } else { Ink::Good },
        )
    })
}

/// The constraints placed in a cluster so far and, in a bucket, the messages that have reached it.
pub(super) fn contents(
    context: &PaneContext,
    Structure { tree, placed, .. }: &Structure,
    id: ClusterId,
    room: i32,
) -> Vec<Span> {
    let (state, network) = (context.state, context.network());
    let constraints = placed[id]
        .iter()
        .take_while(|&&id| state.scene.is_placed(id))
        .map(|&id| {
            (
                network.constraints()[id].label(network),
                if context.step.constraint == Some(id) {
                    Ink::Involved
                } else {
                    Ink::Plain
                },
            )
        });
    let senders = tree[id].children.iter().rev().filter(|child| {
        state.setup.method.uses_buckets() && state.scene.messages.contains_key(child)
    });
    let is_reply = context.step.link_is_downward;
    // No row has room for more items than cells.
    let total = constraints.clone().count() + senders.clone().count();
    let senders = senders.take(room.max(1) as usize);
    let messages = senders
        .map(|&child| (state.narrator().message(child, tree), child))
        .collect_vec();
    let constraints = constraints.take(room.max(1) as usize).collect_vec();
    let names = constraints
        .iter()
        .map(|(name, _)| name)
        .chain(messages.iter().map(|(name, _)| name))
        .counts();
    let messages = messages.iter().map(|(name, child)| {
        let text = if names[name] > 1 {
            format!("{name} from {}", tag(context, tree, *child))
        } else {
            name.clone()
        };
        (
            text,
            if context.step.link == Some(*child) && !is_reply {
                Ink::Involved
            } else {
                Ink::Fill
            },
        )
    });
    let mut spans: Vec<Span> = Vec::new();
    for (index, (text, ink)) in constraints.iter().cloned().chain(messages).enumerate() {
        let more = |count: usize| {
            if count == 0 {
                String::new()
            } else {
                format!(" (+{count})")
            }
        };
        let left = room - spans_width(&spans) - width(&more(total - index - 1));
        match index {
            0 => spans.push((fit(&text, left), ink)),
            _ if width(&text) + 2 <= left => spans.push((format!(", {text}"), ink)),
            _ => {
                spans.push((more(total - index), Ink::Faint));
                break;
            }
        }
    }
    spans
}

/// For the link above `child`, once a message has passed: the first of the `arrows` if it went up
/// the drawing, the second if down, and the third if both have. The step's own message shows alone.
pub(super) fn arrow(
    context: &PaneContext,
    child: ClusterId,
    is_drawn_upside_down: bool,
    arrows: [&'static str; 3],
) -> Option<&'static str> {
    let is_upward = match context.traffic(child) {
        (false, false) => return None,
        (true, true) if context.step.link != Some(child) => return Some(arrows[2]),
        (true, true) => !context.step.link_is_downward,
        (is_upward, _) => is_upward,
    };
    Some(arrows[usize::from(is_upward == is_drawn_upside_down)])
}
