//! Proves that an expression is a condition, never computes with a symbol, and cannot overflow.
//!
//! Each part gets an interval that holds all its values, computed in 128 bits.

use itertools::Itertools;

use super::ExprError;
use super::interval::{Interval, TRUTH, apply, power, reach};
use super::syntax::{Comparison, Expr, Member, Node};
use crate::base::VarId;
use crate::base::text::nearest;
use crate::network::{Network, Value};

const COMPARE_IT: &str = "compare it with something, as in `A + B == 5` or `A != B`";

pub(super) struct Checker<'a> {
    pub scope: &'a [VarId],
    pub network: &'a Network,
}

/// What a part may evaluate to. A variable with an empty domain may be neither.
struct Kind {
    numbers: Option<Interval>,
    symbols: bool,
}

impl Checker<'_> {
    pub fn whole_condition(&self, root: &Node) -> Result<(), ExprError> {
        self.condition(root, COMPARE_IT)
    }

    /// For a number or a symbol.
    pub fn value(&self, node: &Node) -> Result<(), ExprError> {
        self.kind(node).map(drop)
    }

    fn var(&self, node: &Node) -> Option<VarId> {
        match node.expr {
            Expr::Var(place) => Some(self.scope[place]),
            _ => None,
        }
    }

    fn conditions(&self, nodes: &[Node], hint: &str) -> Result<Interval, ExprError> {
        nodes
            .iter()
            .try_for_each(|node| self.condition(node, hint))
            .map(|()| TRUTH)
    }

    fn condition(&self, node: &Node, hint: &str) -> Result<(), ExprError> {
        let kind = self.kind(node)?;
        if !kind.symbols && kind.numbers.is_none_or(|(low, high)| low >= 0 && high <= 1) {
            return Ok(());
        }
        let error = ExprError::new(
            node.span.clone(),
            "this is a value, where a condition is needed",
        );
        Err(error.hint(hint))
    }

    pub fn number(&self, node: &Node) -> Result<Interval, ExprError> {
        let kind = self.kind(node)?;
        if !kind.symbols {
            return Ok(kind.numbers.unwrap_or_default());
        }
        let message = match self.var(node) {
            Some(var) => format!(
                "{} takes symbols, and this needs a number",
                self.network.name(var)
            ),
            None => "this is a symbol, where a number is needed".to_string(),
        };
        let is_numeral = |value: Value| value.to_string().starts_with(|c: char| c.is_ascii_digit());
        let hint = match self
            .var(node)
            .filter(|&var| self.network.domain(var).values().all(is_numeral))
        {
            Some(var) => {
                format!(
                    "for numbers, declare it as {0} = [1, 2, 3] or {0} = \"1..3\"",
                    self.network.name(var)
                )
            }
            None => "symbols work with `==`, `!=` and `in`".into(),
        };
        Err(ExprError::new(node.span.clone(), message).hint(hint))
    }

    fn kind(&self, node: &Node) -> Result<Kind, ExprError> {
        let fitting =
            |interval: Interval| match (i64::try_from(interval.0), i64::try_from(interval.1)) {
                (Ok(_), Ok(_)) => Ok(interval),
                _ => Err(
                    ExprError::new(node.span.clone(), "this may overflow 64-bit integers")
                        .hint("use smaller numbers or narrower domains"),
                ),
            };
        let interval = match &node.expr {
            Expr::Symbol(_) => {
                return Ok(Kind {
                    numbers: None,
                    symbols: true,
                });
            }
            Expr::Var(place) => {
                let domain = self.network.domain(self.scope[*place]);
                let numbers = domain.bounds().map(|(low, high)| (low.into(), high.into()));
                return Ok(Kind {
                    numbers,
                    symbols: domain.has_symbols(),
                });
            }
            Expr::Number(number) => ((*number).into(), (*number).into()),
            Expr::Truth(_) => TRUTH,
            Expr::Negate(operand) => self.number(operand).map(|(low, high)| (-high, -low))?,
            Expr::Abs(operand) => (0, reach(self.number(operand)?)),
            Expr::Pow(operands) => {
                let (base, exponent) = (self.number(&operands[0])?, self.number(&operands[1])?);
                if exponent.0 < 0 {
                    return Err(ExprError::new(
                        operands[1].span.clone(),
                        "this exponent may be negative",
                    ));
                }
                power(base, exponent)
            }
            Expr::If(operands) => {
                self.condition(&operands[0], COMPARE_IT)?;
                let (yes, no) = (self.number(&operands[1])?, self.number(&operands[2])?);
                (yes.0.min(no.0), yes.1.max(no.1))
            }
            Expr::Min(operands) => self.extreme(operands, i128::min)?,
            Expr::Max(operands) => self.extreme(operands, i128::max)?,
            Expr::Arithmetic(first, rest) => rest
                .iter()
                .try_fold(self.number(first)?, |left, (op, right)| {
                    fitting(apply(*op, left, self.number(right)?))
                })?,
            Expr::Compare(first, rest) => self.comparisons(first, rest).map(|()| TRUTH)?,
            Expr::In(subject, members) => self.members(subject, members).map(|()| TRUTH)?,
            Expr::Not(operand) => self.condition(operand, COMPARE_IT).map(|()| TRUTH)?,
            Expr::And(operands) => self.conditions(operands, COMPARE_IT)?,
            Expr::Or(operands) => self.conditions(
                operands,
                "each side of `or` is a whole condition; or write `A in [1, 2]`",
            )?,
            Expr::Implies(operands) => {
                self.conditions(operands, "`=>` and `->` mean implies; at least is `>=`")?
            }
        };
        Ok(Kind {
            numbers: Some(fitting(interval)?),
            symbols: false,
        })
    }

    fn extreme(
        &self,
        operands: &[Node],
        pick: fn(i128, i128) -> i128,
    ) -> Result<Interval, ExprError> {
        let intervals: Vec<Interval> = operands
            .iter()
            .map(|operand| self.number(operand))
            .try_collect()?;
        Ok(intervals
            .into_iter()
            .reduce(|a, b| (pick(a.0, b.0), pick(a.1, b.1)))
            .unwrap_or_default())
    }

    fn comparisons(&self, first: &Node, rest: &[(Comparison, Node)]) -> Result<(), ExprError> {
        let mut left = (first, self.kind(first)?);
        for (op, node) in rest {
            let right = (node, self.kind(node)?);
            if matches!(op, Comparison::Equal | Comparison::NotEqual) {
                self.comparable(&left, &right)?;
            } else if let Some((symbolic, _)) =
                [&left, &right].into_iter().find(|side| side.1.symbols)
            {
                self.number(symbolic)?;
            }
            left = right;
        }
        Ok(())
    }

    fn members(&self, subject: &Node, members: &[Member]) -> Result<(), ExprError> {
        let subject = (subject, self.kind(subject)?);
        for member in members {
            match member {
                Member::One(node) => self.comparable(&subject, &(node, self.kind(node)?))?,
                Member::Range(low, high) => {
                    self.number(high)?;
                    let numbers = Some(self.number(low)?);
                    self.comparable(
                        &subject,
                        &(
                            low,
                            Kind {
                                numbers,
                                symbols: false,
                            },
                        ),
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Refuses an equality test that can only be a mistake: with a misspelt symbol, or between a
    /// symbol and a number.
    fn comparable(&self, left: &(&Node, Kind), right: &(&Node, Kind)) -> Result<(), ExprError> {
        for (node, other) in [(left.0, right.0), (right.0, left.0)] {
            if let (Some(var), Expr::Symbol(symbol)) = (self.var(node), &other.expr) {
                self.known_symbol(var, symbol, other)?;
            }
        }
        let only_symbols = |kind: &Kind| kind.symbols && kind.numbers.is_none();
        let only_numbers = |kind: &Kind| !kind.symbols && kind.numbers.is_some();
        if only_symbols(&left.1) && only_numbers(&right.1)
            || only_numbers(&left.1) && only_symbols(&right.1)
        {
            let error = ExprError::new(
                left.0.span.start..right.0.span.end,
                "this compares a symbol with a number",
            );
            return Err(match self.var(left.0).or(self.var(right.0)) {
                Some(var) => error.hint(format!(
                    "{} takes {}",
                    self.network.name(var),
                    self.network.domain(var)
                )),
                None => error,
            });
        }
        Ok(())
    }

    /// Refuses a symbol that is in no domain. One that only another variable takes is accepted,
    /// since users prune domains by hand.
    fn known_symbol(&self, var: VarId, symbol: &str, node: &Node) -> Result<(), ExprError> {
        let value = Value::Symbol(symbol.into());
        let (name, domain) = (self.network.name(var), self.network.domain(var));
        let mut owners = [var].into_iter().chain(self.network.vars());
        if domain.len() == 0
            || owners.any(|owner| self.network.domain(owner).find(&value).is_some())
        {
            return Ok(());
        }
        let symbols = domain
            .values()
            .filter(|value| value.number().is_none())
            .map(|value| value.to_string())
            .collect_vec();
        let hint = match nearest(symbol, symbols.iter().map(String::as_str)) {
            Some(close) => format!("did you mean '{close}'?"),
            None => format!("{name} takes {domain}"),
        };
        Err(ExprError::new(
            node.span.clone(),
            format!("'{symbol}' is not in the domain of {name}"),
        )
        .hint(hint))
    }
}
