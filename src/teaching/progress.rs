//! How far a student has come in the built-in lessons.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::formats::save;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Standing {
    /// The stop that was last open, from 1.
    pub stop: usize,
    pub finished: bool,
}

#[derive(Default, Deserialize, Serialize)]
struct ProgressFile {
    #[serde(default)]
    lessons: BTreeMap<String, Standing>,
}

/// Without a file, it lasts as long as the program runs.
#[derive(Default)]
pub struct Progress {
    path: Option<PathBuf>,
    known: ProgressFile,
}

impl Progress {
    pub fn kept_in(path: PathBuf) -> Self {
        let mut progress = Self {
            path: Some(path),
            ..Self::default()
        };
        progress.reread();
        progress
    }

    /// Another copy of the program may have written meanwhile. A file that makes no sense is left
    /// as it is.
    fn reread(&mut self) {
        if let Some(path) = self.path.as_ref().filter(|path| path.exists()) {
            match save::text_of(path)
                .ok()
                .and_then(|text| toml::from_str(&text).ok())
            {
                Some(known) => self.known = known,
                None => self.path = None,
            }
        }
    }

    pub fn of(&self, lesson: &str) -> Option<Standing> {
        self.known.lessons.get(lesson).copied()
    }

    /// A lesson that was once finished stays so.
    pub fn record(&mut self, lesson: &str, standing: Standing) {
        let merged = |old: Option<Standing>| Standing {
            finished: standing.finished || old.is_some_and(|old| old.finished),
            ..standing
        };
        if Some(merged(self.of(lesson))) == self.of(lesson) {
            return;
        }
        self.reread();
        self.known
            .lessons
            .insert(lesson.into(), merged(self.of(lesson)));

        // A folder that cannot be written is no reason to interrupt a lesson.
        if let (Some(path), Ok(text)) = (&self.path, toml::to_string(&self.known)) {
            let _ = fs::create_dir_all(save::folder_of(path))
                .and_then(|()| save::overwrite(path, text.as_bytes()));
        }
    }
}
