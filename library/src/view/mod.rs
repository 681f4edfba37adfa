//! What can be shown, as plain data. Methods fill these types in, and panes and figures draw them,
//! so neither needs to know the other.

mod card;
mod highlight;
mod plot;
mod presentation;
mod question;
mod scene;
mod search_node;
mod search_tree;
mod subject;

pub use card::{Card, MatrixCard, TableCard};
pub use highlight::Highlight;
pub use plot::{BoundsPlot, History, Sample};
pub use presentation::{
    ArcState, Arrows, Caption, Column, CostChart, CostRow, EdgeLayers, EdgesView, Measurement,
    OrderingView, Pane, Presentation, StandIn, TreeView, Unplaced, WorkView,
};
pub use question::{AnswerChoice, Mark, Question};
pub use scene::{Change, EdgeMark, Projections, Scene, SceneEditor, VertexMark};
pub use search_node::{Fate, Label, SearchNode};
pub use search_tree::{Branch, Unfolded};
pub use subject::Subject;
