use itertools::Itertools;

use super::explain;
use super::state::{ExtractionStep, Remaining};
use crate::base::{Edge, VarId};
use crate::engine::{Conclusion, Highlighter, Illustrate, Narrator, Plan, RunState, Tone};
use crate::inference::extraction::labeling::{Layer, Triangle};
use crate::inference::extraction::relation::Weighed;
use crate::inference::extraction::{Reduction, Verdict};
use crate::methods::consistency::show_composition;
use crate::view::{Change, EdgeLayers, EdgeMark, Presentation, SceneEditor, Subject, WorkView};

/// More edges than this, all lit at once, would show nothing.
const MOST_EDGES_LIT: usize = 200;

/// `has_weights`: the tree is grown by weight, and so can be steered by hand.
pub fn present<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>, has_weights: bool) {
    presentation.work = WorkView::SpanningTree { has_weights };
    let reduction = state
        .step
        .answer()
        .and_then(|answer| answer.conclusion::<Reduction>());
    presentation.is_unsettled =
        reduction.is_some_and(|found| found.verdict == Verdict::Unknown && found.minimal.is_none());

    let last_triangle = state.scene.state::<Triangle>();
    if let Some(last) = last_triangle {
        presentation.edges.redundant_through = Some(Box::new(|edge| redundant_through(edge, last)));
    }
    if let Some(Layer { weight, labeling }) = state.scene.state() {
        presentation.edges.layers = Some(EdgeLayers {
            layers: &labeling.layers,
            settled: *weight,
            weight: Box::new(|edge| labeling.weight(edge) as usize),
            successors: Box::new(move |edge| {
                last_triangle
                    .iter()
                    .flat_map(|last| last.redundancy.successors(edge))
                    .collect()
            }),
        });
    }
}

/// The third variables through which an edge is redundant, in the triangles up to `last`.
fn redundant_through(edge: Edge, last: &Triangle) -> Vec<VarId> {
    let is_seen = |&via: &VarId| {
        let mut corners = [edge.ends()[0], edge.ends()[1], via];
        corners.sort_unstable();
        corners <= last.corners
    };
    last.redundancy.through(edge).filter(is_seen).collect()
}

impl Illustrate for ExtractionStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        match self {
            Self::Fed(fed) => {
                highlighter.highlight.edges = fed.fresh.clone();
                highlighter.topic("the tree's projections");
                highlighter.relation_cards(fed.tree.iter().map(|link| (link.old, link.new)));
            }
            Self::Triangle(triangle) => {
                let (edge, via) = triangle
                    .redundant_sides()
                    .next()
                    .unwrap_or(triangle.sides()[0]);
                show_composition(
                    &[edge.ends()[0], via, edge.ends()[1]],
                    None,
                    None,
                    highlighter,
                );
            }
            Self::Layer(Layer { weight, labeling }) => {
                let edges = labeling.layers[weight - 1]
                    .iter()
                    .flatten()
                    .copied()
                    .take(MOST_EDGES_LIT)
                    .collect_vec();
                highlighter.topic(format!("of weight {weight}"));
                highlighter.relation_cards(edges.iter().map(|edge| edge.ends().into()));
                highlighter.highlight.edges = edges;
            }
            Self::Weighed(Weighed(edge, _)) => {
                show_composition(&edge.ends(), None, None, highlighter)
            }
            Self::Grown(link) | Self::Remaining(Remaining(link)) => {
                show_composition(&[link.old, link.new], None, None, highlighter);
                highlighter.highlight.var = Some(link.new);
            }
            Self::Tested(tested) => {
                let ends = tested
                    .witness
                    .as_ref()
                    .map(|values| [values[0], values[values.len() - 1]]);
                show_composition(&tested.path, None, ends, highlighter);
            }
            Self::Ruled(_) => highlighter.overview(),
            Self::Judged(judged) => {
                let [a, b] = judged.edge.ends();
                let path = [a]
                    .into_iter()
                    .chain(judged.implied_through)
                    .chain([b])
                    .collect_vec();
                show_composition(&path, None, None, highlighter);
            }
            Self::Searched(searched) => show_composition(
                searched.path.as_deref().unwrap_or(&searched.edge.ends()),
                None,
                None,
                highlighter,
            ),
        }
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        Some(Subject::Edge(match self {
            Self::Weighed(Weighed(edge, _)) => *edge,
            Self::Grown(link) | Self::Remaining(Remaining(link)) => link.edge(),
            Self::Tested(tested) => tested.edge(),
            Self::Judged(judged) => judged.edge,
            Self::Searched(searched) => searched.edge,
            Self::Fed(_) | Self::Triangle(_) | Self::Layer(_) | Self::Ruled(_) => return None,
        }))
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}

impl Conclusion for Reduction {
    fn sentence(&self, narrator: Narrator) -> String {
        explain::reduction(self, narrator)
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        if self.tree.is_empty() {
            return highlighter.overview();
        }
        highlighter.topic(if self.kept.is_some() {
            "those kept"
        } else {
            "the tree's"
        });
        highlighter.relation_cards(
            self.kept
                .as_ref()
                .unwrap_or(&self.tree)
                .iter()
                .map(|edge| edge.ends().into()),
        );
    }

    /// With the edges that were added, those that failed the test are implied after all.
    fn apply(&self, scene: &mut SceneEditor) {
        let failed = scene
            .edges
            .iter()
            .filter(|&(_, &mark)| mark == EdgeMark::Failed)
            .map(|(&edge, _)| edge);
        for edge in failed.collect_vec() {
            scene.change(Change::Edge(edge, Some(EdgeMark::Redundant)));
        }
    }

    fn tone(&self) -> Tone {
        if self.verdict == Verdict::Exact {
            Tone::Positive
        } else {
            Tone::Negative
        }
    }
}
