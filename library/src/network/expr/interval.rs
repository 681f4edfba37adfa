//! Bounds on an expression, from bounds on its variables.
//!
//! An interval holds every value that the expression can take without dividing by zero. It may hold
//! more, since each operator is bounded as if its operands were independent.

use itertools::Itertools;

use super::syntax::{Arithmetic, Comparison, Expr, Member, Node};

/// The least and the greatest number.
pub type Interval = (i128, i128);

/// For a condition that may go either way.
pub(super) const TRUTH: Interval = (0, 1);

/// `bounds_at` gives `None` for a variable that may take a symbol, and so does this.
pub(super) fn of(node: &Node, bounds_at: &impl Fn(usize) -> Option<Interval>) -> Option<Interval> {
    let of = |node: &Node| of(node, bounds_at);
    Some(match &node.expr {
        Expr::Symbol(_) => return None,
        Expr::Var(place) => bounds_at(*place)?,
        &Expr::Number(number) => (number.into(), number.into()),
        &Expr::Truth(truth) => (truth.into(), truth.into()),
        Expr::Negate(operand) => of(operand).map(|(low, high)| (-high, -low))?,
        Expr::Abs(operand) => {
            let (low, high) = of(operand)?;
            (low.max(-high).max(0), reach((low, high)))
        }
        Expr::Pow(operands) => power(of(&operands[0])?, of(&operands[1])?),
        Expr::If(operands) => match of(&operands[0])? {
            (1, _) => of(&operands[1])?,
            (_, 0) => of(&operands[2])?,
            _ => {
                let (yes, no) = (of(&operands[1])?, of(&operands[2])?);
                (yes.0.min(no.0), yes.1.max(no.1))
            }
        },
        Expr::Min(operands) => operands
            .iter()
            .try_fold((i128::MAX, i128::MAX), |all, node| {
                Some(least(all, of(node)?))
            })?,
        Expr::Max(operands) => operands
            .iter()
            .try_fold((i128::MIN, i128::MIN), |all, node| {
                Some(greatest(all, of(node)?))
            })?,
        Expr::And(operands) => settled_by(FALSE, least, operands.iter().map(of))?,
        Expr::Or(operands) => settled_by(TRUE, greatest, operands.iter().map(of))?,
        Expr::Not(operand) => not(of(operand)?),
        Expr::Implies(operands) => {
            let (conclusion, premises) = operands.split_last()?;
            let excuses = premises.iter().map(|premise| of(premise).map(not));
            settled_by(TRUE, greatest, excuses.chain([of(conclusion)]))?
        }
        Expr::Arithmetic(first, rest) => {
            rest.iter().try_fold(of(first)?, |left, (op, right)| {
                Some(narrowly(*op, left, of(right)?))
            })?
        }
        Expr::Compare(first, rest) => {
            let (mut left, mut all) = (of(first), TRUE);
            for (comparison, node) in rest {
                let right = of(node);
                (all, left) = (least(all, compare(left, *comparison, right)), right);
            }
            all
        }
        Expr::In(subject, members) => {
            let subject = of(subject);
            let is_in = |member: &Member| match member {
                Member::One(node) => compare(subject, Comparison::Equal, of(node)),
                Member::Range(low, high) => least(
                    compare(subject, Comparison::GreaterOrEqual, of(low)),
                    compare(subject, Comparison::LessOrEqual, of(high)),
                ),
            };
            members.iter().map(is_in).fold(FALSE, greatest)
        }
    })
}

const FALSE: Interval = (0, 0);
const TRUE: Interval = (1, 1);

fn not((low, high): Interval) -> Interval {
    (1 - high, 1 - low)
}

fn least(a: Interval, b: Interval) -> Interval {
    (a.0.min(b.0), a.1.min(b.1))
}

fn greatest(a: Interval, b: Interval) -> Interval {
    (a.0.max(b.0), a.1.max(b.1))
}

/// Combines conditions, and stops at the first that is surely `decisive`.
fn settled_by(
    decisive: Interval,
    combine: fn(Interval, Interval) -> Interval,
    conditions: impl Iterator<Item = Option<Interval>>,
) -> Option<Interval> {
    let mut all = not(decisive);
    for condition in conditions {
        all = combine(all, condition?);
        if all == decisive {
            break;
        }
    }
    Some(all)
}

fn compare(left: Option<Interval>, comparison: Comparison, right: Option<Interval>) -> Interval {
    use std::cmp::Ordering::{Equal, Greater, Less};
    let Some((left, right)) = left.zip(right) else {
        return TRUTH;
    };
    let outcomes = [
        (Less, left.0 < right.1),
        (Equal, left.0 <= right.1 && right.0 <= left.1),
        (Greater, left.1 > right.0),
    ];
    let may_be = |truth| {
        outcomes
            .iter()
            .any(|&(outcome, is_possible)| is_possible && comparison.accepts(outcome) == truth)
    };
    ((!may_be(false)).into(), may_be(true).into())
}

/// As [`apply`], and exact on single numbers.
fn narrowly(op: Arithmetic, left: Interval, right: Interval) -> Interval {
    let are_single = left.0 == left.1 && right.0 == right.1 && right.0 != 0;
    match op {
        Arithmetic::Divide if are_single => (left.0 / right.0, left.0 / right.0),
        Arithmetic::Remainder if are_single => (left.0 % right.0, left.0 % right.0),
        _ => apply(op, left, right),
    }
}

/// The greatest absolute value.
pub(super) fn reach((low, high): Interval) -> i128 {
    low.abs().max(high.abs())
}

pub(super) fn power(base: Interval, exponent: Interval) -> Interval {
    let most = reach(base)
        .max(1)
        .saturating_pow(exponent.1.clamp(0, 64) as u32);
    (if base.0 < 0 { -most } else { 0 }, most)
}

pub(super) fn apply(op: Arithmetic, left: Interval, right: Interval) -> Interval {
    match op {
        Arithmetic::Add => (left.0 + right.0, left.1 + right.1),
        Arithmetic::Subtract => (left.0 - right.1, left.1 - right.0),
        Arithmetic::Multiply => {
            let corners = [
                left.0 * right.0,
                left.0 * right.1,
                left.1 * right.0,
                left.1 * right.1,
            ];
            corners
                .into_iter()
                .minmax()
                .into_option()
                .unwrap_or_default()
        }
        Arithmetic::Divide if right.0 >= 0 => (
            left.0.min(0) / right.0.max(1),
            left.1.max(0) / right.0.max(1),
        ),
        Arithmetic::Divide => (-reach(left), reach(left)),
        Arithmetic::Remainder => {
            let most = (reach(right) - 1).max(0);
            (left.0.clamp(-most, 0), left.1.clamp(0, most))
        }
    }
}
