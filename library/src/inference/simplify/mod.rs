//! Simplification: makes a network smaller before it is ordered, and restores the answer after.
//!
//! The width that matters is that of what is left. [`Rule`] lists the rules, and says for which
//! [`Aim`] each is sound. They work on a [`Store`] of tables and clauses, each on one variable at a
//! time, and come back to a variable whenever its constraints change. The work can stop between any
//! two steps, and what has been reached by then is as good a network as any.

mod chains;
mod clauses;
mod defined;
mod dominated;
mod irrelevant;
mod part;
mod probing;
mod propagation;
mod removal;
mod restoration;
mod result;
mod rule;
mod sat;
mod steps;
mod store;
mod tabulation;
#[cfg(test)]
mod tests;
mod ties;

use itertools::Itertools;

pub use chains::split_long_constraints;
pub use restoration::Restoration;
pub use result::Simplified;
pub use rule::{Aim, Brief, Depth};
pub use steps::{Applied, Event};

use self::probing::Prober;
use self::rule::Rule;
use self::sat::Sat;
use self::store::Store;
use crate::base::{Budget, Observer, Stop, VarId};
use crate::network::Network;

pub struct Simplifier<'a> {
    store: Store<'a>,
    prober: Prober,
    /// Made when a rule first needs it.
    sat: Option<Sat>,
    /// The store's work that the budget has been told of.
    reported: u64,
}

impl<'a> Simplifier<'a> {
    pub fn new(network: &'a Network, brief: &Brief, is_watched: bool) -> Self {
        Self {
            store: Store::new(network, brief, is_watched),
            prober: Prober::new(network),
            sat: None,
            reported: 0,
        }
    }

    /// Applies the rules down to `depth` until none applies, or so much `work` is done. Returns
    /// whether any did.
    pub fn run(
        &mut self,
        depth: Depth,
        work: u64,
        budget: &Budget,
        observer: &mut impl Observer<Applied>,
    ) -> Result<bool, Stop> {
        let (limit, steps_before) = (self.store.work.saturating_add(work), self.store.steps);
        let aim = self.store.aim;
        let rules = Rule::ALL
            .into_iter()
            .filter(|rule| rule.depth() <= depth && rule.is_sound_for(aim))
            .collect_vec();
        while self.propagate(limit, budget, observer)?
            && let Some(&rule) = rules.iter().find(|&&rule| self.store.has_due(rule))
        {
            self.store.sort_due(rule);
            while self.propagate(limit, budget, observer)?
                && let Some(var) = self.store.next_due(rule)
            {
                self.apply(rule, var);
            }
        }
        Ok(self.store.steps > steps_before)
    }

    /// Brings every constraint up to date with the domains. False if the work must end, because
    /// there is no solution, or at a limit on work or memory.
    fn propagate(
        &mut self,
        limit: u64,
        budget: &Budget,
        observer: &mut impl Observer<Applied>,
    ) -> Result<bool, Stop> {
        loop {
            for applied in self
                .store
                .journal
                .iter_mut()
                .flat_map(|journal| journal.steps.drain(..))
            {
                observer.note(|| applied);
            }
            budget.spend(
                (self.store.work - std::mem::replace(&mut self.reported, self.store.work)) as usize,
            )?;
            if self.store.is_refuted
                || self.store.work >= limit
                || budget.admit_structure(4 * self.store.bytes).is_err()
            {
                return Ok(false);
            }
            let Some(id) = self.store.next_to_revise() else {
                return Ok(true);
            };
            self.store.revise(id);
        }
    }

    fn apply(&mut self, rule: Rule, var: VarId) {
        let store = &mut self.store;
        match rule {
            Rule::Irrelevant => store.remove_if_irrelevant(var),
            Rule::Subsumed => store.subsume_with_clauses_of(var),
            Rule::Dominated => store.remove_dominated_values(var),
            Rule::Defined => store.eliminate_if_defined(var, None),
            Rule::Probed => self.prober.probe(store, var),
            Rule::Implied => self.prober.shorten_clauses_of(store, var),
            Rule::Backbone | Rule::DefinedAfar if !store.has_clauses(var) => {}
            Rule::Backbone => self
                .sat
                .get_or_insert_with(|| Sat::new(store))
                .fix_if_backbone(store, var),
            Rule::DefinedAfar => {
                let sat = self.sat.get_or_insert_with(|| Sat::new(store));
                store.eliminate_if_defined(var, Some(sat));
            }
        }
    }

    /// The network as it now stands.
    pub fn result(&self) -> Simplified {
        self.store.result()
    }
}
