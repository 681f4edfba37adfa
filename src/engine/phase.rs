//! The phases that methods are made of.

macro_rules! phases {
    ($($variant:ident $name:literal $title:literal $short:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Phase {
            $($variant,)*
        }

        impl Phase {
            fn row(self) -> [&'static str; 3] {
                match self {
                    $(Self::$variant => [$name, $title, $short],)*
                }
            }
        }
    };
}

phases! {
    Start "start" "Start" "Start",
    Order "order" "Order" "Order",
    Triangulate "triangulate" "Triangulate" "Triangulate",
    Cliques "cliques" "Cliques" "Cliques",
    JoinTree "join-tree" "Join tree" "Tree",
    Place "place" "Place" "Place",
    SolveClusters "solve-clusters" "Solve clusters" "Solve",
    Propagate "propagate" "Propagate" "Propagate",
    Buckets "buckets" "Buckets" "Buckets",
    Eliminate "eliminate" "Eliminate" "Eliminate",
    Count "count" "Count" "Count",
    Assign "assign" "Assign" "Assign",
    JoinGraph "join-graph" "Join graph" "Graph",
    DualTest "dual-test" "Dual test" "Dual",
    PrimalTest "primal-test" "Primal test" "Primal",
    Collect "collect" "Collect" "Collect",
    Distribute "distribute" "Distribute" "Distribute",
    Rounds "rounds" "Rounds" "Rounds",
    Updates "updates" "Updates" "Updates",
    Cutset "cutset" "Cutset" "Cutset",
    Condition "condition" "Condition" "Condition",
    Recognise "recognise" "Recognise" "Recognise",
    Embed "embed" "Embed" "Embed",
    Relax "relax" "Relax" "Relax",
    Search "search" "Search" "Search",
    Compare "compare" "Compare" "Compare",
    Arcs "arc-consistency" "Arc consistency" "Arcs",
    Paths "path-consistency" "Path consistency" "Paths",
    Sweep "sweep" "Sweep" "Sweep",
    Minimal "minimal-network" "Minimal network" "Minimal",
    Rows "rows" "Read rows" "Rows",
    Triangles "triangles" "Triangles" "Triangles",
    Weights "weights" "Weights" "Weights",
    Span "spanning-tree" "Spanning tree" "Tree",
    Test "test" "Test" "Test",
    Keep "keep" "Add edges" "Add",
    Cycles "cycles" "Cycles" "Cycles",
}

impl Phase {
    /// For scripts.
    pub fn name(self) -> &'static str {
        self.row()[0]
    }

    pub fn title(self) -> &'static str {
        self.row()[1]
    }

    pub fn short_title(self) -> &'static str {
        self.row()[2]
    }
}
