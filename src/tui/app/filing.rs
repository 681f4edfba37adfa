//! Saving the network, and reloading it when its file changes.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{App, Dialog, Origin};
use crate::formats::{self, Document, Edit, Target, save};
use crate::methods;
use crate::teaching::Lesson;
use crate::tui::explorer::Explorer;
use crate::tui::picker_kind::PickerKind;
use crate::tui::settings::Files;

fn is_toml(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}

pub(super) fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("{} cannot be written: {error}", file_name(path))
}

impl Origin {
    /// A network file that needs no options to be read.
    fn plain(path: PathBuf) -> Self {
        let place = path.clone();
        Self {
            path,
            reread: Some(Box::new(move || {
                formats::open(&place, &methods::names()).map_err(|error| error.brief)
            })),
        }
    }
}

impl App {
    /// The file to watch for changes.
    pub fn path(&self) -> Option<&Path> {
        self.origin.as_ref().map(|origin| origin.path.as_path())
    }

    pub(super) fn files_and_explorer(&self) -> Result<(&Files, &Explorer), String> {
        self.files
            .as_ref()
            .zip(self.explorer.as_ref())
            .ok_or_else(|| "there is nothing to write".into())
    }

    /// The network as it would be saved, with the ordering on screen.
    pub(super) fn document_to_save(&self) -> Result<Document, String> {
        let explorer = self.files_and_explorer()?.1;
        match &explorer.engine.setup().order {
            order if *order == methods::opening_setup(explorer.engine.instance()).order => {
                explorer.read(&explorer.source()?)
            }
            order => explorer.edited(&Edit::SetOrdering(order.clone())),
        }
    }

    /// A file in another format, or one that was opened with options, is left alone.
    pub(super) fn save(&mut self) {
        let path = self
            .origin
            .as_ref()
            .filter(|origin| origin.reread.is_some() && is_toml(&origin.path))
            .map(|origin| origin.path.clone());
        let Some((path, expected)) = path.zip(
            self.explorer
                .as_ref()
                .and_then(|explorer| explorer.baseline.document.source.clone()),
        ) else {
            return self.pick(PickerKind::SaveAs);
        };
        let written = self.document_to_save().and_then(|document| {
            save::replace(
                &path,
                &expected,
                document.source.as_deref().unwrap_or_default(),
            )
            .map(|()| document)
            .map_err(|error| error.to_string())
        });
        match written {
            Ok(document) => self.saved(document, path),
            Err(reason) => {
                self.pick(PickerKind::SaveAs);
                if let Some(Dialog::Picker(picker)) = &mut self.dialog {
                    picker.error = Some(format!(
                        "{} was not saved: {reason}. Type another name.",
                        file_name(&path)
                    ));
                }
            }
        }
    }

    pub(super) fn save_as(&mut self, name: &str) -> Result<(), String> {
        let typed = self.files_and_explorer()?.0.folder.join(name);
        if Target::of_file(&typed).is_some_and(|target| target != Target::Toml) {
            return Err(
                "networks are saved as TOML; `tdcsp-tui convert` writes other formats".into(),
            );
        }
        let path = if is_toml(&typed) {
            typed
        } else {
            typed.with_added_extension("toml")
        };
        let document = self.document_to_save()?;
        save::create(
            &path,
            document.source.as_deref().unwrap_or_default().as_bytes(),
        )
        .map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => {
                format!("{} exists already, and is left alone", file_name(&path))
            }
            _ => cannot_write(&path, &error),
        })?;
        let name =
            crate::base::text::printable(&path.file_stem().unwrap_or_default().to_string_lossy())
                .into_owned();
        if let Some(explorer) = &mut self.explorer {
            explorer.coach.lesson = None;
        }
        self.saved(Document { name, ..document }, path);
        Ok(())
    }

    fn saved(&mut self, document: Document, path: PathBuf) {
        let Some(explorer) = &mut self.explorer else {
            return;
        };
        let present = &explorer.engine.instance().document;
        if (&present.source, &present.name) != (&document.source, &document.name) {
            explorer.replace_network(document);
        }
        (explorer.baseline, explorer.alert) = (Arc::clone(explorer.engine.instance()), None);
        self.tell(format!("Saved {}.", file_name(&path)));
        self.origin = Some(Origin::plain(path));
        self.ask_to_watch_file();
        self.leave();
    }

    /// Takes in a change that was made to the file elsewhere.
    pub fn reload(&mut self) {
        let (Some(origin), Some(explorer)) = (&self.origin, &mut self.explorer) else {
            return;
        };
        let name = file_name(&origin.path);
        let Some(reread) = &origin.reread else {
            let stop = explorer.coach.lesson.as_ref().map_or(0, |(_, stop)| *stop);
            let lesson = Lesson::open(&origin.path)
                .map_or(Err(format!("{name} has no stops")), |lesson| {
                    lesson.map_err(|error| error.brief)
                });
            // Saving an answer changes the file too, and must not reset the view.
            let old = explorer
                .coach
                .lesson
                .as_ref()
                .map(|(old, _)| Arc::clone(&old.source));
            let reopen = |lesson: Lesson| {
                if old.as_ref() != Some(&lesson.source) || explorer.coach.homework().is_none() {
                    explorer.open_stop(Arc::new(lesson), stop);
                }
            };
            explorer.alert = lesson.map(reopen).err();
            return;
        };
        explorer.alert = match reread() {
            Err(error) => Some(format!("{error}. This is the last good network.")),
            Ok(document)
                if document.source.is_some()
                    && document.source == explorer.baseline.document.source =>
            {
                None
            }
            Ok(_) if explorer.is_edited() => Some(format!(
                "{name} has been changed elsewhere. Your edits are kept, and can be saved under \
                 another name."
            )),
            Ok(document) => {
                explorer.replace_network(document);
                (explorer.baseline, explorer.notice) = (
                    Arc::clone(explorer.engine.instance()),
                    Some(format!("Reloaded {name}.")),
                );
                // It may speak of what is no longer there.
                self.dialog = None;
                None
            }
        };
    }
}
