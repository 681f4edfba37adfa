//! Pane 4 in a search: the tree so far, as a drawing or as an outline with every reason.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::bounds_plot;
use super::context::PaneContext;
use super::frame::PaneState;
use super::tiers::{Tier, Tiers};
use crate::base::Magnitude;
use crate::base::text::{counted, grouped};
use crate::search::{Cause, DeadEnd};
use crate::tui::canvas::{Canvas, Span, Target, fit, repeat};
use crate::tui::pen::Pen;
use crate::tui::scroll::Scroll;
use crate::tui::theme::Ink;
use crate::view::{BoundsPlot, Branch, Caption, Fate, Label, SearchNode, Subject, Unfolded};

/// The drawing tries to unfold so many finished subtrees.
const MOST_TRIES: usize = 48;
/// The outline shows so many levels at a time, and unfolds finished subtrees up to this size.
const OUTLINE_LEVELS: usize = 200;
const SMALL_SUBTREE: u64 = 24;
const PLOT_ROWS: i32 = 4;
const LONGEST_LABEL: i32 = 16;

#[derive(Clone, Copy)]
enum View {
    Drawing,
    Outline,
    Plot,
}

/// What the pane remembers. Nodes go by the numbers of their steps.
#[derive(Default)]
pub struct SearchTreeState {
    /// Those that the user has unfolded, or folded.
    is_unfolded: FxHashMap<usize, bool>,
    /// Those in the last frame, in order, each with whether its children were.
    shown: Vec<(usize, bool)>,
}

impl SearchTreeState {
    /// The node so many places on from `selected`, or else the newest.
    pub fn neighbour(&self, selected: Option<usize>, places: isize) -> Option<usize> {
        let last = self.shown.len().checked_sub(1)?;
        let place = self
            .shown
            .iter()
            .position(|&(step, _)| Some(step) == selected);
        Some(
            self.shown[place.map_or(last, |place| place.saturating_add_signed(places).min(last))].0,
        )
    }

    pub fn toggle_fold(&mut self, node: usize) {
        self.is_unfolded
            .insert(node, !self.shown.contains(&(node, true)));
    }

    fn remember(&mut self, Unfolded(branches): &Unfolded) {
        let parents: FxHashSet<usize> =
            branches.iter().filter_map(|branch| branch.parent).collect();
        self.shown = branches
            .iter()
            .enumerate()
            .map(|(place, branch)| (branch.node.step, parents.contains(&place)))
            .collect();
    }
}

pub(super) fn draw(
    canvas: &mut Canvas,
    context: &PaneContext,
    (caption, plot): (&Caption, Option<&BoundsPlot>),
    pane_state: &mut PaneState,
    state: &mut SearchTreeState,
) -> Caption {
    let views = [View::Drawing, View::Outline, View::Plot];
    let view = pane_state.pick(&views[..2 + usize::from(plot.is_some())]);
    let mut height = canvas.height;
    match (view, plot) {
        (View::Plot, Some(plot)) => return bounds_plot::draw(canvas, plot),
        (_, Some(plot)) if height > 2 * PLOT_ROWS => {
            height -= PLOT_ROWS;
            bounds_plot::draw(&mut canvas.window(0, height, canvas.width, PLOT_ROWS), plot);
        }
        _ => {}
    }
    let canvas = &mut canvas.window(0, 0, canvas.width, height);
    let scroll = &mut pane_state.scroll;
    match view {
        _ if context.state.scene.search_depth == 0 => {}
        View::Outline => outline(canvas, context, scroll, state),
        _ => drawing(canvas, context, scroll, state),
    }
    let hint = canvas.keymap.with_keys(match context.selection {
        Some(Subject::Node(_)) => "{key:inspect} goes there · {key:fold} folds",
        _ => "",
    });
    Caption::new(
        &caption.view,
        [&hint, &caption.footer]
            .into_iter()
            .filter(|part| !part.is_empty())
            .join(" · "),
    )
}

fn selected(context: &PaneContext) -> Option<usize> {
    if let Some(Subject::Node(step)) = context.selection {
        Some(step)
    } else {
        None
    }
}

