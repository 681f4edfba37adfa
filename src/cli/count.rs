use serde_json::json;

use super::output::report;
use super::{Error, Job};
use crate::engine::{Answer, Task};

pub fn run(job: &Job) -> Result<(), Error> {
    let Answer::Count(count) = job.answer(Task::Count)? else { unreachable!("counting gives a count") };
    report(job.options, || json!({ "count": count.to_string() }), || count.to_string())
}
