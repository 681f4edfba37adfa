use itertools::Itertools;
use serde_json::json;

use super::Error;
use super::args::Options;
use super::output::{fields, report};
use crate::base::text::suggestion;
use crate::formats::examples::{ALL, find};

pub fn run(name: Option<&str>, options: &Options) -> Result<(), Error> {
    let Some(name) = name else {
        let json = || json!({ "examples": ALL.iter().map(|example| json!({ "name": example.name, "lesson": example.lesson })).collect_vec() });
        return report(options, json, || {
            fields(&ALL.iter().map(|example| (example.name, &example.lesson as _)).collect_vec())
        });
    };
    let names = ALL.iter().map(|example| example.name).collect_vec();
    let example = find(name)
        .ok_or_else(|| Error::usage(format!("unknown example `{name}`; {}", suggestion(name, "examples", &names))))?;
    report(
        options,
        || json!({ "name": example.name, "lesson": example.lesson, "text": example.text }),
        || example.text.into(),
    )
}