/// So many levels of the path: the last, or those around the selection.
fn levels(context: &PaneContext, count: usize) -> std::ops::Range<usize> {
    let scene = context.state.scene;
    let is_above = |&depth: &usize| {
        scene
            .search_path
            .get(&depth)
            .zip(selected(context))
            .is_none_or(|(node, step)| node.step <= step)
    };
    let focus = (0..scene.search_depth)
        .rev()
        .find(|depth| !context.selection_leads || is_above(depth))
        .unwrap_or(0);
    let top = (focus + 2)
        .min(scene.search_depth.max(focus + 1))
        .saturating_sub(count)
        .min(focus.saturating_sub(1));
    top..top + count.max(3)
}

/// The selection, or else the end of the path.
fn anchor(unfolded: &Unfolded, context: &PaneContext) -> usize {
    let place = selected(context)
        .filter(|_| context.selection_leads)
        .and_then(|step| unfolded.place_of(step));
    place
        .or(unfolded.0.iter().rposition(|branch| branch.is_on_path))
        .unwrap_or(0)
}

/// Finished subtrees are unfolded, the latest first, as far as there is room.
fn drawing(
    canvas: &mut Canvas,
    context: &PaneContext,
    scroll: &mut Scroll,
    state: &mut SearchTreeState,
) {
    let depths = levels(context, (canvas.height / 2).max(1) as usize);
    let lay_out_with = |most_children, is_unfolded: &FxHashMap<usize, bool>| {
        let unfolded = Unfolded::of(context.state.scene, depths.clone(), most_children, |node| {
            is_unfolded.get(&node.step) == Some(&true)
        });
        (tiers(&unfolded, context), unfolded)
    };
    let mut is_unfolded = state.is_unfolded.clone();
    // The path must stay in view, so its earlier siblings give way if need be.
    let fits = |&most: &usize| lay_out_with(most, &is_unfolded).0.width() <= canvas.width;
    let most_children = [usize::MAX, 8, 5, 3, 2].into_iter().find(fits).unwrap_or(1);
    let lay_out = |is_unfolded: &FxHashMap<usize, bool>| lay_out_with(most_children, is_unfolded);
    let (mut tiers, mut unfolded) = lay_out(&is_unfolded);
    for _ in 0..MOST_TRIES {
        let may_unfold = |branch: &&Branch| {
            !branch.is_on_path
                && !branch.node.children.is_empty()
                && branch.depth + 1 < depths.end
                && !is_unfolded.contains_key(&branch.node.step)
        };
        let Some(step) = unfolded
            .0
            .iter()
            .filter(may_unfold)
            .map(|branch| branch.node.step)
            .max()
            .filter(|_| tiers.width() <= canvas.width)
        else {
            break;
        };
        is_unfolded.insert(step, true);
        match lay_out(&is_unfolded) {
            wider if wider.0.width() <= canvas.width => (tiers, unfolded) = wider,
            _ => drop(is_unfolded.insert(step, false)),
        }
    }
    tiers.draw(canvas, anchor(&unfolded, context), scroll);
    if depths.start > 0 {
        canvas.put(0, 0, &format!("↑{}", grouped(depths.start)), Ink::Faint);
    }
    state.remember(&unfolded);
}

fn tiers(Unfolded(branches): &Unfolded, context: &PaneContext) -> Tiers {
    let parents: FxHashSet<usize> = branches.iter().filter_map(|branch| branch.parent).collect();
    let tier = |(place, branch): (usize, &Branch)| {
        let (node, narrator) = (branch.node, context.state.narrator());
        let text = narrator
            .node(node)
            .replace(" = ", "=")
            .replace(" ≠ ", "≠")
            .replace(" ≤ ", "≤")
            .replace(" > ", ">");
        let mut label = vec![(fit(&text, LONGEST_LABEL), ink(branch, context))];
        label.extend(
            narrator
                .worth(node)
                .map(|worth| (format!(":{worth}"), Ink::Accent)),
        );
        let mut note = short_note(branch, context);
        if parents.contains(&place) {
            label.append(&mut note);
        }
        Tier {
            parent: branch.parent,
            label,
            note,
            pen: if branch.is_on_path {
                Pen::heavy(Ink::Involved)
            } else {
                Pen::solid(Ink::Faint)
            },
            subject: Some(Subject::Node(node.step)),
        }
    };
    Tiers::new(branches.iter().enumerate().map(tier).collect())
}

