//! The explorer's screen: header, phase bar, panes, the step's sentence, and the key bar.

use itertools::Itertools;

use super::{Explorer, layout};
use crate::base::text::grouped;
use crate::engine::{Answer, Method, Moment, Phase, Step, Subject};
use crate::inference::extraction::Verdict;
use crate::tui::bars::{self, Hint};
use crate::tui::canvas::{Canvas, wrap};
use crate::tui::commands::Action;
use crate::tui::panes::{Look, Pane};
use crate::tui::theme::Ink;

/// Every sentence of the built-in examples fits in this many cells.
const SENTENCE_CELLS: i32 = 230;

impl Explorer {
    pub fn draw(&mut self, canvas: &mut Canvas) {
        let (width, height) = (canvas.width, canvas.height);
        let sentence_rows = ((SENTENCE_CELLS + width - 3) / (width - 2)).clamp(2, (height / 4).max(2));
        let pane_rows = height - 3 - sentence_rows;
        let (engine, study) = (&self.engine, self.engine.study());
        let treewidth = bars::Treewidth { lower: engine.findings().lower_bound(), upper: self.least_induced_width() };
        bars::header(
            canvas,
            &study.document.name,
            engine.setup(),
            engine.moment().filter(|moment| moment.setup.method.has_ordering()).map(|moment| moment.plan.widths()),
            self.widths_before,
            treewidth,
        );
        self.draw_key_bar(&mut canvas.window(0, height - 1, width, 1));

        let Some(look) = Look::new(engine, self.selection, self.selection_leads, &self.tried) else {
            let text = engine.failure().map_or("Choosing an ordering…".into(), |failure| {
                failure.explain(study.network(), engine.setup().method)
            });
            return canvas.window(2, 2, width - 4, height - 3).remark(&text);
        };
        let moment = look.moment;
        bars::phases(&mut canvas.window(0, 1, width, 1), moment);
        // Whoever is moving a variable must see it move.
        let reordering = (self.selection_leads
            && moment.setup.method.uses_ordering()
            && matches!(self.selection, Some(Subject::Var(_))))
        .then_some(Pane::Ordering);
        let wanted =
            self.focus.into_iter().chain(reordering).chain(layout::panes_for(moment.phase)).unique().collect_vec();
        for (pane, frame) in layout::arrange(&wanted, self.zoomed, (width, pane_rows)) {
            self.panes.draw(
                pane,
                &mut canvas.window(frame.x, frame.y + 2, frame.width, frame.height),
                &look,
                self.focus == Some(pane),
            );
        }

        let (lines, ink) = match engine.failure() {
            Some(failure) => (wrap(&failure.explain(study.network(), engine.setup().method), width - 2), Ink::Bad),
            None => sentence(canvas, moment, sentence_rows),
        };
        // A sentence that is too long covers the foot of the panes; it is never cut off.
        let rows = sentence_rows.max(lines.len() as i32).min(height - 1);
        let mut window = canvas.window(0, height - 1 - rows, width, rows);
        window.clear();
        for (y, line) in (0..).zip(&lines) {
            window.put(1, y, line, ink);
        }
    }

    fn least_induced_width(&self) -> Option<usize> {
        let best = self.engine.findings().best.iter().map(|(_, widths)| widths);
        best.chain(self.tried.iter().map(|tried| &tried.widths)).map(|widths| widths.induced_width).min()
    }

    fn status(&self) -> Option<String> {
        let Some(progress) = self.engine.progress() else { return self.notice.clone() };
        let moment = self.engine.moment().filter(|moment| moment.setup == self.engine.setup());
        let place = moment.zip(progress.cluster).map(|(moment, id)| format!(" on {}", moment.narrator().cluster(id)));
        let share = progress.share.map(|share| format!(", about {:.0}% through", (share * 100.0).floor()));
        Some(format!(
            "Working{}{}: {} million operations so far. Esc stops.",
            place.unwrap_or_default(),
            share.unwrap_or_default(),
            grouped(progress.work / 1_000_000)
        ))
    }

