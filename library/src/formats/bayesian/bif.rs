//! The Bayesian Interchange Format, version 0.15, and the dialect that bnlearn and pgmpy write.

use itertools::Itertools;

use super::model::{Model, are_distributions, position, probability};
use crate::base::VarId;
use crate::base::text::counted;
use crate::formats::tokens::{Syntax, Token, Tokens};
use crate::formats::{Builder, Document, Read};
use crate::network::Score;

const SYNTAX: &Syntax = &Syntax {
    signs: &["{", "}", "(", ")", "[", "]", ";"],
    separators: ",|",
    comments: &["//"],
};

struct Reader<'a> {
    tokens: Tokens<'a>,
    model: Model,
}

pub fn has_signature(start: &str) -> bool {
    let mut tokens = Tokens::new(start, SYNTAX);
    let opens = tokens.take_if("network") || tokens.take_if("variable");
    opens && tokens.take(5).any(|token| token == Token::Sign("{"))
}

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut reader = Reader {
        tokens: Tokens::new(text, SYNTAX),
        model: Model::new(builder),
    };
    while reader.tokens.ahead().is_some() {
        reader.block().map_err(|error| reader.tokens.place(error))?;
    }
    reader.model.finish()
}

impl<'a> Reader<'a> {
    fn block(&mut self) -> Read<()> {
        if self.tokens.take_if("network") {
            self.model.title = Some(
                self.tokens
                    .words_until("{", "the network's name")?
                    .join(" "),
            );
            while !self.tokens.take_if("}") {
                self.property()?;
            }
        } else if self.tokens.take_if("variable") {
            self.variable()?;
        } else if self.tokens.take_if("probability") {
            self.table()?;
        } else if !self.tokens.take_if(";") {
            return Err(self
                .tokens
                .expected("`network`, `variable` or `probability`"));
        }
        Ok(())
    }

    /// Free text, up to a semicolon that is not in quotes.
    fn property(&mut self) -> Read<&'a str> {
        self.tokens.require("property")?;
        if let Some(Token::Quoted(text)) = self.tokens.ahead() {
            self.tokens.next();
            self.tokens.skip_past(";");
            return Ok(text);
        }
        Ok(self.tokens.skip_past(";"))
    }

    fn variable(&mut self) -> Read<()> {
        let name = self.tokens.word("the variable's name")?;
        self.tokens.require("{")?;
        let (mut states, mut point) = (Vec::new(), None);
        while !self.tokens.take_if("}") {
            if !self.tokens.take_if("type") {
                point = position(self.property()?).or(point);
                continue;
            }
            ["discrete", "["]
                .iter()
                .try_for_each(|word| self.tokens.require(word))?;
            let count: usize = self.tokens.number("the number of states")?;
            ["]", "{"]
                .iter()
                .try_for_each(|sign| self.tokens.require(sign))?;
            states = self.states(count, "}")?;
            self.tokens.take_if(";");
        }
        self.model.variable(name, &states, point)
    }

    /// So many states, up to a closing sign. With commas between them they may hold spaces.
    fn states(&mut self, count: usize, closer: &str) -> Read<Vec<&'a str>> {
        let mut by_words = self.tokens.clone();
        if let Ok(states) = by_words.words_until(closer, "a state")
            && states.len() == count
        {
            self.tokens = by_words;
            return Ok(states);
        }
        let states = self.tokens.skip_past(closer).split(',').map(str::trim);
        let states = states.filter(|state| !state.is_empty()).collect_vec();
        if states.len() == count {
            Ok(states)
        } else {
            Err(self.tokens.error(format!(
                "expected {} here, but found {}",
                counted(count, "state"),
                states.len()
            )))
        }
    }

    fn table(&mut self) -> Read<()> {
        self.tokens.require("(")?;
        let mut vars = Vec::new();
        while vars.is_empty() || !self.tokens.take_if(")") {
            vars.push(self.model.var(self.tokens.word("a variable")?)?);
        }
        let (child, parents) = (vars[0], &vars[1..]);
        let (scope, size) = self.model.family(child, parents)?;
        let row_len = self.model.state_count(child);
        let (mut rows, mut default) = (vec![None; size / row_len], None);
        self.tokens.require("{")?;
        while !self.tokens.take_if("}") {
            if self.tokens.take_if("table") {
                let table = self.probabilities(size)?;
                rows = self
                    .in_rows(table, row_len)
                    .chunks(row_len)
                    .map(|row| Some(row.to_vec()))
                    .collect();
            } else if self.tokens.take_if("default") {
                default = Some(self.probabilities(row_len)?);
            } else if self.tokens.take_if("(") {
                let row = self.row_number(parents)?;
                rows[row] = Some(self.probabilities(row_len)?);
            } else {
                self.property()?;
            }
        }
        let rows: Option<Vec<_>> = rows
            .into_iter()
            .map(|row| row.or(default.clone()))
            .collect();
        let lacking = || {
            self.tokens
                .error("this table lacks a row, and has no `default`")
        };
        self.model.table(&scope, rows.ok_or_else(lacking)?.concat())
    }

    /// The format lists a table with the child changing slowest. Some programs have it fastest,
    /// which shows where only that order makes the rows sum to 1.
    fn in_rows(&mut self, table: Vec<Score>, row_len: usize) -> Vec<Score> {
        let rows = table.len() / row_len;
        let turned = (0..table.len())
            .map(|index| table[index % row_len * rows + index / row_len])
            .collect_vec();
        if are_distributions(&turned, row_len) || !are_distributions(&table, row_len) {
            return turned;
        }
        self.model.notices.add(
            "a `table` is read with its variable changing fastest, since its rows sum to 1 only so",
        );
        table
    }

    /// Reads a state of each parent, and the `)` after them.
    fn row_number(&mut self, parents: &[VarId]) -> Read<usize> {
        let states = self.states(parents.len(), ")")?;
        let network = &self.model.builder.network;
        parents
            .iter()
            .zip(states)
            .try_fold(0, |row, (&parent, state)| {
                let domain = network.domain(parent);
                let unknown = || {
                    self.tokens
                        .error(format!(
                            "`{state}` is not a state of {}",
                            network.name(parent)
                        ))
                        .hint(format!("it takes {domain}"))
                };
                Ok(row * domain.len() + domain.find_written(state).ok_or_else(unknown)?.index())
            })
    }

    fn probabilities(&mut self, count: usize) -> Read<Vec<Score>> {
        let mut scores = Vec::new();
        while !self.tokens.take_if(";") {
            scores.push(probability(self.tokens.word("a probability or `;`")?)?);
        }
        if scores.len() == count {
            Ok(scores)
        } else {
            Err(self.tokens.error(format!(
                "expected {count} probabilities, but found {}",
                scores.len()
            )))
        }
    }
}
