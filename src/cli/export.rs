use std::path::Path;

use super::args::Options;
use super::error::Error;
use super::job::Job;
use super::{deadline, destination, explore, output};
use crate::engine::{self, Failure, Narrated};
use crate::methods::{self, backtracking::BACKTRACKING};
use crate::teaching::{FigureFormat, FigureView, Handout, Lesson, Slides, Still};
use crate::view::Scene;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Format {
    Figure(FigureFormat),
    Markdown,
    Html,
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_lowercase())
}

/// The one that `to` names, or else the output file's extension.
fn format(to: Option<&str>, options: &Options) -> Result<Format, Error> {
    let extension = options.output.as_deref().and_then(extension);
    let wanted = to.or(extension.as_deref()).unwrap_or_default();
    let is_wanted = |format: &FigureFormat| [format.name(), format.extension()].contains(&wanted);
    match wanted {
        "markdown" | "md" => Ok(Format::Markdown),
        "html" | "htm" => Ok(Format::Html),
        _ => FigureFormat::ALL
            .into_iter()
            .find(is_wanted)
            .map(Format::Figure)
            .ok_or_else(|| {
                Error::usage("say which format, with --to dot, svg, tikz, markdown or html")
            }),
    }
}

pub fn run(job: &Job, to: Option<&str>, view: Option<FigureView>) -> Result<(), Error> {
    let (instance, setup, path) = (&job.instance, &job.setup, job.options.output.as_deref());

    let text = match (format(to, job.options)?, view) {
        (Format::Figure(format), Some(FigureView::Search)) => search_tree(job, format)?,
        (Format::Figure(format), view) => {
            let plan = job.plan()?;
            let draw = || {
                Still::finished(instance, setup, &plan)
                    .draw(view.unwrap_or(FigureView::Network), format)
            };
            deadline::within(&job.budget, "drawing", draw).map_err(Error::Limit)?
        }
        (Format::Markdown, _) => {
            let mut handout = Handout::new(instance, setup);
            follow(job, &mut |narrated| handout.add(narrated))?;
            match path.filter(|path| matches!(extension(path).as_deref(), Some("md" | "markdown")))
            {
                Some(path) => handout.with_figures_beside(path)?,
                None => handout.self_contained(),
            }
        }
        (Format::Html, _) => {
            let mut slides = Slides::of_run(instance, setup);
            // The slides up to a limit are still of use, and the last says what stopped the run.
            let outcome = follow(job, &mut |narrated| slides.add(narrated));
            if matches!(outcome, Err(Error::Limit(_))) && slides.has_steps() {
                output::write(path, slides.finish().as_bytes())?;
                return outcome;
            }
            outcome.map(|()| slides.finish())?
        }
    };
    output::write(path, text.as_bytes())
}

pub fn lesson(
    lesson: &Lesson,
    file: &Path,
    to: Option<&str>,
    options: &Options,
) -> Result<(), Error> {
    if format(to, options)? != Format::Html {
        return Err(Error::usage(format!(
            "{} is a lesson, which is exported with --to html",
            file.display()
        )));
    }
    destination::spare([file], options.output.as_deref())?;
    let keymap = explore::settings(options)?.keymap;
    let slides = Slides::of_lesson(lesson, options.limits(), |text| keymap.with_keys(text));
    output::write(options.output.as_deref(), slides.finish().as_bytes())
}

/// A file that has only a graph is followed as far as it goes.
fn follow(job: &Job, listen: &mut dyn FnMut(Narrated)) -> Result<(), Error> {
    match engine::follow(&job.instance, &job.setup, &job.plan()?, &job.budget, listen) {
        Ok(_) | Err(Failure::NoValues { .. }) => Ok(()),
        Err(failure) => Err(job.failed(&failure)),
    }
}

/// The tree as the search leaves it. Unless a method is asked for, the search is backtracking.
fn search_tree(job: &Job, format: FigureFormat) -> Result<String, Error> {
    let mut setup = job.setup.clone();
    if job.options.method.is_none() && !methods::is_search(setup.method) {
        setup = setup.with_method(Some(BACKTRACKING), job.options.task, &job.instance);
    }
    let plan = setup
        .plan(&job.instance, &job.budget)
        .map_err(|stop| job.stopped(stop))?;
    let (mut scene, mut text) = (Scene::default(), None);
    let outcome = engine::follow(&job.instance, &setup, &plan, &job.budget, &mut |narrated| {
        if narrated.step.is_ending() && scene.search_depth > 0 {
            text =
                Some(Still::of_scene(narrated.narrator, &scene).draw(FigureView::Search, format));
        }

        narrated.apply(&mut scene);
    });
    outcome.map_err(|failure| job.failed(&failure))?;
    let text = text.ok_or_else(|| {
        Error::usage(format!(
            "{} ends with no search tree; try --method backtracking or and-or",
            setup.method.name
        ))
    })?;
    text.map_err(Error::Limit)
}
