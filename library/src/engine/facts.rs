//! The facts about a method that shared code goes by, so that it never asks which method it is.

/// A question that a method may answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Solve,
    Count,
    Optimize,
    /// Each value's number of solutions, or its probability.
    Query,
}

impl Task {
    pub const ALL: [Self; 4] = [Self::Solve, Self::Count, Self::Optimize, Self::Query];

    pub fn name(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Count => "count",
            Self::Optimize => "optimize",
            Self::Query => "query",
        }
    }
}

/// Which ordering a method works along.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrderingUse {
    None,
    /// The one that the user asks for.
    AsAsked,
    /// One that it makes for itself.
    ItsOwn,
    /// One of what is left once it has taken out part of the network.
    OfTheRest,
}

/// What the nodes of a method's tree are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nodes {
    /// It has no tree decomposition.
    None,
    /// One for each variable.
    Buckets,
    /// The maximal cliques. Only the messages between them are stored.
    Clusters,
    /// The maximal cliques, each with a table of its solutions.
    SolvedClusters,
    /// Those of a nice tree decomposition, each with a table.
    Nice,
}

/// How a method comes by its answer, which decides how the answer is worded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reasoning {
    /// It joins tables.
    Inference,
    /// It tries values.
    Search,
    /// It removes values and pairs. The panes then show what is left in place of the constraints.
    Filtering,
}

/// What to suggest when a run meets a limit.
#[derive(Clone, Copy, Debug)]
pub struct Advice {
    /// A sentence without its full stop.
    pub at_time_limit: &'static str,
    /// What else needs less memory than a cluster that did not fit, as in "Try a narrower ordering
    /// or …".
    pub leaner_method: Option<&'static str>,
}

impl Advice {
    pub const MORE_TIME: Self = Self {
        at_time_limit: "Raise --time",
        leaner_method: None,
    };
    pub const NARROWER_ORDERING: Self = Self {
        at_time_limit: "Try a narrower ordering, or raise --time",
        leaner_method: None,
    };
}
