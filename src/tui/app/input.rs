//! Keys, the mouse and pasted text, for whatever is on top.

use std::time::Instant;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use itertools::Itertools;
use ratatui::layout::Position;

use super::{App, Dialog};
use crate::formats::Edit;
use crate::tui::canvas::Target;
use crate::tui::commands::Action;
use crate::tui::dialogs::Page;
use crate::tui::driver::HostRequest;
use crate::tui::explorer::WHEEL_ROWS;
use crate::tui::key::Key;
use crate::tui::picker::Picker;
use crate::tui::picker_kind::{Outcome, PickerKind};

impl App {
    /// Returns whether the screen may have changed.
    pub(super) fn take_event(&mut self, event: &Event, now: Instant) -> bool {
        match (event, &mut self.dialog) {
            (Event::Key(key), _) if key.kind != KeyEventKind::Release => self.press(*key, now),
            (Event::Mouse(mouse), _) if mouse.kind != MouseEventKind::Moved => {
                self.point(*mouse, now)
            }
            (Event::Paste(text), Some(Dialog::Picker(picker)))
                if picker.kind == PickerKind::Edit =>
            {
                self.paste_edits(text, now)
            }
            (Event::Paste(text), Some(Dialog::Picker(picker))) => picker.insert(text),
            (Event::Resize(..), _) => {}
            _ => return false,
        }
        true
    }

    /// Each whole line is entered, up to the first that is at fault.
    fn paste_edits(&mut self, text: &str, now: Instant) {
        for line in text
            .split_inclusive(['\n', '\r'])
            .filter(|line| !line.trim().is_empty())
        {
            let Some(Dialog::Picker(mut picker)) = self.dialog.take() else {
                return;
            };
            picker.insert(line.trim_end_matches(['\n', '\r']));
            if !line.ends_with(['\n', '\r']) {
                self.dialog = Some(Dialog::Picker(picker));
                return;
            }

            let outcome = self.interpret(PickerKind::Edit, picker.typed());
            self.conclude(picker, outcome, now);
            if matches!(&self.dialog, Some(Dialog::Picker(picker)) if picker.error.is_some()) {
                return;
            }
        }
    }

    fn press(&mut self, event: KeyEvent, now: Instant) {
        self.gallery.notice = None;
        if let Some(explorer) = &mut self.explorer {
            explorer.notice = None;
        }
        let key = Key::from(event);
        let action = self.settings.keymap.action_for(event.into());
        match self.dialog.take() {
            // A second Ctrl+C quits in spite of unsaved edits, which go to the recovery file.
            Some(Dialog::Picker(picker))
                if key == Key::INTERRUPT && picker.kind == PickerKind::Unsaved =>
            {
                self.rescue();
                self.request = Some(HostRequest::Quit);
            }
            _ if key == Key::INTERRUPT => self.act(Action::Quit, now),
            Some(_) if key.0 == KeyCode::Esc => self.departure = None,
            Some(Dialog::Picker(picker))
                if picker.report.is_some()
                    && action == Some(Action::Save)
                    && key.1.contains(KeyModifiers::CONTROL) =>
            {
                self.act(Action::Save, now)
            }
            Some(Dialog::Picker(picker)) => self.press_in_picker(picker, event, now),
            Some(Dialog::Page(page)) => self.act_on_page(page, action, now),
            Some(Dialog::Cells(mut cells)) => {
                self.toggle(cells.press(key.0));
                self.dialog = Some(Dialog::Cells(cells));
            }
            None if !self.in_gallery
                && self
                    .explorer
                    .as_mut()
                    .is_some_and(|explorer| explorer.respond(|quiz| quiz.press(key))) => {}
            None if let Some(action) = action => self.act(action, now),
            None => {}
        }
    }

    fn toggle(&mut self, edit: Option<Edit>) {
        if let Some(Err(reason)) = self
            .explorer
            .as_mut()
            .zip(edit)
            .map(|(explorer, edit)| explorer.edit(&edit))
        {
            self.tell(reason);
        }
    }

    fn act_on_page(&mut self, mut page: Page, action: Option<Action>, now: Instant) {
        match action {
            Some(Action::Up) => page.scroll.by(-1),
            Some(Action::Down) => page.scroll.by(1),
            Some(Action::PageUp) => page.scroll.by(-page.scroll.page()),
            Some(Action::PageDown) => page.scroll.by(page.scroll.page()),
            Some(Action::Inspect) => {
                return self
                    .explorer
                    .iter_mut()
                    .zip(page.link)
                    .for_each(|(explorer, goal)| explorer.go(goal));
            }
            Some(Action::Help | Action::Close) => return,
            // Any other key closes the page and does what it always does.
            Some(action) => return self.act(action, now),
            None => {}
        }
        self.dialog = Some(Dialog::Page(page));
    }

