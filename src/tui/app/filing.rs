//! All that the explorer does with files: saving, reloading, exporting, and recovering lost edits.

use std::fs;
use std::hash::BuildHasher;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{App, Dialog, Origin};
use crate::engine::Method;
use crate::engine::teaching::{FigureFormat, FigureView, Handout, Lesson, Still, Stop, StopNetwork};
use crate::formats::{self, Document, Edit, Target, examples, save};
use crate::tui::explorer::Explorer;
use crate::tui::picker::Purpose;
use crate::tui::settings::Files;

fn is_toml(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

fn shown(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

impl Origin {
    /// A network file that needs no options to be read.
    fn plain(path: PathBuf) -> Self {
        let place = path.clone();
        Self {
            path,
            reread: Some(Box::new(move || formats::open(&place, &Method::names()).map_err(|error| error.brief))),
        }
    }
}

impl App {
    /// The file to watch for changes.
    pub fn path(&self) -> Option<&Path> {
        self.origin.as_ref().map(|origin| origin.path.as_path())
    }

    fn desk(&self) -> Result<(&Files, &Explorer), String> {
        self.files.as_ref().zip(self.explorer.as_ref()).ok_or_else(|| "there is nothing to write".into())
    }

    /// The network as it would be saved, with the ordering on screen.
    fn document_to_save(&self) -> Result<Document, String> {
        let explorer = self.desk()?.1;
        match &explorer.engine.setup().order {
            order if *order == explorer.engine.study().opening_setup().order => explorer.read(&explorer.source()?),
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
        let Some((path, expected)) =
            path.zip(self.explorer.as_ref().and_then(|explorer| explorer.baseline.document.source.clone()))
        else {
            return self.pick(Purpose::SaveAs);
        };
        let written = self.document_to_save().and_then(|document| {
            save::replace(&path, &expected, document.source.as_deref().unwrap_or_default())
                .map(|()| document)
                .map_err(|error| error.to_string())
        });
        match written {
            Ok(document) => self.saved(document, path),
            Err(reason) => {
                self.pick(Purpose::SaveAs);
                if let Some(Dialog::Picker(picker)) = &mut self.dialog {
                    picker.error = Some(format!("{} was not saved: {reason}. Type another name.", shown(&path)));
                }
            }
        }
    }

    pub(super) fn save_as(&mut self, name: &str) -> Result<(), String> {
        let typed = self.desk()?.0.folder.join(name);
        if Target::of_file(&typed).is_some_and(|target| target != Target::Toml) {
            return Err("networks are saved as TOML; `tdcsp-tui convert` writes other formats".into());
        }
        let (path, document) =
            (if is_toml(&typed) { typed } else { typed.with_added_extension("toml") }, self.document_to_save()?);
        save::create(&path, document.source.as_deref().unwrap_or_default().as_bytes()).map_err(|error| match error
            .kind()
        {
            ErrorKind::AlreadyExists => format!("{} exists already, and is left alone", shown(&path)),
            _ => format!("{} cannot be written: {error}", shown(&path)),
        })?;
        let name = crate::base::text::printable(&path.file_stem().unwrap_or_default().to_string_lossy()).into_owned();
        self.explorer.iter_mut().for_each(|explorer| explorer.coach.lesson = None);
        self.saved(Document { name, ..document }, path);
        Ok(())
    }

    fn saved(&mut self, document: Document, path: PathBuf) {
        let Some(explorer) = &mut self.explorer else { return };
        let present = &explorer.engine.study().document;
        if (&present.source, &present.name) != (&document.source, &document.name) {
            explorer.replace_network(document);
        }
        (explorer.baseline, explorer.alert) = (Arc::clone(explorer.engine.study()), None);
        self.tell(format!("Saved {}.", shown(&path)));
        self.origin = Some(Origin::plain(path));
        self.note_move();
        self.departure.take().into_iter().for_each(|departure| self.leave(departure));
    }

    /// Takes in a change that was made to the file elsewhere.
    pub fn reload(&mut self) {
        let (Some(origin), Some(explorer)) = (&self.origin, &mut self.explorer) else { return };
        let name = shown(&origin.path);
        let Some(reread) = &origin.reread else {
            let stop = explorer.coach.lesson.as_ref().map_or(0, |(_, stop)| *stop);
            let lesson = Lesson::open(&origin.path)
                .map_or(Err(format!("{name} has no stops")), |lesson| lesson.map_err(|error| error.brief));
            explorer.alert = lesson.map(|lesson| explorer.open_stop(Arc::new(lesson), stop)).err();
            return;
        };
        explorer.alert = match reread() {
            Err(error) => Some(format!("{error}. This is the last good network.")),
            Ok(document) if document.source.is_some() && document.source == explorer.baseline.document.source => None,
            Ok(_) if explorer.is_edited() => Some(format!(
                "{name} has been changed elsewhere. Your edits are kept, and can be saved under another name."
            )),
            Ok(document) => {
                explorer.replace_network(document);
                (explorer.baseline, explorer.notice) =
                    (Arc::clone(explorer.engine.study()), Some(format!("Reloaded {name}.")));
                // It may speak of what is no longer there.
                self.dialog = None;
                None
            }
        };
    }

    /// A figure, or else the worked solution. An earlier export is never written over.
    pub(super) fn export(&mut self, figure: Option<(FigureView, FigureFormat)>) -> Result<(), String> {
        let (files, explorer) = self.desk()?;
        let moment = explorer.engine.moment().ok_or("there is nothing to export yet")?;
        let (what, extension, text) = match figure {
            Some((view, format)) => (view.name(), format.extension(), Still::at(moment).draw(view, format)?),
            None => {
                let mut handout = Handout::new(moment.study, moment.setup, moment.plan);
                explorer.engine.past().for_each(|step| handout.add(step));
                ("solution", "md", handout.finish())
            }
        };
        for number in 1.. {
            let suffix = if number == 1 { String::new() } else { format!("-{number}") };
            let path = files.folder.join(format!("{}-{what}{suffix}.{extension}", moment.study.document.name));
            match save::create(&path, text.as_bytes()) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => continue,
                Err(error) => return Err(format!("{} cannot be written: {error}", shown(&path))),
                Ok(()) => self.tell(format!("Wrote {}.", shown(&path))),
            }
            break;
        }
        Ok(())
    }

    /// Adds the view to the open lesson's file, or else to a lesson named after the network.
    pub(super) fn save_stop(&mut self, text: &str) -> Result<(), String> {
        let (files, explorer) = self.desk()?;
        let (moment, place) =
            explorer.engine.moment().zip(explorer.engine.bookmark()).ok_or("there is nothing to show yet")?;
        let document = &moment.study.document;
        let own_name = format!("{}-lesson.toml", document.name);
        let (path, file) = match &self.origin {
            Some(Origin { path, reread: None }) => (path.clone(), None),
            Some(Origin { path, .. }) => (path.with_file_name(own_name), Some(shown(path))),
            None => (files.folder.join(own_name), None),
        };
        let example = examples::ALL
            .iter()
            .find(|example| document.source.as_deref() == Some(example.text))
            .map(|example| example.name);
        let is_as_filed = !explorer.is_edited() && (document.source.is_some() || document.bare.is_some());
        let source = explorer.source();
        let network = match file.as_deref().filter(|_| is_as_filed).or(example) {
            Some(name) => StopNetwork::Named(name),
            None => StopNetwork::Text(source.as_deref()?),
        };
        let stop = Stop::written(network, moment, place, explorer.view.selection, &explorer.sights(), text);
        let written = match path.exists().then(|| save::text_of(&path)).transpose().map_err(|error| error.brief)? {
            Some(old) if Lesson::is_one(&old) => save::replace(&path, &old, &format!("{}\n{stop}", old.trim_end())),
            _ => save::create(&path, format!("version = 1\ntitle = \"Lesson\"\n{stop}").as_bytes()),
        };
        written.map_err(|error| format!("{} cannot be written: {error}", shown(&path)))?;
        self.tell(format!("Added a stop to {}.", shown(&path)));
        Ok(())
    }

    /// One for each file, or for each name of a network that has none.
    fn recovery_file(&self) -> Option<PathBuf> {
        let (files, explorer) = self.desk().ok()?;
        let place = self.path().and_then(|path| fs::canonicalize(path).ok());
        let tag = place.map(|place| format!("-{:x}", rustc_hash::FxBuildHasher.hash_one(place))).unwrap_or_default();
        let name = self.path().map_or(explorer.baseline.document.name.clone(), shown);
        Some(files.recovery.as_ref()?.join(format!("{name}{tag}.toml")))
    }

    /// Keeps unsaved edits for next time, and says where.
    pub fn rescue(&self) -> Option<PathBuf> {
        let document = self
            .explorer
            .as_ref()
            .filter(|explorer| explorer.is_edited())
            .and_then(|_| self.document_to_save().ok())?;
        let path = self.recovery_file()?;
        fs::create_dir_all(path.parent()?).ok()?;
        // Edits from an earlier time that were neither restored nor deleted move aside.
        let aside = (1..).map(|number| path.with_added_extension(number.to_string())).find(|aside| !aside.exists())?;
        let _ = fs::rename(&path, aside);
        save::create(&path, document.source?.as_bytes()).ok().map(|()| path)
    }

    pub(super) fn offer_recovery(&mut self) {
        if self.recovery_file().is_some_and(|path| path.is_file()) {
            self.pick(Purpose::Recover);
        }
    }

    pub(super) fn recover(&mut self, restores: bool) -> Result<(), String> {
        let (Some(path), Some(explorer)) = (self.recovery_file(), &mut self.explorer) else { return Ok(()) };
        if restores {
            explorer.replace_network(explorer.read(&save::text_of(&path).map_err(|error| error.brief)?)?);
        }
        fs::remove_file(&path).map_err(|error| format!("{} cannot be removed: {error}", path.display()))
    }
}
