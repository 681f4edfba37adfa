use super::error::Error;
use super::job::Job;
use super::{deadline, output};
use crate::engine::{self, Failure};
use crate::methods::{self, backtracking::BACKTRACKING};
use crate::teaching::{FigureFormat, FigureView, Handout, Still};
use crate::view::Scene;

/// `to` is a figure's format, or `markdown`. Without it, the output file's extension decides.
pub fn run(job: &Job, to: Option<&str>, view: Option<FigureView>) -> Result<(), Error> {
    let extension = job
        .options
        .output
        .as_deref()
        .and_then(|path| path.extension()?.to_str())
        .map(str::to_lowercase);
    let wanted = to.or(extension.as_deref()).unwrap_or_default();
    let (instance, setup, plan) = (&job.instance, &job.setup, &job.plan()?);
    let is_wanted = |format: &FigureFormat| [format.name(), format.extension()].contains(&wanted);
    let format = FigureFormat::ALL.into_iter().find(is_wanted);
    let text = if let (Some(format), Some(FigureView::Search)) = (format, view) {
        search_tree(job, format)?
    } else if let Some(format) = format {
        let draw = || {
            Still::finished(instance, setup, plan).draw(view.unwrap_or(FigureView::Network), format)
        };
        deadline::within(&job.budget, "drawing", draw).map_err(Error::Limit)?
    } else if ["markdown", "md"].contains(&wanted) {
        let mut handout = Handout::new(instance, setup);
        match engine::follow(instance, setup, plan, &job.budget, &mut |narrated| {
            handout.add(narrated)
        }) {
            Ok(_) | Err(Failure::NoValues { .. }) => handout.finish(),
            Err(failure) => return Err(job.failed(&failure)),
        }
    } else {
        return Err(Error::usage(
            "say which format, with --to dot, svg, tikz or markdown",
        ));
    };
    output::write(job.options.output.as_deref(), text.as_bytes())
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
