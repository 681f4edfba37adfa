//! The syntax tree of an expression.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// Runs of one operator are flat lists, so only brackets and prefixes make the tree deep.
#[derive(Clone, Debug)]
pub(super) enum Expr {
    Number(i64),
    Truth(bool),
    Symbol(Arc<str>),
    /// A place in the formula's scope.
    Var(usize),
    Negate(Box<Node>),
    Abs(Box<Node>),
    /// A base, and an exponent that is never negative.
    Pow(Vec<Node>),
    /// A condition, and the values for when it holds and when it does not.
    If(Vec<Node>),
    Min(Vec<Node>),
    Max(Vec<Node>),
    Arithmetic(Box<Node>, Vec<(Arithmetic, Node)>),
    /// `a < b <= c` holds when each link does.
    Compare(Box<Node>, Vec<(Comparison, Node)>),
    In(Box<Node>, Vec<Member>),
    Not(Box<Node>),
    And(Vec<Node>),
    Or(Vec<Node>),
    /// `a -> b -> c` is `a -> (b -> c)`.
    Implies(Vec<Node>),
}

#[derive(Clone, Debug)]
pub(super) enum Member {
    One(Node),
    Range(Node, Node),
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub expr: Expr,
    /// Its bytes in the expression's text.
    pub span: Range<usize>,
}

impl Arithmetic {
    pub fn is_additive(self) -> bool {
        matches!(self, Self::Add | Self::Subtract)
    }
}

impl Comparison {
    pub const ALL: [Self; 6] = [
        Self::Equal,
        Self::NotEqual,
        Self::Less,
        Self::LessOrEqual,
        Self::Greater,
        Self::GreaterOrEqual,
    ];

    /// As XCSP3 spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Equal => "eq",
            Self::NotEqual => "ne",
            Self::Less => "lt",
            Self::LessOrEqual => "le",
            Self::Greater => "gt",
            Self::GreaterOrEqual => "ge",
        }
    }

    /// Whether it holds of two things that compare so.
    #[inline]
    pub fn accepts(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::LessOrEqual => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::GreaterOrEqual => ordering.is_ge(),
        }
    }
}

/// Runs `$each` on every operand of an expression, whether that is borrowed mutably or not.
macro_rules! for_each_operand {
    ($expr:expr, |$operand:ident| $each:expr) => {
        match $expr {
            Expr::Number(_) | Expr::Truth(_) | Expr::Symbol(_) | Expr::Var(_) => {}
            Expr::Negate($operand) | Expr::Abs($operand) | Expr::Not($operand) => $each,
            Expr::Pow(operands)
            | Expr::If(operands)
            | Expr::Min(operands)
            | Expr::Max(operands)
            | Expr::And(operands)
            | Expr::Or(operands)
            | Expr::Implies(operands) => {
                for $operand in operands {
                    $each;
                }
            }
            Expr::Arithmetic($operand, rest) => {
                $each;
                for (_, $operand) in rest {
                    $each;
                }
            }
            Expr::Compare($operand, rest) => {
                $each;
                for (_, $operand) in rest {
                    $each;
                }
            }
            Expr::In($operand, members) => {
                $each;
                for member in members {
                    match member {
                        Member::One($operand) => $each,
                        Member::Range($operand, high) => {
                            $each;
                            let $operand = high;
                            $each;
                        }
                    }
                }
            }
        }
    };
}

impl Node {
    /// Visits this node, and all below it.
    pub fn visit(&self, visitor: &mut dyn FnMut(&Self)) {
        visitor(self);
        for_each_operand!(&self.expr, |operand| operand.visit(visitor));
    }

    /// The variables that it mentions, sorted and distinct.
    pub fn places(&self) -> Vec<usize> {
        let mut places = Vec::new();
        self.visit(&mut |node| {
            if let Expr::Var(place) = node.expr {
                places.push(place);
            }
        });
        places.sort_unstable();
        places.dedup();
        places
    }

    /// Whether any divisor is 0, or is not a constant.
    pub fn may_divide_by_zero(&self) -> bool {
        let is_safe = |(operator, operand): &(Arithmetic, Node)| {
            !matches!(operator, Arithmetic::Divide | Arithmetic::Remainder)
                || matches!(operand.expr, Expr::Number(number) if number != 0)
        };
        let mut may = false;
        self.visit(&mut |node| {
            if let Expr::Arithmetic(_, rest) = &node.expr {
                may |= !rest.iter().all(is_safe);
            }
        });
        may
    }

    /// Stops at the first operand that has no replacement.
    pub fn try_replace_operands(
        &mut self,
        replace: &mut dyn FnMut(Self) -> Option<Self>,
    ) -> Option<()> {
        let mut visit = |operand: &mut Self| {
            let blank = Self {
                expr: Expr::Number(0),
                span: 0..0,
            };
            *operand = replace(std::mem::replace(operand, blank))?;
            Some(())
        };
        for_each_operand!(&mut self.expr, |operand| visit(operand)?);
        Some(())
    }

    /// Gives each variable another number, from left to right.
    pub fn renumber(&mut self, new_number: &mut dyn FnMut(usize) -> usize) {
        if let Expr::Var(number) = &mut self.expr {
            *number = new_number(*number);
        }
        for_each_operand!(&mut self.expr, |operand| operand.renumber(new_number));
    }
}
