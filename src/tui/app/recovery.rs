//! Unsaved edits, kept when the program is cut off and offered next time.

use std::fs;
use std::hash::BuildHasher;
use std::path::PathBuf;

use super::App;
use super::filing::file_name;
use crate::formats::save;
use crate::tui::picker_kind::PickerKind;

impl App {
    /// One for each file, or for each name of a network that has none.
    fn recovery_file(&self) -> Option<PathBuf> {
        let (files, explorer) = self.files_and_explorer().ok()?;
        let place = self.path().and_then(|path| fs::canonicalize(path).ok());
        let tag = place
            .map(|place| format!("-{:x}", rustc_hash::FxBuildHasher.hash_one(place)))
            .unwrap_or_default();
        let name = self
            .path()
            .map_or(explorer.baseline.document.name.clone(), file_name);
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
        let aside = (1..)
            .map(|number| path.with_added_extension(number.to_string()))
            .find(|aside| !aside.exists())?;
        let _ = fs::rename(&path, aside);
        save::create(&path, document.source?.as_bytes())
            .ok()
            .map(|()| path)
    }

    pub(super) fn offer_recovery(&mut self) {
        if self.recovery_file().is_some_and(|path| path.is_file()) {
            self.pick(PickerKind::Recover);
        }
    }

    pub(super) fn recover(&mut self, restores: bool) -> Result<(), String> {
        let (Some(path), Some(explorer)) = (self.recovery_file(), &mut self.explorer) else {
            return Ok(());
        };
        if restores {
            explorer.replace_network(
                explorer.read(&save::text_of(&path).map_err(|error| error.brief)?)?,
            );
        }
        fs::remove_file(&path)
            .map_err(|error| format!("{} cannot be removed: {error}", path.display()))
    }
}
