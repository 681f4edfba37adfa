//! The teacher's explorer: the usual one, published to the class, with a list of who is there.

use std::sync::Arc;
use std::time::Instant;

use crossterm::event::{Event, KeyCode};
use itertools::Itertools;
use ratatui::buffer::Buffer;

use super::credentials::Credentials;
use super::room::{Room, Seat, SeatId};
use super::snapshot::Snapshot;
use crate::base::text::counted;
use crate::engine::Waker;
use crate::tui::App;
use crate::tui::bars::Hint;
use crate::tui::canvas::{Canvas, Targets, fit, wrap};
use crate::tui::commands::Action;
use crate::tui::dialogs::{open_window, window_width};
use crate::tui::driver::{HostRequest, Program};
use crate::tui::key::Key;
use crate::tui::scroll::Scroll;
use crate::tui::terminal::Host;
use crate::tui::theme::Ink;
use crate::view::Question;

type Invitation = Box<dyn Fn(&str) -> Vec<String>>;

pub struct Teacher {
    app: App,
    room: Arc<Room>,
    credentials: Arc<Credentials>,
    /// How to join with a given passcode, a line each.
    invitation: Invitation,
    /// What came of removing someone.
    news: Option<String>,
    seats: Vec<(SeatId, Seat)>,
    shows_class: bool,
    /// By id, so that someone who leaves does not put another under the cursor.
    chosen: Option<SeatId>,
    scroll: Scroll,
}

impl Teacher {
    pub fn new(
        app: App,
        room: Arc<Room>,
        credentials: Arc<Credentials>,
        invitation: Invitation,
        wake: Waker,
    ) -> Self {
        room.seat_teacher(wake);
        Self {
            app,
            seats: room.seats(),
            room,
            credentials,
            invitation,
            news: None,
            shows_class: true,
            chosen: None,
            scroll: Scroll::default(),
        }
    }

    fn question(&self) -> Option<Arc<Question>> {
        Some(Arc::clone(
            &self.app.explorer.as_ref()?.coach.quiz.as_ref()?.question,
        ))
    }

