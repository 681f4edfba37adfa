use super::state::{Bounded, MiniBucketStep};
use crate::base::text::{counted, listed};
use crate::engine::{Explain, Listing, Narrator, Phase, Plan, Task, standing};
use crate::inference::Merit;
use crate::search::mini_buckets::{MiniBucket, Processed};

impl Explain for MiniBucketStep {
    fn sentence(&self, narrator: Narrator) -> String {
        match self {
            Self::Smaller(i_bound, known) => {
                let shown =
                    standing(known, narrator.network()).unwrap_or("there is no solution".into());
                format!("For comparison, an i-bound of {i_bound} shows that {shown}.")
            }
            Self::Processed(step) => processed(step, narrator),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        match self {
            Self::Smaller(..) => None,
            Self::Processed(Processed { minis, .. }) => Some(if minis.len() > 1 { 2 } else { 1 }),
        }
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        let Self::Processed(Processed { minis, .. }) = self else {
            return None;
        };
        let [
            MiniBucket {
                message: Some((vars, table)),
                ..
            },
        ] = &minis[..]
        else {
            return None;
        };
        Some(Listing::Table(vars, table))
    }
}

fn processed(
    Processed {
        var,
        scope,
        minis,
        bound,
    }: &Processed,
    narrator: Narrator,
) -> String {
    let (name, word) = (narrator.name(*var), narrator.weight_word());
    let piece = |mini: &MiniBucket| {
        format!(
            "{{{}}}",
            narrator
                .at_most(6)
                .sequence(&[&mini.sends[..], &[*var]].concat())
        )
    };
    let done = match &minis[..] {
        [only] => format!(
            "Bucket {name} {} stays whole, so {name} is eliminated exactly.",
            piece(only)
        ),
        _ => format!(
            "Bucket {name} has {}, so it splits into {}. They are evened out, and then \
             each eliminates {name} alone.",
            counted(scope.len(), "variable"),
            listed(minis.iter().map(piece), narrator.limit.min(4))
        ),
    };
    let so_far = match bound.map(Merit::generous) {
        None => "there is no solution".into(),
        Some(bound @ Merit::Cost(_)) => format!("the {}", narrator.no_better_than(bound)),
        Some(bound) if narrator.setup.task == Task::Count && word == "weight" => {
            format!("the total weight is at most {}", narrator.merit(bound))
        }
        Some(bound) => format!("the {word} is at most {}", narrator.merit(bound)),
    };
    format!("{done} So far, {so_far}.")
}

pub fn bounded(Bounded { i_bound, known }: &Bounded, narrator: Narrator) -> String {
    format!(
        "With an i-bound of {i_bound}, {}. That is a bound, and not the answer. A greater i-bound \
         splits fewer buckets.",
        standing(known, narrator.network()).unwrap_or_default()
    )
}
