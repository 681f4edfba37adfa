//! Routes each event to the dialog, the gallery or the explorer, and draws whichever is up.

use std::time::Instant;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::canvas::{Canvas, Target, Targets};
use super::commands::{Action, action_for};
use super::dialogs::Page;
use super::explorer::{Explorer, WHEEL_ROWS};
use super::gallery::Gallery;
use super::picker::{Outcome, Picker, Purpose};
use super::theme::Theme;
use crate::base::Limits;
use crate::engine::{Method, Setup, Study, Task, Waker};

const SMALLEST: (i32, i32) = (40, 10);

#[derive(Clone, Copy, Default)]
pub struct Settings {
    pub theme: Theme,
    pub limits: Limits,
    /// These override what an example from the gallery asks for.
    pub method: Option<Method>,
    pub task: Option<Task>,
}

enum Dialog {
    Page(Page),
    Picker(Picker),
}

pub struct App {
    settings: Settings,
    wake: Waker,
    pub(super) explorer: Option<Explorer>,
    gallery: Gallery,
    in_gallery: bool,
    dialog: Option<Dialog>,
    targets: Targets,
    pub has_quit: bool,
}

impl App {
    pub fn new(settings: Settings, opened: Option<(Study, Setup)>, wake: Waker) -> Self {
        let explorer = opened.map(|(study, setup)| Explorer::new(study, setup, settings.limits, wake.clone()));
        Self {
            settings,
            wake,
            in_gallery: explorer.is_none(),
            explorer,
            gallery: Gallery::default(),
            dialog: None,
            targets: Targets::default(),
            has_quit: false,
        }
    }

    /// Catches up with the engine and the clock. Returns whether the screen may have changed.
    pub fn update(&mut self, now: Instant) -> bool {
        self.explorer.as_mut().is_some_and(|explorer| explorer.receive() | explorer.tick(now))
    }

    /// When [`Self::update`] is due, even if nothing wakes the app.
    pub fn deadline(&self) -> Option<Instant> {
        self.explorer.as_ref()?.deadline()
    }

    /// Whether the screen is about to change by itself, because the engine has yet to answer.
    pub fn is_catching_up(&self) -> bool {
        self.explorer.as_ref().is_some_and(|explorer| explorer.engine.is_busy() && explorer.engine.progress().is_none())
    }

    /// Returns whether the screen may have changed.
    pub fn handle(&mut self, event: &Event, now: Instant) -> bool {
        match (event, &mut self.dialog) {
            (Event::Key(key), _) if key.kind != KeyEventKind::Release => self.press(*key, now),
            (Event::Mouse(mouse), _) if mouse.kind != MouseEventKind::Moved => self.point(*mouse, now),
            (Event::Paste(text), Some(Dialog::Picker(picker))) => picker.insert(text),
            (Event::Resize(..), _) => {}
            _ => return false,
        }
        true
    }

    fn press(&mut self, key: KeyEvent, now: Instant) {
        self.explorer.iter_mut().for_each(|explorer| explorer.notice = None);
        let action = action_for(key);
        match self.dialog.take() {
            _ if action == Some(Action::Quit) && key.modifiers.contains(KeyModifiers::CONTROL) => self.has_quit = true,
            Some(_) if action == Some(Action::Close) => {}
            Some(Dialog::Picker(picker)) => self.press_in_picker(picker, key, now),
            Some(Dialog::Page(page)) => self.act_on_page(page, action, now),
            None => action.into_iter().for_each(|action| self.act(action, now)),
        }
    }

    fn act_on_page(&mut self, mut page: Page, action: Option<Action>, now: Instant) {
        match action {
            Some(Action::Up) => page.scroll.by(-1),
            Some(Action::Down) => page.scroll.by(1),
            Some(Action::PageUp) => page.scroll.by(-page.scroll.page()),
            Some(Action::PageDown) => page.scroll.by(page.scroll.page()),
            Some(Action::Inspect) => {
                return page.link.into_iter().for_each(|goal| self.carry_out(Outcome::Go(goal), now));
            }
            Some(Action::Help) => return,
            // Any other key closes the page and does what it always does.
            Some(action) => return self.act(action, now),
            None => {}
        }
        self.dialog = Some(Dialog::Page(page));
    }

    fn press_in_picker(&mut self, mut picker: Picker, key: KeyEvent, now: Instant) {
        let Some(explorer) = &self.explorer else { return };
        let items = explorer.items(picker.purpose, picker.typed());
        match key.code {
            KeyCode::Up => picker.move_cursor(-1, items.len()),
            KeyCode::Down => picker.move_cursor(1, items.len()),
            KeyCode::Tab if picker.purpose == Purpose::Order && picker.typed().is_empty() => {
                picker.insert(&explorer.ordering_text())
            }
            KeyCode::Enter => {
                let listed = items.get(picker.cursor).map(|item| item.outcome.clone());
                let typed = explorer.interpret(picker.purpose, picker.typed());
                // What was typed in full wins, unless the cursor was moved to something else.
                let is_meant = typed.is_ok() && picker.cursor == 0 && !picker.typed().trim().is_empty();
                match listed.filter(|_| !is_meant).map_or(typed, Ok) {
                    Ok(outcome) => return self.carry_out(outcome, now),
                    Err(error) => picker.error = Some(error),
                }
            }
            _ => picker.edit(key),
        }
        self.dialog = Some(Dialog::Picker(picker));
    }

