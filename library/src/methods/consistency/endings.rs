//! The endings that prove less than an answer.

use crate::base::VarId;
use crate::base::text::grouped;
use crate::engine::{Conclusion, Highlighter, Narrator, Plan, Tone};
use crate::inference::consistency::directional::Strength;
use crate::view::SceneEditor;

/// Consistency was enforced, and so many values are left.
#[derive(Debug)]
pub struct Filtered {
    pub values: usize,
    pub level: Level,
}

#[derive(Debug)]
pub enum Level {
    Arcs,
    Paths,
    Minimal,
}

impl Conclusion for Filtered {
    fn sentence(&self, narrator: Narrator) -> String {
        let all: usize = narrator.instance.domain_sizes.iter().sum();
        let tally = format!(
            "{} of the {} values are left",
            grouped(self.values),
            grouped(all)
        );
        match self.level {
            Level::Arcs => format!(
                "The queue is empty, so the network is arc consistent: {tally}. That alone does \
                 not prove that there is a solution."
            ),
            Level::Paths => format!(
                "No revision changes anything: {tally}, and any two that agree extend to any \
                 third variable."
            ),
            Level::Minimal => format!(
                "This is the minimal network: {tally}, and every value and pair is part of some \
                 solution."
            ),
        }
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        highlighter.overview();
    }

    fn apply(&self, _: &mut SceneEditor) {}

    fn tone(&self) -> Tone {
        Tone::Positive
    }
}

/// A pass without backtracking found no value for this variable, which proves nothing.
#[derive(Debug)]
pub struct DeadEnd(pub VarId);

impl Conclusion for DeadEnd {
    fn sentence(&self, narrator: Narrator) -> String {
        format!(
            "Stuck at {}. {} There may or may not be a solution.",
            narrator.name(self.0),
            sweep_guarantee(narrator.plan)
        )
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        highlighter.var(self.0);
    }

    fn apply(&self, _: &mut SceneEditor) {}

    fn tone(&self) -> Tone {
        Tone::Impasse
    }
}

/// Whether the directional sweep rules out dead ends along the plan's ordering.
pub fn sweep_guarantee(plan: &Plan) -> String {
    let (measure, found, enough) = if plan.details() == Some(&Strength::Arcs) {
        ("width", plan.profile.width, 1)
    } else {
        ("induced width", plan.profile.induced_width, 2)
    };
    if found <= enough {
        format!("The {measure} is at most {enough}, so there can be no dead end.")
    } else {
        format!(
            "The {measure} is {found}, and the sweep rules out dead ends only up to {measure} \
             {enough}."
        )
    }
}
