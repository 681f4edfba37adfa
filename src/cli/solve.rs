use itertools::Itertools;
use serde_json::{Map, json};

use super::output::{json_value, report};
use super::{Error, Job};
use crate::base::ValueId;
use crate::engine::{Answer, Task};
use crate::network::{Network, Value};

pub fn run(job: &Job) -> Result<(), Error> {
    let Answer::Solution(solution) = job.answer(Task::Solve)? else { unreachable!("solving gives a solution") };
    let (network, solution) = (job.network(), solution.as_deref());
    let object = |values| {
        named(network, values).map(|(name, value)| (name.to_string(), json_value(value))).collect::<Map<_, _>>()
    };
    let json = || json!({ "satisfiable": solution.is_some(), "solution": solution.map(object) });
    report(job.options, json, || match solution {
        None => "no solution".into(),
        Some([]) => "the empty assignment is the one solution".into(),
        Some(values) => named(network, values).map(|(name, value)| format!("{name} = {value}")).join("\n"),
    })
}

fn named<'a>(network: &'a Network, values: &'a [ValueId]) -> impl Iterator<Item = (&'a str, Value)> {
    network.vars().map(|var| (network.name(var), network.value(var, values[var])))
}
