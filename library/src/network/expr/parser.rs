//! Recursive descent, one function for each level of precedence, loosest first.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::ExprError;
use super::lexer::{KEYWORDS, Token, tokens};
use super::syntax::{Arithmetic, Expr, Member, Node};
use crate::base::VarId;
use crate::base::text::suggestion;
use crate::network::{Network, Value};

const MAX_NESTING: usize = 256;

type Parsed = Result<Node, ExprError>;

pub(super) fn parse(text: &str, network: &Network) -> Result<(Node, Vec<VarId>), ExprError> {
    let mut tokens = tokens(text)?;
    for (token, _) in &mut tokens {
        *token = keyword_in_any_case(*token, network);
    }
    let mut parser = Parser {
        text,
        network,
        tokens,
        next: 0,
        depth: 0,
        scope: Vec::new(),
        places: FxHashMap::default(),
    };
    let root = parser.implication()?;
    match parser.peek() {
        Token::End => Ok((root, parser.scope)),
        Token::Close => Err(ExprError::new(parser.span(), "this `)` closes nothing")),
        Token::Word(word) if let Some(hint) = hint_for_word(word) => {
            Err(parser.expected("an operator").hint(hint))
        }
        _ => Err(parser
            .expected("an operator")
            .hint("join two conditions with `and`; write a product as `2 * A`")),
    }
}

/// For a word that is an operator in English, or in another language.
fn hint_for_word(word: &str) -> Option<&'static str> {
    Some(match &*word.to_lowercase() {
        "mod" => "the remainder is written `A % 2`",
        "div" => "the quotient is written `A / 2`",
        "is" | "equals" | "differs" => "write `A == B` or `A != B`",
        "if" | "then" | "implies" => "write `A < B -> C == 1` for: if A < B, then C is 1",
        "xor" => "write `(A < B) != (C < D)`",
        _ => return None,
    })
}

/// `AND` is the keyword, unless it is a name (Oregon is `OR`, Indiana `IN`).
fn keyword_in_any_case<'a>(token: Token<'a>, network: &Network) -> Token<'a> {
    let Token::Word(word) = token else {
        return token;
    };
    match KEYWORDS
        .iter()
        .find(|(keyword, _)| word.eq_ignore_ascii_case(keyword))
    {
        Some(&(_, keyword)) if network.find(word).is_none() => keyword,
        _ => token,
    }
}

