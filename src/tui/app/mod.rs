//! Routes each event to the dialog, the gallery or the explorer, and draws whichever is up.

mod authoring;
mod choices;
mod exporting;
mod filing;
mod input;
mod recovery;
mod studying;

use std::sync::Arc;
use std::time::Instant;

use crossterm::event::Event;
use ratatui::buffer::Buffer;

use super::bars::Hint;
use super::canvas::{Canvas, Targets};
use super::cells::Cells;
use super::commands::Action;
use super::diagram::Drafter;
use super::dialogs::Page;
use super::driver::{HostRequest, Program};
use super::explorer::{Explorer, ORDERING_NOT_FOLLOWED};
use super::gallery::{Entry, Gallery};
use super::opened::{Opened, Origin};
use super::picker::Picker;
use super::picker_kind::PickerKind;
use super::settings::{Files, Settings};
use crate::engine::Waker;
use crate::teaching::{LESSONS, Progress, Wording};
use crate::view::Subject;

enum Dialog {
    Page(Page),
    Picker(Picker),
    Cells(Cells),
}

/// A way of leaving the open network, which unsaved edits hold up.
#[derive(Clone, Copy, Debug)]
enum Departure {
    Quit,
    Open(Entry),
}

pub struct App {
    pub settings: Settings,
    files: Option<Files>,
    origin: Option<Origin>,
    wake: Waker,
    pub(super) drafter: Drafter,
    pub explorer: Option<Explorer>,
    gallery: Gallery,
    in_gallery: bool,
    dialog: Option<Dialog>,
    departure: Option<Departure>,
    /// The wording so far of the lesson's stop that is being written.
    draft: Wording,
    pub(super) targets: Targets,
    request: Option<HostRequest>,
}

impl App {
    pub fn new(settings: Settings, opened: Option<Opened>, wake: Waker) -> Self {
        let mut app = Self {
            settings,
            files: None,
            origin: None,
            drafter: Drafter::new(Arc::default(), Arc::clone(&wake)),
            wake,
            explorer: None,
            gallery: Gallery::default(),
            in_gallery: true,
            dialog: None,
            departure: None,
            draft: Wording::default(),
            targets: Targets::default(),
            request: None,
        };
        if let Some(opened) = opened {
            app.open(opened);
        }
        // The host looks for the file to watch when it starts, so it need not be asked to.
        app.request = None;
        app
    }

    /// Lets it save and export, and remember how far the course has got.
    pub fn with_files(mut self, files: Files, origin: Option<Origin>) -> Self {
        self.gallery.progress = files
            .progress
            .clone()
            .map(Progress::kept_in)
            .unwrap_or_default();
        self.gallery.suggest(0);
        (self.files, self.origin) = (Some(files), origin);
        self.offer_recovery();
        self
    }

    fn open(&mut self, opened: Opened) {
        let (instance, setup) = match &opened {
            Opened::Network(instance, setup) => (instance, setup),
            Opened::Lesson(lesson) => (&lesson.stops[0].instance, &lesson.stops[0].setup),
        };
        let explorer = self.explorer.insert(Explorer::new(
            Arc::clone(instance),
            setup.clone(),
            self.settings.limits,
            self.wake.clone(),
        ));
        if let Opened::Lesson(lesson) = opened {
            explorer.open_stop(lesson, 0);
        }
        (self.in_gallery, self.origin) = (false, None);
        self.ask_to_watch_file();
    }

    /// Whoever watches the file must hear that it is another one now.
    fn ask_to_watch_file(&mut self) {
        self.request.get_or_insert(HostRequest::WatchFile);
    }

    pub fn tell(&mut self, notice: impl Into<String>) {
        match &mut self.explorer {
            Some(explorer) if !self.in_gallery => explorer.notice = Some(notice.into()),
            _ => self.gallery.notice = Some(notice.into()),
        }
    }

    fn pick(&mut self, kind: PickerKind) {
        self.dialog = Some(Dialog::Picker(Picker::new(kind, &self.items(kind, ""))));
    }

    fn depart(&mut self, departure: Departure) {
        self.departure = Some(departure);
        if self.files.is_some() && self.explorer.as_ref().is_some_and(Explorer::is_edited) {
            self.pick(PickerKind::Unsaved)
        } else {
            self.leave()
        }
    }

    /// Goes through with the departure that was asked for, if there is one.
    fn leave(&mut self) {
        let Some(departure) = self.departure.take() else {
            return;
        };
        match departure {
            Departure::Quit => self.request = Some(HostRequest::Quit),
            Departure::Open(entry) => {
                self.open(entry.open(&self.settings));
                self.resume();
                self.offer_recovery();
                if entry == Entry::Blank && self.dialog.is_none() {
                    self.pick(PickerKind::Edit);
                }
            }
        }
    }

