use itertools::Itertools;

use super::state::SearchStep;
use crate::base::{ValueId, VarId};
use crate::engine::{Predict, RunState};
use crate::search::{Consequences, Decision, Event};
use crate::view::{AnswerChoice, Question};

impl Predict for SearchStep {
    fn question(&self, before: RunState) -> Option<Question> {
        let narrator = before.narrator().brief(5);
        // Nobody could work out a bound on costs in their head.
        let is_fair = self.0.statistics.bound.is_none();

        match &self.0.event {
            Event::Decided(Some(decision), consequences)
                if is_fair && !consequences.was_stepped_through =>
            {
                // Losses are asked about only every other time. Otherwise the question about
                // the outcome would come mostly before a failure, and give that away.
                let losses = values_lost(*decision, consequences, before);
                let asks_losses = self.0.statistics.tried % 2 == 1;
                losses
                    .filter(|_| asks_losses)
                    .or_else(|| outcome(*decision, consequences, before))
            }
            Event::Jumped { var, culprits, .. } => jump(*var, culprits, before),
            Event::Split(_, count) => Question::how_many(
                "Into how many independent parts does what is left fall?".into(),
                *count,
                &[],
                "Take out the variables that have values, and count the pieces of the graph.",
            ),
            Event::Recalled { part, context, .. } => Question::either(
                format!(
                    "The part {{{}}} comes next. What does the search do?",
                    narrator.sequence(part)
                ),
                ["it searches the part", "it looks the result up"],
                false,
                match context[..] {
                    [] => "It has searched that part before, and nothing bears on it.".into(),
                    _ => format!(
                        "Only {} bear on it, and it has met those values before.",
                        narrator.names(context)
                    ),
                },
            ),
            _ => None,
        }
    }
}

fn outcome(decision: Decision, consequences: &Consequences, before: RunState) -> Option<Question> {
    let narrator = before.narrator().brief(4);
    let reason = match consequences.dead_end {
        None => "No constraint is broken, and every variable keeps a value.".into(),
        Some(dead_end) => match dead_end.emptied.filter(|&var| var != decision.var) {
            Some(var) => format!("It leaves {} no value.", narrator.name(var)),
            None => format!("It goes against {}.", narrator.cause(dead_end.cause)),
        },
    };
    Question::either(
        format!(
            "The search tries {} next. What comes of it?",
            narrator.decision(decision)
        ),
        ["it goes on", "it fails"],
        consequences.dead_end.is_none(),
        reason,
    )
}

/// About the first variable that loses values. `None` if the search has to back up before the
/// decision, since the screen then shows other domains than those that it prunes.
fn values_lost(
    decision: Decision,
    consequences: &Consequences,
    before: RunState,
) -> Option<Question> {
    let narrator = before.narrator();
    let went_on = |step: &SearchStep| matches!(&step.0.event, Event::Decided(_, last) if last.dead_end.is_none());
    let (var, lost) = consequences
        .pruned
        .iter()
        .find(|(var, _)| *var != decision.var)?;
    if consequences.dead_end.is_some() || before.step.downcast().is_some_and(|step| !went_on(step))
    {
        return None;
    }

    let choice = |value| {
        let is_lost = lost.contains(&value);
        let equation = narrator.assignment(&[*var], &[value]);
        let why = format!(
            "{equation} is {} possible.",
            if is_lost { "no longer" } else { "still" }
        );
        AnswerChoice::new(narrator.network().value(*var, value), is_lost, why)
    };
    Question::tick_all(
        format!(
            "The search tries {} next. Which values does {} lose?",
            narrator.decision(decision),
            narrator.name(*var)
        ),
        before.domain(*var).ones().map(ValueId::new).map(choice),
    )
}

fn jump(stuck: VarId, culprits: &[VarId], before: RunState) -> Option<Question> {
    let (narrator, target) = (before.narrator(), *culprits.last()?);
    let choice = |&var: &VarId| {
        let name = narrator.name(var);
        let why = match culprits.contains(&var) {
            true => format!("{name} has a part in it, but so has a later choice."),
            false => format!("The value of {name} rules out nothing that is still in question."),
        };
        AnswerChoice::new(name, var == target, why)
    };
    let chosen = before
        .scene
        .values
        .keys()
        .filter(|&&var| var != stuck)
        .sorted();
    Question::pick_one(
        format!(
            "{} has no value left to try. To which variable does the search go back?",
            narrator.name(stuck)
        ),
        chosen.map(choice),
    )
}
