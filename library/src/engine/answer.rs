//! The answers that any method may give: how they are worded, and what they show.

use std::any::Any;
use std::sync::Arc;

use itertools::Itertools;

use super::contract::{Answer, Conclusion, Highlighter, Narrator, Tone};
use super::facts::Reasoning;
use crate::base::text::grouped;
use crate::base::{ValueId, VarId};
use crate::decomposition::Tree;
use crate::inference::{Count, Marginals, Merit};
use crate::view::{Card, Change, SceneEditor, VertexMark};

impl<C: Conclusion> From<C> for Answer {
    fn from(conclusion: C) -> Self {
        Self::Conclusion(Arc::new(conclusion))
    }
}

impl Answer {
    /// The answer as a family's own type.
    pub fn conclusion<C: Conclusion>(&self) -> Option<&C> {
        let Self::Conclusion(conclusion) = self else {
            return None;
        };
        (&**conclusion as &dyn Any).downcast_ref()
    }

    /// The number of solutions, if the answer has it.
    pub fn count(&self) -> Option<Count> {
        match self {
            Self::Count(count) | Self::Weighed(Some(count), _) => Some(count.clone()),
            _ => None,
        }
    }

    pub(super) fn tone(&self) -> Tone {
        let is_none = match self {
            Self::Conclusion(conclusion) => return conclusion.tone(),
            Self::Solution(solution) => solution.is_none(),
            Self::Count(count) => *count == Count::ZERO,
            Self::Marginals(marginals) => marginals.count == Some(Count::ZERO),
            Self::Weighed(..) | Self::Optimum(..) => false,
        };
        if is_none {
            Tone::Negative
        } else {
            Tone::Positive
        }
    }

    pub(super) fn sentence(&self, narrator: Narrator) -> String {
        let has_searched = narrator.setup.method.reasoning == Reasoning::Search;
        let spelt = |values: &[ValueId]| {
            narrator.assignment(&narrator.network().vars().collect_vec(), values)
        };
        match self {
            Self::Solution(None) => no_solution(narrator),
            Self::Solution(Some(values)) if values.is_empty() => {
                "There are no variables, so the empty assignment is the one solution.".into()
            }
            Self::Solution(Some(values)) => {
                let how = if has_searched {
                    ""
                } else {
                    ", found without backtracking"
                };
                format!("A solution{how}: {}.", spelt(values))
            }
            Self::Optimum(values, merit) => {
                let claim = match merit {
                    &Merit::Cost(cost) => match narrator.network().objective_at(cost) {
                        Some(objective) => format!("The objective's best value is {objective}"),
                        None => format!("The least cost is {}", narrator.network().cost(cost)),
                    },
                    Merit::Weight(weight) => format!("The greatest weight is {weight}"),
                };
                let values = if values.is_empty() {
                    "no variables".into()
                } else {
                    spelt(values)
                };
                format!("{claim}, with {values}.")
            }
            Self::Count(count) if *count == Count::ZERO => {
                "The count is 0: there is no solution.".into()
            }
            Self::Count(count) => {
                let how = if has_searched {
                    ""
                } else {
                    ", counted without listing any"
                };
                format!("The network has {}{how}.", narrator.solutions(count))
            }
            Self::Weighed(None, weight) => {
                format!("The solutions have a total weight of {weight}.")
            }
            Self::Weighed(Some(count), weight) => format!(
                "The network has {}, with a total weight of {weight}.",
                narrator.solutions(count)
            ),
            Self::Marginals(marginals) => shares(marginals, narrator),
            Self::Conclusion(conclusion) => conclusion.sentence(narrator),
        }
    }

    pub(super) fn highlight(&self, highlighter: &mut Highlighter) {
        let network = highlighter.state.instance.network();
        let scene = highlighter.state.scene;
        match self {
            Self::Solution(Some(_)) | Self::Optimum(..) => {
                highlighter.topic("the solution");
                highlighter.card(Card::Assignment);
                highlighter.cards(network.constraint_ids().map(Card::Constraint));
            }
            Self::Solution(None) if scene.tables.is_empty() && scene.messages.is_empty() => {
                highlighter.overview()
            }
            Self::Solution(None) => {
                let tables = scene.tables.iter().chain(&scene.messages);
                let emptied = tables
                    .filter(|(_, table)| table.len == 0)
                    .map(|(&id, _)| id);
                if let Some(id) = emptied.min() {
                    highlighter.cluster(id);
                }
            }
            Self::Weighed(None, _) => highlighter.overview(),
            Self::Count(count) | Self::Weighed(Some(count), _) => {
                highlighter.topic("the count");
                highlighter.card(Card::Number {
                    title: "solutions",
                    digits: count.to_string(),
                });
                if let Some(tree) = highlighter.state.plan.tree() {
                    highlighter.messages_into(Tree::ROOT, tree);
                }
            }
            Self::Marginals(marginals) => {
                highlighter.topic(if marginals.count.is_some() {
                    "solutions by value"
                } else {
                    "probabilities"
                });
                highlighter.cards(
                    network
                        .vars()
                        .map(|var| Card::Shares(var, Arc::clone(marginals))),
                );
            }
            Self::Conclusion(conclusion) => conclusion.highlight(highlighter),
        }
    }
}

/// What the end of a run does to the scene. `None` is a failure.
pub(super) fn apply(answer: Option<&Answer>, scene: &mut SceneEditor) {
    match answer {
        Some(Answer::Solution(Some(values)) | Answer::Optimum(values, _)) => {
            for (var, &value) in VarId::all(values.len()).zip(values) {
                scene.change(Change::Value(var, Some(value)));
            }
        }
        Some(Answer::Conclusion(conclusion)) => conclusion.apply(scene),
        // The values of the last case tried would look like a solution.
        _ => {
            for var in scene.marked(VertexMark::Conditioned).collect_vec() {
                scene.change(Change::Value(var, None));
            }
        }
    }
}

fn no_solution(narrator: Narrator) -> String {
    if let Some(bound) = narrator.network().cost_bound() {
        let bound = narrator.network().cost(bound);
        return format!("There is no solution with a total cost below the bound of {bound}.");
    }
    match narrator.setup.method.reasoning {
        Reasoning::Search => {
            "There is no solution: every choice has been tried, and each led nowhere."
        }
        Reasoning::Filtering => {
            "There is no solution. Nothing that was removed could be part of one, and nothing is \
             left."
        }
        Reasoning::Inference => {
            "There is no solution. Any solution would have left a tuple in every table, and one \
             table is empty."
        }
    }
    .into()
}

fn shares(marginals: &Marginals, narrator: Narrator) -> String {
    let all = marginals.values.iter().flatten();
    let possible = format!(
        "{} of the {} values are in some solution",
        grouped(all.clone().flatten().count()),
        grouped(all.count())
    );
    match (&marginals.count, marginals.weight) {
        (_, Some(weight)) => format!(
            "The solutions weigh {weight} in all, and each value's probability is its share of \
             that. {possible}."
        ),
        (Some(count), _) if *count != Count::ZERO => format!(
            "The network has {}, and each value's share is known. {possible}.",
            narrator.solutions(count)
        ),
        _ => "There is no solution, so no value is possible.".into(),
    }
}
