use crate::engine::{Apply, Failure, Method, Plan, StepKind};
use crate::methods::cutset::Tradeoff;
use crate::methods::estimate::Prediction;
use crate::view::SceneEditor;

/// With no more tuples than this, passing messages is surely quick.
pub const SURELY_QUICK: u64 = 20_000_000;

#[derive(Debug)]
pub enum AutoStep {
    /// The tables are too small for a search to be worth a trial.
    NotProbed,
    /// The trial did not finish.
    ProbeFailed(&'static Method),
    Predicted(Prediction),
    /// A search for a better ordering has ended, with what it found.
    Reordered(Option<Prediction>),
    /// The methods start to take turns.
    Racing,
    Chose(&'static Method, Reason),
    OutOfMemory(&'static Method, Failure),
}

/// Why a method was chosen.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    SmallTables,
    NothingForbidden,
    /// It finished in the trial that comes first.
    Probed,
    Won,
    /// No other method answers a question about some of the variables.
    OnlyOne,
    CutsetFits(Tradeoff),
    /// The cutset that would fit has too many assignments to go through.
    TooManyCases(Tradeoff),
}

impl Apply for AutoStep {
    fn apply(&self, _: &mut SceneEditor, _: &Plan) {}

    fn kind(&self) -> StepKind {
        if matches!(self, Self::Chose(..)) {
            StepKind::Summary
        } else {
            StepKind::Ordinary
        }
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}
