//! Teaching: a lesson's stops, predictions, and the challenge.

use std::sync::Arc;

use super::Explorer;
use super::coach_state::{Challenge, Coach, Score};
use crate::base::text::{counted, shortened};
use crate::engine::{Engine, Goal, Setup};
use crate::methods;
use crate::teaching::{Exercise, Lesson, Sight, challenge};
use crate::tui::panes::PaneState;
use crate::tui::quiz::{Panel, Quiz, Response};
use crate::tui::view_options::ViewOptions;
use crate::view::{Mark, Pane};

impl Explorer {
    pub fn open_stop(&mut self, lesson: Arc<Lesson>, index: usize) {
        let index = index.min(lesson.stops.len() - 1);
        let stop = &lesson.stops[index];
        self.baseline = Arc::clone(&stop.instance);
        self.apply(Arc::clone(&stop.instance), stop.setup.clone());
        self.go(stop.goal);

        let predicts = matches!(stop.exercise, Some(Exercise::Prediction));
        self.view = ViewOptions {
            wanted: stop.sights.iter().map(|sight| sight.pane()).collect(),
            is_enlarged: stop.sights.len() == 1,
            shows_treewidth: stop.sights.contains(&Sight::Bounds),
            shows_code: stop.sights.contains(&Sight::Pseudocode),
            shows_board: stop.sights.contains(&Sight::Board),
            hides_run: matches!(stop.exercise, Some(Exercise::Homework { .. })),
            conceals: predicts || !stop.previews,
            predicts,
            ..ViewOptions::default()
        };
        self.panes
            .states
            .iter_mut()
            .for_each(|state| state.look_as(&PaneState::default()));
        self.undo.clear();
        self.redo.clear();
        self.coach = Coach {
            quiz: stop.question.clone().map(Quiz::new),
            is_question_due: predicts && stop.question.is_none(),
            score: std::mem::take(&mut self.coach.score),
            challenge: matches!(stop.exercise, Some(Exercise::Challenge)).then(Challenge::default),
            lesson: Some((Arc::clone(&lesson), index)),
            ..Coach::default()
        };
        self.select(stop.selection);
        self.ask_if_due();
    }

    /// The panes on screen, as a stop would name them.
    pub fn sights(&self) -> Vec<Sight> {
        let view = &self.view;
        let sight = |pane: Pane| match pane {
            Pane::Network
                if self
                    .context()
                    .is_some_and(|context| context.opens_on_board()) =>
            {
                Sight::Board
            }
            Pane::Network => Sight::Network,
            Pane::Constraints if view.shows_code => Sight::Pseudocode,
            Pane::Constraints => Sight::Constraints,
            Pane::Ordering if view.shows_treewidth => Sight::Bounds,
            Pane::Ordering => Sight::Ordering,
            Pane::Tree => Sight::Tree,
        };
        self.wanted_panes()
            .into_iter()
            .take(if view.is_enlarged { 1 } else { 2 })
            .map(sight)
            .collect()
    }

    pub(super) fn turn_stop(&mut self, stops: isize) {
        let next = self.coach.lesson.clone().map(|(lesson, stop)| {
            (
                stop.checked_add_signed(stops)
                    .filter(|&next| next < lesson.stops.len()),
                lesson,
            )
        });
        match next {
            Some((Some(next), lesson)) => self.open_stop(lesson, next),
            Some(_) if stops < 0 => self.tell("This is the first stop."),
            Some((_, lesson)) if lesson.name.is_some() => self.tell(
                "This is the last stop. {key:gallery} lists the lessons, with the next one chosen.",
            ),
            Some(_) => self.tell("This is the last stop."),
            None => self.tell("No lesson is open. The gallery has some."),
        }
    }

    pub(super) fn toggle_predictions(&mut self) {
        self.view.predicts = !self.view.predicts;
        self.view.conceals =
            self.view.predicts || self.coach.stop().is_some_and(|stop| !stop.previews);
        self.move_on();
        self.autoplay.pause();
    }

    /// Whether this is homework that is about one given ordering.
    pub fn has_set_ordering(&self) -> bool {
        self.coach.homework().is_some() && self.engine.instance().document.ordering.is_some()
    }

    /// Whether a question or a challenge is open.
    pub fn awaits_answer(&self) -> bool {
        let Coach {
            quiz,
            is_question_due,
            challenge,
            ..
        } = &self.coach;
        quiz.is_some()
            || *is_question_due
            || challenge
                .as_ref()
                .is_some_and(|open| self.challenge_mark(open).is_err())
    }

    /// The run has moved on, so a question about its next step is over.
    pub(super) fn move_on(&mut self) {
        self.coach.move_on();
        self.view.asked_about.clear();
    }

    pub(super) fn ask_if_due(&mut self) {
        if self.coach.is_question_due && self.engine.upcoming().is_some() {
            self.coach.is_question_due = false;
            self.ask();
        }
    }

    /// Opens a question on the next step, if there is one to ask.
    pub(super) fn ask(&mut self) -> bool {
        if self.skips_idle
            && let Some(number) = self.engine.next_change_number()
        {
            self.go(Goal::Step(number - 1));
        }
        let Some(question) = self
            .engine
            .upcoming()
            .zip(self.engine.state())
            .and_then(|(next, state)| next.question(state))
        else {
            return false;
        };
        self.view.asked_about = question.about.clone();
        (self.coach.quiz, self.coach.is_prediction, self.coach.mark) =
            (Some(Quiz::new(Arc::new(question))), true, None);
        true
    }

