use std::path::Path;

use super::args::Flags;
use super::error::Error;
use super::job::Job;
use super::{deadline, destination, explore, output};
use crate::bridge::Work;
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
fn format(to: Option<&str>, flags: &Flags) -> Result<Format, Error> {
    let extension = flags.output.as_deref().and_then(extension);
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
    let work = &job.work()?.with_ordering_settled()?;
    let (instance, setup, path) = (&work.instance, &work.setup, job.flags.output.as_deref());

    let text = match (format(to, job.flags)?, view) {
        (Format::Figure(format), Some(FigureView::Search)) => search_tree(work, job.flags, format)?,
        (Format::Figure(format), view) => {
            let plan = work.plan()?;
            let draw = || {
                Still::finished(instance, setup, &plan)
                    .draw(view.unwrap_or(FigureView::Network), format)
            };
            deadline::within(&job.options, "drawing", draw).map_err(Error::Limit)?
        }
        (Format::Markdown, _) => {
            let mut handout = Handout::new(instance, setup);
            follow(work, &mut |narrated| handout.add(narrated))?;
            match path.filter(|path| matches!(extension(path).as_deref(), Some("md" | "markdown")))
            {
                Some(path) => handout.with_figures_beside(path)?,
                None => handout.self_contained(),
            }
        }
        (Format::Html, _) => {
            let mut slides = Slides::of_run(instance, setup);
            // The slides up to a limit are still of use, and the last says what stopped the run.
            let outcome = follow(work, &mut |narrated| slides.add(narrated));
            if outcome.as_ref().is_err_and(Error::is_limit) && slides.has_steps() {
                output::write(path, slides.finish().as_bytes())?;
                return outcome;
            }
            outcome.map(|()| slides.finish())?
        }
    };
    output::write(path, text.as_bytes())
}

pub fn lesson(lesson: &Lesson, file: &Path, to: Option<&str>, flags: &Flags) -> Result<(), Error> {
    if format(to, flags)? != Format::Html {
        return Err(Error::usage(format!(
            "{} is a lesson, which is exported with --to html",
            file.display()
        )));
    }
    destination::spare([file], flags.output.as_deref())?;
    let keymap = explore::settings(flags)?.keymap;
    let slides = Slides::of_lesson(lesson, flags.limits(), |text| keymap.with_keys(text));
    output::write(flags.output.as_deref(), slides.finish().as_bytes())
}

/// A file that has only a graph is followed as far as it goes.
fn follow(work: &Work, listen: &mut dyn FnMut(Narrated)) -> Result<(), Error> {
    match engine::follow(
        &work.instance,
        &work.setup,
        &work.plan()?,
        &work.budget,
        listen,
    ) {
        Ok(_) | Err(Failure::NoValues { .. }) => Ok(()),
        Err(failure) => Err(work.failed(&failure).into()),
    }
}

/// The tree as the search leaves it. Unless a method is asked for, the search is backtracking.
fn search_tree(work: &Work, flags: &Flags, format: FigureFormat) -> Result<String, Error> {
    let Work {
        instance, budget, ..
    } = work;
    let mut setup = work.setup.clone();
    if flags.method.is_none() && !methods::is_search(setup.method) {
        setup = setup.with_method(Some(BACKTRACKING), flags.task.map(Into::into), instance);
    }
    let plan = work.within(setup.plan(instance, budget))?;
    let (mut scene, mut text) = (Scene::default(), None);
    let outcome = engine::follow(instance, &setup, &plan, budget, &mut |narrated| {
        if narrated.step.is_ending() && scene.search_depth > 0 {
            text =
                Some(Still::of_scene(narrated.narrator, &scene).draw(FigureView::Search, format));
        }

        narrated.apply(&mut scene);
    });
    outcome.map_err(|failure| work.failed(&failure))?;
    let text = text.ok_or_else(|| {
        Error::usage(format!(
            "{} ends with no search tree; try --method backtracking or and-or",
            setup.method.name
        ))
    })?;
    text.map_err(Error::Limit)
}
