use itertools::Itertools;

use super::plan::cutset_of;
use super::state::CutsetStep;
use crate::base::VarId;
use crate::base::text::counted;
use crate::engine::{Predict, RunState};
use crate::graph::Decision;
use crate::inference::conditioning::Conditioned;
use crate::view::{AnswerChoice, Question, Subject};

/// Nobody solves a larger network in their head.
const MOST_CONSTRAINTS: usize = 9;

impl Predict for CutsetStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let narrator = before.narrator().brief(5);
        let constraints = narrator.network().constraint_ids();
        // For a greater width, peeling adds edges that the screen does not show.
        let seeks_forest = before.setup.target_width() == 1;

        match self {
            Self::Decided(Decision::Peeled { .. } | Decision::CutBusiest { .. })
                if seeks_forest =>
            {
                next_to_go(before)
            }
            &Self::Decided(Decision::Reconsidered {
                var, is_given_back, ..
            }) if seeks_forest => Question::yes_or_no(
                format!("Can {} be given back to the graph?", narrator.name(var)),
                is_given_back,
                "It can go back unless that closes a cycle.",
            ),
            Self::Conditioned(Conditioned { values, here, .. })
                if !values.is_empty() && constraints.len() <= MOST_CONSTRAINTS =>
            {
                let given = narrator.assignment(cutset_of(before.plan), values);
                Question::yes_or_no(
                    format!("Given {given}, does the rest have a solution?"),
                    here.is_some(),
                    "Remove the values that clash with those, and solve what is left.",
                )
                .map(|question| question.showing(constraints.map(Subject::Constraint)))
            }
            Self::Decided(_)
            | Self::Picked(_)
            | Self::Searched { .. }
            | Self::Found
            | Self::Inside(_)
            | Self::Conditioned(_) => None,
        }
    }
}

/// The variable that peeling takes off, or else the one that it cuts.
fn next_to_go(before: RunState) -> Option<Question> {
    let graph = &before.instance.graph;
    let is_left = |var: &VarId| !before.scene.vertices.contains_key(var);
    let degree = |var| {
        graph
            .neighbours(var)
            .iter()
            .copied()
            .filter(is_left)
            .count()
    };
    let left = graph
        .vertices()
        .filter(is_left)
        .take(Question::MOST_CHOICES + 1)
        .collect_vec();

    let (fewest, most) = left.iter().map(|&var| degree(var)).minmax().into_option()?;
    let can_peel = fewest <= 1;
    let choice = |&var: &VarId| {
        let name = before.instance.network().name(var);
        let (is_right, rule) = match can_peel {
            true => (degree(var) <= 1, "so it may lie on a cycle".into()),
            false => (degree(var) == most, format!("and another has {most}")),
        };
        let why = format!(
            "{name} has {} left, {rule}.",
            counted(degree(var), "neighbour")
        );
        AnswerChoice::new(name, is_right, why)
    };

    let prompt = match can_peel {
        true => "Which variable may be peeled off next?",
        false => "None can be peeled off, so the busiest is cut. Which may that be?",
    };
    Question::pick_one(prompt.into(), left.iter().map(choice))
}
