//! What a search is told of its run.

use crate::base::Budget;
use crate::engine::{Post, Run, SteppedInto};
use crate::graph::Ordering;
use crate::network::Network;
use crate::search::{HandPick, Search, Strategy};

/// The choices that the user has made by hand.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HandPicks(pub Vec<HandPick>);

/// What a search needs of its run, taken out so that the run can still be its observer.
pub struct Briefing<'a> {
    network: &'a Network,
    budget: &'a Budget,
    post: Post<'a>,
    picks: HandPicks,
    opened: SteppedInto,
}

impl<'a> Briefing<'a> {
    pub fn of(run: &Run<'a>) -> Self {
        Self {
            network: run.instance.network(),
            budget: run.budget,
            post: run.post,
            picks: run.setup.by_hand.get(),
            opened: run.setup.options.get(),
        }
    }

    pub fn search<T>(
        &self,
        ordering: &Ordering,
        strategy: Strategy,
        search: impl FnOnce(Search) -> T,
    ) -> T {
        let Self {
            network,
            budget,
            post,
            ..
        } = *self;
        let is_opened = &|number| self.opened.contains(number);
        search(Search {
            network,
            ordering,
            strategy,
            budget,
            by_hand: &self.picks.0,
            is_opened,
            post,
        })
    }
}
