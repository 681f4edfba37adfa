//! Evaluates a checked expression. `None` is a division by zero; `and`, `or` and `->` go left to
//! right and stop early, so a guard such as `B == 0 or A / B > 1` works.

use super::syntax::{Arithmetic, Comparison, Expr, Member, Node};

/// A number, or else a symbol.
pub type Scalar<'a> = Result<i64, &'a str>;

pub(super) fn truth<'a>(node: &'a Node, value_at: &impl Fn(usize) -> Scalar<'a>) -> Option<bool> {
    number(node, value_at).map(|number| number != 0)
}

fn number<'a>(node: &'a Node, value_at: &impl Fn(usize) -> Scalar<'a>) -> Option<i64> {
    scalar(node, value_at)?.ok()
}

/// Whether any operand has the truth value `wanted`.
fn any_is<'a>(
    wanted: bool,
    operands: &'a [Node],
    value_at: &impl Fn(usize) -> Scalar<'a>,
) -> Option<bool> {
    for operand in operands {
        if truth(operand, value_at)? == wanted {
            return Some(true);
        }
    }
    Some(false)
}

pub(super) fn scalar<'a>(
    node: &'a Node,
    value_at: &impl Fn(usize) -> Scalar<'a>,
) -> Option<Scalar<'a>> {
    let number = |node| number(node, value_at);
    Some(Ok(match &node.expr {
        Expr::Var(place) => return Some(value_at(*place)),
        Expr::Symbol(symbol) => return Some(Err(symbol)),
        Expr::Number(number) => *number,
        Expr::Truth(truth) => (*truth).into(),
        Expr::Negate(operand) => -number(operand)?,
        Expr::Abs(operand) => number(operand)?.abs(),
        Expr::Pow(operands) => {
            // Only 0, 1 and -1 can have an exponent past 63, and for them its parity is enough.
            let (base, exponent) = (number(&operands[0])?, number(&operands[1])?);
            base.pow(exponent.min(64 + exponent % 2) as u32)
        }
        Expr::If(operands) => {
            number(&operands[if truth(&operands[0], value_at)? { 1 } else { 2 }])?
        }
        Expr::Min(operands) => operands
            .iter()
            .try_fold(i64::MAX, |least, node| Some(least.min(number(node)?)))?,
        Expr::Max(operands) => operands
            .iter()
            .try_fold(i64::MIN, |most, node| Some(most.max(number(node)?)))?,
        Expr::Arithmetic(first, rest) => {
            rest.iter().try_fold(number(first)?, |left, (op, right)| {
                apply(*op, left, number(right)?)
            })?
        }
        Expr::Compare(first, rest) => compare(first, rest, value_at)?.into(),
        Expr::In(subject, members) => {
            is_member(scalar(subject, value_at)?, members, value_at)?.into()
        }
        Expr::Not(operand) => (!truth(operand, value_at)?).into(),
        Expr::And(operands) => (!any_is(false, operands, value_at)?).into(),
        Expr::Or(operands) => any_is(true, operands, value_at)?.into(),
        Expr::Implies(operands) => {
            let (conclusion, premises) = operands.split_last()?;
            (any_is(false, premises, value_at)? || truth(conclusion, value_at)?).into()
        }
    }))
}

fn apply(op: Arithmetic, left: i64, right: i64) -> Option<i64> {
    match op {
        Arithmetic::Add => Some(left + right),
        Arithmetic::Subtract => Some(left - right),
        Arithmetic::Multiply => Some(left * right),
        Arithmetic::Divide => left.checked_div(right),
        // The least number modulo -1 is 0, though the quotient would overflow.
        Arithmetic::Remainder => (right != 0).then(|| left.wrapping_rem(right)),
    }
}

fn compare<'a>(
    first: &'a Node,
    rest: &'a [(Comparison, Node)],
    value_at: &impl Fn(usize) -> Scalar<'a>,
) -> Option<bool> {
    let mut left = scalar(first, value_at)?;
    for (op, node) in rest {
        let right = scalar(node, value_at)?;
        if !op.accepts(left.cmp(&right)) {
            return Some(false);
        }
        left = right;
    }
    Some(true)
}

fn is_member<'a>(
    subject: Scalar<'a>,
    members: &'a [Member],
    value_at: &impl Fn(usize) -> Scalar<'a>,
) -> Option<bool> {
    for member in members {
        let found = match member {
            Member::One(node) => scalar(node, value_at)? == subject,
            Member::Range(low, high) => {
                let range = number(low, value_at)?..=number(high, value_at)?;
                subject.is_ok_and(|subject| range.contains(&subject))
            }
        };
        if found {
            return Some(true);
        }
    }
    Some(false)
}
