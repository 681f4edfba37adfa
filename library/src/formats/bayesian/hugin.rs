//! Hugin's NET language, for networks of discrete chance nodes.

use itertools::Itertools;

use super::model::{Model, probability};
use crate::formats::tokens::{Syntax, Token, Tokens};
use crate::formats::{Builder, Document, Read};
use crate::layout::Point;
use crate::network::Score;

const SYNTAX: &Syntax = &Syntax {
    signs: &["{", "}", "(", ")", "|", "=", ";"],
    separators: ",",
    comments: &["%", "//"],
};
const OTHER_NODES: [&str; 6] = [
    "continuous",
    "decision",
    "utility",
    "function",
    "instance",
    "temporal",
];

struct Reader<'a> {
    tokens: Tokens<'a>,
    model: Model,
}

/// Each attribute's name, with the words of its value.
struct Attributes<'a>(Vec<(&'a str, Vec<&'a str>)>);

impl<'a> Attributes<'a> {
    fn get(&self, name: &str) -> Option<&[&'a str]> {
        self.0
            .iter()
            .find(|(other, _)| *other == name)
            .map(|(_, words)| &words[..])
    }
}

pub fn has_signature(start: &str) -> bool {
    let mut tokens = Tokens::new(start, SYNTAX);
    tokens.take_if("discrete");
    let opens = tokens.take_if("net")
        || (tokens.take_if("node") || tokens.take_if("class")) && tokens.word("").is_ok();
    opens && tokens.take_if("{")
}

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut reader = Reader {
        tokens: Tokens::new(text, SYNTAX),
        model: Model::new(builder),
    };
    reader
        .network()
        .map_err(|error| reader.tokens.place(error))?;
    reader.model.finish()
}

impl<'a> Reader<'a> {
    /// Newer files wrap it all in a class.
    fn network(&mut self) -> Read<()> {
        let is_class = self.tokens.take_if("class");
        if is_class {
            self.model.title = Some(self.tokens.word("the class's name")?.into());
            self.tokens.require("{")?;
        }
        while !(is_class && self.tokens.take_if("}") || !is_class && self.tokens.ahead().is_none())
        {
            self.tokens.take_if("discrete");
            if self.tokens.clone().nth(1) == Some(Token::Sign("=")) {
                self.attribute()?;
            } else if self.tokens.take_if("net") {
                self.model.title = self.attributes()?.get("name").map(|words| words.join(" "));
            } else if self.tokens.take_if("node") {
                self.node()?;
            } else if self.tokens.take_if("potential") {
                self.potential()?;
            } else if OTHER_NODES.iter().any(|kind| self.tokens.take_if(kind)) {
                return Err(self
                    .tokens
                    .error("only discrete chance nodes are supported"));
            } else {
                return Err(self.tokens.expected("`node` or `potential`"));
            }
        }
        match self.tokens.next() {
            Some(_) => Err(self
                .tokens
                .error("a file of several classes is not supported")),
            None => Ok(()),
        }
    }

    fn attribute(&mut self) -> Read<(&'a str, Vec<&'a str>)> {
        let name = self.tokens.word("an attribute or `}`")?;
        self.tokens.require("=")?;
        let mut words = Vec::new();
        loop {
            match self.tokens.next() {
                Some(Token::Sign(";")) => return Ok((name, words)),
                Some(Token::Word(word) | Token::Quoted(word)) => words.push(word),
                Some(Token::Sign("{" | "}" | "\"")) | None => {
                    return Err(self
                        .tokens
                        .error(format!("the value of `{name}` lacks its `;`")));
                }
                Some(Token::Sign(_)) => {}
            }
        }
    }

    fn attributes(&mut self) -> Read<Attributes<'a>> {
        self.tokens.require("{")?;
        let mut attributes = Vec::new();
        while !self.tokens.take_if("}") {
            attributes.push(self.attribute()?);
        }
        Ok(Attributes(attributes))
    }

    fn node(&mut self) -> Read<()> {
        let name = self.tokens.word("the node's name")?;
        let attributes = self.attributes()?;
        // In Hugin, y grows upwards.
        let point = attributes.get("position").and_then(|words| {
            let (x, y) = words.iter().collect_tuple()?;
            Some(Point::new(x.parse().ok()?, 0.0 - y.parse::<f64>().ok()?))
        });
        // The states of a numbered node may have no labels.
        let states = attributes.get("states").unwrap_or_default();
        if states.iter().all(|state| state.is_empty()) {
            let numbers = (0..states.len())
                .map(|index| index.to_string())
                .collect_vec();
            let values = attributes
                .get("state_values")
                .filter(|values| values.len() == states.len());
            return self.model.variable(
                name,
                values.unwrap_or(&numbers.iter().map(String::as_str).collect_vec()),
                point,
            );
        }
        self.model.variable(name, states, point)
    }

    fn potential(&mut self) -> Read<()> {
        self.tokens.require("(")?;
        let child = self.model.var(self.tokens.word("a node")?)?;
        if !self.tokens.take_if("|") && self.tokens.ahead() != Some(Token::Sign(")")) {
            return Err(self.tokens.expected("`|` or `)`"));
        }
        let mut parents = Vec::new();
        while !self.tokens.take_if(")") {
            parents.push(self.model.var(self.tokens.word("a node or `)`")?)?);
        }
        let (scope, size) = self.model.family(child, &parents)?;
        let attributes = self.attributes()?;
        let table = match (attributes.get("data"), attributes.get("model_data")) {
            (Some(words), _) => words
                .iter()
                .map(|word| probability(word).map_err(|error| self.tokens.place_at(word, error)))
                .try_collect()?,
            (None, Some(_)) => {
                return Err(self
                    .tokens
                    .error("this table is only an expression; have Hugin save its data too"));
            }
            (None, None) => vec![Score::Weight(1.0 / self.model.state_count(child) as f64); size],
        };
        self.model.table(&scope, table)
    }
}
