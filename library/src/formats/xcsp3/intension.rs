//! Functional expressions, such as `eq(add(x,y),z)`, and conditions, such as `(le,80)`.
//!
//! The specification does not say what a division by zero means. Here it makes the nearest
//! condition around it false, which is the relational semantics of Frisch and Stuckey (2009). So
//! the order of an `or`'s operands does not matter. To that end, each condition is preceded by
//! *guards* that its divisors are not zero.

use itertools::Itertools;

use super::reader::Reader;
use super::tokens::{range, split_outside_brackets};
use crate::formats::builder::within;
use crate::formats::tokens::MOST_NESTING;
use crate::formats::{Diagnostic, Read};
use crate::network::Value;
use crate::network::expr::{Comparison, Term};
use crate::network::global::Condition;

/// The operands of one `ne`, which becomes a comparison for each two of them.
const MOST_DIFFERING: usize = 200;

const ZERO_DIVISOR: &str = "a divisor may be 0, on which XCSP3 is silent; the nearest condition around such a division is taken to be false";

pub(super) fn comparison(name: &str) -> Option<Comparison> {
    Comparison::ALL
        .into_iter()
        .find(|comparison| comparison.name().eq_ignore_ascii_case(name.trim()))
}

fn arguments(text: &str) -> Vec<&str> {
    split_outside_brackets(text, |c| c == ',').collect()
}

/// The arguments, if the text is a call of this operator.
pub(super) fn call<'a>(operator: &str, text: &'a str) -> Option<Vec<&'a str>> {
    let inside = text
        .trim()
        .strip_prefix(operator)?
        .trim_start()
        .strip_prefix('(')?
        .strip_suffix(')')?;
    Some(arguments(inside))
}

/// A term, which has a value only where its guards hold.
struct Partial {
    term: Term,
    guards: Vec<Term>,
}

impl Partial {
    /// As a condition, which is false where a guard is.
    fn closed(mut self) -> Term {
        self.guards.push(self.term);
        Term::all(self.guards)
    }
}

impl Reader {
    pub(super) fn term(&mut self, text: &str) -> Read<Term> {
        Ok(self.partial(text.trim(), 0)?.term)
    }

    pub(super) fn terms(&mut self, items: &[impl AsRef<str>]) -> Read<Vec<Term>> {
        items.iter().map(|item| self.term(item.as_ref())).collect()
    }

    fn partial(&mut self, text: &str, depth: usize) -> Read<Partial> {
        within(depth, MOST_NESTING, "nested operators")?;
        let Some((operator, rest)) = text.split_once('(') else {
            return Ok(Partial {
                term: self.leaf(text)?,
                guards: Vec::new(),
            });
        };
        let inside = rest
            .strip_suffix(')')
            .ok_or_else(|| Diagnostic::new(format!("the `(` after {operator} is never closed")))?;
        let (operator, mut arguments) = (operator.trim().to_lowercase(), arguments(inside));
        if let ("in" | "notin", &[subject, set]) = (operator.as_str(), &arguments[..]) {
            let members = call("set", set)
                .ok_or_else(|| Diagnostic::new(format!("`{operator}` needs a set(…)")))?;
            arguments = [&[subject], &members[..]].concat();
        }
        let operands: Vec<Partial> = arguments
            .into_iter()
            .map(|argument| self.partial(argument, depth + 1))
            .try_collect()?;
        let count = operands.len();
        let partial = self.apply(&operator, operands).ok_or_else(|| {
            Diagnostic::new(format!(
                "the operator `{operator}` with {count} operands is not supported"
            ))
        })?;
        // Guards copy terms, and so do the operators that use an operand twice.
        if !partial.guards.is_empty()
            || count > 2 && ["eq", "ne", "iff"].contains(&operator.as_str())
        {
            self.builder.count_items(
                partial
                    .guards
                    .iter()
                    .chain([&partial.term])
                    .map(|term| 16 * term.size())
                    .sum(),
            )?;
        }
        Ok(partial)
    }

    fn apply(&mut self, operator: &str, operands: Vec<Partial>) -> Option<Partial> {
        if operator == "if" {
            let (condition, yes, no) = operands.into_iter().collect_tuple()?;
            let condition = condition.closed();
            let branches = [(yes.guards, true), (no.guards, false)]
                .into_iter()
                .filter(|(guards, _)| !guards.is_empty());
            let guard = |(guards, is_yes): (Vec<Term>, bool)| {
                if is_yes {
                    condition.clone()
                } else {
                    !condition.clone()
                }
                .implies(Term::all(guards))
            };
            let guards = branches.map(guard).collect();
            return Some(Partial {
                term: condition.choose(yes.term, no.term),
                guards,
            });
        }
        if ["not", "and", "or", "xor", "iff", "imp"].contains(&operator) {
            let term = connective(
                operator,
                operands.into_iter().map(Partial::closed).collect(),
            )?;
            return Some(Partial {
                term,
                guards: Vec::new(),
            });
        }
        let (terms, guards): (Vec<Term>, Vec<_>) = operands
            .into_iter()
            .map(|operand| (operand.term, operand.guards))
            .unzip();
        let mut guards = guards.concat();
        if let Some(term) = relation(operator, &terms) {
            return Some(Partial {
                term: Partial { term, guards }.closed(),
                guards: Vec::new(),
            });
        }
        if let ("div" | "mod", [_, divisor]) = (operator, &terms[..])
            && self.may_be_zero(divisor)
        {
            self.notices.add(ZERO_DIVISOR);
            guards.push(divisor.differs_from(0));
        }
        Some(Partial {
            term: arithmetic(operator, terms)?,
            guards,
        })
    }

