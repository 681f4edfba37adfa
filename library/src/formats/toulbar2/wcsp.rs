//! toulbar2's `.wcsp`. Variable i is `xi`, from 0.

use super::keywords::{self, Parameters};
use super::table::Table;
use crate::base::text::printable;
use crate::base::{ValueId, VarId};
use crate::formats::builder::{Builder, MOST_CONSTRAINTS, MOST_VARIABLES, within};
use crate::formats::words::Words;
use crate::formats::{Document, Read};
use crate::network::{Domain, Score};

const MOST_TUPLES: usize = 1 << 26;

/// The words, with the upper bound that says which costs forbid.
struct Input<'a> {
    words: Words<'a>,
    bound: u128,
}

struct Reader<'a> {
    input: Input<'a>,
    builder: Builder,
    shared: Vec<Table>,
}

pub fn read(text: &str, mut builder: Builder) -> Read<Document> {
    let mut words = Words::of(text, text);
    let title = words.next().map(|name| printable(name).into_owned());
    let count = words.amount("variables", MOST_VARIABLES)?;
    words.number::<u64>("the largest domain's size")?;
    let functions = words.amount("cost functions", MOST_CONSTRAINTS)?;
    let bound = words.number("the upper bound")?;
    for index in 0..count {
        // A negative size only asks toulbar2 to keep the domain as an interval.
        let domain = if words.ahead().is_some_and(|word| word.starts_with('-')) {
            let size = words.number::<isize>("a domain's size")?.unsigned_abs();
            Domain::first(
                within(size, Domain::MAX_LEN, "values in a domain")
                    .map_err(|error| words.place(error))?,
            )
        } else {
            words.domain()?
        };
        builder.variable(&format!("x{index}"), domain)?;
    }
    let mut reader = Reader {
        input: Input { words, bound },
        builder,
        shared: Vec::new(),
    };
    (0..functions).try_for_each(|_| reader.function())?;
    reader.input.words.end(&format!(
        "the {functions} cost functions that the header promises"
    ))?;
    let mut network = reader.builder.network;
    network.bound_cost(bound.try_into().unwrap_or(i64::MAX));
    Ok(Document {
        title,
        ..network.into()
    })
}

impl Parameters for Input<'_> {
    fn word(&mut self) -> Read<&str> {
        let words = &mut self.words;
        words
            .next()
            .ok_or_else(|| words.error("expected a parameter after this"))
    }

    fn cost(&mut self) -> Read<Score> {
        let words = &mut self.words;
        match words.number::<u128>("a cost, which is a whole number from 0")? {
            cost if cost >= self.bound => Ok(Score::Forbidden),
            cost => cost
                .try_into()
                .map(Score::Cost)
                .map_err(|_| words.error("this cost overflows 64 bits")),
        }
    }

    fn list(&mut self) -> Read<usize> {
        self.words.amount("items in a list", MOST_TUPLES)
    }

    fn list_by_variable(&mut self) -> Read<()> {
        Ok(())
    }

    fn unit(&self) -> i64 {
        1
    }
}

impl Reader<'_> {
    fn function(&mut self) -> Read<()> {
        let signed: i64 = self.input.words.number("a cost function's arity")?;
        let count = self.builder.network.variable_count();
        let scope: Vec<VarId> = (0..signed.unsigned_abs())
            .map(|_| self.input.words.var("a variable", 0, count))
            .collect::<Read<_>>()?;
        if self.input.words.take_word("-1") {
            let keyword = self.input.words.next().unwrap_or_default();
            let added = keywords::add(keyword, &scope, &mut self.input, &mut self.builder);
            return added.map_err(|error| self.input.words.place(error));
        }
        let default = self.input.cost()?;
        let table = if self
            .input
            .words
            .ahead()
            .is_some_and(|word| word.starts_with('-'))
        {
            self.shared_table(&scope)?
        } else {
            self.table(&scope, default)?
        };
        self.builder
            .count_items(table.cells.len())
            .map_err(|error| self.input.words.place(error))?;
        // A negative arity offers the table to later functions.
        if signed < 0 {
            self.shared.push(table.clone());
        }
        self.builder
            .constraint(table.into_constraint(&scope))
            .map_err(|error| self.input.words.place(error))
    }

    fn table(&mut self, scope: &[VarId], default: Score) -> Read<Table> {
        let rows = self.input.words.amount("tuples", MOST_TUPLES)?;
        self.builder
            .reserve(rows * size_of::<Score>())
            .map_err(|error| self.input.words.place(error))?;
        let mut cells = Vec::with_capacity(rows.min(64) * scope.len());
        let mut scores = Vec::with_capacity(rows.min(64));
        for _ in 0..rows {
            for &var in scope {
                let size = self.builder.network.domain(var).len();
                cells.push(ValueId::new(self.input.words.index(
                    "a value of this variable",
                    0,
                    size,
                )?));
            }
            scores.push(self.input.cost()?);
        }
        Ok(Table {
            arity: scope.len(),
            default,
            cells,
            scores,
        })
    }

    /// Reads a reference to an earlier table, whose default cost is used too.
    fn shared_table(&mut self, scope: &[VarId]) -> Read<Table> {
        let number = self
            .input
            .words
            .number::<i64>("a shared table's number")?
            .unsigned_abs() as usize;
        let table = number
            .checked_sub(1)
            .and_then(|index| self.shared.get(index))
            .ok_or_else(|| {
                self.input
                    .words
                    .error(format!("there is no shared table {number} yet"))
            })?;
        let fits = |(&var, value): (&VarId, &ValueId)| {
            value.index() < self.builder.network.domain(var).len()
        };
        if table.arity != scope.len() || !scope.iter().cycle().zip(&table.cells).all(fits) {
            let message = format!("shared table {number} does not fit this scope's variables");
            return Err(self.input.words.error(message));
        }
        Ok(table.clone())
    }
}
