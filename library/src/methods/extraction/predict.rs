use itertools::Itertools;

use super::state::ExtractionStep;
use crate::base::{Edge, VarId};
use crate::engine::{Predict, RunState, edge_weight};
use crate::graph::pairs;
use crate::graph::spanning::Grown;
use crate::inference::extraction::labeling::Triangle;
use crate::view::{AnswerChoice, Question, Subject};

impl Predict for ExtractionStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let narrator = before.narrator().brief(5);
        match self {
            Self::Triangle(triangle) => {
                let sides = pairs(&triangle.corners).map(|(a, b)| Subject::edge([a, b]));
                Some(redundant_sides(triangle, before)?.showing(sides))
            }
            Self::Grown(link) if !link.by_hand => next_edge(*link, before),
            Self::Tested(tested) if !tested.is_universal => Question::yes_or_no(
                format!(
                    "Is {} redundant beside the path {}?",
                    narrator.edge(tested.edge()),
                    narrator.path(&tested.path)
                ),
                tested.witness.is_none(),
                "It is unless the path allows a pair of values that the edge forbids.",
            )
            .map(|question| {
                let cycle = tested.path.iter().circular_tuple_windows();
                question.showing(cycle.map(|(&a, &b)| Subject::edge([a, b])))
            }),
            Self::Searched(searched) => Question::either(
                format!("What becomes of {}?", narrator.edge(searched.edge)),
                ["it is kept", "it is deleted"],
                searched.path.is_none(),
                "It is kept unless some other path between its ends allows no pair that it forbids.",
            ),
            Self::Fed(_)
            | Self::Layer(_)
            | Self::Weighed(_)
            | Self::Grown(_)
            | Self::Tested(_)
            | Self::Ruled(_)
            | Self::Judged(_)
            | Self::Remaining(_) => None,
        }
    }
}

fn redundant_sides(triangle: &Triangle, before: RunState) -> Option<Question> {
    let narrator = before.narrator();
    let choice = |(a, b)| {
        let edge = Edge::new(a, b);
        let is_redundant = triangle.redundant_sides().any(|(side, _)| side == edge);
        let deed = match is_redundant {
            true => "allows just what the other two sides do together",
            false => "forbids a pair that the other two sides allow",
        };
        let label = narrator.edge(edge);
        AnswerChoice::new(&label, is_redundant, format!("{label} {deed}."))
    };
    Question::tick_all(
        format!(
            "Which sides of the triangle {{{}}} are redundant, if any?",
            narrator.sequence(&triangle.corners)
        ),
        pairs(&triangle.corners).map(choice),
    )
}

fn next_edge(taken: Grown, before: RunState) -> Option<Question> {
    let (scene, narrator) = (before.scene, before.narrator());
    let links = scene.spanning_tree.values();
    let is_inside =
        |var: VarId| var == taken.old || links.clone().any(|link| link.edge().touches(var));
    if scene.weights.len() > Question::MOST_CHOICES {
        return None;
    }

    let leaving = scene.weights.iter().filter(|(edge, _)| {
        let [a, b] = edge.ends();
        is_inside(a) != is_inside(b)
    });
    let choice = |(&edge, &weight): (&Edge, &f64)| {
        let label = narrator.edge(edge);
        let why = format!(
            "{label} weighs {}, and the heaviest {}.",
            edge_weight(weight),
            edge_weight(taken.weight)
        );
        AnswerChoice::new(label, weight >= taken.weight, why)
    };
    Question::pick_one(
        "Which edge may the tree take next?".into(),
        leaving.sorted_by_key(|(edge, _)| **edge).map(choice),
    )
}
