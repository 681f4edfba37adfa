//! What `optimize` and `count` do while they run, and when they end without an answer.

use std::sync::Arc;

use super::error::Error;
use super::job::Job;
use super::progress;
use crate::engine::{self, Answer, Setup, standing};
use crate::inference::Known;
use crate::methods::mini_bucket::Bounded;

pub enum Ending {
    Answered(Answer),
    /// What is proved, and the error to end with once that is printed.
    Short(Arc<Known>, Error),
}

/// Shows the bounds as progress, and takes Ctrl+C as a limit.
pub fn run(job: &Job, setup: &Setup) -> Result<Ending, Error> {
    progress::catch_interrupt();
    let tell = |known: &Known| progress::stand(|| standing(known, job.network()));
    match engine::run_telling(&job.instance, setup, &job.budget, &tell) {
        Ok(answer) => Ok(match answer.conclusion() {
            Some(Bounded { i_bound, known }) => {
                let advice = format!(
                    "An i-bound of {i_bound} gives only bounds. Raise --i-bound, or leave out \
                     --method."
                );
                Ending::Short(Arc::new(known.clone()), Error::Limit(advice))
            }
            None => Ending::Answered(job.accept(answer)?),
        }),
        Err(failure) if failure.is_limit() => Ok(Ending::Short(
            Arc::new(failure.known().cloned().unwrap_or_default()),
            job.failed(&failure),
        )),
        Err(failure) => Err(job.failed(&failure)),
    }
}
