use super::explain;
use super::state::{Comparison, Measured};
use crate::engine::{Conclusion, Highlighter, Illustrate, Narrator, Plan, RunState, Tone};
use crate::view::{Measurement, Presentation, SceneEditor, Subject, WorkView};

pub fn present(state: RunState, presentation: &mut Presentation) {
    let latest = state.step.downcast::<Measured>().map(|row| row.variant);
    let measurement = |&Measured {
                           variant,
                           usage,
                           finished,
                       }| Measurement {
        name: variant.flag.map_or(variant.method.name, |(flag, _)| flag),
        usage,
        finished,
        is_latest: latest == Some(variant),
    };
    let rows = state
        .scene
        .state()
        .into_iter()
        .flat_map(|Comparison(rows)| rows);
    presentation.work = WorkView::Measurements(rows.map(measurement).collect());
    presentation.network.counts_fill = true;
}

impl Illustrate for Measured {
    fn highlight(&self, highlighter: &mut Highlighter) {
        highlighter.overview();
    }

    fn topic(&self, _: &Plan) -> Option<Subject> {
        None
    }

    fn accounts_for(&self, _: Subject, _: &Plan) -> bool {
        false
    }
}

impl Conclusion for Comparison {
    fn sentence(&self, _: Narrator) -> String {
        explain::verdict(self)
    }

    fn highlight(&self, highlighter: &mut Highlighter) {
        highlighter.overview();
    }

    fn apply(&self, _: &mut SceneEditor) {}

    fn tone(&self) -> Tone {
        Tone::Positive
    }
}
