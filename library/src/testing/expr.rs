//! Formulas as plain trees, with a reader and an evaluator that owe nothing to `network::expr`.
//!
//! Only so much of the language is here as the strategies and the examples use.

use std::iter::Peekable;

use itertools::Itertools;

use crate::network::Value;

#[derive(Clone, Debug)]
pub enum Expr {
    /// The variable at this place of the scope.
    Place(usize),
    Constant(Value),
    Abs(Box<Expr>),
    Binary(Box<Expr>, &'static str, Box<Expr>),
}

/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 5] = [
    &["or"],
    &["and"],
    &["==", "!=", "<", "<=", ">", ">="],
    &["+", "-"],
    &["*", "/", "%"],
];
const COMPARISONS: usize = 2;

impl Expr {
    pub fn number(number: i64) -> Self {
        Self::Constant(Value::Int(number))
    }

    pub fn then(self, operator: &'static str, right: Self) -> Self {
        Self::Binary(self.into(), operator, right.into())
    }

    fn negated(self) -> Self {
        self.then("==", Self::number(0))
    }

    /// A division by zero makes it false.
    pub fn holds(&self, values: &[&Value]) -> bool {
        self.value(values) == Some(Value::Int(1))
    }

    /// False and true are 0 and 1.
    pub fn value(&self, values: &[&Value]) -> Option<Value> {
        let (left, operator, right) = match self {
            Self::Place(place) => return Some(as_number(values[*place])),
            Self::Constant(value) => return Some(value.clone()),
            Self::Abs(operand) => return Some(Value::Int(operand.value(values)?.number()?.abs())),
            Self::Binary(left, operator, right) => (left.value(values)?, *operator, right),
        };
        if let ("and", Value::Int(0)) | ("or", Value::Int(1)) = (operator, &left) {
            return Some(left);
        }
        let right = right.value(values)?;
        Some(Value::Int(match operator {
            "and" | "or" => right.number()?,
            "==" => (left == right).into(),
            "!=" => (left != right).into(),
            "<" => (left < right).into(),
            "<=" => (left <= right).into(),
            ">" => (left > right).into(),
            ">=" => (left >= right).into(),
            "+" => left.number()? + right.number()?,
            "-" => left.number()? - right.number()?,
            "*" => left.number()? * right.number()?,
            "/" => left.number()?.checked_div(right.number()?)?,
            "%" => left.number()?.checked_rem(right.number()?)?,
            _ => panic!("no operator {operator}"),
        }))
    }

    /// `names` are those of the scope.
    pub fn text(&self, names: &[&str]) -> String {
        let operand = |expr: &Self| match expr {
            Self::Binary(..) => format!("({})", expr.text(names)),
            _ => expr.text(names),
        };
        match self {
            Self::Place(place) => names[*place].into(),
            Self::Constant(Value::Symbol(symbol)) => format!("'{symbol}'"),
            Self::Constant(value) => value.to_string(),
            Self::Abs(inner) => format!("abs({})", inner.text(names)),
            Self::Binary(left, operator, right) => {
                format!("{} {operator} {}", operand(left), operand(right))
            }
        }
    }

    /// Operators must have spaces round them. Panics at what it does not know.
    pub fn read(text: &str, names: &[&str]) -> Self {
        let spaced = ["(", ")"].iter().fold(text.to_string(), |text, mark| {
            text.replace(mark, &format!(" {mark} "))
        });
        let spaced = spaced.replace("( -", "( - ");
        let mut words = spaced.split_whitespace().peekable();
        let expr = read_level(0, &mut words, names);
        assert_eq!(words.next(), None, "the oracle cannot read {text}");
        expr
    }
}

pub fn as_number(value: &Value) -> Value {
    value.number().map_or_else(|| value.clone(), Value::Int)
}

type Words<'a> = Peekable<std::str::SplitWhitespace<'a>>;

fn read_level(level: usize, words: &mut Words, names: &[&str]) -> Expr {
    let Some(operators) = OPERATORS.get(level) else {
        return read_operand(words, names);
    };
    if level == COMPARISONS && words.next_if_eq(&"not").is_some() {
        return read_level(level, words, names).negated();
    }
    let mut expr = read_level(level + 1, words, names);
    if level == COMPARISONS && words.next_if_eq(&"not").is_some() {
        return read_membership(&expr, words).negated();
    }
    while let Some(operator) = operators.iter().find(|&known| words.peek() == Some(known)) {
        words.next();
        expr = expr.then(operator, read_level(level + 1, words, names));
    }
    expr
}

/// `in [1, 2]`, as a disjunction of equalities.
fn read_membership(subject: &Expr, words: &mut Words) -> Expr {
    assert_eq!(words.next(), Some("in"));
    let members = words.take_while_inclusive(|word| !word.ends_with(']'));
    members.fold(Expr::number(0), |earlier, word| {
        let member = word.trim_matches(['[', ',', ']']).parse().unwrap();
        earlier.then("or", subject.clone().then("==", Expr::number(member)))
    })
}

fn read_operand(words: &mut Words, names: &[&str]) -> Expr {
    match words.next().expect("an operand") {
        "abs" => Expr::Abs(read_operand(words, names).into()),
        "-" => Expr::number(0).then("-", read_operand(words, names)),
        "(" => {
            let inner = read_level(0, words, names);
            assert_eq!(words.next(), Some(")"));
            inner
        }
        word => {
            let name = word.trim_matches('`');
            if let Some((place, _)) = names.iter().find_position(|&&known| known == name) {
                Expr::Place(place)
            } else if let Ok(number) = word.parse() {
                Expr::number(number)
            } else if let Some(negated) = word.strip_prefix('-') {
                Expr::number(0).then(
                    "-",
                    read_operand(&mut negated.split_whitespace().peekable(), names),
                )
            } else {
                let symbol = word
                    .strip_prefix('\'')
                    .and_then(|rest| rest.strip_suffix('\''));
                let symbol = symbol.unwrap_or_else(|| panic!("the oracle cannot read {word}"));
                Expr::Constant(Value::Symbol(symbol.into()))
            }
        }
    }
}