    fn draw_key_bar(&self, canvas: &mut Canvas) {
        if let Some(status) = self.status() {
            return bars::status(canvas, &status);
        }
        let playing = self.autoplay.is_playing();
        let select = if self.focus == Some(Pane::Constraints) { "scroll" } else { "select" };
        let setup = self.engine.setup();
        let has_ordering = self.follows_ordering();
        let is_unknown = self.engine.moment().is_some_and(|moment| {
            matches!(moment.step, Step::Done(outcome) if matches!(&**outcome, Ok(Answer::Reduction(reduction)) if reduction.verdict == Verdict::Unknown && reduction.minimal.is_none()))
        });
        let hints = [
            Hint::pair(Action::Back, "", Action::Step, "step", 9),
            Hint::pair(Action::NextPhase, "/", Action::PreviousPhase, "phase", 6),
            Hint::new(Action::Play, if playing { "pause" } else { "play" }, if playing { 9 } else { 3 }),
            Hint::pair(Action::Faster, "/", Action::Slower, "speed", if playing { 8 } else { 0 }),
            Hint::pair(Action::Up, "", Action::Down, select, 7),
            Hint::pair(Action::MoveDown, "/", Action::MoveUp, "move", 7 * u8::from(has_ordering)),
            Hint::new(
                Action::SkipIdle,
                if self.skips_idle { "show all" } else { "skip idle" },
                6 * u8::from(setup.method.tasks().is_empty() && !setup.method.triangulates() || self.skips_idle),
            ),
            Hint::new(Action::Restrict, "fix", 8 * u8::from(setup.is_live())),
            Hint::new(
                Action::NextWeighting,
                "width",
                6 * u8::from(matches!(setup.method, Method::Cutset | Method::KTree | Method::Relaxation)),
            ),
            Hint::new(Action::AdoptBest, "best", 7 * u8::from(self.narrower_ordering().is_some())),
            Hint::new(Action::ShowTreewidth, "treewidth", if self.panes.shows_treewidth { 8 } else { 1 }),
            Hint::new(Action::NextTask, "task", 3 * u8::from(setup.method.tasks().len() > 1)),
            Hint::new(
                Action::ByHand,
                "by hand",
                if has_ordering { 2 } else { 5 } * u8::from(self.hand_purpose().is_some()),
            ),
            Hint::new(Action::Complete, "settle it", 9 * u8::from(is_unknown)),
            Hint::new(Action::Undo, "undo", if self.undo.is_empty() { 0 } else { 5 }),
            Hint::new(Action::Inspect, "why?", if self.selection.is_some() { 6 } else { 0 }),
            Hint::new(Action::ChooseOrder, "ordering", 5 * u8::from(has_ordering)),
            Hint::new(Action::ChooseMethod, "method", 4),
            Hint::new(Action::NextPane, "pane", 4),
            Hint::new(Action::Zoom, if self.zoomed { "unzoom" } else { "zoom" }, if self.zoomed { 9 } else { 2 }),
            Hint::new(Action::NextView, "view", if self.focus.is_some() { 6 } else { 1 }),
            Hint::new(Action::Help, "help", 10),
            Hint::new(Action::Quit, "quit", 10),
        ];
        bars::keys(canvas, &hints);
    }
}

/// The step's sentence, with its lists cut as short as it takes to fit `rows`.
fn sentence(canvas: &Canvas, moment: Moment, rows: i32) -> (Vec<String>, Ink) {
    let attempt =
        |limit| wrap(&canvas.theme.spell(&moment.narrator().brief(limit).sentence(moment.step)), canvas.width - 2);
    let mut lines = [30, 12, 8, 5, 3]
        .into_iter()
        .map(attempt)
        .find(|lines| lines.len() as i32 <= rows)
        .unwrap_or_else(|| attempt(2));
    if moment.phase == Phase::Start && lines.len() as i32 > 2 * rows {
        lines.truncate(2 * rows as usize - 1);
        lines.push("(Enter shows the rest of the notes.)".into());
    }
    let ink = match moment.step {
        Step::Done(outcome) => match **outcome {
            Ok(Answer::Solution(None) | Answer::DeadEnd(_) | Answer::Cyclic(_)) => Ink::Strong,
            Ok(Answer::Reduction(ref reduction)) if reduction.verdict != Verdict::Exact => Ink::Strong,
            Ok(_) => Ink::Good,
            Err(_) => Ink::Bad,
        },
        _ => Ink::Plain,
    };
    (lines, ink)
}
