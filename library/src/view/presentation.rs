//! How the panes should present a scene: which view each opens on, and what its marks mean.
//!
//! It is made afresh for each frame. The method, and then the phase, change what they need to.

use std::ops::Range;

use super::plot::BoundsPlot;
use crate::base::{Edge, Magnitude, Usage, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pane {
    Network,
    Constraints,
    Ordering,
    Tree,
}

impl Pane {
    pub const ALL: [Self; 4] = [Self::Network, Self::Constraints, Self::Ordering, Self::Tree];
}

#[derive(Default)]
pub struct Presentation<'a> {
    pub network: NetworkView<'a>,
    /// The Ordering pane, for a method that has an ordering.
    pub ordering: OrderingView,
    /// The same pane, for a method that has none.
    pub edges: EdgesView<'a>,
    pub tree: TreeView,
    pub work: WorkView,
    /// The induced width of what is left of the graph, where the run takes parts out of it.
    pub width_left: Option<usize>,
    /// With nothing else to show, the cards are the recorded messages and not the constraints.
    pub shows_messages: bool,
    /// The answer leaves open a question that the method could be told to settle.
    pub is_unsettled: bool,
    /// If the step has steps inside it, the number by which `SteppedInto` asks for those.
    pub inside: Option<u64>,
}

/// The text on a pane's frame.
#[derive(Clone)]
pub struct Caption {
    /// Follows the pane's name.
    pub view: String,
    pub footer: String,
}

impl Caption {
    pub fn new(view: impl Into<String>, footer: impl Into<String>) -> Self {
        Self {
            view: view.into(),
            footer: footer.into(),
        }
    }
}

#[derive(Default)]
pub struct NetworkView<'a> {
    /// Values matter more than edges just now, so a file's board comes before its graph.
    pub opens_on_board: bool,
    pub arrows: Arrows,
    /// Whether the run is done with a variable, which then fades.
    pub is_eliminated: Option<Box<dyn Fn(VarId) -> bool + 'a>>,
    /// The state of the arc from one variable to a neighbour, if the run has such an arc.
    pub arc_state: Option<ForEachArc<'a>>,
    /// If given, the pane opens on the dual graph, with this legend.
    pub dual_legend: Option<&'static str>,
    /// Replaces the legend of the drawn graph.
    pub legend: Option<String>,
    /// Replaces what the adjacency matrix says of its other mark.
    pub matrix_legend: Option<&'static str>,
    /// Fill edges mean something to the method, so parents and widths count them.
    pub counts_fill: bool,
    /// Fill edges that the run has yet to add are drawn faintly.
    pub previews_fill: bool,
    /// What edges that the input lacks are called, if not "fill" or "derived".
    pub added_edge_word: Option<&'static str>,
    /// Ends the sentence "The edge was added …", for the edges in the scene's `parents`.
    pub added_edge_reason: &'static str,
}

type ForEachArc<'a> = Box<dyn Fn(VarId, VarId) -> Option<ArcState> + 'a>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArcState {
    Queued,
    UnderRevision,
    Consistent,
}

/// What a Bayesian network shows of its directions.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Arrows {
    #[default]
    None,
    Alone,
    WithMoralEdges,
}

#[derive(Default)]
pub struct OrderingView {
    /// Where the ordering comes from, if not from the user's choice.
    pub label: Option<&'static str>,
    pub legend: Option<&'static str>,
    pub column: Column,
    pub unplaced: Unplaced,
    /// A rule has yet to choose some of it, so a student who predicts must not see that part.
    pub is_undecided: bool,
    /// The views that the pane has before its own.
    pub stand_ins: Vec<StandIn>,
}

/// What the Ordering pane can show in place of the ordering.
pub enum StandIn {
    Chart(CostChart),
    Domains(Caption),
    PseudoTree,
    Plot(BoundsPlot),
}

/// What stands beside each variable of the ordering.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Column {
    None,
    Value,
    /// The most that its table can hold, where that means anything.
    #[default]
    Tuples,
}

/// The variables that the run has yet to give their place.
#[derive(Default)]
pub enum Unplaced {
    #[default]
    None,
    Places(Range<usize>),
    /// All but those marked as removed.
    NotRemoved,
}

/// Time against memory, with a row for each width.
pub struct CostChart {
    pub rows: Vec<CostRow>,
    pub current: Option<usize>,
    pub caption: Caption,
}

/// Time and memory are upper bounds, in tuples.
#[derive(Clone, Copy, Debug)]
pub struct CostRow {
    pub width: usize,
    /// How many variables are cut to reach the width.
    pub cut: usize,
    pub time: Magnitude,
    pub memory: Magnitude,
}

/// Gives a list for any edge. There are too many edges to make every list for every frame.
type ForEachEdge<'a, T> = Box<dyn Fn(Edge) -> Vec<T> + 'a>;

#[derive(Default)]
pub struct EdgesView<'a> {
    /// The third variables through which an edge has been found redundant.
    pub redundant_through: Option<ForEachEdge<'a, VarId>>,
    pub layers: Option<EdgeLayers<'a>>,
    pub opens_on_layers: bool,
}

/// A directed graph whose nodes are the network's edges, in layers by weight.
pub struct EdgeLayers<'a> {
    /// From weight 1 up, the strong components of that weight.
    pub layers: &'a [Vec<Vec<Edge>>],
    /// The heaviest layer that the run has come to.
    pub settled: usize,
    pub weight: Box<dyn Fn(Edge) -> usize + 'a>,
    pub successors: ForEachEdge<'a, Edge>,
}

/// For a join tree or a bucket tree.
#[derive(Default)]
pub struct TreeView {
    /// If given, the tree is not shown. The caption's footer is the remark that stands in its
    /// place.
    pub withheld: Option<Caption>,
    pub legend: Option<&'static str>,
    /// Nothing in it gives away a step, so a student who predicts may see all of it.
    pub hides_nothing: bool,
}

/// What the method works on, and so what the Tree pane shows.
#[derive(Default)]
pub enum WorkView {
    #[default]
    Tree,
    Domains,
    /// With the bounds, if the search has any.
    Search(Caption, Option<BoundsPlot>),
    PseudoTree,
    MiniBuckets(Caption),
    SpanningTree {
        /// The tree is grown by weight, and so its edges can also be picked by hand.
        has_weights: bool,
    },
    Measurements(Vec<Measurement>),
}

pub struct Measurement {
    pub name: &'static str,
    pub usage: Usage,
    /// If not, the usage is only a lower bound.
    pub finished: bool,
    /// The present step made it.
    pub is_latest: bool,
}