struct Parser<'a> {
    text: &'a str,
    network: &'a Network,
    tokens: Vec<(Token<'a>, Range<usize>)>,
    next: usize,
    depth: usize,
    scope: Vec<VarId>,
    places: FxHashMap<VarId, usize>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.next].0
    }

    fn span(&self) -> Range<usize> {
        self.tokens[self.next].1.clone()
    }

    fn take(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.next += usize::from(found);
        found
    }

    fn require(&mut self, token: Token, what: &str) -> Result<(), ExprError> {
        if self.take(token) {
            Ok(())
        } else {
            Err(self.expected(what))
        }
    }

    fn expected(&self, what: &str) -> ExprError {
        let found = match self.peek() {
            Token::End => "the expression ends".to_string(),
            _ => format!("found `{}`", &self.text[self.span()]),
        };
        ExprError::new(self.span(), format!("expected {what}, but {found}"))
    }

    /// A node that runs from `start` to the last token taken.
    fn node(&self, start: usize, expr: Expr) -> Node {
        Node {
            expr,
            span: start..self.tokens[self.next - 1].1.end,
        }
    }

    /// Applies a rule one level deeper. The depth is limited, so that the stack cannot overflow.
    fn nested(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == MAX_NESTING {
            return Err(ExprError {
                is_too_deep: true,
                ..ExprError::new(
                    self.span(),
                    format!("the expression nests more than {MAX_NESTING} deep"),
                )
            });
        }
        self.depth += 1;
        let node = rule(self);
        self.depth -= 1;
        node
    }

    /// Parses operands with `sign` between them. A single operand is returned unwrapped.
    fn joined(
        &mut self,
        sign: Token,
        operand: fn(&mut Self) -> Parsed,
        wrap: fn(Vec<Node>) -> Expr,
    ) -> Parsed {
        let first = operand(self)?;
        if self.peek() != sign {
            return Ok(first);
        }
        let start = first.span.start;
        let mut operands = vec![first];
        while self.take(sign) {
            operands.push(operand(self)?);
        }
        Ok(self.node(start, wrap(operands)))
    }

    /// Like [`Self::joined`], for a level of precedence that has several operators.
    fn chain<Op>(
        &mut self,
        operator: fn(Token) -> Option<Op>,
        operand: fn(&mut Self) -> Parsed,
        wrap: fn(Box<Node>, Vec<(Op, Node)>) -> Expr,
    ) -> Parsed {
        let first = operand(self)?;
        let mut rest = Vec::new();
        while let Some(op) = operator(self.peek()) {
            self.next += 1;
            rest.push((op, operand(self)?));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            self.node(first.span.start, wrap(Box::new(first), rest))
        })
    }

    fn implication(&mut self) -> Parsed {
        self.joined(Token::Implies, Self::disjunction, Expr::Implies)
    }

    fn disjunction(&mut self) -> Parsed {
        self.joined(Token::Or, Self::conjunction, Expr::Or)
    }

    fn conjunction(&mut self) -> Parsed {
        self.joined(Token::And, Self::negation, Expr::And)
    }

    fn negation(&mut self) -> Parsed {
        let start = self.span().start;
        if !self.take(Token::Not) {
            return self.comparison();
        }
        let operand = self.nested(Self::negation)?;
        Ok(self.node(start, Expr::Not(Box::new(operand))))
    }

    fn comparison(&mut self) -> Parsed {
        let operator = |token: Token| match token {
            Token::Comparison(op) => Some(op),
            _ => None,
        };
        self.chain(operator, Self::membership, Expr::Compare)
    }

    fn membership(&mut self) -> Parsed {
        let subject = self.sum()?;
        let negated = self.peek() == Token::Not && self.tokens[self.next + 1].0 == Token::In;
        self.next += usize::from(negated);
        if !self.take(Token::In) {
            return Ok(subject);
        }
        self.require(Token::OpenList, "a list such as `[1, 2]`")?;
        let members = self.list(Token::CloseList, "`,` or `]`", |parser| {
            let first = parser.nested(Self::sum)?;
            if parser.take(Token::Dots) {
                Ok(Member::Range(first, parser.nested(Self::sum)?))
            } else {
                Ok(Member::One(first))
            }
        })?;
        let start = subject.span.start;
        let test = self.node(start, Expr::In(Box::new(subject), members));
        Ok(if negated {
            self.node(start, Expr::Not(Box::new(test)))
        } else {
            test
        })
    }

    fn list<T>(
        &mut self,
        closer: Token,
        what: &str,
        item: fn(&mut Self) -> Result<T, ExprError>,
    ) -> Result<Vec<T>, ExprError> {
        let mut items = Vec::new();
        while !self.take(closer) {
            items.push(item(self)?);
            if self.peek() != closer {
                self.require(Token::Comma, what)?;
            }
        }
        Ok(items)
    }

    fn sum(&mut self) -> Parsed {
        let operator = |token: Token| match token {
            Token::Arithmetic(op) if op.is_additive() => Some(op),
            _ => None,
        };
        self.chain(operator, Self::product, Expr::Arithmetic)
    }

    fn product(&mut self) -> Parsed {
        let operator = |token: Token| match token {
            Token::Arithmetic(op) if !op.is_additive() => Some(op),
            _ => None,
        };
        self.chain(operator, Self::signed, Expr::Arithmetic)
    }

    fn signed(&mut self) -> Parsed {
        let start = self.span().start;
        if self.take(Token::Arithmetic(Arithmetic::Add)) {
            return self.nested(Self::signed);
        }
        if !self.take(Token::Arithmetic(Arithmetic::Subtract)) {
            return self.atom();
        }
        // The least number has no positive counterpart to negate.
        if self.take(Token::Number(i64::MIN.unsigned_abs())) {
            return Ok(self.node(start, Expr::Number(i64::MIN)));
        }
        let operand = self.nested(Self::signed)?;
        Ok(self.node(start, Expr::Negate(Box::new(operand))))
    }

    fn atom(&mut self) -> Parsed {
        let (token, span) = (self.peek(), self.span());
        if !matches!(
            token,
            Token::Number(_) | Token::Symbol(_) | Token::Word(_) | Token::Name(_) | Token::Open
        ) {
            return Err(self.expected("a variable, a value or `(`"));
        }
        self.next += 1;
        let expr = match token {
            Token::Number(number) => match number.try_into() {
                Ok(number) => Expr::Number(number),
                Err(_) => return Err(ExprError::new(span, "this number overflows 64 bits")),
            },
            Token::Symbol(symbol) => Expr::Symbol(symbol.into()),
            Token::Word(word) if self.take(Token::Open) => self.call(word, span.clone())?,
            Token::Word(name) | Token::Name(name) => self.named(name, span.clone())?,
            _ => {
                let inner = self.nested(Self::implication)?;
                self.require(Token::Close, "`)`")?;
                inner.expr
            }
        };
        Ok(self.node(span.start, expr))
    }

    fn call(&mut self, function: &str, span: Range<usize>) -> Result<Expr, ExprError> {
        if function.to_lowercase().starts_with("all") {
            let unknown = ExprError::new(span, format!("unknown function `{function}`"));
            return Err(
                unknown.hint("it is a key of its own: { all_different = [\"A\", \"B\", \"C\"] }")
            );
        }
        let mut arguments = self.list(Token::Close, "`,` or `)`", |parser| {
            parser.nested(Self::implication)
        })?;
        match (function.to_lowercase().as_str(), arguments.len()) {
            ("abs", 1) => Ok(Expr::Abs(Box::new(arguments.remove(0)))),
            ("pow", 2) => Ok(Expr::Pow(arguments)),
            ("if", 3) => Ok(Expr::If(arguments)),
            ("pow", _) => Err(ExprError::new(span, "`pow` takes a base and an exponent")),
            ("if", _) => Err(ExprError::new(
                span,
                "`if` takes a condition and two values",
            )),
            ("min", 1..) => Ok(Expr::Min(arguments)),
            ("max", 1..) => Ok(Expr::Max(arguments)),
            ("abs", _) => Err(ExprError::new(span, "`abs` takes one argument")),
            ("min" | "max", _) => Err(ExprError::new(
                span,
                format!("`{function}` needs an argument"),
            )),
            _ => {
                let hint = suggestion(function, "functions", &["abs", "min", "max", "pow", "if"]);
                Err(ExprError::new(span, format!("unknown function `{function}`")).hint(hint))
            }
        }
    }

    /// A variable; failing that `true` or `false`; failing that, a symbol without its quotes.
    fn named(&mut self, name: &str, span: Range<usize>) -> Result<Expr, ExprError> {
        if let Some(var) = self.network.find(name) {
            let place = *self.places.entry(var).or_insert(self.scope.len());
            if place == self.scope.len() {
                self.scope.push(var);
            }
            return Ok(Expr::Var(place));
        }
        let symbol = Value::Symbol(name.into());
        // The variables seen so far nearly always have the symbol, which spares a search of all.
        let mut owners = self.scope.iter().copied().chain(self.network.vars());
        match name.to_lowercase().parse() {
            Ok(truth) => Ok(Expr::Truth(truth)),
            _ if owners.any(|var| self.network.domain(var).find(&symbol).is_some()) => {
                Ok(Expr::Symbol(name.into()))
            }
            _ => Err(self.unknown(name, span)),
        }
    }

    fn unknown(&self, name: &str, span: Range<usize>) -> ExprError {
        let rest = &self.text[span.start..];
        let mut names = self.network.vars().map(|var| self.network.name(var));
        let mut letters = name.split_inclusive(|_| true);
        let hint = match names.find(|whole| whole.starts_with(name) && rest.starts_with(whole)) {
            Some(whole) => format!("a name like this goes between backticks: `{whole}`"),
            None if let Some(hint) = hint_for_word(name) => hint.into(),
            None if letters.all(|letter| self.network.find(letter).is_some()) => {
                "variables side by side are no number and no product: write `10 * A + B`, or `A * \
                 B`"
                .into()
            }
            None => self.network.suggest_variable(name),
        };
        ExprError::new(span, format!("unknown variable `{name}`")).hint(hint)
    }
}
