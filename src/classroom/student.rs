//! A student's screen: the teacher's, or else an explorer of their own.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossterm::event::{Event, MouseButton, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::room::Ticket;
use super::snapshot::Snapshot;
use crate::engine::Waker;
use crate::tui::bars::{self, Hint};
use crate::tui::canvas::{Canvas, Target, Targets};
use crate::tui::commands::Action;
use crate::tui::diagram::Drafter;
use crate::tui::driver::{HostRequest, Program};
use crate::tui::panes::Panes;
use crate::tui::quiz::{Panel, Quiz, Response};
use crate::tui::view_options::ViewOptions;
use crate::tui::{App, Opened, Settings};
use crate::view::{Mark, Pane};

/// So that no student can hog the server, their thread rests once their input has caused this much
/// work.
const WORTH_A_REST: Duration = Duration::from_millis(30);
/// A rest is so many times as long as that work.
const REST_FACTOR: u32 = 3;
const LONGEST_REST: Duration = Duration::from_secs(2);

pub struct Student {
    ticket: Ticket,
    settings: Settings,
    wake: Waker,
    /// Present while detached.
    own: Option<App>,
    snapshot: Option<Arc<Snapshot>>,
    panes: Panes,
    drafter: Drafter,
    targets: Targets,
    /// On a small screen a follower may want another pane than the teacher does.
    focus: Option<Pane>,
    /// The teacher's latest question, with this student's picks and, once they have answered,
    /// their mark.
    quiz: Option<(Quiz, Option<Mark>)>,
    best_width: Option<usize>,
    /// A follower has pressed a key that does nothing, and is told how to detach.
    is_puzzled: bool,
    request: Option<HostRequest>,
    /// Work caused by input since the last rest.
    busy: Duration,
    /// The next frame answers input, so drawing it counts as such work.
    owes_frame: bool,
}

impl Student {
    pub fn new(ticket: Ticket, settings: Settings, wake: Waker) -> Self {
        let own = (!ticket.room.has_teacher).then(|| {
            App::new(
                settings.clone(),
                Some(ticket.room.opened.clone()),
                wake.clone(),
            )
        });
        Self {
            drafter: Drafter::new(Arc::clone(&ticket.room.layouts), wake.clone()),
            ticket,
            settings,
            wake,
            own,
            snapshot: None,
            panes: Panes::default(),
            targets: Targets::default(),
            focus: None,
            quiz: None,
            best_width: None,
            is_puzzled: false,
            request: None,
            busy: Duration::ZERO,
            owes_frame: false,
        }
    }

    fn toggle_following(&mut self) {
        match (&mut self.own, &self.snapshot) {
            (Some(own), _) if !self.ticket.room.has_teacher => {
                own.tell("This class has no teacher to follow.")
            }
            (Some(_), _) => self.own = None,
            (None, Some(snapshot)) => {
                let opened =
                    Opened::Network(Arc::clone(&snapshot.instance), snapshot.setup.clone());
                let own = self.own.insert(App::new(
                    self.settings.clone(),
                    Some(opened),
                    self.wake.clone(),
                ));
                if let Some(explorer) = &mut own.explorer {
                    snapshot.restore(explorer);
                }
                self.best_width = None;
            }
            (None, None) => {}
        }
        self.ticket
            .note(|seat| seat.is_following = self.own.is_none());
    }

    fn teachers_panel(&self) -> Option<&Panel> {
        self.snapshot.as_ref()?.panel.as_ref()
    }

    /// Takes up a new question of the teacher's. The last one is kept while its answer is shown.
    fn follow_question(&mut self) {
        let panel = self.teachers_panel();
        let shows_answer = panel.is_some_and(|panel| panel.mark.is_some());
        let asked = panel
            .and_then(|panel| panel.quiz.as_ref())
            .map(|quiz| Arc::clone(&quiz.question));
        match asked {
            Some(question) => {
                let is_known = self
                    .quiz
                    .as_ref()
                    .is_some_and(|(quiz, _)| Arc::ptr_eq(&quiz.question, &question));
                if !is_known {
                    self.quiz = Some((Quiz::new(question), None));
                }
            }
            None if shows_answer => {}
            None => self.quiz = None,
        }
    }

    /// Returns whether the question, if it is open, took the input.
    fn respond(&mut self, input: impl FnOnce(&mut Quiz) -> Response) -> bool {
        let is_open = self
            .teachers_panel()
            .is_some_and(|panel| panel.quiz.is_some());
        let (true, Some((quiz, mark @ None))) = (is_open, &mut self.quiz) else {
            return false;
        };
        match input(quiz) {
            Response::Ignored => return false,
            Response::Pending | Response::Skipped => {}
            Response::Answered(given) => {
                *mark = Some(given);
                self.ticket.note(|seat| {
                    seat.answer = Some((Arc::clone(&quiz.question), quiz.picked.clone()))
                });
            }
        }
        true
    }

    /// A student learns their mark when the teacher gives the answer.
    fn panel(&self) -> Option<Panel> {
        let mut panel = self.teachers_panel()?.clone();
        match (&self.quiz, panel.quiz.take()) {
            (Some((quiz, None)), Some(_)) => panel.quiz = Some(quiz.clone()),
            (Some((quiz, Some(_))), Some(_)) => {
                panel.text = format!("{} Your answer is in.", quiz.question.prompt)
            }
            (Some((_, own @ Some(_))), None) if panel.mark.is_some() => panel.mark = own.clone(),
            _ => {}
        }
        Some(panel)
    }

