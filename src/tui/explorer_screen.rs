//! The explorer's screen above its key bar: header, phases, panes, the step's sentence, and the
//! panel.
//!
//! It is drawn from borrowed data alone, so a class can draw its teacher's screen at any size.

use std::sync::Arc;

use super::bars;
use super::canvas::{Canvas, wrap};
use super::diagram::Drafter;
use super::panes::{PaneContext, Panes, Tried};
use super::quiz::Panel;
use super::theme::Ink;
use super::view_options::ViewOptions;
use crate::engine::{Forecast, Instance, RunState, START, Setup, Tone, WidthBounds, Widths};

/// Every sentence of the built-in examples fits in this many cells.
const SENTENCE_CELLS: i32 = 230;
/// Kept free for a lesson or an exercise, so that the drawings above stay put as its text changes.
const PANEL_ROWS: i32 = 4;
/// An ordering of more variables may take long enough that their graph is worth showing meanwhile.
const LARGE: usize = 500;
const CHOOSING: &str = "Choosing an ordering…";

pub struct ExplorerScreen<'a> {
    pub instance: &'a Arc<Instance>,
    pub setup: &'a Setup,
    /// `None` until there is a plan.
    pub state: Option<RunState<'a>>,
    /// Takes the sentence's place.
    pub alert: Option<String>,
    pub width_bounds: &'a WidthBounds,
    pub forecast: Option<&'a Forecast>,
    pub tried: &'a [Tried],
    pub view: &'a ViewOptions,
    pub panel: Option<Panel>,
    pub is_edited: bool,
}

