//! The choices that make one search differ from another.

use crate::base::{ValueId, VarId};

/// What is worked out after each decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookahead {
    /// A value is only tested against those before it.
    None,
    /// Forward checking (Haralick and Elliott 1980): a constraint with one variable left filters
    /// it.
    Forward,
    /// Arc consistency is maintained (Sabin and Freuder 1994).
    Arc,
}

/// Which variable goes next. The ordering breaks ties.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    Order,
    /// The one with the fewest values left.
    Fewest,
    /// The one in the most constraints with variables that are still open.
    Degree,
    /// The one with the most constraints and dead ends for each value left (Boussemart and others
    /// 2004).
    Conflicts,
}

/// Which value goes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueOrder {
    /// In the order of the domain, or the cheapest where search has bounds on costs.
    First,
    /// The one after which forward checking would remove the fewest values of other variables.
    LeastConstraining,
}

/// How a node of the search tree branches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branching {
    EachValue,
    /// Into the lower and the upper half of a domain.
    Halves,
    /// Into one value and all the others, after which another variable may go next.
    OneOrRest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strategy {
    pub lookahead: Lookahead,
    pub pick: Pick,
    pub values: ValueOrder,
    /// Without arc consistency, it must be by each value.
    pub branching: Branching,
    /// From a dead end, it goes back to the latest decision that had a part in it.
    pub jumps: bool,
    /// It starts again after ever more dead ends, unless it has to visit every solution.
    pub restarts: bool,
}

impl Strategy {
    /// Arc consistency, on the variable with the fewest values left.
    pub const USUAL: Self = Self {
        lookahead: Lookahead::Arc,
        pick: Pick::Fewest,
        values: ValueOrder::First,
        branching: Branching::EachValue,
        jumps: false,
        restarts: false,
    };
}

/// What the user has asked of a search. Each overrides what the method would choose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SearchOptions {
    pub lookahead: Option<Lookahead>,
    pub pick: Option<Pick>,
    pub values: Option<ValueOrder>,
}

/// How many variables the user lets a mini-bucket have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct IBound(pub Option<usize>);

impl SearchOptions {
    pub fn applied_to(self, usual: Strategy) -> Strategy {
        // Only arc consistency can make anything of part of a domain.
        let lookahead = self
            .lookahead
            .filter(|_| usual.branching == Branching::EachValue);
        Strategy {
            lookahead: lookahead.unwrap_or(usual.lookahead),
            pick: self.pick.unwrap_or(usual.pick),
            values: self.values.unwrap_or(usual.values),
            ..usual
        }
    }
}

impl Lookahead {
    pub const ALL: [Self; 3] = [Self::None, Self::Forward, Self::Arc];

    pub fn name(self) -> &'static str {
        ["none", "forward", "arc"][self as usize]
    }
}

impl Pick {
    pub const ALL: [Self; 4] = [Self::Order, Self::Fewest, Self::Degree, Self::Conflicts];

    pub fn name(self) -> &'static str {
        ["order", "fewest", "degree", "conflicts"][self as usize]
    }
}

impl ValueOrder {
    pub const ALL: [Self; 2] = [Self::First, Self::LeastConstraining];

    pub fn name(self) -> &'static str {
        ["first", "least-constraining"][self as usize]
    }
}

/// What a branch says of a variable's value. Values are compared by their places in the domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    Is(ValueId),
    IsNot(ValueId),
    UpTo(ValueId),
    Above(ValueId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decision {
    pub var: VarId,
    pub test: Test,
}

/// The variable and the value that the user wants next, once so many decisions have been tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HandPick {
    pub tried: u64,
    pub var: VarId,
    pub value: Option<ValueId>,
}