    fn follow(&mut self, event: &Event) {
        let action = match *event {
            Event::Key(key) if self.respond(|quiz| quiz.press(key.into())) => return,
            Event::Key(key) => self.settings.keymap.action_for(key.into()),
            Event::Mouse(mouse) if mouse.kind == MouseEventKind::Down(MouseButton::Left) => {
                let target = self
                    .targets
                    .at(Position::new(mouse.column, mouse.row))
                    .next();
                match target {
                    Some(Target::Action(action)) => Some(action),
                    Some(Target::Choice(choice)) if self.respond(|quiz| quiz.pick(choice)) => {
                        return;
                    }
                    _ => None,
                }
            }
            _ => return,
        };
        self.is_puzzled = false;
        match action {
            Some(Action::Quit) => self.request = Some(HostRequest::Quit),
            Some(Action::Follow) => self.toggle_following(),
            Some(Action::Focus(pane)) => self.focus = Some(pane),
            Some(Action::Close) => self.focus = None,
            _ => self.is_puzzled = true,
        }
    }

    /// Tells the teacher of a new best width in the teacher's own challenge.
    fn report_width(&mut self) {
        let explorer = self
            .own
            .as_ref()
            .and_then(|own| own.explorer.as_ref())
            .filter(|explorer| explorer.coach.challenge.is_some());
        let is_teachers = |instance| {
            self.ticket.room.snapshot().is_some_and(|snapshot| {
                snapshot.is_challenge && Arc::ptr_eq(&snapshot.instance, instance)
            })
        };
        let explorer = explorer.filter(|explorer| {
            explorer.follows_ordering() && is_teachers(explorer.engine.instance())
        });
        if let Some(width) = explorer
            .and_then(|explorer| explorer.engine.plan())
            .map(|plan| plan.profile.induced_width)
            && self.best_width.is_none_or(|best| width < best)
        {
            self.best_width = Some(width);
            self.ticket
                .note(|seat| seat.best_width = seat.best_width.into_iter().chain([width]).min());
        }
    }

    fn draw_following(&mut self, buffer: &mut Buffer) {
        let panel = self.panel();
        let quiz_hints = panel
            .iter()
            .flat_map(|panel| &panel.quiz)
            .flat_map(|quiz| quiz.hints().into_iter().take(3));
        let is_challenge = self
            .snapshot
            .as_ref()
            .is_some_and(|snapshot| snapshot.is_challenge);
        let label = if is_challenge {
            "try it yourself"
        } else {
            "explore alone"
        };
        let own_hints = [
            Hint::fixed("Following", "the teacher", 5),
            Hint::new(Action::Follow, label, 10),
            Hint::fixed("1-4", "pane", 3),
            Hint::new(Action::Quit, "leave", 10),
        ];
        let hints: Vec<Hint> = quiz_hints.chain(own_hints).collect();
        Canvas::paint(buffer, &mut self.targets, &self.settings, |canvas| {
            let (width, height) = (canvas.width, canvas.height);
            let stage = &mut canvas.window(0, 0, width, height - 1);
            match &self.snapshot {
                None => stage.remark("Waiting for the teacher…"),
                Some(snapshot) => {
                    for (state, teachers) in self.panes.states.iter_mut().zip(&snapshot.pane_states)
                    {
                        state.look_as(teachers);
                    }
                    snapshot
                        .show(
                            &ViewOptions {
                                focus: self.focus.or(snapshot.view.focus),
                                ..snapshot.view.clone()
                            },
                            panel,
                        )
                        .draw(stage, &mut self.panes, &mut self.drafter);
                }
            }
            let bar = &mut canvas.window(0, height - 1, width, 1);
            match self.is_puzzled {
                true => bars::status(
                    bar,
                    &format!(
                        "You are following the teacher. {} lets you explore alone.",
                        bar.keymap.key_for(Action::Follow)
                    ),
                ),
                false => bars::keys(bar, &hints),
            }
        });
    }
}

impl Program for Student {
    fn update(&mut self, now: Instant) -> bool {
        if let Some(own) = &mut self.own {
            let has_changed = own.update(now);
            self.report_width();
            return has_changed;
        }
        let (has_layout, latest) = (self.drafter.receive(), self.ticket.room.snapshot());
        if latest.as_ref().map(Arc::as_ptr) == self.snapshot.as_ref().map(Arc::as_ptr) {
            return has_layout;
        }
        (self.snapshot, self.is_puzzled) = (latest, false);
        self.follow_question();
        true
    }

    fn handle(&mut self, event: &Event, now: Instant) -> bool {
        if self.busy >= WORTH_A_REST {
            std::thread::sleep((REST_FACTOR * std::mem::take(&mut self.busy)).min(LONGEST_REST));
        }
        let started = Instant::now();
        match self
            .own
            .as_mut()
            .map(|own| (own.handle(event, now), own.take_request()))
        {
            None => self.follow(event),
            Some((_, Some(HostRequest::Follow))) => self.toggle_following(),
            Some((_, Some(HostRequest::Quit))) => self.request = Some(HostRequest::Quit),
            Some(_) => {}
        }
        self.update(now);
        (self.busy, self.owes_frame) = (self.busy + started.elapsed(), true);
        true
    }

    fn draw(&mut self, buffer: &mut Buffer) {
        let started = Instant::now();
        match &mut self.own {
            Some(own) => own.draw_with(
                buffer,
                vec![Hint::new(
                    Action::Follow,
                    "rejoin",
                    10 * u8::from(self.ticket.room.has_teacher),
                )],
            ),
            None => self.draw_following(buffer),
        }
        if std::mem::take(&mut self.owes_frame) {
            self.busy += started.elapsed();
        }
    }

    fn deadline(&self) -> Option<Instant> {
        self.own.as_ref()?.deadline()
    }

    fn is_catching_up(&self) -> bool {
        self.own.as_ref().is_some_and(App::is_catching_up)
    }

    fn take_request(&mut self) -> Option<HostRequest> {
        self.request.take()
    }
}
