//! Weighted MaxSAT. A clause starts with what it costs to leave it false.
//!
//! With a `p wcnf` header, a clause that weighs the header's top or more is hard. Since 2022 there
//! is no header, and a hard clause starts with `h`.

use super::clauses::wrong_count;
use super::literal::{Literal, falsifying};
use crate::base::Decimal;
use crate::formats::builder::{Builder, MOST_CONSTRAINTS, MOST_VARIABLES, cost_overflow};
use crate::formats::words::{self, Words};
use crate::formats::{Diagnostic, Document, Read};
use crate::network::{Constraint, Domain, Score, Scoring};

pub fn read(text: &str, mut builder: Builder) -> Read<Document> {
    let mut lines = words::lines(text).peekable();
    let has_header = lines
        .peek()
        .ok_or_else(|| Diagnostic::new("this file has no clauses"))?
        .ahead()
        == Some("p");
    let mut header = has_header
        .then(|| words::header(&mut lines, "p", &["wcnf"], "5 4 100"))
        .transpose()?;
    let places = lines
        .clone()
        .filter_map(|line| Decimal::parse(line.ahead()?))
        .map(|weight| weight.places)
        .max()
        .unwrap_or(0)
        .min(Decimal::MOST_PLACES);
    let weight = |line: &mut Words| {
        let number = Decimal::parse(&line.number::<String>("a weight")?)
            .and_then(|number| number.in_places(places));
        number
            .filter(|&units| units >= 0)
            .ok_or_else(|| line.unexpected("a weight, which is a number from 0"))
    };

    let (variables, promised, top) = match &mut header {
        Some(header) => (
            header.amount("variables", MOST_VARIABLES)?,
            Some(header.amount("clauses", MOST_CONSTRAINTS)?),
            header.ahead().map(|_| weight(header)).transpose()?,
        ),
        None => {
            let numbers = lines
                .clone()
                .flat_map(|line| line.skip(1))
                .filter_map(|word| word.trim_start_matches('-').parse().ok());
            (numbers.max().unwrap_or(0), None, None)
        }
    };
    builder.numbered("x", 1, variables, &Domain::first(2))?;
    builder.network.cost_places = places;

    while let Some(mut line) = lines.next() {
        while line.ahead().is_some() {
            let cost = if line.take_word("h") {
                None
            } else {
                Some(weight(&mut line)?)
            };
            let mut clause = Vec::new();
            loop {
                if line.ahead().is_none() {
                    line = lines.next().ok_or_else(|| {
                        line.error("the file ends in the middle of a clause")
                            .hint("is it cut short?")
                    })?;
                }
                let Some(literal) = Literal::next(&mut line, variables)? else {
                    break;
                };
                builder.count_items(1).map_err(|error| line.place(error))?;
                clause.push(literal);
            }
            let cost = cost.filter(|&cost| top.is_none_or(|top| cost < top));
            add(&clause, cost, &mut builder).map_err(|error| line.place(error))?;
        }
    }
    let found = builder.network.constraints().len();
    let notice = promised
        .filter(|&promised| promised != found)
        .map(|promised| wrong_count(promised, found));
    Ok(Document {
        notices: notice.into_iter().collect(),
        ..builder.network.into()
    })
}

fn add(clause: &[Literal], cost: Option<i128>, builder: &mut Builder) -> Read<()> {
    let (scope, tuple) = falsifying(clause);
    builder.constraint(match cost {
        None => Constraint::forbidden(&scope, vec![tuple]),
        Some(cost) => {
            let cost = Score::Cost(cost.try_into().map_err(|_| cost_overflow())?);
            Constraint::scored(&scope, Scoring::Costs, vec![(tuple, cost)], Score::Cost(0))
        }
    })
}