    fn carry_out(&mut self, outcome: Outcome, now: Instant) {
        match (outcome, &mut self.explorer) {
            (Outcome::Action(action), _) => self.act(action, now),
            (outcome, Some(explorer)) => explorer.carry_out(outcome, now),
            (_, None) => {}
        }
    }

    fn act(&mut self, action: Action, now: Instant) {
        let explorer = self.explorer.as_mut().filter(|_| !self.in_gallery);
        let pick =
            |explorer: &Explorer, purpose| Some(Dialog::Picker(Picker::new(purpose, &explorer.items(purpose, ""))));
        match (action, explorer) {
            (Action::Quit, _) => self.has_quit = true,
            (Action::Help, _) => self.dialog = Some(Dialog::Page(Page::help())),
            (action, None) => self.act_in_gallery(action),
            (Action::Gallery, Some(explorer)) => {
                explorer.pause();
                self.in_gallery = true;
            }
            (Action::Inspect, Some(explorer)) => self.dialog = explorer.inspect().map(Dialog::Page),
            (Action::ChooseOrder, Some(explorer)) => self.dialog = pick(explorer, Purpose::Order),
            (Action::ChooseMethod, Some(explorer)) => self.dialog = pick(explorer, Purpose::Method),
            (Action::ByHand, Some(explorer)) if let Some(purpose) = explorer.hand_purpose() => {
                self.dialog = pick(explorer, purpose)
            }
            (Action::Restrict, Some(explorer)) => self.dialog = pick(explorer, Purpose::Restrict),
            (Action::Find, Some(explorer)) => self.dialog = pick(explorer, Purpose::Find),
            (Action::CommandLine, Some(explorer)) => self.dialog = pick(explorer, Purpose::Command),
            (action, Some(explorer)) => explorer.act(action, now),
        }
    }

    fn act_in_gallery(&mut self, action: Action) {
        match action {
            Action::Up => self.gallery.move_cursor(-1),
            Action::Down => self.gallery.move_cursor(1),
            Action::First | Action::PageUp => self.gallery.move_cursor(isize::MIN),
            Action::Last | Action::PageDown => self.gallery.move_cursor(isize::MAX),
            Action::Close | Action::Gallery => self.in_gallery = self.explorer.is_none(),
            Action::Inspect | Action::Step => {
                let (study, Settings { limits, method, task, .. }) = (self.gallery.study(), self.settings);
                let setup = study.opening_setup().with_method(method, task, &study);
                (self.explorer, self.in_gallery) =
                    (Some(Explorer::new(study, setup, limits, self.wake.clone())), false);
            }
            _ => {}
        }
    }

    fn point(&mut self, mouse: MouseEvent, now: Instant) {
        let under = self.targets.at(Position::new(mouse.column, mouse.row)).collect_vec();
        let clicked = mouse.kind == MouseEventKind::Down(MouseButton::Left);
        let wheel =
            isize::from(mouse.kind == MouseEventKind::ScrollDown) - isize::from(mouse.kind == MouseEventKind::ScrollUp);
        match (&mut self.dialog, under.first().copied().filter(|_| clicked), &mut self.explorer) {
            (Some(_), _, _) if clicked && !under.contains(&Target::Dialog) => self.dialog = None,
            (Some(Dialog::Page(page)), _, _) => page.scroll.by(wheel * WHEEL_ROWS),
            (Some(Dialog::Picker(picker)), target, Some(explorer)) => {
                let items = explorer.items(picker.purpose, picker.typed());
                picker.move_cursor(wheel, items.len());
                if let Some(Target::Item(index)) = target
                    && let Some(item) = items.get(index)
                {
                    self.dialog = None;
                    self.carry_out(item.outcome.clone(), now);
                }
            }
            (_, Some(Target::Action(action)), _) => self.act(action, now),
            (_, Some(Target::Item(index)), _) if self.gallery.cursor == index => self.act_in_gallery(Action::Inspect),
            (_, Some(Target::Item(index)), _) => self.gallery.cursor = index,
            (_, _, Some(explorer)) if !self.in_gallery => explorer.mouse(mouse.kind, &under),
            _ => self.gallery.move_cursor(wheel),
        }
    }

    /// The buffer must be blank.
    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.targets.clear();
        let canvas = &mut Canvas::new(buffer, &mut self.targets, self.settings.theme);
        if canvas.width < SMALLEST.0 || canvas.height < SMALLEST.1 {
            canvas.remark(&format!("Too small: needs {}×{}. q quits.", SMALLEST.0, SMALLEST.1));
        } else {
            match &mut self.explorer {
                Some(explorer) if !self.in_gallery => explorer.draw(canvas),
                explorer => self.gallery.draw(canvas, explorer.is_some()),
            }
            match (&mut self.dialog, &self.explorer) {
                (Some(Dialog::Page(page)), _) => page.draw(canvas),
                (Some(Dialog::Picker(picker)), Some(explorer)) => {
                    picker.draw(canvas, &explorer.items(picker.purpose, picker.typed()))
                }
                _ => {}
            }
        }
        self.settings.theme.finish(buffer);
    }
}
