use super::state::ConsistencyStep;
use crate::base::ValueId;
use crate::engine::{Apply, Predict, RunState, StepKind};
use crate::inference::consistency::directional::Picked;
use crate::inference::consistency::{Against, Pruned, Tightened};
use crate::view::{AnswerChoice, Question, Subject};

impl Predict for ConsistencyStep {
    fn question(&self, before: RunState) -> Option<Question> {
        match self {
            // Of a stretch of steps that change nothing, only the first is asked about.
            _ if self.kind() == StepKind::Idle && before.step.is_idle() => None,
            Self::Pruned(pruned) => {
                let subject = match pruned.check.against {
                    Against::Var(other) => Subject::edge([pruned.check.var, other]),
                    Against::Constraint(id) => Subject::Constraint(id),
                };
                Some(values_removed(pruned, before)?.showing([subject]))
            }
            Self::Tightened(
                step @ Tightened {
                    ends: [a, b], via, ..
                },
            ) => {
                let sides = [[*a, *b], [*a, *via], [*b, *via]];
                Some(pairs_removed(step, before)?.showing(sides.map(Subject::edge)))
            }
            Self::Picked(picked) => value_taken(picked, before),
            Self::Queued(_) | Self::Classified(_) | Self::Compared(_) => None,
        }
    }
}

fn values_removed(Pruned { check, removed, .. }: &Pruned, before: RunState) -> Option<Question> {
    let narrator = before.narrator();
    let (var, name) = (check.var, narrator.name(check.var));
    let partner = |value: ValueId| {
        let Against::Var(other) = check.against else {
            return None;
        };
        let (_, partner) = before
            .relation(var, other)?
            .pairs()
            .find(|&(own, _)| own == value.index())?;
        Some(narrator.assignment(&[other], &[ValueId::new(partner)]))
    };
    let answer = |value: ValueId| {
        let label = narrator.network().value(var, value).to_string();
        let is_right = removed.contains(&value);
        let support = if is_right {
            "no support".into()
        } else {
            partner(value).map_or("support".into(), |partner| format!("support: {partner}"))
        };
        AnswerChoice {
            why: format!("{name} = {label} has {support}."),
            label,
            is_right,
        }
    };
    let prompt = format!(
        "Next, revise {}. Which values does {name} lose, if any?",
        narrator.arc(*check)
    );
    Question::tick_all(
        prompt,
        before.domain(var).ones().map(ValueId::new).map(answer),
    )
}

fn pairs_removed(step: &Tightened, before: RunState) -> Option<Question> {
    let Tightened {
        ends: [a, b],
        via,
        ref change,
    } = *step;
    let (narrator, network) = (before.narrator(), before.instance.network());
    let from_a = before.relation(a, via)?;
    let from_b = before.relation(b, via)?;
    let name = narrator.name(via);
    let value = |var, index: usize| network.value(var, ValueId::new(index));
    let answer = |(first, second)| {
        let label = format!("({}, {})", value(a, first), value(b, second));
        let agrees = |&middle: &usize| from_a.get(first, middle) && from_b.get(second, middle);
        let why = match (0..network.domain(via).len()).find(agrees) {
            Some(middle) => format!("{label} agrees with {name} = {}.", value(via, middle)),
            None => format!("No value of {name} agrees with {label}."),
        };
        AnswerChoice {
            label,
            is_right: change
                .as_ref()
                .is_some_and(|change| change.removed.get(first, second)),
            why,
        }
    };
    let prompt = format!(
        "Next, revise {} through {name}. Which pairs does it lose, if any?",
        narrator.relation(a, b)
    );
    Question::tick_all(prompt, before.relation(a, b)?.pairs().map(answer))
}

fn value_taken(
    Picked {
        var,
        parents,
        options,
    }: &Picked,
    before: RunState,
) -> Option<Question> {
    let narrator = before.narrator();
    let choice = |value| {
        let why = format!(
            "{} clashes with the choice for {}.",
            narrator.assignment(&[*var], &[value]),
            narrator.names(parents)
        );
        AnswerChoice::new(
            narrator.network().value(*var, value),
            options.contains(&value),
            why,
        )
    };
    Question::pick_one(
        format!("Which value may {} take?", narrator.name(*var)),
        before.domain(*var).ones().map(ValueId::new).map(choice),
    )
}