impl<'a> ExplorerScreen<'a> {
    /// `None` until the engine has a plan.
    pub fn context(&self) -> Option<PaneContext<'a>> {
        let mut context =
            PaneContext::new(self.instance, self.state?, self.view, self.width_bounds);
        (context.tried, context.forecast) = (self.tried, self.forecast);
        Some(context)
    }

    pub fn draw(&self, canvas: &mut Canvas, panes: &mut Panes, drafter: &mut Drafter) {
        let (width, height) = (canvas.width, canvas.height);
        self.draw_header(canvas);
        let usual_rows =
            ((SENTENCE_CELLS + width - 3) / (width - 2)).clamp(2, ((height + 1) / 4).max(2));
        let needed = self
            .panel
            .as_ref()
            .map_or(0, |panel| panel.height(canvas).min(height * 2 / 3));
        // A lesson has its own opening words, and on a small screen its question needs the room.
        // What a phase sets out to do would give away what is concealed.
        let is_at_start = self.state.is_none_or(|state| {
            state.phase == START || self.view.conceals && state.step.phase_begun().is_some()
        });
        let has_own_words = |panel: &Panel| match is_at_start {
            true => !panel.text.is_empty() || panel.mark.is_some(),
            false => !panel.text.is_empty() && needed > height / 4 + 1,
        };
        let is_quiet = self.alert.is_none() && self.panel.as_ref().is_some_and(has_own_words);
        let sentence_rows = if is_quiet { 0 } else { usual_rows };
        let steady = (usual_rows + PANEL_ROWS).min(height / 3) - sentence_rows;
        let panel_rows = self.panel.as_ref().map_or(0, |_| needed.max(steady));
        if let Some(panel) = &self.panel {
            panel.draw(&mut canvas.window(0, height - panel_rows, width, panel_rows));
        }
        let Some(context) = self.context() else {
            let canvas = &mut canvas.window(0, 2, width, height - 2 - panel_rows);
            return match &self.alert {
                None if self.instance.graph.len() > LARGE => {
                    panes.draw_sketch(canvas, self.instance, CHOOSING, drafter)
                }
                alert => canvas
                    .window(2, 0, width - 4, canvas.height)
                    .remark(alert.as_deref().unwrap_or(CHOOSING)),
            };
        };
        if !self.view.hides_run {
            bars::phases(&mut canvas.window(0, 1, width, 1), context.state);
        }

        let (lines, ink) = match &self.alert {
            Some(alert) => (wrap(alert, width - 2), Ink::Bad),
            None if is_quiet => (Vec::new(), Ink::Plain),
            None => sentence(canvas, context.state, usual_rows),
        };
        let pane_rows = height - 2 - sentence_rows - panel_rows;
        self.draw_panes(
            &mut canvas.window(0, 2, width, pane_rows),
            &context,
            panes,
            drafter,
        );
        // A sentence that is too long covers the foot of the panes; it is never cut off.
        let rows = sentence_rows
            .max(lines.len() as i32)
            .min(height - panel_rows);
        let mut window = canvas.window(0, height - panel_rows - rows, width, rows);
        window.clear();
        for (y, line) in (0..).zip(&lines) {
            window.put(1, y, line, ink);
        }
    }

    fn draw_header(&self, canvas: &mut Canvas) {
        if self.view.hides_run {
            canvas.put(1, 0, &self.instance.document.name, Ink::Accent);
            return;
        }
        let known = self
            .width_bounds
            .best
            .iter()
            .map(|(_, widths)| widths)
            .chain(self.tried.iter().map(|tried| &tried.widths));
        let width_left = self.state.and_then(|state| state.presentation().width_left);
        let treewidth = bars::Treewidth {
            is_beside_part: width_left.is_some(),
            lower: self.width_bounds.lower_bound(),
            upper: known.map(|widths| widths.induced_width).min(),
        };
        let widths = self
            .state
            .filter(|state| state.setup.method.has_ordering())
            .map(|state| {
                let widths = state.plan.widths();
                let is_whole = state.plan.rest.is_none() && width_left.is_none();
                let is_shown = is_whole && state.instance.shows_covers(&state.setup.order);
                Widths {
                    hypertree_width: widths.hypertree_width.filter(|_| is_shown),
                    ..widths
                }
            });
        let (widths, before) = match (widths, width_left) {
            (Some(given), Some(induced_width)) => (
                Some(Widths {
                    induced_width,
                    ..given
                }),
                Some(given),
            ),
            _ => (widths, self.view.widths_before),
        };
        let name = format!(
            "{}{}",
            if self.is_edited { "*" } else { "" },
            self.instance.document.name
        );
        let setup = self.state.map_or(self.setup, |state| state.setup);
        let is_asking = self
            .panel
            .as_ref()
            .is_some_and(|panel| panel.quiz.is_some());
        if self.view.conceals || is_asking {
            return bars::header(canvas, &name, setup, None, None, bars::Treewidth::default());
        }
        bars::header(canvas, &name, setup, widths, before, treewidth);
    }

    fn draw_panes(
        &self,
        canvas: &mut Canvas,
        context: &PaneContext,
        panes: &mut Panes,
        drafter: &mut Drafter,
    ) {
        let (view, state) = (self.view, context.state);
        if let Some((setup, plan)) = &view.pinned {
            return panes.draw_side_by_side(
                canvas,
                context,
                [(setup, plan), (state.setup, state.plan)],
            );
        }
        panes.draw_all(canvas, context, drafter);
    }
}

/// The step's sentence, with its lists cut as short as it takes to fit `rows`.
fn sentence(canvas: &Canvas, state: RunState, rows: i32) -> (Vec<String>, Ink) {
    let attempt = |limit| {
        wrap(
            &canvas
                .theme
                .spell(&state.step.sentence(state.narrator().brief(limit))),
            canvas.width - 2,
        )
    };
    let mut lines = [30, 12, 8, 5, 3]
        .into_iter()
        .map(attempt)
        .find(|lines| lines.len() as i32 <= rows)
        .unwrap_or_else(|| attempt(2));
    if state.phase == START && lines.len() as i32 > 2 * rows {
        lines.truncate(2 * rows as usize - 1);
        lines.push(
            canvas
                .keymap
                .with_keys("({key:inspect} shows the rest of the notes.)"),
        );
    }
    let ink = match state.step.tone() {
        None => Ink::Plain,
        Some(Tone::Positive) => Ink::Good,
        Some(Tone::Negative | Tone::Partial | Tone::Impasse) => Ink::Strong,
        Some(Tone::Failure) => Ink::Bad,
    };
    (lines, ink)
}
