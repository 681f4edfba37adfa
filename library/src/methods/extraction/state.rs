use std::sync::Arc;

use derive_more::From;

use crate::engine::{Apply, Plan, StepKind};
use crate::graph::spanning::Grown;
use crate::inference::extraction::Verdict;
use crate::inference::extraction::brute_force::Searched;
use crate::inference::extraction::labeling::{Layer, Triangle};
use crate::inference::extraction::relation::{Fed, Weighed};
use crate::inference::extraction::removal::Judged;
use crate::inference::extraction::support::Tested;
use crate::view::{Change, EdgeMark, Projections, SceneEditor};

#[derive(Debug, From)]
pub enum ExtractionStep {
    /// Rows of a table were read.
    Fed(Arc<Fed>),
    Triangle(Triangle),
    /// The edges of one weight were found.
    Layer(Layer),
    /// An edge of a table got its weight from frequencies.
    Weighed(Weighed),
    Grown(Grown),
    /// An edge was compared with its path in the tree.
    Tested(Tested),
    Ruled(Ruling),
    /// An edge that failed the test was kept or let go.
    Judged(Judged),
    /// Brute force tried the cycles through an edge.
    Searched(Searched),
    Remaining(Remaining),
}

/// What a tree's failed test proves.
#[derive(Clone, Copy, Debug)]
pub struct Ruling {
    pub verdict: Verdict,
    pub failures: usize,
}

/// An edge that brute force has left, as a link of the tree.
#[derive(Clone, Copy, Debug)]
pub struct Remaining(pub Grown);

impl Apply for ExtractionStep {
    fn apply(&self, scene: &mut SceneEditor, _: &Plan) {
        let redundant_or = |is_redundant, mark| {
            Some(if is_redundant {
                EdgeMark::Redundant
            } else {
                mark
            })
        };
        match self {
            Self::Fed(fed) => {
                scene.change(Change::Projections(Some(Projections(
                    fed.projections.clone(),
                ))));
                for &link in &fed.tree {
                    scene.change(Change::SpanningTree(link.new, Some(link)));
                }
            }
            Self::Triangle(triangle) => scene.set_state(triangle.clone()),
            Self::Layer(layer) => {
                scene.set_state(layer.clone());
                for &edge in layer.labeling.layers[layer.weight - 1].iter().flatten() {
                    scene.change(Change::Weight(edge, Some(layer.weight as f64)));
                }
            }
            Self::Weighed(Weighed(edge, weight)) => {
                scene.change(Change::Weight(*edge, Some(*weight)))
            }
            Self::Grown(link) | Self::Remaining(Remaining(link)) => {
                scene.change(Change::SpanningTree(link.new, Some(*link)))
            }
            Self::Tested(tested) => scene.change(Change::Edge(
                tested.edge(),
                redundant_or(tested.witness.is_none(), EdgeMark::Failed),
            )),
            Self::Judged(judged) => scene.change(Change::Edge(
                judged.edge,
                redundant_or(judged.implied_through.is_some(), EdgeMark::Kept),
            )),
            Self::Searched(searched) => scene.change(Change::Edge(
                searched.edge,
                redundant_or(searched.path.is_some(), EdgeMark::Kept),
            )),
            Self::Ruled(_) => {}
        }
    }

    fn kind(&self) -> StepKind {
        let is_idle = match self {
            Self::Fed(fed) => fed.fresh.is_empty(),
            Self::Triangle(triangle) => triangle.redundant_sides().next().is_none(),
            Self::Tested(tested) => tested.is_universal,
            Self::Layer(_)
            | Self::Weighed(_)
            | Self::Grown(_)
            | Self::Ruled(_)
            | Self::Judged(_)
            | Self::Searched(_)
            | Self::Remaining(_) => false,
        };
        if is_idle {
            StepKind::Idle
        } else {
            StepKind::Ordinary
        }
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Fed(fed) => {
                size_of_val(fed.tree.as_slice())
                    + fed
                        .projections
                        .as_ref()
                        .map_or(0, |projections| projections.bytes())
            }
            // The scene keeps a copy.
            Self::Triangle(_) => 2 * size_of::<Triangle>(),
            Self::Tested(tested) => 2 * size_of_val(tested.path.as_slice()),
            Self::Searched(searched) => searched.path.as_deref().map_or(0, size_of_val),
            Self::Layer(_)
            | Self::Weighed(_)
            | Self::Grown(_)
            | Self::Ruled(_)
            | Self::Judged(_)
            | Self::Remaining(_) => 0,
        }
    }
}
