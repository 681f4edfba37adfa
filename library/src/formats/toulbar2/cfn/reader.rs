//! The variables and the functions.
//!
//! All functions are read before any is added, since one may share a later one's table, and their
//! negative costs decide which costs forbid.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::arguments::Arguments;
use super::scale::Scale;
use super::syntax::{close, closes, is_numeric, open, opens, skip_list, tag};
use crate::base::text::{printable, shortened};
use crate::base::{ValueId, VarId};
use crate::formats::builder::{Builder, within};
use crate::formats::tokens::{Token, Tokens};
use crate::formats::toulbar2::keywords;
use crate::formats::toulbar2::table::Table;
use crate::formats::{Diagnostic, Read};
use crate::network::{Domain, Scoring, Value};

struct Function<'a> {
    name: Option<&'a str>,
    scope: Vec<VarId>,
    body: Body<'a>,
    /// Where an error about it goes.
    place: &'a str,
}

/// Costs are `None` where they are infinite.
#[derive(Clone)]
enum Body<'a> {
    Dense(Vec<Option<i128>>),
    Sparse {
        default: Option<i128>,
        cells: Vec<ValueId>,
        costs: Vec<Option<i128>>,
    },
    /// The table of the function with this name.
    Shared(&'a str),
    /// With the tokens from its parameters' bracket on.
    Keyword(&'a str, Tokens<'a>),
}

pub(super) struct Reader<'a> {
    pub tokens: Tokens<'a>,
    pub builder: Builder,
    pub scale: Scale,
}

impl<'a> Reader<'a> {
    /// Reads all that follows `mustbe`, whose number is `limit`.
    pub fn network(&mut self, limit: &str) -> Read<()> {
        let bound = self.scale.cost(limit)?.unwrap_or(i128::MAX);
        close(&mut self.tokens)?;
        tag(&mut self.tokens, "variables");
        open(&mut self.tokens)?;
        while !closes(&mut self.tokens) {
            self.variable()?;
        }
        tag(&mut self.tokens, "functions");
        open(&mut self.tokens)?;
        let mut functions = Vec::new();
        while !closes(&mut self.tokens) {
            functions.push(self.function()?);
        }
        // toulbar2 reads no further, so files that it takes may lack their last bracket.
        closes(&mut self.tokens);
        if self.tokens.next().is_some() {
            return Err(self
                .tokens
                .error("there should be nothing more after the functions"));
        }

        let named: FxHashMap<&str, &Function> = functions
            .iter()
            .filter_map(|function| Some((function.name?, function)))
            .collect();
        let bodies: Vec<&Body> = functions
            .iter()
            .map(|function| {
                self.body_of(function, &named)
                    .map_err(|error| self.tokens.place_at(function.place, error))
            })
            .try_collect()?;
        let floor = functions
            .iter()
            .zip(&bodies)
            .map(|(function, body)| self.least_cost(body, function.scope.len()))
            .fold(0, i128::saturating_add);
        self.scale.forbidding = bound.saturating_sub(floor);
        for (function, body) in functions.iter().zip(bodies) {
            self.add(function, body)
                .map_err(|error| self.tokens.place_at(function.place, error))?;
        }
        let network = &mut self.builder.network;
        (network.cost_places, network.objective) = (self.scale.places, Some(self.scale.sense));
        network.bound_cost(bound.clamp(i64::MIN.into(), i64::MAX.into()) as i64);
        Ok(())
    }

    fn variable(&mut self) -> Read<()> {
        let name = match self.tokens.ahead() {
            Some(Token::Word(word) | Token::Quoted(word)) if !is_numeric(word) => {
                self.tokens.word("a name")?.to_string()
            }
            _ => format!("x{}", self.builder.network.variable_count()),
        };
        let domain = if opens(&mut self.tokens) {
            let mut values = Vec::new();
            while !closes(&mut self.tokens) {
                values.push(Value::Symbol(
                    printable(self.tokens.word("a value's name")?).into(),
                ));
            }
            Domain::listed(values)
                .map_err(|_| Diagnostic::new(format!("{name} has a value twice")))?
        } else {
            // A negative size only asks toulbar2 to keep the domain as an interval.
            let size = self.tokens.number::<isize>("a domain")?.unsigned_abs();
            Domain::first(within(size, Domain::MAX_LEN, "values in a domain")?)
        };
        self.builder.variable(&name, domain).map(drop)
    }

