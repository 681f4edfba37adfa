//! The networks in examples/, built into the program.

pub struct Example {
    pub name: &'static str,
    /// In one line.
    pub teaches: &'static str,
    pub text: &'static str,
}

/// The files of one folder, each with what it teaches.
#[doc(hidden)]
#[cfg_attr(feature = "internals", macro_export)]
macro_rules! built_in {
    ($folder:expr; $($name:literal => $teaches:literal,)*) => {
        &[$(Example {
            name: $name,
            teaches: $teaches,
            text: include_str!(concat!($folder, "/", $name, ".toml")),
        },)*]
    };
}

/// In the order in which to meet them.
pub const ALL: &[Example] = built_in! {
    env!("EXAMPLES");
    "five-variables" => "From a graph to a join tree and a solution",
    "buckets" => "Adaptive consistency, and how the ordering sets its cost",
    "bucket-tree" => "The messages between buckets form a tree",
    "australia" => "Map colouring, with an island for a second component",
    "four-queens" => "A search that is small enough to follow by hand",
    "cake" => "Arc consistency, on a schedule that is a tree",
    "timetable" => "Mixed constraints, and a cycle that needs fill",
    "crossword" => "Wide constraints as short tables",
    "acyclic" => "Cycles in the graph, none among the scopes; no solution",
    "acyclic-solvable" => "The same with one more tuple, and one solution",
    "grid" => "A small width does not mean a small induced width",
    "near-queens" => "A 2-tree: count 61,122 solutions without listing them",
    "independent-set" => "Dynamic programming on a nice tree decomposition",
    "queens" => "A complete graph, where structure cannot help",
    "zebra" => "Wide clusters whose tables stay small",
    "sudoku" => "Too wide for any tree, but tight enough for search",
    "sprinkler" => "Weights: beliefs, and the most probable explanation",
    "frequencies" => "Costs: the least interference along a tree",
    "divisors" => "A tree hidden under constraints that it implies",
    "hidden-star" => "Eight constraints, of which only four matter",
    "not-minimal" => "Locally consistent values that are in no solution",
    "needs-every-edge" => "A network that no tree can replace",
};

pub fn find(name: &str) -> Option<&'static Example> {
    let name = name.strip_suffix(".toml").unwrap_or(name);
    ALL.iter()
        .find(|example| example.name.eq_ignore_ascii_case(name))
}
