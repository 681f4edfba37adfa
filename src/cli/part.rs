//! `--part K/N`: one of N shares of a network's solutions, for separate processes to work on.

use itertools::Itertools;

use super::error::Error;
use super::job::Job;
use crate::base::ValueId;
use crate::engine::{Setup, Task};
use crate::formats::Document;
use crate::inference::conditioning::Part;
use crate::methods::cutset::{CUTSET, width_to_fit};
use crate::network::{Constraint, Tuples};

/// Each part should get several assignments, so that they take about as long.
const ASSIGNMENTS_A_PART: u64 = 4;

/// Does the work on the whole network, or on its share. Counting shares out a cutset's assignments,
/// unless another method is asked for.
pub fn within<T>(
    job: &Job,
    task: Task,
    part: Option<Part>,
    work: impl FnOnce(&Job, &Setup) -> Result<T, Error>,
) -> Result<T, Error> {
    let setup = job.setup_for(task)?;
    let Some(part) = part else {
        return work(job, &setup);
    };
    if job.options.focus().is_some() {
        return Err(Error::usage(
            "a question about some of the variables cannot be put in parts",
        ));
    }
    let wanted = if part.of == 1 {
        1
    } else {
        part.of.saturating_mul(ASSIGNMENTS_A_PART)
    };
    if setup.method != CUTSET && (task != Task::Count || job.options.method.is_some()) {
        return work(&restricted(job, part, wanted)?, &setup);
    }
    let width = match setup.width {
        Some(width) => width,
        None => {
            let guide = job.outline()?;
            let fitting = width_to_fit(
                &job.instance,
                &guide,
                guide.profile.induced_width,
                wanted,
                &job.budget,
            );
            fitting.map_err(|stop| job.stopped(stop))?.width
        }
    };
    work(
        job,
        &Setup {
            method: CUTSET,
            width: Some(width),
            ..setup.with_option(part)
        },
    )
}

/// With one more constraint, which deals the tuples of the ordering's first variables to the parts.
/// It takes as many variables as have the `wanted` number of tuples.
fn restricted<'a>(job: &Job<'a>, Part { index, of }: Part, wanted: u64) -> Result<Job<'a>, Error> {
    let (mut network, mut vars, mut tuples) = (job.network().clone(), Vec::new(), 1u128);
    for &var in job.outline()?.ordering.vars() {
        if tuples < u128::from(wanted) && network.domain(var).len() > 1 {
            vars.push(var);
            tuples *= network.domain(var).len() as u128;
        }
    }
    let tuple_at = |mut number: u128| {
        let digit = |&var| {
            let size = network.domain(var).len() as u128;
            let value = ValueId((number % size) as u32);
            number /= size;
            Some(value)
        };
        vars.iter().map(digit).collect_vec()
    };
    let numbers = std::iter::successors(Some(u128::from(index)), |number| {
        Some(number + u128::from(of))
    });
    let own = Tuples::new(
        vars.len(),
        numbers.take_while(|&number| number < tuples).map(tuple_at),
    );
    network.add_constraint(Constraint::listing(&vars, own));
    let ordering = job.instance.document.ordering.clone();
    Ok(job.with_instance(job.instance.with_document(Document {
        ordering,
        ..network.into()
    })))
}