    fn function(&mut self) -> Read<Function<'a>> {
        let name = if opens(&mut self.tokens) {
            None
        } else {
            Some(self.tokens.word("a function")?)
        };
        if name.is_some() {
            open(&mut self.tokens)?;
        }
        let place = name.unwrap_or(self.tokens.last);
        tag(&mut self.tokens, "scope");
        open(&mut self.tokens)?;
        let mut scope = Vec::new();
        while !closes(&mut self.tokens) {
            let (word, network) = (self.tokens.word("a variable")?, &self.builder.network);
            let numbered = || {
                word.parse()
                    .ok()
                    .filter(|&index| index < network.variable_count())
                    .map(VarId::new)
            };
            scope.push(
                network
                    .find(word)
                    .or_else(numbered)
                    .ok_or_else(|| Diagnostic::unknown_variable(word, network))?,
            );
        }
        let body = self.body(&scope)?;
        close(&mut self.tokens)?;
        Ok(Function {
            name,
            scope,
            body,
            place,
        })
    }

    fn cost(&mut self) -> Read<Option<i128>> {
        self.builder.reserve(size_of::<Option<i128>>())?;
        self.scale.cost(self.tokens.word("a cost")?)
    }

    fn body(&mut self, scope: &[VarId]) -> Read<Body<'a>> {
        let is_cost = match self.tokens.ahead() {
            Some(Token::Word(word) | Token::Quoted(word)) => is_numeric(word) || word == "inf",
            _ => false,
        };
        let default = if is_cost || tag(&mut self.tokens, "defaultcost") {
            Some(self.cost()?)
        } else {
            None
        };
        let is_keyword = tag(&mut self.tokens, "type");
        tag(&mut self.tokens, "costs");
        if is_keyword || !opens(&mut self.tokens) {
            let word = self.tokens.word("costs, or a type")?;
            tag(&mut self.tokens, "params");
            let parameters = self.tokens.clone();
            if !opens(&mut self.tokens) {
                return Ok(Body::Shared(word));
            }
            skip_list(&mut self.tokens)?;
            return Ok(Body::Keyword(word, parameters));
        }
        let (mut cells, mut costs) = (Vec::new(), Vec::new());
        while !closes(&mut self.tokens) {
            for &var in scope.iter().filter(|_| default.is_some()) {
                cells.push(self.value(var)?);
            }
            costs.push(self.cost()?);
        }
        Ok(match default {
            Some(default) => Body::Sparse {
                default,
                cells,
                costs,
            },
            None => Body::Dense(costs),
        })
    }

    /// By its name, or else by its place.
    fn value(&mut self, var: VarId) -> Read<ValueId> {
        let (word, network) = (self.tokens.word("a value")?, &self.builder.network);
        let domain = network.domain(var);
        let numbered = || {
            word.parse()
                .ok()
                .filter(|&index| index < domain.len())
                .map(ValueId::new)
        };
        let unknown = || {
            Diagnostic::new(format!(
                "`{}` is not a value of {}",
                shortened(word, 40),
                network.name(var)
            ))
        };
        domain
            .find(&Value::Symbol(word.into()))
            .or_else(numbered)
            .ok_or_else(unknown)
    }

    fn body_of<'f>(
        &self,
        function: &'f Function<'a>,
        named: &FxHashMap<&str, &'f Function<'a>>,
    ) -> Read<&'f Body<'a>> {
        let Body::Shared(name) = function.body else {
            return Ok(&function.body);
        };
        let sizes = |function: &Function| {
            function
                .scope
                .iter()
                .map(|&var| self.builder.network.domain(var).len())
                .collect_vec()
        };
        match named.get(name) {
            Some(other)
                if matches!(other.body, Body::Dense(_) | Body::Sparse { .. })
                    && sizes(other) == sizes(function) =>
            {
                Ok(&other.body)
            }
            _ => Err(Diagnostic::new(format!(
                "there is no table `{}` with this scope's domains",
                shortened(name, 40)
            ))),
        }
    }

    /// A number that is at most 0, and at most any cost of the function.
    fn least_cost(&self, body: &Body, arity: usize) -> i128 {
        let least =
            |costs: &mut dyn Iterator<Item = Option<i128>>| costs.flatten().fold(0, i128::min);
        match body {
            Body::Dense(costs) => least(&mut costs.iter().copied()),
            Body::Sparse { default, costs, .. } => {
                least(&mut costs.iter().copied().chain([*default]))
            }
            Body::Keyword("wregular", parameters) => {
                let words = parameters.clone().map_while(|token| match token {
                    Token::Word("scope") | Token::Quoted("scope") => None,
                    Token::Word(word) | Token::Quoted(word) => Some(word),
                    Token::Sign(_) => Some(""),
                });
                least(&mut words.map(|word| self.scale.cost(word).unwrap_or(None)))
                    .saturating_mul(arity as i128 + 2)
            }
            Body::Keyword(..) | Body::Shared(_) => 0,
        }
    }

    fn add(&mut self, function: &Function, body: &Body) -> Read<()> {
        let (scope, scale) = (&function.scope[..], self.scale);
        let scores = |costs: &[Option<i128>]| {
            costs
                .iter()
                .map(|&cost| scale.score(cost))
                .collect::<Read<Vec<_>>>()
        };
        let mut constraint = match body {
            Body::Dense(costs) => match self.builder.table_size(scope)? {
                size if size == costs.len() => {
                    self.builder
                        .full_table(scope, Scoring::Costs, scores(costs)?)
                }
                size => {
                    return Err(Diagnostic::new(format!(
                        "this function has {} costs, but its scope has {size} tuples",
                        costs.len()
                    )));
                }
            },
            Body::Sparse {
                default,
                cells,
                costs,
            } => {
                self.builder.count_items(cells.len())?;
                Table {
                    arity: scope.len(),
                    default: scale.score(*default)?,
                    cells: cells.clone(),
                    scores: scores(costs)?,
                }
                .into_constraint(scope)
            }
            Body::Keyword(keyword, tokens) => {
                let mut parameters = Arguments {
                    tokens: tokens.clone(),
                    scale,
                };
                open(&mut parameters.tokens)?;
                return keywords::add(keyword, scope, &mut parameters, &mut self.builder);
            }
            Body::Shared(_) => unreachable!("shared tables have been looked up"),
        };
        constraint.name = function.name.map(|name| printable(name).into());
        self.builder.constraint(constraint)
    }
}
