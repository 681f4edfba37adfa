use super::state::{AutoStep, Reason, SURELY_QUICK};
use crate::base::text::{bytes, capitalised, counted, grouped};
use crate::engine::{Explain, Failure, Listing, Method, Narrator, Phase, Plan};
use crate::methods::estimate::Prediction;

impl Explain for AutoStep {
    fn sentence(&self, _: Narrator) -> String {
        match self {
            Self::NotProbed => {
                "The tables promise so little work that no search is worth trying.".into()
            }
            Self::ProbeFailed(method) => format!(
                "{} does not finish in the time that it is given.",
                capitalised(method.title.into())
            ),
            Self::Predicted(prediction) => format!("Along this ordering {}", tables(prediction)),
            Self::Reordered(Some(prediction)) => format!(
                "A search finds a better ordering. Along it {}",
                tables(prediction)
            ),
            Self::Reordered(None) => {
                "A search for an ordering with smaller tables finds none.".into()
            }
            Self::Racing => "The tables may be large, though tight constraints can keep them far \
                             below that. So let passing messages and search take turns, and see \
                             which finishes first."
                .into(),
            Self::Chose(method, reason) => chose(method, *reason),
            Self::OutOfMemory(method, failure) => out_of_memory(method, failure),
        }
    }

    fn pseudocode_line(&self, _: Phase) -> Option<usize> {
        Some(match self {
            Self::NotProbed | Self::Predicted(_) => 0,
            Self::ProbeFailed(_) => 1,
            Self::Chose(_, Reason::Probed) => 2,
            Self::Reordered(_) => 2,
            Self::Racing => 3,
            Self::Chose(
                _,
                Reason::SmallTables | Reason::NothingForbidden | Reason::Won | Reason::OnlyOne,
            ) => 4,
            Self::OutOfMemory(..)
            | Self::Chose(_, Reason::CutsetFits(_) | Reason::TooManyCases(_)) => 5,
        })
    }

    fn listing(&self, _: &Plan) -> Option<Listing<'_>> {
        None
    }
}

fn tables(
    Prediction {
        induced_width,
        bound,
        expected,
    }: &Prediction,
) -> String {
    let mut text = format!(
        "the induced width is {induced_width}, and the tables can hold at most {bound} tuples in \
         all."
    );
    if expected < bound {
        text += &format!(" From how tight the constraints are, the estimate is {expected}.");
    }
    text
}

fn chose(method: &Method, reason: Reason) -> String {
    let title = method.title;
    match reason {
        Reason::SmallTables => format!(
            "Choose {title}: with no more than {} tuples it is surely quick, so nothing else is \
             worth a trial.",
            grouped(SURELY_QUICK)
        ),
        Reason::NothingForbidden => format!(
            "Choose {title}: no tuple is forbidden, so search would have to go through them all."
        ),
        Reason::Probed => format!(
            "{} finishes well within what the tables would cost, so that is the choice. Its steps \
             follow.",
            capitalised(title.into())
        ),
        Reason::Won => format!(
            "{} finishes first, so that is the choice. Its steps follow.",
            capitalised(title.into())
        ),
        Reason::OnlyOne => {
            format!("Choose the method for a question about some of the variables: {title}.")
        }
        Reason::CutsetFits(cost) => format!(
            "Choose {title}. Without {} the induced width is at most {}, and those tables should \
             fit. They are made once for each of up to {} assignments.",
            counted(cost.cutset, "variable"),
            cost.width,
            cost.assignments
        ),
        Reason::TooManyCases(cost) => format!(
            "Choose {title}. A cutset that fits has up to {} assignments, and looking ahead \
             should find the answer sooner than going through those.",
            cost.assignments
        ),
    }
}

fn out_of_memory(method: &Method, failure: &Failure) -> String {
    let title = capitalised(method.title.into());
    match failure {
        Failure::Limit {
            limits,
            cluster: Some((id, vars)),
            ..
        } => format!(
            "{title} would pass the memory limit of {} at cluster {}, which has {}.",
            bytes(limits.memory),
            id.0 + 1,
            counted(vars.len(), "variable")
        ),
        _ => format!("{title} would pass the memory limit."),
    }
}