    /// What a student has ticked, if they have answered this question.
    fn picks<'a>(seat: &'a Seat, question: Option<&Arc<Question>>) -> Option<&'a [bool]> {
        seat.answer
            .as_ref()
            .filter(|(answered, _)| question.is_some_and(|open| Arc::ptr_eq(answered, open)))
            .map(|(_, picked)| &picked[..])
    }

    /// For each choice of the open question, how many have picked it.
    fn tally(&self) -> Vec<usize> {
        let Some(question) = self.question() else {
            return Vec::new();
        };
        let votes = |choice: usize| {
            self.seats
                .iter()
                .filter_map(|(_, seat)| Self::picks(seat, Some(&question)))
                .filter(|picked| picked[choice])
                .count()
        };
        (0..question.choices.len()).map(votes).collect()
    }

    /// What the list of the class says beside a student's name.
    fn status(seat: &Seat, question: Option<&Arc<Question>>) -> String {
        let activity = if seat.is_following {
            "following"
        } else {
            "exploring"
        };
        let mut facts = vec![activity.to_string()];
        if let Some((question, picked)) = question.zip(Self::picks(seat, question)) {
            let is_right = question.mark(picked).is_right;
            let verdict = if is_right { "right" } else { "wrong" };
            facts.push(format!("answered {verdict}"));
        }
        facts.extend(seat.best_width.map(|width| format!("best width {width}")));
        facts.join(" · ")
    }

    /// For the key bar: how many are there, and how they are doing.
    fn summary(&self) -> String {
        let (question, seats) = (self.question(), self.seats.iter().map(|(_, seat)| seat));
        let widths = seats
            .clone()
            .filter_map(|seat| seat.best_width)
            .counts()
            .into_iter()
            .sorted()
            .take(3);
        let widths = widths
            .map(|(width, students)| format!("{width} ×{students}"))
            .join(", ");
        match seats
            .filter_map(|seat| Self::picks(seat, question.as_ref()))
            .count()
        {
            answered if question.is_some() => {
                format!("{answered} of {} answered", self.seats.len())
            }
            _ if !widths.is_empty() => format!("best widths {widths}"),
            _ => counted(self.seats.len(), "student"),
        }
    }

    fn press_in_class(&mut self, key: Key) {
        let place = self
            .seats
            .iter()
            .position(|&(id, _)| Some(id) == self.chosen);
        let at = |place: usize| {
            self.seats
                .get(place)
                .or(self.seats.last())
                .map(|&(id, _)| id)
        };
        match key.0 {
            KeyCode::Down | KeyCode::Char('j') => {
                self.chosen = at(place.map_or(0, |place| place + 1))
            }
            KeyCode::Up | KeyCode::Char('k') => {
                self.chosen = at(place.unwrap_or(0).saturating_sub(1))
            }
            KeyCode::Delete | KeyCode::Char('x') => {
                if let Some(place) = place {
                    let seat = &self.seats[place].1;
                    self.news = Some(match self.credentials.revoke(&seat.pass) {
                        Ok(()) => format!(
                            "Removed {}. The passcode is new; those who are in stay in.",
                            seat.name
                        ),
                        Err(error) => format!(
                            "Removed {}, but the passcode still works: {error}.",
                            seat.name
                        ),
                    });
                    (seat.eject)();
                }
            }
            _ => self.shows_class = false,
        }
    }

    fn draw_class(&mut self, canvas: &mut Canvas) {
        let (question, width) = (self.question(), window_width(canvas) - 4);
        let lines = (self.invitation)(&self.credentials.passcode())
            .iter()
            .chain(&self.news)
            .flat_map(|line| wrap(line, width))
            .collect_vec();
        let top = lines.len() as i32 + 1;
        let title = format!("Class · {}", counted(self.seats.len(), "student"));
        let canvas = &mut open_window(
            canvas,
            &title,
            "↑↓ choose  x remove  Esc close",
            top + self.seats.len().clamp(1, 20) as i32,
        );
        for (y, line) in (0..).zip(&lines) {
            canvas.put(0, y, line, Ink::Plain);
        }
        if self.seats.is_empty() {
            canvas.put(0, top, "Nobody has joined yet.", Ink::Faint);
        }
        self.scroll.follow_selection();
        let rows = self.scroll.rows(
            self.seats.len(),
            canvas.height - top,
            self.seats
                .iter()
                .position(|&(id, _)| Some(id) == self.chosen),
        );
        for (y, (id, seat)) in (top..).zip(&self.seats[rows]) {
            canvas.put(
                0,
                y,
                &format!(" {} ", fit(&seat.name, 22)),
                if self.chosen == Some(*id) {
                    Ink::Selected
                } else {
                    Ink::Strong
                },
            );
            canvas.put(26, y, &Self::status(seat, question.as_ref()), Ink::Faint);
        }
    }
}

impl Program for Teacher {
    fn update(&mut self, now: Instant) -> bool {
        let has_news = self.room.take_news();
        if has_news {
            self.seats = self.room.seats();
        }
        self.app.update(now) | has_news
    }

    fn handle(&mut self, event: &Event, now: Instant) -> bool {
        match event {
            Event::Key(key) if self.shows_class && Key::from(*key) != Key::INTERRUPT => {
                self.press_in_class((*key).into())
            }
            Event::Mouse(_) | Event::Paste(_) if self.shows_class => {}
            Event::Key(_) => {
                self.shows_class = false;
                return self.app.handle(event, now);
            }
            _ => return self.app.handle(event, now),
        }
        true
    }

    fn draw(&mut self, buffer: &mut Buffer) {
        let hint = Hint::new(Action::Class, self.summary(), 10);
        let tally = self.tally();
        if let Some(explorer) = &mut self.app.explorer {
            explorer.coach.tally = tally;
            // An empty room needs no snapshot, and the next to join must not see a stale one.
            if self.seats.is_empty() {
                self.room.publish(None);
            } else if let Some(snapshot) = Snapshot::of(explorer) {
                self.room.publish(Some(snapshot));
            }
        }
        self.app.draw_with(buffer, vec![hint]);
        if self.shows_class {
            Canvas::paint(
                buffer,
                &mut Targets::default(),
                &self.app.settings.clone(),
                |canvas| self.draw_class(canvas),
            );
        }
    }

    fn deadline(&self) -> Option<Instant> {
        self.app.deadline()
    }

    fn is_catching_up(&self) -> bool {
        self.app.is_catching_up()
    }

    fn take_request(&mut self) -> Option<HostRequest> {
        let request = self.app.take_request();
        self.shows_class |= request == Some(HostRequest::Class);
        request.filter(|request| !matches!(request, HostRequest::Class | HostRequest::Follow))
    }
}

impl Host for Teacher {
    fn app(&mut self) -> &mut App {
        &mut self.app
    }
}
