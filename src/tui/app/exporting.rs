//! Writing out what is on screen: a figure, a handout, or slides.

use std::io;
use std::path::PathBuf;

use super::App;
use super::filing::{cannot_write, file_name};
use crate::formats::save;
use crate::teaching::{FigureFormat, FigureView, Handout, Slides, Still};
use crate::tui::picker::Item;
use crate::tui::picker_kind::{Export, Outcome};

pub(super) fn choices(has_lesson: bool) -> Vec<Item> {
    let item = |label: &str, detail, export| Item::new(label, detail, Outcome::Export(export));
    let mut items = Vec::new();
    for view in FigureView::ALL {
        let figure = |format: FigureFormat| {
            item(
                &format!("{} as {}", view.name(), format.name()),
                "",
                Export::Figure(view, format),
            )
        };
        items.extend(FigureFormat::ALL.map(figure));
    }
    items.push(item(
        "worked solution as markdown",
        "up to this step",
        Export::Handout,
    ));
    items.push(item("slides as html", "up to this step", Export::Slides));
    items.extend(has_lesson.then(|| item("lesson as html", "all of it", Export::Lesson)));
    items
}

/// The first of `path`, `path-2` and so on that is free, also for a folder of figures.
fn unused(path: PathBuf, extension: &str) -> PathBuf {
    let stem = file_name(&path);
    let stems = [stem.clone()]
        .into_iter()
        .chain((2..).map(|number| format!("{stem}-{number}")));
    let is_free = |name: String| path.with_file_name(name).symlink_metadata().is_err();
    let mut free = stems.filter(|stem| {
        is_free(format!("{stem}.{extension}")) && is_free(format!("{stem}-figures"))
    });
    path.with_file_name(format!("{}.{extension}", free.next().unwrap_or_default()))
}

impl App {
    /// An earlier export is never written over.
    pub(super) fn export(&mut self, export: Export) -> Result<(), String> {
        let (files, explorer) = self.files_and_explorer()?;
        let engine = &explorer.engine;
        let state = engine.state().ok_or("there is nothing to export yet")?;
        let place = |what: &str, extension| {
            unused(
                files
                    .folder
                    .join(format!("{}-{what}", state.instance.document.name)),
                extension,
            )
        };

        let (path, text): (PathBuf, io::Result<String>) = match export {
            Export::Figure(view, format) => (
                place(view.name(), format.extension()),
                Ok(Still::at(state).draw(view, format)?),
            ),
            Export::Handout => {
                let path = place("solution", "md");
                let mut handout = Handout::new(engine.instance(), engine.setup());
                engine.past().for_each(|step| handout.add(step));
                let text = handout.with_figures_beside(&path);
                (path, text)
            }
            Export::Slides => {
                let mut slides = Slides::of_run(engine.instance(), engine.setup());
                engine.past().for_each(|step| slides.add(step));
                (place("slides", "html"), Ok(slides.finish()))
            }
            Export::Lesson => {
                let (lesson, _) = explorer.coach.lesson.as_ref().ok_or("no lesson is open")?;
                let slides = Slides::of_lesson(lesson, self.settings.limits, |text| {
                    self.settings.keymap.with_keys(text)
                });
                let name = format!("{}-slides", lesson.name.unwrap_or("lesson"));
                (unused(files.folder.join(name), "html"), Ok(slides.finish()))
            }
        };

        text.and_then(|text| save::create(&path, text.as_bytes()))
            .map_err(|error| cannot_write(&path, &error))?;
        self.tell(format!("Wrote {}.", file_name(&path)));
        Ok(())
    }
}
