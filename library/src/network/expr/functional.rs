//! An expression in the prefix notation of XCSP3: `eq(add(a,b),c)`.

use super::syntax::{Arithmetic, Expr, Member, Node};
use super::{Formula, Term};

impl Formula {
    /// The formula in prefix notation. `None` if it has a symbol or may divide by zero, since XCSP3
    /// could then give it another meaning.
    pub fn functional<'a>(&self, name: &dyn Fn(usize) -> &'a str) -> Option<String> {
        condition(&self.root, name)
    }
}

impl Term {
    /// As [`Formula::functional`].
    pub fn functional<'a>(&self, name: &dyn Fn(usize) -> &'a str) -> Option<String> {
        write(&self.0, name)
    }

    /// The same for a term that stands alone as a constraint.
    pub fn functional_condition<'a>(&self, name: &dyn Fn(usize) -> &'a str) -> Option<String> {
        condition(&self.0, name)
    }
}

/// Solvers want an operator at the top, and not a bare variable or constant.
fn condition<'a>(node: &Node, name: &dyn Fn(usize) -> &'a str) -> Option<String> {
    let text = write(node, name)?;
    Some(match node.expr {
        Expr::Compare(..)
        | Expr::In(..)
        | Expr::Not(_)
        | Expr::And(_)
        | Expr::Or(_)
        | Expr::Implies(_) => text,
        _ => format!("eq({text},1)"),
    })
}

fn call(operator: &str, operands: impl IntoIterator<Item = Option<String>>) -> Option<String> {
    let mut operands: Vec<String> = operands.into_iter().collect::<Option<_>>()?;
    match (operator, operands.len()) {
        ("and" | "or" | "min" | "max" | "add", 1) => operands.pop(),
        ("or", 0) => Some("eq(0,1)".into()),
        _ => Some(format!("{operator}({})", operands.join(","))),
    }
}

fn write<'a>(node: &Node, name: &dyn Fn(usize) -> &'a str) -> Option<String> {
    let write = |node: &Node| write(node, name);
    match &node.expr {
        Expr::Symbol(_) => None,
        Expr::Number(number) => Some(number.to_string()),
        Expr::Truth(truth) => Some(u8::from(*truth).to_string()),
        Expr::Var(place) => Some(name(*place).into()),
        Expr::Negate(operand) => call("neg", [write(operand)]),
        Expr::Abs(operand) => call("abs", [write(operand)]),
        Expr::Not(operand) => call("not", [write(operand)]),
        Expr::Pow(operands) => call("pow", operands.iter().map(write)),
        Expr::If(operands) => call("if", operands.iter().map(write)),
        Expr::Min(operands) => call("min", operands.iter().map(write)),
        Expr::Max(operands) => call("max", operands.iter().map(write)),
        Expr::And(operands) => call("and", operands.iter().map(write)),
        Expr::Or(operands) => call("or", operands.iter().map(write)),
        Expr::Implies(operands) => {
            let (conclusion, premises) = operands.split_last()?;
            call(
                "imp",
                [call("and", premises.iter().map(write)), write(conclusion)],
            )
        }
        // A sum is one flat call, so that a long one is not deep.
        Expr::Arithmetic(first, rest) if rest[0].0.is_additive() => {
            let signed = rest.iter().map(|(op, term)| {
                if *op == Arithmetic::Add {
                    write(term)
                } else {
                    call("neg", [write(term)])
                }
            });
            call("add", [write(first)].into_iter().chain(signed))
        }
        Expr::Arithmetic(first, rest) => {
            rest.iter()
                .try_fold(write(first)?, |left, (op, right)| match (op, &right.expr) {
                    (Arithmetic::Multiply, _) => call("mul", [Some(left), write(right)]),
                    (_, Expr::Number(1..)) => call(
                        if *op == Arithmetic::Divide {
                            "div"
                        } else {
                            "mod"
                        },
                        [Some(left), write(right)],
                    ),
                    _ => None,
                })
        }
        Expr::Compare(first, rest) => {
            let lefts = [&**first]
                .into_iter()
                .chain(rest.iter().map(|(_, node)| node));
            call(
                "and",
                lefts
                    .zip(rest)
                    .map(|(left, (op, right))| call(op.name(), [write(left), write(right)])),
            )
        }
        Expr::In(subject, members) => {
            let test = |member: &Member| match member {
                Member::One(node) => call("eq", [write(subject), write(node)]),
                Member::Range(low, high) => call(
                    "and",
                    [
                        call("ge", [write(subject), write(low)]),
                        call("le", [write(subject), write(high)]),
                    ],
                ),
            };
            call("or", members.iter().map(test))
        }
    }
}
