//! The steps that every run has, its beginnings and its end, and the way through to a family's own.

use std::sync::Arc;

use itertools::Itertools;

use super::contract::{
    Answer, Failure, FamilyStep, Narrator, Phase, PhaseInfo, RunState, Stage, Step, StepKind, Tone,
};
use super::plan::Plan;
use crate::base::text::counted;
use crate::decomposition::Tree;
use crate::formats::OrderChoice;
use crate::view::{Arrows, Change, Pane, Question, SceneEditor, Subject};

/// What a step that holds a table should count for it. The budget accounts for larger ones.
pub const SMALL_TABLE_BYTES: usize = 1024;

/// The one step before any method has begun.
pub const START: Phase = &PhaseInfo {
    name: "start",
    title: "Start",
    short_title: "Start",
    introduction: introduce_network,
    pseudocode: |_| &[],
    panes: [Pane::Network, Pane::Ordering],
    present: |state, presentation| {
        presentation.network.opens_on_board = true;
        presentation.network.arrows = Arrows::Alone;
        presentation.ordering.is_undecided = matches!(state.setup.order, OrderChoice::Greedy(_));
    },
    begin: |_, _| {},
};

fn introduce_network(narrator: Narrator) -> String {
    let (document, network) = (&narrator.instance.document, narrator.network());
    let mut text = String::new();
    if let Some(title) = &document.title {
        let stop = if title.ends_with(['.', '?', '!']) {
            ""
        } else {
            "."
        };
        text += &format!("{title}{stop} ");
    }
    text += &match document
        .notes
        .as_deref()
        .and_then(|notes| notes.split("\n\n").next())
    {
        Some(paragraph) => paragraph.split_whitespace().join(" "),
        None if network.variable_count() == 0 => {
            "An empty network. Edit it to add a variable or a constraint.".into()
        }
        None if network.is_bayesian() => format!(
            "A Bayesian network of {} and {}.",
            counted(network.variable_count(), "variable"),
            counted(network.arrows().count(), "arrow")
        ),
        None => format!(
            "A network of {} and {}.",
            counted(network.variable_count(), "variable"),
            counted(network.constraints().len(), "constraint")
        ),
    };
    for notice in &document.notices {
        text += &format!(" Note: {notice}.");
    }
    text
}

/// The ending for a file that has structure and no values.
fn sum_up_tree(tree: &Tree, narrator: Narrator) -> String {
    let what = if narrator.plan.rest.is_some() {
        " of the rest"
    } else {
        ""
    };
    let node = narrator.setup.method.node_word();
    format!(
        "The tree decomposition{what} is complete: {}, of width {}. This file has no values to \
         solve for; --colours K makes a graph a colouring problem.",
        counted(tree.len(), node),
        tree.width()
    )
}

impl Step {
    pub fn family(&self) -> Option<&dyn FamilyStep> {
        match self {
            Self::Family(step) => Some(&**step),
            Self::Begin(..) | Self::Done(_) => None,
        }
    }

    /// The step as its family's own type.
    pub fn downcast<F: FamilyStep>(&self) -> Option<&F> {
        (self.family()? as &dyn std::any::Any).downcast_ref()
    }

    pub fn phase_begun(&self) -> Option<Phase> {
        if let Self::Begin(phase, _) = self {
            Some(phase)
        } else {
            None
        }
    }

    pub(super) fn stage_begun(&self) -> Option<&Arc<Stage>> {
        if let Self::Begin(_, stage) = self {
            stage.as_ref()
        } else {
            None
        }
    }

    pub fn is_ending(&self) -> bool {
        matches!(self, Self::Done(_))
    }

    /// The answer, if this is the step that gives one.
    pub fn answer(&self) -> Option<&Answer> {
        if let Self::Done(outcome) = self {
            outcome.as_ref().as_ref().ok()
        } else {
            None
        }
    }

    /// `None` unless the run ends here.
    pub fn tone(&self) -> Option<Tone> {
        let Self::Done(outcome) = self else {
            return None;
        };
        Some(match &**outcome {
            Ok(answer) => answer.tone(),
            Err(Failure::NoValues { has_tree: true }) => Tone::Positive,
            Err(Failure::NoValues { has_tree: false }) => Tone::Impasse,
            Err(_) => Tone::Failure,
        })
    }

    /// Whether the run ends here without settling its question.
    pub fn is_impasse(&self) -> bool {
        matches!(self.tone(), Some(Tone::Impasse | Tone::Failure))
    }

    pub fn kind(&self) -> StepKind {
        self.family().map_or(StepKind::Ordinary, |step| step.kind())
    }

    pub fn is_idle(&self) -> bool {
        self.kind() == StepKind::Idle
    }

    /// Roughly what remembering the step costs.
    pub(super) fn bytes(&self) -> usize {
        const ALLOCATION_OVERHEAD: usize = 16;
        let own = self.family().map_or(0, |step| {
            ALLOCATION_OVERHEAD + size_of_val(step) + step.heap_bytes()
        });
        size_of::<Self>() + own
    }

    pub(super) fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        match self {
            Self::Begin(phase, stage) => {
                if stage.is_some() {
                    scene.change(Change::Whole(Box::default()));
                }
                (phase.begin)(scene, plan);
            }
            Self::Family(step) => step.apply(scene, plan),
            Self::Done(_) => super::answer::apply(self.answer(), scene),
        }
    }

    pub fn sentence(&self, narrator: Narrator) -> String {
        match self {
            Self::Begin(phase, _) => (phase.introduction)(narrator),
            Self::Family(step) => step.sentence(narrator),
            Self::Done(outcome) => match &**outcome {
                Ok(answer) => answer.sentence(narrator),
                Err(Failure::NoValues { has_tree: true })
                    if let Some(tree) = narrator.plan.tree() =>
                {
                    sum_up_tree(tree, narrator)
                }
                Err(failure) => {
                    let standing = failure
                        .known()
                        .and_then(|known| super::known::standing(known, narrator.network()));
                    failure.explain(narrator.network())
                        + &standing
                            .map(|text| format!(" So far, {text}."))
                            .unwrap_or_default()
                }
            },
        }
    }

    /// An index into the phase's pseudocode. `None` between the loops.
    pub fn pseudocode_line(&self, phase: Phase) -> Option<usize> {
        match self {
            Self::Begin(..) => Some(0),
            Self::Family(step) => step.pseudocode_line(phase),
            Self::Done(_) => None,
        }
    }

    pub fn topic(&self, plan: &Plan) -> Option<Subject> {
        self.family()?.topic(plan)
    }

    pub(super) fn accounts_for(&self, subject: Subject, plan: &Plan) -> bool {
        self.family()
            .is_some_and(|step| step.accounts_for(subject, plan))
    }

    pub fn question(&self, before: RunState) -> Option<Question> {
        self.family()?.question(before)
    }
}
