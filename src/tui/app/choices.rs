//! The pickers that concern more than the open network, and what comes of any picker's outcome.

use std::time::Instant;

use super::{App, Dialog, authoring, exporting};
use crate::teaching::glossary;
use crate::tui::cells::Cells;
use crate::tui::commands;
use crate::tui::dialogs::Page;
use crate::tui::picker::{Item, Picker, narrowed};
use crate::tui::picker_kind::{Authoring, Outcome, PickerKind};

impl App {
    pub(super) fn items(&self, kind: PickerKind, typed: &str) -> Vec<Item> {
        let items = match kind {
            PickerKind::Glossary => glossary::entries()
                .map(|(term, meaning)| Item::new(term, meaning, Outcome::Define(term, meaning)))
                .collect(),
            PickerKind::Command => {
                let item = |command: &commands::Command| {
                    let detail = format!(
                        "{:<13} {}",
                        self.settings.keymap.key_list(command.action),
                        command.help
                    );
                    Item::new(command.name, detail, Outcome::Action(command.action))
                };
                commands::all().map(item).collect()
            }
            PickerKind::Export => exporting::choices(
                self.explorer
                    .as_ref()
                    .is_some_and(|explorer| explorer.coach.lesson.is_some()),
            ),
            PickerKind::Unsaved => vec![
                Item::new("save", "", Outcome::Action(commands::Action::Save)),
                Item::new("discard the edits", "", Outcome::Discard),
            ],
            PickerKind::Recover => vec![
                Item::new("restore them", "", Outcome::Recover(true)),
                Item::new("delete them", "", Outcome::Recover(false)),
            ],
            // What is typed is the stop's text, and does not narrow these.
            PickerKind::Author(Authoring::Text) => return authoring::sequels(typed),
            PickerKind::SaveAs | PickerKind::Author(_) | PickerKind::Answer => Vec::new(),
            _ => self
                .explorer
                .as_ref()
                .map(|explorer| explorer.items(kind, typed))
                .unwrap_or_default(),
        };
        narrowed(items, kind, typed)
    }

    pub(super) fn interpret(&self, kind: PickerKind, typed: &str) -> Result<Outcome, String> {
        match (kind, &self.explorer) {
            (PickerKind::SaveAs, _) if typed.trim().is_empty() => {
                Err("type a name for the file".into())
            }
            (PickerKind::SaveAs, _) => Ok(Outcome::SaveAs(typed.trim().into())),
            (PickerKind::Author(part), _) => Ok(Outcome::Author(part, typed.trim().into())),
            (PickerKind::Answer, _) => Ok(Outcome::Answer(typed.trim().into())),
            (_, Some(explorer)) => explorer.interpret(kind, typed),
            (_, None) => Err("nothing in the list matches".into()),
        }
    }

    pub(super) fn carry_out(&mut self, outcome: Outcome, now: Instant) -> Result<(), String> {
        match (outcome, &mut self.explorer) {
            (Outcome::Action(action), _) => self.act(action, now),
            (Outcome::Define(term, meaning), _) => {
                self.dialog = Some(Dialog::Page(Page::prose(
                    term.into(),
                    vec![meaning.into()],
                    None,
                )))
            }
            (Outcome::Discard, _) => self.leave(),
            (Outcome::SaveAs(name), _) => self.save_as(&name)?,
            (Outcome::Author(part, line), _) => self.author(part, line)?,
            (Outcome::Answer(answer), _) => self.save_answer(&answer)?,
            (Outcome::Export(export), _) => self.export(export)?,
            (Outcome::Recover(restores), _) => self.recover(restores)?,
            (Outcome::Edit(edit), Some(explorer)) => {
                if self.files.is_none() {
                    explorer.check_private_size(Some(&edit))?;
                }
                explorer.edit(&edit)?;

                // Were it to close, the next line typed would run as commands.
                let done = explorer.notice.take().unwrap_or("Done.".into());
                let report = format!("{done} Type the next line, or press Esc.");
                self.dialog = Some(Dialog::Picker(Picker::continuing(PickerKind::Edit, report)));
            }
            (Outcome::EditCells(id), Some(explorer)) => {
                self.dialog =
                    Cells::new(id, explorer.engine.instance().network()).map(Dialog::Cells)
            }
            (Outcome::Explorer(change), Some(explorer)) => explorer.carry_out(change, now),
            (_, None) => {}
        }
        Ok(())
    }
}
