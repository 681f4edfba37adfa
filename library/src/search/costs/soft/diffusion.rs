//! A better lower bound at the root, by sweeps along the variables and back (Kolmogorov 2015).
//!
//! EDAC moves each cost greedily, and soon has no move left. Here a variable collects from all its
//! tables, and shares what it has among those that lead on. That comes close to the best bound that
//! moving costs can give, but slowly. So it stops early at the start, and at each restart gets as
//! much work as the search has taken since.

use super::function::Question;
use super::{Account, Mention, SoftConsistency};
use crate::base::{Budget, Stop, VarId};
use crate::search::Cause;
use crate::search::store::{Outcome, Store};

const MOST_ROUNDS_AT_A_TIME: usize = 60;
/// They go on while a round adds one part in so many of what they have all added.
const WORTH_A_ROUND: i64 = 200;
/// The work that they get at the start: a few milliseconds, since search is often done by then.
const FIRST_WORK: i64 = 1_000_000;

impl SoftConsistency<'_> {
    /// To be called at the root, and followed by propagation. `vars` are all that are searched.
    pub fn diffuse(
        &mut self,
        vars: &[VarId],
        store: &mut Store,
        budget: &Budget,
    ) -> Result<Outcome, Stop> {
        store.cause = Cause::Costs;
        // Forbidden values go first, since their costs would overflow any sum.
        if let Err(dead_end) = self
            .raise_lower(0, store)
            .and_then(|()| self.prune(vars, store))
        {
            return Ok(Err(dead_end));
        }
        let work = || budget.progress().work;
        self.sweeping_credit += self
            .swept_at
            .map_or(FIRST_WORK, |since| (work() - since) as i64);
        let (start, mut rounds) = (self.lower(store), 0);
        while self.sweeping_credit > 0 && rounds < MOST_ROUNDS_AT_A_TIME {
            let (before, lower) = (work(), self.lower(store));
            if let Err(dead_end) = self.round(store, budget)? {
                return Ok(Err(dead_end));
            }
            self.sweeping_credit -= (work() - before) as i64;
            rounds += 1;
            if rounds > 1
                && self.lower(store) - lower <= (self.lower(store) - start) / WORTH_A_ROUND
            {
                break;
            }
        }
        if rounds > 0 {
            self.sweeping_credit = self.sweeping_credit.min(0);
            self.make_all_due();
        }
        self.swept_at = Some(work());
        Ok(Ok(()))
    }

    fn round(&mut self, store: &mut Store, budget: &Budget) -> Result<Outcome, Stop> {
        let count = self.order.len();
        let forward = (0..count).map(|index| (index, true));
        for (index, is_forward) in forward.chain((0..count).rev().map(|index| (index, false))) {
            if let Err(dead_end) = self.pass_through(self.order[index], is_forward, store) {
                return Ok(Err(dead_end));
            }
            budget.spend(1 + std::mem::take(&mut store.work))?;
        }
        store.cells.keep_for_good();
        Ok(Ok(()))
    }

    fn pass_through(&mut self, var: VarId, is_forward: bool, store: &mut Store) -> Outcome {
        let Some(Account { unary, .. }) = self.accounts[var].filter(|_| !store.is_fixed(var))
        else {
            return Ok(());
        };
        let (mut onward, mut behind) = (smallvec::SmallVec::<[usize; 16]>::new(), 0);
        for number in 0..self.mentions[var].len() {
            let Mention { function, place } = self.mentions[var][number];
            let (index, place) = (function as usize, place as usize);
            let Some(open) = self.functions[index]
                .open(store)
                .filter(|open| open >> place & 1 == 1)
            else {
                continue;
            };
            let (has_earlier, has_later) = (open & ((1 << place) - 1) != 0, open >> place > 1);
            let (has_behind, has_onward) = if is_forward {
                (has_earlier, has_later)
            } else {
                (has_later, has_earlier)
            };
            if has_behind || !has_onward {
                self.list_values(var, store);
                self.measure(
                    index,
                    Question {
                        place,
                        open,
                        providers: 0,
                        is_balanced: true,
                    },
                    store,
                );
                self.charge(index, place, store)?;
            }
            behind += usize::from(has_behind);
            onward.extend(has_onward.then(|| self.functions[index].legs[place].moved));
        }
        self.normalise(var, store)?;
        self.list_values(var, store);
        store.work += 4 * onward.len() * store.size(var);
        for value in self.scratch.values.iter().map(|value| value.index()) {
            let share = store.cells[unary + value] / onward.len().max(behind).max(1) as i64;
            if share > 0 {
                onward
                    .iter()
                    .for_each(|moved| store.cells.raise(moved + value, -share));
                store
                    .cells
                    .raise(unary + value, -share * onward.len() as i64);
            }
        }
        Ok(())
    }
}
