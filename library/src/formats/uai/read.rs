//! Reads a model: its domains, its scopes, and then a full table for each scope.

use std::borrow::Cow;

use super::table_order::{self, Table};
use crate::base::VarId;
use crate::base::text::{counted, shortened};
use crate::formats::builder::{Builder, MOST_CONSTRAINTS, MOST_VARIABLES};
use crate::formats::words::Words;
use crate::formats::{Document, Read};
use crate::network::{Score, Scoring};

const MOST_ENTRIES: usize = 1 << 26;
/// A float holds the exponential of any number up to this size.
const LARGEST_LOGARITHM: f64 = 700.0;
/// The most copies of a table that may stand for one function. See [`exponentials`].
const MOST_ROOTS: f64 = 100.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entries {
    Weights,
    /// Natural ones, as in toulbar2's `.LG`.
    Logarithms,
}

/// With spaces in place of each `#` comment, so that offsets still hold.
fn without_comments(text: &str) -> Cow<'_, str> {
    if !text.contains('#') {
        return text.into();
    }
    let blanked = text.split_inclusive('\n').map(|line| {
        let data = line.split('#').next().unwrap_or(line);
        format!("{data}{}", " ".repeat(line.len() - data.len()))
    });
    blanked.collect::<String>().into()
}

pub fn read(source: &str, entries: Entries, mut builder: Builder) -> Read<Document> {
    let text = &*without_comments(source);
    let mut words = Words::of(text, text);
    let is_bayesian = words.take_word("BAYES");
    if !(is_bayesian || words.take_word("MARKOV")) {
        let found = words.next().unwrap_or("nothing");
        return Err(words.error(format!(
            "expected BAYES or MARKOV, but found {}",
            shortened(found, 40)
        )));
    }
    let count = words.amount("variables", MOST_VARIABLES)?;
    for index in 0..count {
        builder.variable(&format!("x{index}"), words.domain()?)?;
    }
    let mut scopes = Vec::new();
    for _ in 0..words.amount("functions", MOST_CONSTRAINTS)? {
        let arity = words.amount("variables in a scope", MOST_VARIABLES)?;
        scopes.push(
            (0..arity)
                .map(|_| words.var("a variable", 0, count))
                .collect::<Read<Vec<VarId>>>()?,
        );
    }

    let mut tables = Vec::new();
    for scope in scopes {
        let size = words.amount("entries in a table", MOST_ENTRIES)?;
        let needed = builder.network.combinations(&scope).saturated();
        if size as u64 != needed {
            return Err(words.error(format!(
                "this table has {size} entries, but its scope has {}",
                counted(needed, "tuple")
            )));
        }
        builder
            .table_size(&scope)
            .map_err(|error| words.place(error))?;
        let (scores, copies) = match entries {
            Entries::Weights => (
                (0..size).map(|_| weight(&mut words)).collect::<Read<_>>()?,
                1,
            ),
            Entries::Logarithms => exponentials(&mut words, size)?,
        };
        for _ in 1..copies {
            builder
                .table_size(&scope)
                .map_err(|error| words.place(error))?;
        }
        tables.extend(std::iter::repeat_n(Table { scope, scores }, copies));
    }
    words.end("the last table")?;

    let notice = is_bayesian.then(|| table_order::settle(&mut tables, source, &builder.network));
    if tables.is_empty() {
        tables.push(Table {
            scope: Vec::new(),
            scores: vec![Score::Weight(1.0)],
        });
    }
    for Table { scope, scores } in tables {
        let constraint = builder.full_table(&scope, Scoring::Weights, scores);
        builder.constraint(constraint)?;
    }
    if is_bayesian || builder.network.has_bayesian_tables() {
        builder.network.declare_bayesian();
    }
    Ok(Document {
        notices: notice.flatten().into_iter().map(String::from).collect(),
        ..builder.network.into()
    })
}

fn weight(words: &mut Words) -> Read<Score> {
    let weight: f64 = words.number("a weight")?;
    Score::weight(weight, words.last).map_err(|message| {
        let error = words.error(message);
        if weight < 0.0 {
            error.hint("if these are logarithms, give the file the extension .LG")
        } else {
            error
        }
    })
}

/// A table of weights, and how many copies of it make the function. A weight that is beyond a
/// float becomes the product of several equal roots.
fn exponentials(words: &mut Words, size: usize) -> Read<(Vec<Score>, usize)> {
    let logarithm = |_| match words.number::<f64>("a logarithm")? {
        number if number == f64::NEG_INFINITY || number.abs() <= LARGEST_LOGARITHM * MOST_ROOTS => {
            Ok(number)
        }
        _ => Err(words.error(format!(
            "a logarithm is -inf, or within {} of 0",
            LARGEST_LOGARITHM * MOST_ROOTS
        ))),
    };
    let logarithms: Vec<f64> = (0..size).map(logarithm).collect::<Read<_>>()?;
    let largest = logarithms
        .iter()
        .filter(|number| number.is_finite())
        .fold(1.0, |most: f64, number| most.max(number.abs()));
    let roots = (largest / LARGEST_LOGARITHM).ceil();
    let score = |logarithm: &f64| {
        if logarithm.is_finite() {
            Score::Weight((logarithm / roots).exp())
        } else {
            Score::Forbidden
        }
    };
    Ok((logarithms.iter().map(score).collect(), roots as usize))
}
