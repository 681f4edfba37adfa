//! The rules of simplification, and the questions whose answers each leaves as they are.

use crate::base::VarId;

/// What is asked of the network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Any one solution.
    Solution,
    /// A solution of least cost, or of greatest weight.
    Best,
    /// The number or the weight of the solutions, for each tuple of the kept variables.
    Total,
    /// Which tuples of the kept variables extend to a solution.
    Projection,
    /// The share of the solutions that each value of each variable has.
    Marginals,
}

/// What simplification must leave as it is.
#[derive(Clone, Debug)]
pub struct Brief {
    pub aim: Aim,
    /// If not, soft constraints only allow and forbid.
    pub minds_scores: bool,
    /// These stay, with their whole domains.
    pub kept: Vec<VarId>,
}

/// How much a rule may cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// It looks at one variable's constraints.
    Local,
    /// It propagates through all the clauses.
    Probing,
    /// It asks a SAT solver.
    Solving,
}

/// Four more rules are sound for every aim, and run whenever a constraint or a domain changes:
/// values without support go, fixed variables go, entailed constraints go, and variables that are
/// tied one to one are merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// A variable in one constraint goes if it adds the same to every tuple of the others. That
    /// covers a child without evidence in a Bayesian network.
    Irrelevant,
    /// A clause goes if it contains a shorter one, and loses a literal if it nearly does.
    Subsumed,
    /// A value goes if another is at least as good whatever the neighbours take.
    Dominated,
    /// A variable in clauses alone goes if its neighbours leave it no choice.
    Defined,
    /// Propagates both values of a variable, to find what is fixed and what is tied to it.
    Probed,
    /// A variable is fixed if it has the same value in every solution of the clauses.
    Backbone,
    /// As `Defined`, where it takes all the clauses to show that there is no choice.
    DefinedAfar,
    /// A clause or a literal goes if propagating the other clauses shows that it adds nothing.
    Implied,
}

impl Rule {
    /// The cheapest first.
    pub const ALL: [Self; 8] = [
        Self::Irrelevant,
        Self::Subsumed,
        Self::Dominated,
        Self::Defined,
        Self::Probed,
        Self::Backbone,
        Self::DefinedAfar,
        Self::Implied,
    ];

    pub fn is_sound_for(self, aim: Aim) -> bool {
        match self {
            Self::Subsumed | Self::Probed | Self::Backbone | Self::Implied => true,
            // The removed variable's own marginal would not follow from those of the others.
            Self::Irrelevant | Self::Defined | Self::DefinedAfar => aim != Aim::Marginals,
            // It loses solutions, though never all the best.
            Self::Dominated => aim == Aim::Best,
        }
    }

    pub fn depth(self) -> Depth {
        match self {
            Self::Irrelevant | Self::Subsumed | Self::Dominated | Self::Defined => Depth::Local,
            Self::Probed => Depth::Probing,
            Self::Backbone | Self::DefinedAfar | Self::Implied => Depth::Solving,
        }
    }
}
