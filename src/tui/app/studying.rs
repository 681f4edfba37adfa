//! What is kept of a student's work: their place in the course, and their answers to homework.

use std::sync::Arc;

use super::filing::{cannot_write, file_name};
use super::{App, Dialog};
use crate::formats::save;
use crate::teaching::{Lesson, Standing, homework};
use crate::tui::picker::Picker;
use crate::tui::picker_kind::PickerKind;

impl App {
    pub(super) fn record_progress(&mut self) {
        if let Some(explorer) = &self.explorer
            && let Some((lesson, stop)) = &explorer.coach.lesson
            && let Some(name) = lesson.name
        {
            let finished = stop + 1 == lesson.stops.len() && !explorer.awaits_answer();
            self.gallery.progress.record(
                name,
                Standing {
                    stop: stop + 1,
                    finished,
                },
            );
        }
    }

    /// Goes to the stop at which the open lesson was left, unless it was finished.
    pub(super) fn resume(&mut self) {
        if let Some(explorer) = &mut self.explorer
            && let Some((lesson, _)) = explorer.coach.lesson.clone()
            && let Some(Standing {
                stop: stop @ 2..,
                finished: false,
            }) = lesson.name.and_then(|name| self.gallery.progress.of(name))
        {
            explorer.open_stop(lesson, stop - 1);
            self.tell(
                "This is where you left off. Press '{key:previous-stop}' for the stop before.",
            );
        }
    }

    pub(super) fn open_answer(&mut self) {
        let mut picker = Picker::new(PickerKind::Answer, &[]);
        if let Some((_, answer)) = self
            .explorer
            .as_ref()
            .and_then(|explorer| explorer.coach.homework())
        {
            picker.insert(answer);
        }
        self.dialog = Some(Dialog::Picker(picker));
    }

    /// Writes the answer into the student's file at once.
    pub(super) fn save_answer(&mut self, answer: &str) -> Result<(), String> {
        let (Some(origin), Some(explorer)) = (&self.origin, &mut self.explorer) else {
            return Err("there is no file here to write the answer to".into());
        };
        let (Some((lesson, index)), Some((kind, _))) =
            (&explorer.coach.lesson, explorer.coach.homework())
        else {
            return Ok(());
        };
        if !answer.is_empty() {
            kind.check_form(&lesson.stops[*index].instance, answer)?;
        }

        let name = file_name(&origin.path);
        let text = homework::with_answer(&lesson.source, *index, answer)
            .ok_or(format!("{name} has been changed"))?;
        let answered = Lesson::of_homework(&name, &text).map_err(|error| error.brief)?;
        save::replace(&origin.path, &lesson.source, &text)
            .map_err(|error| cannot_write(&origin.path, &error))?;

        let is_last = index + 1 == lesson.stops.len();
        explorer.coach.lesson = Some((Arc::new(answered), *index));
        let sequel = if is_last {
            "That is the file to hand in."
        } else {
            "Press '{key:next-stop}' for the next exercise."
        };
        self.tell(format!("Saved in {name}. {sequel}"));
        Ok(())
    }
}