    fn act(&mut self, action: Action, now: Instant) {
        let explorer = if self.in_gallery {
            None
        } else {
            self.explorer.as_mut()
        };
        match (action, explorer) {
            (Action::Quit, _) => self.depart(Departure::Quit),
            (Action::Suspend, _) => self.request = Some(HostRequest::Suspend),
            (Action::Follow, _) => self.request = Some(HostRequest::Follow),
            (Action::Class, _) => self.request = Some(HostRequest::Class),
            (Action::Help, _) => self.dialog = Some(Dialog::Page(Page::help())),
            (Action::Glossary, _) => self.pick(PickerKind::Glossary),
            (Action::NextTheme, _) => {
                self.settings.theme.palette = self.settings.theme.palette.next();
                self.tell(format!("Theme: {}", self.settings.theme.palette.name()));
            }
            (Action::Inspect, Some(explorer)) if explorer.coach.homework().is_some() => {
                self.open_answer()
            }
            (action, Some(explorer))
                if explorer.coach.homework().is_some() && !action.suits_homework() =>
            {
                self.tell("Homework is for you to work out. {key:inspect} lets you answer.")
            }
            (Action::MoveUp | Action::MoveDown, Some(explorer)) if explorer.has_set_ordering() => {
                self.tell("The exercise sets this ordering.")
            }
            (
                Action::New | Action::Save | Action::SaveAs | Action::SaveStop | Action::Export,
                _,
            ) if self.files.is_none() => self
                .tell("There are no files here to save or export. Your edits stay in this copy."),
            (Action::Edit, Some(explorer))
                if self.files.is_none()
                    && let Err(reason) = explorer.check_private_size(None) =>
            {
                self.tell(format!("Too large to edit: {reason}."))
            }
            (Action::New, _) => self.depart(Departure::Open(Entry::Blank)),
            (action, None) => self.act_in_gallery(action),
            (Action::Gallery, Some(explorer)) => {
                explorer.pause();
                let name = explorer
                    .coach
                    .lesson
                    .as_ref()
                    .and_then(|(lesson, _)| lesson.name);
                if let Some(index) = LESSONS.iter().position(|lesson| Some(lesson.name) == name) {
                    self.gallery.suggest(index);
                }
                self.in_gallery = true;
            }
            (Action::Options, Some(explorer)) if let Ok(menu) = explorer.options_menu() => {
                self.pick(PickerKind::Menu(menu))
            }
            (Action::Inspect, Some(explorer))
                if !matches!(explorer.view.selection, Some(Subject::Node(_))) =>
            {
                self.dialog = explorer.inspect().map(Dialog::Page)
            }
            (Action::ChooseOrder | Action::AdoptBest, Some(explorer))
                if explorer.coach.challenge.is_some() =>
            {
                self.tell("In a challenge, move the variables by hand.")
            }
            (Action::ChooseOrder, Some(explorer))
                if !explorer.engine.setup().method.has_ordering() =>
            {
                self.tell(ORDERING_NOT_FOLLOWED)
            }
            (Action::ByHand, Some(explorer))
                if explorer.coach.challenge.is_none()
                    && let Ok(menu) = explorer.menu() =>
            {
                self.pick(PickerKind::Menu(menu))
            }
            (Action::Save, _) => self.save(),
            (Action::Edit, Some(explorer)) if let Err(reason) = explorer.source() => {
                self.tell(format!("This cannot be edited: {reason}."))
            }
            (action, _) if let Some(kind) = PickerKind::of(action) => self.pick(kind),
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
            Action::Inspect | Action::Step => self.depart(Departure::Open(self.gallery.entry())),
            _ => self.tell("Open a lesson or an example first."),
        }
    }

    /// The buffer must be blank. `extra` hints join those of the key bar.
    pub fn draw_with(&mut self, buffer: &mut Buffer, extra: Vec<Hint>) {
        let has_files = self.files.is_some();
        let items = if let Some(Dialog::Picker(picker)) = &self.dialog {
            self.items(picker.kind, picker.typed())
        } else {
            Vec::new()
        };
        Canvas::paint(buffer, &mut self.targets, &self.settings, |canvas| {
            let hints = match &mut self.explorer {
                Some(explorer) if !self.in_gallery => {
                    explorer.draw(canvas, &mut self.drafter, extra, has_files)
                }
                explorer => {
                    let hints = Gallery::hints(explorer.is_some(), has_files);
                    self.gallery
                        .draw(canvas, &mut self.drafter, &hints, has_files);
                    hints
                }
            };
            match (&mut self.dialog, &self.explorer) {
                (Some(Dialog::Page(page)), _) => page.draw(canvas, &hints),
                (Some(Dialog::Picker(picker)), _) => picker.draw(canvas, &items),
                (Some(Dialog::Cells(cells)), Some(explorer)) => {
                    cells.draw(canvas, explorer.engine.instance().network())
                }
                _ => {}
            }
        });
    }
}

impl Program for App {
    fn update(&mut self, now: Instant) -> bool {
        let has_stepped = self
            .explorer
            .as_mut()
            .is_some_and(|explorer| explorer.receive() | explorer.tick(now));
        if has_stepped {
            self.record_progress();
        }
        self.drafter.receive() | has_stepped
    }

    fn handle(&mut self, event: &Event, now: Instant) -> bool {
        let has_changed = self.take_event(event, now);
        self.record_progress();
        has_changed
    }

    fn draw(&mut self, buffer: &mut Buffer) {
        self.draw_with(buffer, Vec::new());
    }

    fn deadline(&self) -> Option<Instant> {
        self.explorer.as_ref()?.deadline()
    }

    fn is_catching_up(&self) -> bool {
        self.explorer.as_ref().is_some_and(|explorer| {
            explorer.engine.is_busy() && explorer.engine.progress().is_none()
        })
    }

    fn take_request(&mut self) -> Option<HostRequest> {
        self.request.take()
    }
}