    fn press_in_picker(&mut self, mut picker: Picker, key: KeyEvent, now: Instant) {
        let items = self.items(picker.kind, picker.typed());
        match (key.code, &self.explorer) {
            (KeyCode::Up, _) => picker.move_cursor(-1, items.len()),
            (KeyCode::Down, _) => picker.move_cursor(1, items.len()),
            (KeyCode::PageUp, _) => picker.move_cursor(-picker.page(), items.len()),
            (KeyCode::PageDown, _) => picker.move_cursor(picker.page(), items.len()),
            (KeyCode::Tab, Some(explorer))
                if matches!(picker.kind, PickerKind::Order | PickerKind::Answer)
                    && picker.typed().is_empty() =>
            {
                picker.insert(&explorer.ordering_text())
            }
            // After a line has been entered, an empty one must not take whatever heads the list.
            (KeyCode::Enter, _) if picker.report.is_some() && picker.typed().trim().is_empty() => {
                return;
            }
            (KeyCode::Enter, _) => {
                let listed = items.get(picker.cursor).map(|item| item.outcome.clone());
                let typed = self.interpret(picker.kind, picker.typed());
                // What was typed in full wins, unless the cursor was moved to something else.
                let is_meant =
                    typed.is_ok() && picker.cursor == 0 && !picker.typed().trim().is_empty();
                let outcome = match listed {
                    Some(outcome) if !is_meant => Ok(outcome),
                    _ => typed,
                };
                return self.conclude(picker, outcome, now);
            }
            _ => picker.edit(key),
        }
        self.dialog = Some(Dialog::Picker(picker));
    }

    /// On an error the picker stays, with what was typed.
    fn conclude(&mut self, mut picker: Picker, outcome: Result<Outcome, String>, now: Instant) {
        if let Err(error) = outcome.and_then(|outcome| self.carry_out(outcome, now)) {
            picker.error = Some(error);
            self.dialog = Some(Dialog::Picker(picker));
        }
    }

    fn point(&mut self, mouse: MouseEvent, now: Instant) {
        let under = self
            .targets
            .at(Position::new(mouse.column, mouse.row))
            .collect_vec();
        let clicked = mouse.kind == MouseEventKind::Down(MouseButton::Left);
        let wheel = isize::from(mouse.kind == MouseEventKind::ScrollDown)
            - isize::from(mouse.kind == MouseEventKind::ScrollUp);
        let target = if clicked {
            under.first().copied()
        } else {
            None
        };
        let item = target.and_then(|target| {
            if let Target::Item(index) = target {
                Some(index)
            } else {
                None
            }
        });
        match (self.dialog.take(), target, &mut self.explorer) {
            (Some(_), _, _) if clicked && !under.contains(&Target::Dialog) => self.departure = None,
            (Some(Dialog::Page(mut page)), _, _) => {
                page.scroll.by(wheel * WHEEL_ROWS);
                self.dialog = Some(Dialog::Page(page));
            }
            (Some(Dialog::Cells(mut cells)), _, _) => {
                self.toggle(item.and_then(|cell| cells.click(cell)));
                self.dialog = Some(Dialog::Cells(cells));
            }
            (Some(Dialog::Picker(mut picker)), _, _) => {
                let items = self.items(picker.kind, picker.typed());
                picker.move_cursor(wheel, items.len());
                match item.and_then(|index| items.get(index)) {
                    Some(item) => self.conclude(picker, Ok(item.outcome.clone()), now),
                    None => self.dialog = Some(Dialog::Picker(picker)),
                }
            }
            (_, Some(Target::Action(action)), _) => self.act(action, now),
            (_, Some(Target::Choice(choice)), Some(explorer)) => {
                _ = explorer.respond(|quiz| quiz.pick(choice))
            }
            (_, _, Some(explorer)) if !self.in_gallery => {
                explorer.mouse(mouse.kind, Position::new(mouse.column, mouse.row), &under)
            }
            (_, Some(Target::Item(index)), _) if self.gallery.cursor == index => {
                self.act_in_gallery(Action::Inspect)
            }
            (_, Some(Target::Item(index)), _) => self
                .gallery
                .move_cursor(index as isize - self.gallery.cursor as isize),
            _ => self.gallery.move_cursor(wheel),
        }
    }
}
