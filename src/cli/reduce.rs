use itertools::Itertools;
use serde::Serialize;
use tdcsp::{Count, Reduction, Verdict};

use super::error::Error;
use super::job::Job;
use super::output::{Decimal, fields, write_and_report};

#[derive(Serialize)]
struct Report<'a> {
    verdict: &'static str,
    tree: &'a [[String; 2]],
    tree_solutions: Decimal<&'a Count>,
    kept: Option<&'a [[String; 2]]>,
    solutions: Option<Decimal<&'a Count>>,
    minimal: Option<&'static str>,
}

pub fn run(job: &Job) -> Result<(), Error> {
    let reduction = job.network.reduce(&job.options)?;
    let verdict = reduction.verdict.name();
    let meaning = match reduction.verdict {
        Verdict::Exact => "the tree has the same solutions",
        Verdict::None => "no tree has the same solutions",
        Verdict::Inconsistent => "there is no solution",
        _ if job.flags.tree.is_some() => "this tree is not exact, but another may be",
        _ => "no tree can be extracted, but one may exist; --complete settles it",
    };
    let result = Report {
        verdict,
        tree: &reduction.tree,
        tree_solutions: Decimal(&reduction.tree_solutions),
        kept: reduction.kept.as_deref(),
        solutions: reduction.solutions.as_ref().map(Decimal),
        minimal: reduction.minimal,
    };
    write_and_report(&reduction.network, &job.options, job.flags, &result, || {
        text(&reduction, format!("{verdict}: {meaning}"))
    })
}

fn text(reduction: &Reduction, verdict: String) -> String {
    let minimal = match (reduction.minimal, reduction.verdict) {
        (_, Verdict::Inconsistent) => return verdict,
        (Some(reason), _) => format!("yes: {reason}"),
        (None, Verdict::Exact) => "yes".into(),
        (None, _) => "not known".into(),
    };
    let edges = |pairs: &[[String; 2]]| pairs.iter().map(|pair| pair.join("-")).join(", ");
    let solutions = reduction.solutions.as_ref().map(Count::to_string);
    let kept = reduction.kept.as_deref().map(edges);
    fields(&[
        ("verdict", &verdict),
        ("tree", &edges(&reduction.tree)),
        ("tree solutions", &reduction.tree_solutions),
        (
            "solutions",
            &solutions.as_deref().unwrap_or("not counted: too costly"),
        ),
        (
            "kept",
            &kept
                .as_deref()
                .unwrap_or("no exact binary network was found"),
        ),
        ("minimal", &minimal),
    ])
}
