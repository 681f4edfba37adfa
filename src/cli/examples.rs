use itertools::Itertools;
use serde::Serialize;

use super::args::Flags;
use super::error::Error;
use super::output::{fields, report};
use crate::base::text::suggestion;
use crate::formats::examples::{ALL, Example, find};
use crate::teaching::homework::SHEETS;
use crate::teaching::{LESSONS, Lesson};

#[derive(Serialize)]
struct Catalogue {
    examples: Vec<Entry>,
    lessons: Vec<Entry>,
    sheets: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    name: &'static str,
    teaches: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'static str>,
}

pub fn run(name: Option<&str>, flags: &Flags) -> Result<(), Error> {
    let Some(name) = name else {
        return list(flags);
    };
    let Some(&Example {
        name,
        teaches,
        text,
    }) = find(name)
        .or(Lesson::built_in(name))
        .or(SHEETS.iter().find(|sheet| sheet.name == name))
    else {
        let names = ALL
            .iter()
            .chain(LESSONS)
            .chain(SHEETS)
            .map(|example| example.name)
            .collect_vec();
        return Err(Error::usage(format!(
            "unknown example `{name}`; {}",
            suggestion(name, "examples", &names)
        )));
    };
    report(
        flags,
        &Entry {
            name,
            teaches,
            text: Some(text),
        },
        || text.into(),
    )
}

fn list(flags: &Flags) -> Result<(), Error> {
    let entries = |list: &[Example]| {
        list.iter()
            .map(|&Example { name, teaches, .. }| Entry {
                name,
                teaches,
                text: None,
            })
            .collect()
    };
    let lines = |list: &[Example]| {
        fields(
            &list
                .iter()
                .map(|each| (each.name, &each.teaches as _))
                .collect_vec(),
        )
    };
    let catalogue = Catalogue {
        examples: entries(ALL),
        lessons: entries(LESSONS),
        sheets: entries(SHEETS),
    };
    report(flags, &catalogue, || {
        format!(
            "{}\nLessons:\n{}\nSheets:\n{}",
            lines(ALL),
            lines(LESSONS),
            lines(SHEETS)
        )
    })
}
