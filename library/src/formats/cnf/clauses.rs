//! The header and the clauses of a CNF file.
//!
//! The text is gone through twice: to see how its clauses end, and then to build them. Nothing
//! is held but the clause in hand, so a file far longer than its header says meets the limits.

use super::annotations::{self, is_annotation};
use super::literal::{Literal, falsifying};
use crate::base::text::counted;
use crate::formats::builder::{Builder, MOST_CONSTRAINTS, MOST_VARIABLES};
use crate::formats::words::{self, Words};
use crate::formats::{Document, Read};
use crate::network::expr::Term;
use crate::network::{Constraint, Domain};

pub fn read(text: &str, mut builder: Builder) -> Read<Document> {
    let mut lines = words::lines(text);
    let (header, variables, promised) = read_header(&mut lines)?;
    let lines = lines.take_while(|line| line.ahead() != Some("%"));
    for line in lines.clone().filter(|line| line.ahead() == Some("p")) {
        let (again, other_variables, other_clauses) = read_header(&mut [line].into_iter())?;
        if (other_variables, other_clauses) != (variables, promised) {
            return Err(again.error("this header differs from the first"));
        }
    }
    let lines = lines.filter(|line| {
        line.ahead()
            .is_some_and(|word| word != "p" && !is_annotation(word))
    });
    let (ends_with_lines, notice) = endings(lines.clone(), &header, promised)?;

    builder
        .numbered("x", 1, variables, &Domain::first(2))
        .map_err(|error| header.place(error))?;
    let (mut clause, mut is_parity, mut last_line) = (Vec::new(), false, header);
    for mut line in lines {
        while let Some(word) = line.next() {
            let number = word
                .strip_prefix('x')
                .filter(|_| clause.is_empty())
                .inspect(|_| is_parity = true)
                .unwrap_or(word);
            if number.is_empty() {
                continue;
            }
            let literal = Literal::of(number, &line, variables)?;
            clause.extend(literal);
            builder.count_items(1).map_err(|error| line.place(error))?;
            if literal.is_none() || ends_with_lines && line.ahead().is_none() {
                add(&clause, std::mem::take(&mut is_parity), &mut builder)
                    .map_err(|error| line.place(error))?;
                clause.clear();
            }
        }
        last_line = line;
    }
    if !clause.is_empty() {
        add(&clause, is_parity, &mut builder).map_err(|error| last_line.place(error))?;
    }
    let mut document = annotations::apply(text, builder)?;
    document.notices.extend(notice);
    Ok(document)
}

/// The header, with its counts of variables and clauses.
fn read_header<'a>(lines: &mut impl Iterator<Item = Words<'a>>) -> Read<(Words<'a>, usize, usize)> {
    let mut header = words::header(lines, "p", &["cnf", "wcnf", "pcnf"], "5 4")?;
    let has_projection_size = header.last == "pcnf";
    let variables = header.amount("variables", MOST_VARIABLES)?;
    let clauses = header.amount("clauses", MOST_CONSTRAINTS)?;
    if header.clone().count() > usize::from(has_projection_size) {
        header.clone().end("the header")?;
    }
    Ok((header, variables, clauses))
}

/// Whether a line's end also ends a clause, and what to tell the user about the count.
fn endings<'a>(
    lines: impl Iterator<Item = Words<'a>>,
    header: &Words,
    promised: usize,
) -> Read<(bool, Option<String>)> {
    let (mut zeros, mut open_lines, mut open_end) = (0, 0, None);
    for mut line in lines {
        zeros += line.by_ref().filter(|word| word.parse() == Ok(0)).count();
        open_end = Some(line).filter(|line| line.last.parse() != Ok(0));
        open_lines += usize::from(open_end.is_some());
    }
    let by_zeros = zeros + usize::from(open_end.is_some());
    Ok(match open_end {
        None if zeros == promised => (false, None),
        Some(_) if by_zeros == promised => (
            false,
            Some("the last clause lacks its final 0; is the file cut short?".into()),
        ),
        // Some files leave the 0 off a line. Reading on would merge two clauses into a weaker one.
        _ if zeros + open_lines == promised => (
            true,
            Some(format!(
                "{} clauses lack their final 0; ending them with their lines gives the header's count",
                promised - by_zeros
            )),
        ),
        Some(line) => {
            let found = counted(zeros, "whole clause");
            return Err(line
                .error(format!(
                    "the file ends in the middle of a clause, after {found} of {promised}"
                ))
                .hint("is it cut short?"));
        }
        None if zeros == 0 => return Err(header.count_mismatch(promised, 0, "clause")),
        None => (false, Some(wrong_count(promised, zeros))),
    })
}

/// The notice for a file with more or fewer clauses than its header says.
pub(super) fn wrong_count(promised: usize, found: usize) -> String {
    format!(
        "the header promises {}, but the file has {found}; is it whole?",
        counted(promised, "clause")
    )
}

/// A parity clause, from an `x` line, holds if an odd number of its literals do.
fn add(clause: &[Literal], is_parity: bool, builder: &mut Builder) -> Read<()> {
    if is_parity {
        let negations = clause.iter().filter(|literal| !literal.is_positive).count() as i64;
        let sum = Term::sum(clause.iter().map(|literal| literal.var.into()));
        return builder.require((sum % 2).equals((negations + 1) % 2));
    }
    let (scope, tuple) = falsifying(clause);
    builder.constraint(Constraint::forbidden(&scope, vec![tuple]))
}
