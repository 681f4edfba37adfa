//! What the explorer and the classroom both start from: settings, folders, and the file opened.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::args::Flags;
use super::folders::Folder;
use super::{Error, Job, job};
use crate::bridge::Work;
use crate::engine::Waker;
use crate::formats::{self, InputError};
use crate::teaching::Lesson;
use crate::tui::terminal::{self, Host};
use crate::tui::{App, Files, Opened, Origin, Settings, Theme};

pub fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

pub fn settings(flags: &Flags) -> Result<Settings, Error> {
    let theme = Theme::for_environment(variable, flags.ascii);
    let mut settings = Settings {
        theme,
        limits: flags.limits(),
        method: flags.method.map(Into::into),
        task: flags.task.map(Into::into),
        ..Settings::default()
    };
    let usual = Folder::Settings
        .file("config.toml")
        .filter(|path| path.exists());
    if let Some(path) = flags.config.clone().or(usual) {
        let text = formats::save::text_of(&path)?;
        settings
            .configure(&text)
            .map_err(|error| InputError::in_text(&path.to_string_lossy(), &text, error))?;
    }
    settings.theme.palette = flags.theme.unwrap_or(settings.theme.palette);
    if let Some(choice) = flags.graphics {
        settings.theme = settings.theme.with_graphics(choice);
    }
    Ok(settings)
}

pub fn open(
    file: &Path,
    td: Option<&Path>,
    flags: &Flags,
) -> Result<(Opened, Option<Origin>), Error> {
    let origin = |reread| {
        file.is_file().then(|| Origin {
            path: file.into(),
            reread,
        })
    };
    if let Some(lesson) = Lesson::open(file) {
        return Ok((Opened::Lesson(Arc::new(lesson?)), origin(None)));
    }
    let Work {
        instance, setup, ..
    } = Job::open_with(file, td, flags)?.work()?;
    let (path, additions) = (file.to_path_buf(), flags.additions());
    let memory = flags.limits().memory;
    let reread = move || job::reread(&path, &additions, memory).map_err(|error| error.brief());
    Ok((
        Opened::Network(Arc::new(instance), setup),
        if formats::td::has_its_extension(file) {
            None
        } else {
            origin(Some(Box::new(reread)))
        },
    ))
}

pub fn files() -> Files {
    Files {
        folder: PathBuf::new(),
        recovery: Folder::State.file("recovery"),
        progress: Folder::State.file("progress.toml"),
    }
}

/// `otherwise` says what can be done without one.
pub fn needs_terminal(otherwise: &str) -> Result<(), Error> {
    if std::io::stdout().is_terminal() && terminal::understands_escapes() {
        return Ok(());
    }
    Err(Error::usage(format!(
        "the explorer needs a full-screen terminal (over SSH, use `ssh -t`); {otherwise}"
    )))
}

pub fn on_terminal<H: Host>(start: impl FnOnce(Waker) -> H) -> Result<(), Error> {
    let signal = terminal::run(start)
        .map_err(|error| Error::usage(format!("the terminal failed: {error}")))?;
    signal.map_or(Ok(()), |signal| Err(Error::Signal(signal)))
}

pub fn run(file: Option<&Path>, td: Option<&Path>, flags: &Flags) -> Result<(), Error> {
    if flags.json || flags.output.is_some() {
        return Err(Error::usage(
            "--json and -o need a command, as in `tdcsp-tui solve FILE --json`",
        ));
    }
    if file.is_none() && flags.order.is_some() {
        return Err(Error::usage("--order needs a FILE"));
    }
    let settings = settings(flags)?;
    let (opened, origin) = file.map(|file| open(file, td, flags)).transpose()?.unzip();
    needs_terminal(&format!(
        "`tdcsp-tui trace {}` prints its steps as text",
        file.map_or("FILE".into(), Path::to_string_lossy)
    ))?;
    on_terminal(|wake| App::new(settings, opened, wake).with_files(files(), origin.flatten()))
}