    fn may_be_zero(&self, term: &Term) -> bool {
        match (term.as_number(), term.as_var()) {
            (Some(number), _) => number == 0,
            (_, Some(var)) => self
                .builder
                .network
                .domain(var)
                .find(&Value::Int(0))
                .is_some(),
            _ => true,
        }
    }

    fn leaf(&self, word: &str) -> Read<Term> {
        match word.parse::<i64>() {
            Ok(number) => Ok(number.into()),
            _ if let Some(var) = self.builder.network.find(word) => Ok(var.into()),
            _ if self.symbols.contains(word) => Ok(Term::symbol(word)),
            _ if let Ok(truth) = word.to_lowercase().parse::<bool>() => Ok(i64::from(truth).into()),
            _ => self.var(word).map(Term::from),
        }
    }

    /// `(le,80)`, `(in,1..3)` or `(notin,{1,2})`.
    pub(super) fn condition(&mut self, text: &str) -> Read<Condition> {
        let parts = call("", text).and_then(|parts| parts.into_iter().collect_tuple());
        let (operator, operand) =
            parts.ok_or_else(|| Diagnostic::new("a condition looks like (le,10)"))?;
        let is_negated = match (comparison(operator), operator.to_lowercase().as_str()) {
            (Some(comparison), _) => {
                return Ok(Condition::Compare(comparison, self.term(operand)?));
            }
            (_, "in") => false,
            (_, "notin") => true,
            _ => {
                return Err(Diagnostic::new(format!(
                    "the operator `{operator}` is not supported in a condition"
                )));
            }
        };
        let braced = operand
            .strip_prefix('{')
            .and_then(|inside| inside.strip_suffix('}'));
        match (
            braced.map(arguments).or(call("set", operand)),
            range(operand),
        ) {
            (Some(members), _) => Ok(Condition::Among {
                members: self.terms(&members)?,
                is_negated,
            }),
            (_, Some(ends)) => Ok(Condition::Between {
                ends: <[i64; 2]>::from(ends?).map(Term::from),
                is_negated,
            }),
            _ => Err(Diagnostic::new(format!(
                "`{operator}` needs a range such as 1..3, or a set such as {{1,3}}"
            ))),
        }
    }
}

fn connective(operator: &str, terms: Vec<Term>) -> Option<Term> {
    Some(match (operator, terms.len()) {
        ("not", 1) => !Term::all(terms),
        ("and", 1..) => Term::all(terms),
        ("or", 1..) => Term::any(terms),
        ("xor", 1..) => (Term::sum(terms) % 2).equals(1),
        ("iff", 2..) => relation("eq", &terms)?,
        ("imp", 2) => terms.into_iter().reduce(Term::implies)?,
        _ => return None,
    })
}

/// With more than two operands, `eq` says that all are equal, and `ne` that all differ.
fn relation(operator: &str, terms: &[Term]) -> Option<Term> {
    Some(match (operator, terms) {
        ("in", [subject, members @ ..]) => subject.is_among(members),
        ("notin", [subject, members @ ..]) => !subject.is_among(members),
        ("eq", [_, _, ..]) => Term::all(terms.iter().tuple_windows().map(|(a, b)| a.equals(b))),
        ("ne", [_, _, ..]) if terms.len() <= MOST_DIFFERING => Term::all(
            terms
                .iter()
                .array_combinations()
                .map(|[a, b]| a.differs_from(b)),
        ),
        (_, [a, b]) => a.compare(comparison(operator)?, b),
        _ => return None,
    })
}

fn arithmetic(operator: &str, terms: Vec<Term>) -> Option<Term> {
    let join: fn(Term, Term) -> Term = match (operator, terms.len()) {
        ("add", 1..) => return Some(Term::sum(terms)),
        ("mul", 1..) => return Some(Term::product(terms)),
        ("min", 1..) => return Some(Term::least(terms)),
        ("max", 1..) => return Some(Term::greatest(terms)),
        ("neg", 1) => return Some(-Term::sum(terms)),
        ("abs", 1) => return Some(Term::sum(terms).abs()),
        ("sqr", 1) => return Some(Term::sum(terms).pow(2.into())),
        ("sub", 2) => |a, b| a - b,
        ("div", 2) => |a, b| a / b,
        ("mod", 2) => |a, b| a % b,
        ("dist", 2) => |a, b| (a - b).abs(),
        ("pow", 2) => Term::pow,
        _ => return None,
    };
    terms.into_iter().reduce(join)
}