fn ink(
    &Branch {
        node,
        is_on_path,
        depth,
        ..
    }: &Branch,
    context: &PaneContext,
) -> Ink {
    match node.fate {
        _ if selected(context) == Some(node.step) => Ink::Selected,
        _ if is_on_path && depth + 1 == context.state.scene.search_depth => Ink::Step,
        _ if is_on_path => Ink::Strong,
        _ if node.all_solutions() > 0 => Ink::Good,
        _ => Ink::Plain,
    }
}

fn fate_mark(node: &SearchNode) -> Span {
    let (mark, ink) = match node.fate {
        Fate::Open => ("↺", Ink::Accent),
        Fate::Solution => ("✓", Ink::Good),
        Fate::Failed(_) | Fate::Outdone => ("✗", Ink::Bad),
        Fate::JumpedFrom(_) => ("↑", Ink::Fill),
    };
    (mark.into(), ink)
}

/// A mark with the variable that it is about, and the size of what is folded away.
fn short_note(&Branch { node, hidden, .. }: &Branch, context: &PaneContext) -> Vec<Span> {
    let network = context.network();
    let own = if let Label::Decision(decision) = node.label {
        Some(decision.var)
    } else {
        None
    };
    let about = match node.fate {
        Fate::Outdone
        | Fate::Failed(DeadEnd {
            cause: Cause::Costs,
            ..
        }) => Some("cut"),
        Fate::Failed(
            DeadEnd {
                emptied: Some(var), ..
            }
            | DeadEnd {
                cause: Cause::Pair(_, var),
                ..
            },
        )
        | Fate::JumpedFrom(Some(var)) => Some(network.name(var)),
        Fate::Failed(DeadEnd {
            cause: Cause::Constraint(id),
            ..
        }) => {
            let others = network.constraints()[id]
                .scope()
                .iter()
                .filter(|&&var| Some(var) != own);
            others.exactly_one().ok().map(|&var| network.name(var))
        }
        Fate::Open if matches!(node.label, Label::Recalled(_)) => Some("hit"),
        _ => None,
    };
    let (mark, ink) = fate_mark(node);
    let fate = (node.fate != Fate::Open || about.is_some())
        .then(|| (format!("{mark}{}", fit(about.unwrap_or_default(), 8)), ink));
    let folded = (hidden > 0).then(|| {
        (
            format!("▸{}", Magnitude::product([hidden as usize]).compact()),
            Ink::Faint,
        )
    });
    fate.into_iter().chain(folded).collect()
}

fn outline(
    canvas: &mut Canvas,
    context: &PaneContext,
    scroll: &mut Scroll,
    state: &mut SearchTreeState,
) {
    let is_unfolded = |node: &SearchNode| {
        state
            .is_unfolded
            .get(&node.step)
            .copied()
            .unwrap_or(node.below <= SMALL_SUBTREE)
    };
    let unfolded = Unfolded::of(
        context.state.scene,
        levels(context, OUTLINE_LEVELS),
        usize::MAX,
        is_unfolded,
    );
    let rows = &unfolded.0[scroll.rows(
        unfolded.0.len(),
        canvas.height,
        Some(anchor(&unfolded, context)),
    )];
    let narrator = context.state.narrator();
    let shallowest = rows.iter().map(|branch| branch.depth).min().unwrap_or(0);
    for (y, branch) in (0..).zip(rows) {
        let node = branch.node;
        let indent = ((branch.depth - shallowest) as i32).min(canvas.width / 3);
        let mut spans = vec![
            (repeat("│", indent), Ink::Faint),
            (narrator.node(node), ink(branch, context)),
        ];
        spans.extend(
            narrator
                .worth(node)
                .map(|worth| (format!(": {worth}"), Ink::Accent)),
        );
        let (mark, ink) = fate_mark(node);
        spans.extend(
            narrator
                .fate(node)
                .map(|fate| (format!(" {mark} {fate}"), ink)),
        );
        if branch.hidden > 0 {
            spans.push((format!(" ▸ {}", counted(branch.hidden, "node")), Ink::Faint));
            spans.extend(
                (node.solutions > 0)
                    .then(|| (format!(", {} ✓", grouped(node.solutions)), Ink::Good)),
            );
        }
        canvas.put_spans(0, y, &spans);
        canvas.target(
            0,
            y,
            canvas.width,
            Target::Subject(Subject::Node(node.step)),
        );
    }
    state.remember(&unfolded);
}
