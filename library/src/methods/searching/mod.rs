//! What all the searches share: their controls, their steps, and how those are shown.

mod bounds;
mod briefing;
mod controls;
mod explain;
mod predict;
mod state;
mod view;

pub use bounds::{lower_and_upper, sample};
pub use briefing::Briefing;
pub use controls::{OPTIONS, next_choice};
pub use state::{SearchStep, begin, strategy_in};
pub use view::present;

use crate::engine::{Failure, Run};
use crate::search::Units;

/// What a search that has to bound costs counts them in.
pub fn units(run: &Run) -> Result<Units, Failure> {
    Units::of(run.instance.network()).ok_or_else(|| {
        Failure::TooLarge(
            "The costs add up to more than 2^56, which is too much to bound. Try cluster-tree."
                .into(),
        )
    })
}
