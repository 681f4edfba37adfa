//! Expressions that a program puts together, as opposed to those that a user types.

use std::ops::{Add, Div, Mul, Neg, Not, Rem, Sub};

use super::Interval;
use super::eval::{self, Scalar};
use super::syntax::{Arithmetic, Comparison, Expr, Member, Node};
use crate::base::VarId;

/// A number, a symbol, a variable, or an expression of those. A condition counts as 1 or 0.
///
/// While it is being built, its variables are those of the network. A constraint renumbers them by
/// their places in its scope, and only then can the term be evaluated.
#[derive(Clone, Debug)]
pub struct Term(pub(super) Node);

fn nodes(terms: impl IntoIterator<Item = Term>) -> Vec<Node> {
    terms.into_iter().map(|term| term.0).collect()
}

impl From<i64> for Term {
    fn from(number: i64) -> Self {
        Self::of(Expr::Number(number))
    }
}

impl From<VarId> for Term {
    fn from(var: VarId) -> Self {
        Self::of(Expr::Var(var.index()))
    }
}

impl From<&Term> for Term {
    fn from(term: &Term) -> Self {
        term.clone()
    }
}

impl Term {
    fn of(expr: Expr) -> Self {
        Self(Node { expr, span: 0..0 })
    }

    pub fn symbol(symbol: &str) -> Self {
        Self::of(Expr::Symbol(symbol.into()))
    }

    pub fn as_number(&self) -> Option<i64> {
        match self.0.expr {
            Expr::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn as_var(&self) -> Option<VarId> {
        match self.0.expr {
            Expr::Var(index) => Some(VarId::new(index)),
            _ => None,
        }
    }

    /// The number of operators and operands.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.0.visit(&mut |_| size += 1);
        size
    }

    /// Whether any divisor is 0, or is not a constant.
    pub fn may_divide_by_zero(&self) -> bool {
        self.0.may_divide_by_zero()
    }

    /// Bounds on its value, from bounds on its variables. `None` stands for a symbol.
    pub fn bounds(&self, bounds_at: &impl Fn(usize) -> Option<Interval>) -> Option<Interval> {
        super::interval::of(&self.0, bounds_at)
    }

    /// `None` after a division by zero.
    pub fn evaluate<'a>(&'a self, value_at: &impl Fn(usize) -> Scalar<'a>) -> Option<Scalar<'a>> {
        eval::scalar(&self.0, value_at)
    }

    pub fn compare(&self, comparison: Comparison, other: impl Into<Self>) -> Self {
        Self::of(Expr::Compare(
            self.0.clone().into(),
            vec![(comparison, other.into().0)],
        ))
    }

    pub fn equals(&self, other: impl Into<Self>) -> Self {
        self.compare(Comparison::Equal, other)
    }

    pub fn differs_from(&self, other: impl Into<Self>) -> Self {
        self.compare(Comparison::NotEqual, other)
    }

    pub fn is_at_most(&self, other: impl Into<Self>) -> Self {
        self.compare(Comparison::LessOrEqual, other)
    }

    pub fn is_below(&self, other: impl Into<Self>) -> Self {
        self.compare(Comparison::Less, other)
    }

    pub fn is_among(&self, members: &[Self]) -> Self {
        let members = members.iter().map(|member| Member::One(member.0.clone()));
        Self::of(Expr::In(self.0.clone().into(), members.collect()))
    }

    pub fn is_between(&self, low: impl Into<Self>, high: impl Into<Self>) -> Self {
        let range = Member::Range(low.into().0, high.into().0);
        Self::of(Expr::In(self.0.clone().into(), vec![range]))
    }

    /// `empty` stands for no operands, and a single one for itself.
    fn joined(
        terms: impl IntoIterator<Item = Self>,
        empty: Expr,
        join: fn(Vec<Node>) -> Expr,
    ) -> Self {
        let mut nodes = nodes(terms);
        match nodes.len() {
            0 => Self::of(empty),
            1 => Self(nodes.remove(0)),
            _ => Self::of(join(nodes)),
        }
    }

    pub fn all(conditions: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(conditions, Expr::Truth(true), Expr::And)
    }

    pub fn any(conditions: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(conditions, Expr::Truth(false), Expr::Or)
    }

    /// 0 if there are no terms.
    pub fn least(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(terms, Expr::Number(0), Expr::Min)
    }

    /// 0 if there are no terms.
    pub fn greatest(terms: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(terms, Expr::Number(0), Expr::Max)
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().reduce(Self::add).unwrap_or(0.into())
    }

    pub fn product(terms: impl IntoIterator<Item = Self>) -> Self {
        terms.into_iter().reduce(Self::mul).unwrap_or(1.into())
    }

    /// How many different values the terms take, apart from the exceptions. Its size is quadratic.
    pub fn distinct_values(terms: &[Self], exceptions: &[Self]) -> Self {
        Self::sum(terms.iter().enumerate().map(|(index, term)| {
            let earlier = terms[..index].iter().chain(exceptions);
            Self::all(earlier.map(|other| term.differs_from(other)))
        }))
    }

    pub fn implies(self, conclusion: Self) -> Self {
        Self::of(Expr::Implies(nodes([self, conclusion])))
    }

    /// `yes` where this condition holds, and `no` elsewhere.
    pub fn choose(self, yes: Self, no: Self) -> Self {
        Self::of(Expr::If(nodes([self, yes, no])))
    }

    pub fn abs(self) -> Self {
        Self::of(Expr::Abs(self.0.into()))
    }

    pub fn pow(self, exponent: Self) -> Self {
        Self::of(Expr::Pow(nodes([self, exponent])))
    }

    /// A run of operators of one precedence stays flat, so that a long sum is not deep.
    fn then(mut self, operator: Arithmetic, right: Self) -> Self {
        if let Expr::Arithmetic(_, rest) = &mut self.0.expr
            && rest[0].0.is_additive() == operator.is_additive()
        {
            rest.push((operator, right.0));
            return self;
        }
        Self::of(Expr::Arithmetic(self.0.into(), vec![(operator, right.0)]))
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $operator:ident,)*) => {$(
        impl<T: Into<Term>> $name<T> for Term {
            type Output = Self;

            fn $method(self, right: T) -> Self {
                self.then(Arithmetic::$operator, right.into())
            }
        }
    )*};
}

operators! { Add add Add, Sub sub Subtract, Mul mul Multiply, Div div Divide, Rem rem Remainder, }

impl Neg for Term {
    type Output = Self;

    fn neg(self) -> Self {
        Self::of(Expr::Negate(self.0.into()))
    }
}

impl Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        Self::of(Expr::Not(self.0.into()))
    }
}
