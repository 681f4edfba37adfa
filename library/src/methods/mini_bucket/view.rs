use super::state::{Bounded, Ladder, MiniBucketStep, i_bound_in};
use crate::engine::{
    Answer, Conclusion, Highlighter, Illustrate, Narrator, Plan, RunState, Task, Tone,
};
use crate::inference::{Count, Known, Merit};
use crate::methods::searching::{lower_and_upper, sample};
use crate::search::mini_buckets::Processed;
use crate::view::{
    BoundsPlot, Caption, Card, History, Presentation, SceneEditor, StandIn, Subject, TableCard,
    WorkView,
};

pub fn present<'a>(state: RunState<'a>, presentation: &mut Presentation<'a>) {
    let view = format!(
        "i-bound {}",
        i_bound_in(state.instance, state.setup, state.plan)
    );
    presentation.work = WorkView::MiniBuckets(Caption::new(
        view,
        "{key:next-width}: next i-bound · ┃ a split",
    ));
    presentation.network.is_eliminated =
        Some(Box::new(|var| state.scene.mini_buckets.contains_key(&var)));
}

/// The lower and the upper bound.
fn bounds_of(known: &Known) -> [Option<Merit>; 2] {
    match known.bound {
        Some(_) => lower_and_upper(known.best.as_ref().map(|&(_, merit)| merit), known.bound),
        None => [known.at_least, known.at_most].map(|total| total.map(Merit::Weight)),
    }
}

fn final_bounds(answer: &Answer) -> Option<[Option<Merit>; 2]> {
    Some(match answer {
        Answer::Optimum(_, merit) => [Some(*merit); 2],
        Answer::Weighed(_, weight) => [Some(Merit::Weight(*weight)); 2],
        Answer::Count(count) if *count != Count::ZERO => [Some(Merit::Weight(count.scaled())); 2],
        answer => bounds_of(&answer.conclusion::<Bounded>()?.known),
    })
}

/// The bound bucket by bucket while those are processed, and otherwise against the i-bound.
pub fn present_bounds(state: RunState, presentation: &mut Presentation) {
    let (samples, [lower, upper], axis) = match state.step.downcast() {
        Some(MiniBucketStep::Processed(Processed { bound, .. })) => {
            let history = state
                .scene
                .state()
                .map_or(&[][..], |History(samples)| samples);
            let now = sample(
                state.scene.mini_buckets.len() as u64,
                lower_and_upper(None, *bound),
            );
            (
                [history, &[now]].concat(),
                lower_and_upper(None, *bound),
                "bucket",
            )
        }
        _ => {
            let smaller = state
                .scene
                .state()
                .into_iter()
                .flat_map(|Ladder(rungs)| rungs);
            let own = state
                .step
                .answer()
                .and_then(final_bounds)
                .map(|bounds| (i_bound_in(state.instance, state.setup, state.plan), bounds));
            let rungs: Vec<_> = smaller
                .map(|(i_bound, known)| (*i_bound, bounds_of(known)))
                .chain(own)
                .collect();
            let samples = rungs
                .iter()
                .map(|&(i_bound, bounds)| sample(i_bound as u64, bounds))
                .collect();
            (
                samples,
                rungs.last().map_or([None; 2], |&(_, bounds)| bounds),
                "i-bound",
            )
        }
    };
    let label = |word, merit: Option<Merit>| {
        merit
            .map(|merit| format!("{word} {}", state.narrator().merit(merit)))
            .unwrap_or_default()
    };
    let lower = lower.map(|lower| {
        if let Merit::Weight(weight) = lower {
            Merit::Weight(weight.rounded(false))
        } else {
            lower
        }
    });
    let is_negated = state.setup.task == Task::Optimize && state.narrator().negates_costs();
    let words = if is_negated {
        ["at most", "at least"]
    } else {
        ["at least", "at most"]
    };
    let labels = [
        label(words[0], lower),
        label(words[1], upper.map(Merit::generous)),
    ];
    presentation.ordering.stand_ins.push(StandIn::Plot(
        BoundsPlot {
            samples,
            labels,
            axis: axis.into(),
        }
        .negated_if(is_negated),
    ));
}

impl Illustrate for MiniBucketStep {
    fn highlight(&self, highlighter: &mut Highlighter) {
        let Self::Processed(Processed {
            var, scope, minis, ..
        }) = self
        else {
            return highlighter.overview();
        };
        let narrator = highlighter.state.narrator();
        for (vars, table) in minis
            .iter()
            .filter_map(|mini| mini.message.as_ref())
            .take(Highlighter::MOST_CARDS)
        {
            let title = format!(
                "h({})",
                narrator.at_most(6).sequence(vars).replace(", ", ",")
            );
            highlighter.card(Card::Table(TableCard::new(title, vars, table)));
        }
        highlighter.topic(format!("from bucket {}", narrator.name(*var)));
        highlighter.highlight.var = Some(*var);
        highlighter.star(*var, &scope[..scope.len() - 1]);
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        if let Self::Processed(processed) = self {
            Some(Subject::Var(processed.var))
        } else {
            None
        }
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}

impl Conclusion for Bounded {
    fn sentence(&self, narrator: Narrator) -> String {
        super::explain::bounded(self, narrator)
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        highlighter.overview();
    }

    fn apply(&self, _: &mut SceneEditor) {}

    fn tone(&self) -> Tone {
        Tone::Partial
    }
}
