use derive_more::From;

use crate::engine::{Apply, Instance, Plan, SMALL_TABLE_BYTES, Setup, StepKind};
use crate::inference::Known;
use crate::methods::searching::{lower_and_upper, sample};
use crate::search::IBound;
use crate::search::mini_buckets::Processed;
use crate::view::{Change, History, SceneEditor};

/// Unless the user gives an i-bound, a mini-bucket has up to about 2 to this power tuples.
const USUAL_BITS: f64 = 16.0;

/// By default it is small enough to be quick, and to split the widest bucket.
pub fn i_bound_in(instance: &Instance, setup: &Setup, plan: &Plan) -> usize {
    setup.options.get::<IBound>().0.unwrap_or_else(|| {
        let largest = instance.domain_sizes.iter().copied().fold(2, usize::max);
        ((USUAL_BITS / (largest as f64).log2()) as usize)
            .min(plan.profile.induced_width)
            .max(2)
    })
}

#[derive(Debug, From)]
pub enum MiniBucketStep {
    /// What a smaller i-bound proves, to set beside the one that is asked for.
    Smaller(usize, Known),
    Processed(Processed),
}

/// What each smaller i-bound has proved.
#[derive(Clone, Default)]
pub struct Ladder(pub Vec<(usize, Known)>);

/// The ending where the bounds do not meet.
#[derive(Debug)]
pub struct Bounded {
    pub i_bound: usize,
    pub known: Known,
}

impl Apply for MiniBucketStep {
    fn apply(&self, scene: &mut SceneEditor, plan: &Plan) {
        match self {
            Self::Smaller(i_bound, known) => {
                let Ladder(rungs) = scene.state().cloned().unwrap_or_default();
                scene.set_state(Ladder([rungs, vec![(*i_bound, known.clone())]].concat()));
            }
            Self::Processed(Processed {
                var, minis, bound, ..
            }) => {
                let done = plan.ordering.len() - plan.ordering.position(*var);
                History::record(scene, sample(done as u64, lower_and_upper(None, *bound)));
                scene.change(Change::MiniBuckets(
                    *var,
                    Some(minis.iter().map(|mini| mini.sends.clone()).collect()),
                ));
            }
        }
    }

    fn kind(&self) -> StepKind {
        StepKind::Ordinary
    }

    fn heap_bytes(&self) -> usize {
        match self {
            Self::Smaller(_, known) => known
                .best
                .as_ref()
                .map_or(0, |(solution, _)| size_of_val(&solution[..])),
            Self::Processed(processed) => processed.minis.len() * SMALL_TABLE_BYTES,
        }
    }
}
