//! A term in our own notation, with no more brackets than the parser needs.

use itertools::Itertools;

use super::lexer::{self, Token};
use super::syntax::{Arithmetic, Comparison, Expr, Member, Node};
use super::term::Term;

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Implication,
    Or,
    And,
    Not,
    Comparison,
    Membership,
    Sum,
    Product,
    Atom,
}

type Names<'a, 'n> = &'a dyn Fn(usize) -> &'n str;

impl Term {
    /// `name` gives the name at each place of the scope.
    pub fn text(&self, name: Names) -> String {
        write(&self.0, name).0
    }
}

fn write(node: &Node, name: Names) -> (String, Precedence) {
    let inside = |outer: Precedence, node: &Node| match write(node, name) {
        (text, inner) if inner > outer => text,
        (text, _) => format!("({text})"),
    };
    let joined = |nodes: &[Node], sign, precedence| {
        (
            nodes.iter().map(|node| inside(precedence, node)).join(sign),
            precedence,
        )
    };
    let call = |function, nodes: &[Node]| {
        let arguments = nodes.iter().map(|node| write(node, name).0).join(", ");
        (format!("{function}({arguments})"), Precedence::Atom)
    };
    let membership = |subject: &Node, sign, members: &[Member]| {
        let operand = |node| inside(Precedence::Membership, node);
        let members = members.iter().map(|member| match member {
            Member::One(node) => operand(node),
            Member::Range(low, high) => format!("{}..{}", operand(low), operand(high)),
        });
        let text = format!(
            "{} {sign} [{}]",
            inside(Precedence::Membership, subject),
            members.format(", ")
        );
        (text, Precedence::Membership)
    };
    match &node.expr {
        Expr::Number(number) => (number.to_string(), Precedence::Atom),
        Expr::Truth(truth) => (truth.to_string(), Precedence::Atom),
        Expr::Symbol(symbol) if symbol.contains('\'') => {
            (format!("\"{symbol}\""), Precedence::Atom)
        }
        Expr::Symbol(symbol) => (format!("'{symbol}'"), Precedence::Atom),
        Expr::Var(place) => (spelt(name(*place)), Precedence::Atom),
        Expr::Negate(operand) => (
            format!("-{}", inside(Precedence::Product, operand)),
            Precedence::Atom,
        ),
        Expr::Abs(operand) => call("abs", std::slice::from_ref(operand)),
        Expr::Pow(operands) => call("pow", operands),
        Expr::If(operands) => call("if", operands),
        Expr::Min(operands) => call("min", operands),
        Expr::Max(operands) => call("max", operands),
        Expr::Arithmetic(first, rest) => {
            let precedence = if rest[0].0.is_additive() {
                Precedence::Sum
            } else {
                Precedence::Product
            };
            let rest = rest.iter().map(|(operator, node)| {
                format!(" {} {}", arithmetic(*operator), inside(precedence, node))
            });
            (
                inside(precedence, first) + &rest.collect::<String>(),
                precedence,
            )
        }
        Expr::Compare(first, rest) => {
            let operand = |node| inside(Precedence::Membership, node);
            let rest = rest
                .iter()
                .map(|(operator, node)| format!(" {} {}", comparison(*operator), operand(node)));
            (
                operand(first) + &rest.collect::<String>(),
                Precedence::Comparison,
            )
        }
        Expr::In(subject, members) => membership(subject, "in", members),
        Expr::Not(operand) => match &operand.expr {
            Expr::In(subject, members) => membership(subject, "not in", members),
            _ => (
                format!("not {}", inside(Precedence::Membership, operand)),
                Precedence::Not,
            ),
        },
        Expr::And(operands) => joined(operands, " and ", Precedence::And),
        Expr::Or(operands) => joined(operands, " or ", Precedence::Or),
        Expr::Implies(operands) => joined(operands, " -> ", Precedence::Implication),
    }
}

/// In backticks, unless it reads as one word.
fn spelt(name: &str) -> String {
    match lexer::tokens(name).as_deref() {
        Ok([(Token::Word(word), _), _]) if *word == name => name.into(),
        _ => format!("`{name}`"),
    }
}

fn arithmetic(operator: Arithmetic) -> char {
    match operator {
        Arithmetic::Add => '+',
        Arithmetic::Subtract => '-',
        Arithmetic::Multiply => '*',
        Arithmetic::Divide => '/',
        Arithmetic::Remainder => '%',
    }
}

fn comparison(operator: Comparison) -> &'static str {
    match operator {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    }
}
