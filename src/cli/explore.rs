use std::io::IsTerminal;
use std::path::Path;

use super::args::Options;
use super::{Error, Job};
use crate::tui::{self, Settings, Theme};

pub fn run(file: Option<&Path>, td: Option<&Path>, options: &Options) -> Result<(), Error> {
    if options.json || options.output.is_some() {
        return Err(Error::usage("--json and -o need a command, as in `tdcsp-tui solve FILE --json`"));
    }
    if file.is_none() && options.order.is_some() {
        return Err(Error::usage("--order needs a FILE"));
    }
    let opened = file.map(|file| Job::open_with(file, td, options)).transpose()?.map(|job| (job.study, job.setup));
    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    if !std::io::stdout().is_terminal() || variable("TERM").as_deref() == Some("dumb") {
        let file = file.map_or("FILE".into(), Path::to_string_lossy);
        return Err(Error::usage(format!(
            "the explorer needs a full-screen terminal (over SSH, use `ssh -t`); `tdcsp-tui trace {file}` prints its steps as text"
        )));
    }
    let settings = Settings {
        theme: Theme::for_environment(variable, options.ascii),
        limits: options.limits(),
        method: options.method,
        task: options.task,
    };
    tui::run(settings, opened).map_err(|error| Error::usage(format!("the terminal failed: {error}")))
}
