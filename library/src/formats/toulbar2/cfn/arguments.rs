//! A keyword's parameters. Their tags and brackets say nothing that their order does not.

use super::scale::Scale;
use super::syntax::{closes, open, opens, skip_list, tag};
use crate::formats::Read;
use crate::formats::tokens::Tokens;
use crate::formats::toulbar2::keywords::Parameters;
use crate::network::Score;

const PARAMETER_TAGS: [&str; 15] = [
    "metric",
    "cost",
    "bounds",
    "values",
    "min",
    "max",
    "to",
    "comparator",
    "nb_states",
    "starts",
    "ends",
    "transitions",
    "rhs",
    "capacity",
    "weights",
];

pub(super) struct Arguments<'a> {
    pub tokens: Tokens<'a>,
    pub scale: Scale,
}

impl Arguments<'_> {
    fn skip_tags(&mut self) {
        while closes(&mut self.tokens)
            || PARAMETER_TAGS
                .iter()
                .any(|name| tag(&mut self.tokens, name))
        {}
    }
}

impl Parameters for Arguments<'_> {
    fn word(&mut self) -> Read<&str> {
        self.skip_tags();
        while opens(&mut self.tokens) {}
        self.tokens.word("a parameter")
    }

    fn cost(&mut self) -> Read<Score> {
        let scale = self.scale;
        scale.score(scale.cost(self.word()?)?)
    }

    fn list(&mut self) -> Read<usize> {
        self.list_by_variable()?;
        skip_list(&mut self.tokens.clone())
    }

    fn list_by_variable(&mut self) -> Read<()> {
        self.skip_tags();
        open(&mut self.tokens)
    }

    fn unit(&self) -> i64 {
        10i64.pow(self.scale.places)
    }
}