    /// Returns whether the open question, if there is one, took the input.
    pub fn respond(&mut self, input: impl FnOnce(&mut Quiz) -> Response) -> bool {
        let mark = match self.coach.quiz.as_mut().map_or(Response::Ignored, input) {
            Response::Ignored => return false,
            Response::Pending => return true,
            Response::Skipped => None,
            Response::Answered(mark) => Some(mark),
        };
        let is_prediction = std::mem::take(&mut self.coach.is_prediction);

        // Passing over a prediction shows its answer too.
        if let Some(quiz) = self
            .coach
            .quiz
            .take()
            .filter(|_| is_prediction || mark.is_some())
        {
            let step = self
                .engine
                .state()
                .filter(|_| is_prediction)
                .map_or(0, |state| state.number);
            self.coach.score.count(&quiz.question, step, mark.as_ref());
        }
        if is_prediction {
            self.navigate(Engine::step_forward);
        }
        (self.coach.mark, self.coach.keeps_mark) = (mark, !is_prediction);
        true
    }

    pub(super) fn toggle_challenge(&mut self) {
        let instance = Arc::clone(self.engine.instance());
        if self.coach.challenge.take().is_some() {
            return;
        }
        if instance.graph.len() > challenge::MOST_VARIABLES {
            self.tell(format!(
                "A challenge takes at most {} variables.",
                challenge::MOST_VARIABLES
            ));
            return;
        }
        let setup = self.engine.setup().clone();
        let method = if self.follows_ordering() {
            setup.method
        } else {
            methods::DEFAULT
        };
        if method != setup.method {
            self.tell(format!(
                "A challenge needs your ordering, so the method is now {}.",
                method.title
            ));
        }
        self.change(Setup {
            order: Arc::new(challenge::hard_start(&instance)).into(),
            ..setup.with_method(Some(method), None, &instance)
        });
        self.go(Goal::Step(0));
        self.undo.clear();
        (self.view.shows_treewidth, self.coach.challenge) = (false, Some(Challenge::default()));
    }

    /// The first hint says where to look, and the rest each give a move.
    pub(super) fn give_hint(&mut self) {
        let (Some(state), Some((best, _))) =
            (self.engine.state(), &self.engine.width_bounds().best)
        else {
            return;
        };
        let Some(Challenge { hint, hints_taken }) = &mut self.coach.challenge else {
            return;
        };
        *hint = if *hints_taken == 0 {
            challenge::diagnosis(state)
        } else {
            challenge::next_move(state, best)
        };
        *hints_taken += 1;
    }

    fn challenge_mark(&self, challenge: &Challenge) -> Result<Mark, String> {
        let (width_bounds, state) = (self.engine.width_bounds(), self.engine.state());
        let Some((own, (_, best))) = state
            .map(|state| state.plan.profile.induced_width)
            .zip(width_bounds.best.as_ref())
        else {
            return Err(String::new());
        };
        let goal = if width_bounds.lower_bound() == Some(best.induced_width) {
            "the treewidth"
        } else {
            "the best known"
        };
        if own > best.induced_width {
            return Err(format!(
                "Move variables to bring the induced width from {own} down to {}, {goal}. {}",
                best.induced_width, challenge.hint
            ));
        }
        Ok(Mark {
            is_right: true,
            text: format!(
                "Induced width {own}: you have reached {goal}, with {}.",
                counted(challenge.hints_taken, "hint")
            ),
        })
    }

    pub(super) fn panel(&self) -> Option<Panel> {
        let Coach {
            lesson,
            quiz,
            mark,
            score: Score { right, asked, .. },
            challenge,
            tally,
            ..
        } = &self.coach;
        let (title, text) = match lesson {
            Some((lesson, stop)) => (
                format!("{} · {} of {}", lesson.title, stop + 1, lesson.stops.len()),
                lesson.stops[*stop].text.as_str(),
            ),
            None if challenge.is_some() => ("Challenge".into(), ""),
            None if self.view.predicts => ("Predict".into(), ""),
            None => return None,
        };
        let title = if *asked > 0 {
            format!("{title} · {right} of {asked} right")
        } else {
            title
        };
        // Once a question is answered, its mark takes the place of the text.
        let text = if mark.is_some() {
            String::new()
        } else {
            text.to_string()
        };
        let written = match self.coach.homework() {
            Some((kind, "")) => format!("{{key:inspect}} lets you answer. {}", kind.form),
            Some((_, answer)) => format!("Your answer: {}", shortened(answer, 140)),
            None => String::new(),
        };
        let mut panel = Panel {
            title,
            text,
            written,
            quiz: quiz.clone(),
            mark: mark.clone(),
            tally: tally.clone(),
        };
        match challenge
            .as_ref()
            .map(|challenge| self.challenge_mark(challenge))
        {
            Some(Ok(mark)) => panel.mark = Some(mark),
            Some(Err(task)) => panel.text = format!("{} {task}", panel.text).trim().into(),
            None if lesson.is_none() && quiz.is_none() && mark.is_none() => {
                panel.text = "Step on. Before a step that you can work out, you are asked.".into()
            }
            None => {}
        }
        Some(panel)
    }
}
