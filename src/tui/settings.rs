//! What an explorer starts with, and the file in which a user changes its theme and keys.

use std::path::PathBuf;
use std::sync::Arc;

use indexmap::IndexMap;
use itertools::Itertools;
use serde::Deserialize;

use super::commands::{self, Action};
use super::graphics::Graphics;
use super::key::Key;
use super::keymap::Keymap;
use super::theme::{Palette, Theme};
use crate::base::Limits;
use crate::base::text::suggestion;
use crate::engine::{Method, Task};
use crate::formats::Read;
use crate::formats::typed::{self, Located, Name, OneOrMany};

#[derive(Clone, Default)]
pub struct Settings {
    pub theme: Theme,
    pub keymap: Arc<Keymap>,
    pub limits: Limits,
    /// These override what an example from the gallery asks for.
    pub method: Option<&'static Method>,
    pub task: Option<Task>,
}

/// The right to touch files. An explorer that is not given this has no code path to any.
#[derive(Clone)]
pub struct Files {
    /// Where a typed name is looked for, and where exports go.
    pub folder: PathBuf,
    /// Where unsaved edits are kept when the program is cut off.
    pub recovery: Option<PathBuf>,
    /// The file that remembers how far the course has got.
    pub progress: Option<PathBuf>,
}

#[derive(Deserialize)]
struct SettingsFile {
    theme: Option<Located<String>>,
    graphics: Option<Located<String>>,
    #[serde(default)]
    keys: KeysSection,
    #[serde(rename = "version")]
    _version: Option<i64>,
}

/// Each action's keys.
type KeysSection = IndexMap<Located<String>, OneOrMany<Located<Name>>>;

impl Settings {
    pub fn configure(&mut self, text: &str) -> Read<()> {
        let file: SettingsFile = typed::read(text)?;
        if let Some(theme) = file.theme {
            self.theme.palette = theme.one_of("themes", &Palette::ALL, Palette::name)?;
        }
        if let Some(graphics) = file.graphics {
            let choice =
                graphics.one_of("kinds of graphics", &Graphics::CHOICES, Graphics::name)?;
            self.theme = self.theme.with_graphics(choice);
        }
        self.keymap = Arc::new(keymap(&file.keys)?);
        Ok(())
    }
}

fn keymap(section: &KeysSection) -> Read<Keymap> {
    // All the old keys go first, so that two actions can swap theirs.
    let (mut keymap, mut wanted) = (Keymap::default(), Vec::new());
    for (name, keys) in section {
        let Some(command) = commands::named(&name.value) else {
            let names = commands::all().map(|command| command.name).collect_vec();
            return Err(name
                .error(format!("unknown action `{}`", name.value))
                .hint(suggestion(&name.value, "actions", &names)));
        };
        keymap.unbind(command.action);
        wanted.extend(keys.as_slice().iter().map(|key| (key, command.action)));
    }
    for key in wanted
        .iter()
        .filter_map(|(key, _)| key.value.0.parse().ok())
    {
        keymap.reclaim(key);
    }
    for (key, action) in wanted {
        bind(&mut keymap, key, action)?;
    }
    Ok(keymap)
}

fn bind(keymap: &mut Keymap, name: &Located<Name>, action: Action) -> Read<()> {
    let Ok(key) = name.value.0.parse::<Key>() else {
        return Err(name
            .error("this is not a key")
            .hint("write a character, or a name such as Right, F2, Ctrl+S or Shift+Up"));
    };
    if keymap.action_for(key) == Some(action) {
        return Ok(());
    }
    if key.is_reserved() {
        return Err(name
            .error(format!("{key} cannot be bound"))
            .hint("Ctrl+C always quits, and Esc, [ and A to D are parts of arrow keys"));
    }
    keymap.bind(key, action).map_err(|other: Action| {
        let other = other.name();
        name.error(format!("{key} is bound to `{other}` already"))
            .hint(format!("give `{other}` another key, or none: {other} = []"))
    })
}
