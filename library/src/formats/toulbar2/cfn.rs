//! toulbar2's `.cfn`: JSON, in which quotes, commas, colons and tags may all be left out, and the
//! two kinds of bracket are one. Fields come in a fixed order.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::keywords::{self, Parameters};
use super::table::Table;
use crate::base::text::{printable, shortened};
use crate::base::{Decimal, ValueId, VarId};
use crate::formats::builder::{Builder, cost_overflow, within};
use crate::formats::tokens::{Syntax, Token, Tokens};
use crate::formats::{Diagnostic, Document, Read};
use crate::network::{Domain, Score, Scoring, Sense, Value};

const SYNTAX: &Syntax = &Syntax {
    signs: &["{", "}", "[", "]"],
    separators: ",:",
    comments: &["#"],
};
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

/// How the file's numbers become costs.
#[derive(Clone, Copy)]
struct Scale {
    sense: Sense,
    places: u32,
    /// A cost from here up forbids its tuple, whatever the other functions give.
    forbidding: i128,
}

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

struct Reader<'a> {
    tokens: Tokens<'a>,
    builder: Builder,
    scale: Scale,
}

fn opens(tokens: &mut Tokens) -> bool {
    tokens.take_if("{") || tokens.take_if("[")
}

fn closes(tokens: &mut Tokens) -> bool {
    tokens.take_if("}") || tokens.take_if("]")
}

fn open(tokens: &mut Tokens) -> Read<()> {
    if opens(tokens) {
        Ok(())
    } else {
        Err(tokens.expected("`{` or `[`"))
    }
}

fn close(tokens: &mut Tokens) -> Read<()> {
    if closes(tokens) {
        Ok(())
    } else {
        Err(tokens.expected("`}` or `]`"))
    }
}

/// Takes the tag, with or without quotes, if it is there.
fn tag(tokens: &mut Tokens, name: &str) -> bool {
    tokens.ahead() == Some(Token::Quoted(name)) && tokens.next().is_some() || tokens.take_if(name)
}

fn is_numeric(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
}

/// The problem's name, and the bound that it `mustbe` within.
fn problem<'a>(tokens: &mut Tokens<'a>) -> Read<(&'a str, &'a str)> {
    open(tokens)?;
    let is_tagged = tag(tokens, "problem");
    open(tokens)?;
    _ = is_tagged && tag(tokens, "name");
    let name = tokens.word("the problem's name")?;
    tag(tokens, "mustbe");
    Ok((name, tokens.word("a bound such as <100.0")?))
}

pub fn has_signature(start: &str) -> bool {
    problem(&mut Tokens::new(start, SYNTAX)).is_ok_and(|(_, bound)| bound.starts_with(['<', '>']))
}

pub fn read(text: &str, builder: Builder) -> Read<Document> {
    let mut tokens = Tokens::new(text, SYNTAX);
    let (name, mustbe) = problem(&mut tokens)?;
    let (sense, limit) = match mustbe.split_at_checked(1) {
        Some(("<", limit)) => (Sense::Minimize, limit),
        Some((">", limit)) => (Sense::Maximize, limit),
        _ => return Err(tokens.error("`mustbe` is a bound such as <100.0 or >0")),
    };
    // The bound's decimal places are the precision of every cost.
    let places = limit
        .split_once('.')
        .map_or(0, |(_, fraction)| fraction.len());
    let places = within(places, Decimal::MOST_PLACES as usize, "decimal places")? as u32;
    let mut reader = Reader {
        tokens,
        builder,
        scale: Scale {
            sense,
            places,
            forbidding: i128::MAX,
        },
    };
    reader
        .network(limit)
        .map_err(|error| reader.tokens.place(error))?;
    Ok(Document {
        title: Some(printable(name).into_owned()),
        ..reader.builder.network.into()
    })
}

impl Scale {
    /// `None` for an infinite cost.
    fn cost(self, word: &str) -> Read<Option<i128>> {
        if ["inf", "+inf", "-inf"].contains(&word) {
            return Ok(None);
        }
        let units = Decimal::parse(word).and_then(|number| {
            number
                .in_places(self.places)?
                .checked_mul(self.sense.sign().into())
        });
        units
            .map(Some)
            .ok_or_else(|| Diagnostic::expected("a cost", word))
    }

    fn score(self, cost: Option<i128>) -> Read<Score> {
        match cost.filter(|&cost| cost < self.forbidding) {
            Some(cost) => cost
                .try_into()
                .map(Score::Cost)
                .map_err(|_| cost_overflow()),
            None => Ok(Score::Forbidden),
        }
    }
}

impl<'a> Reader<'a> {
    fn network(&mut self, limit: &str) -> Read<()> {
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
        let is_cost = matches!(self.tokens.ahead(), Some(Token::Word(word) | Token::Quoted(word)) if is_numeric(word) || word == "inf");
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
            items(&mut self.tokens)?;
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

    /// A lower bound on 0 and the function's costs.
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

/// Skips the rest of a list whose bracket has been taken, and returns how many items it has.
fn items(tokens: &mut Tokens) -> Read<usize> {
    let (mut depth, mut count) = (1, 0);
    loop {
        let token = tokens.next().ok_or_else(|| tokens.expected("`]`"))?;
        let is_closer = matches!(token, Token::Sign("}" | "]"));
        count += usize::from(depth == 1 && !is_closer);
        depth += usize::from(matches!(token, Token::Sign("{" | "[")));
        depth -= usize::from(is_closer);
        if depth == 0 {
            return Ok(count);
        }
    }
}

/// A keyword's parameters. Their tags and brackets say nothing that their order does not.
struct Arguments<'a> {
    tokens: Tokens<'a>,
    scale: Scale,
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
        items(&mut self.tokens.clone())
    }

    fn list_by_variable(&mut self) -> Read<()> {
        self.skip_tags();
        open(&mut self.tokens)
    }

    fn unit(&self) -> i64 {
        10i64.pow(self.scale.places)
    }
}
