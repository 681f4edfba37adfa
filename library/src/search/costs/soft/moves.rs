//! The moves of costs: from a table to a variable's values, and from those to the constant.

use super::function::{Places, Question};
use super::{Account, Mention, SoftConsistency};
use crate::base::{ValueId, VarId, bits};
use crate::search::store::{DeadEnd, Outcome, Store};
use crate::search::strategy::Lookahead;

impl SoftConsistency<'_> {
    #[inline]
    pub(super) fn raise_lower(&mut self, gain: i64, store: &mut Store) -> Outcome {
        if gain >= self.cutoff - self.lower(store) {
            return Err(store.dead_end());
        } else if gain != 0 {
            store.cells.raise(self.lower, gain);
        }
        Ok(())
    }

    /// Moves what all the variable's values cost to the constant.
    pub(super) fn normalise(&mut self, var: VarId, store: &mut Store) -> Outcome {
        let Some(Account { unary, paid, .. }) = self.accounts[var] else {
            return Ok(());
        };
        let least = store
            .values(var)
            .map(|value| store.cells[unary + value.index()])
            .min()
            .unwrap_or(0);
        store.work += store.size(var);
        if least > 0 {
            self.raise_lower(least, store)?;
            store.cells.raise(paid, least);
            self.list_values(var, store);
            self.scratch
                .values
                .iter()
                .for_each(|value| store.cells.raise(unary + value.index(), -least));
        }
        self.doubt(var);
        Ok(())
    }

    #[inline]
    fn doubt(&mut self, var: VarId) {
        if self.lookahead == Lookahead::Arc {
            self.doubted.push(var.index());
        }
    }

    #[inline]
    pub(super) fn list_values(&mut self, var: VarId, store: &Store) {
        self.scratch.values.clear();
        self.scratch.values.extend(store.values(var));
    }

    #[inline]
    pub(super) fn measure(&mut self, index: usize, question: Question, store: &mut Store) {
        let unary = |var: VarId| self.accounts[var].map_or(0, |account| account.unary);
        self.functions[index].measure(question, unary, &mut self.scratch, store);
    }

    /// Moves the table's costs as far towards its earliest variable as they go.
    pub(super) fn revise(&mut self, index: usize, store: &mut Store) -> Outcome {
        let most_open = match self.lookahead {
            Lookahead::None => 0,
            Lookahead::Forward => 1,
            Lookahead::Arc => Places::BITS,
        };
        let function = &self.functions[index];
        let outcome = match function
            .open(store)
            .filter(|open| open.count_ones() <= most_open)
        {
            None => Ok(()),
            Some(0) => {
                let (cost, given) = (function.last_cost(store), function.given);
                self.raise_lower(cost, store)
                    .map(|()| store.cells.raise(given, cost))
            }
            Some(open) => {
                let first = open.trailing_zeros() as usize;
                self.sweep(index, first, open, open & !(1 << first), store)
            }
        };
        self.is_due[index] = false;
        outcome
    }

    /// Moves to `first` all that the table and the `providers` can give it. That leaves the table
    /// in debt, which the providers then settle in turn.
    fn sweep(
        &mut self,
        index: usize,
        first: usize,
        open: Places,
        mut providers: Places,
        store: &mut Store,
    ) -> Outcome {
        let mut is_balanced = true;
        for place in std::iter::once(first).chain(bits::ones(providers.into(), 0)) {
            providers &= !(1 << place);
            let var = self.functions[index].legs[place].var;
            self.list_values(var, store);
            self.measure(
                index,
                Question {
                    place,
                    open,
                    providers,
                    is_balanced,
                },
                store,
            );
            if !self.scratch.costly.is_empty() {
                is_balanced = false;
                if self.charge(index, place, store)? {
                    self.normalise(var, store)?;
                    self.announce_rise(var, store);
                }
            }
            self.doubt(var);
        }
        Ok(())
    }

    /// Moves the costs that were just measured, which may be negative, to the values. Returns
    /// whether any value's cost rose.
    pub(super) fn charge(
        &mut self,
        index: usize,
        place: usize,
        store: &mut Store,
    ) -> Result<bool, DeadEnd> {
        let leg = &self.functions[index].legs[place];
        let (var, moved, slack) = (leg.var, leg.moved, self.cutoff - self.lower(store));
        let Some(Account { unary, highest, .. }) = self.accounts[var] else {
            return Ok(false);
        };
        let mut has_risen = false;
        for &(value, cost) in &self.scratch.costly {
            let total = store.cells[unary + value.index()] + cost;
            if cost > 0 {
                (has_risen, self.culprit) = (true, Some(index));
            }
            if total >= slack {
                store.remove(var, value)?;
                continue;
            }
            store.cells.set(unary + value.index(), total);
            store.cells.raise(moved + value.index(), cost);
            if total > store.cells[highest] {
                store.cells.set(highest, total);
            }
        }
        store.work += 6 * self.scratch.costly.len();
        Ok(has_risen)
    }

    /// Dearer values may no longer support the variable's neighbours.
    fn announce_rise(&mut self, var: VarId, store: &mut Store) {
        if self.lookahead != Lookahead::Arc {
            return;
        }
        store.work += 3 * self.mentions[var].len();
        for &Mention { function, place } in &self.mentions[var] {
            let (earlier, later) = self.functions[function as usize]
                .legs
                .split_at(place as usize);
            if earlier.iter().all(|leg| store.is_fixed(leg.var)) {
                later[1..]
                    .iter()
                    .for_each(|leg| self.doubted.push(leg.var.index()));
            } else if !std::mem::replace(&mut self.is_due[function as usize], true) {
                self.due.push(function);
            }
        }
    }

    /// What a variable would be asked about one of its tables, unless that has nothing to give.
    #[inline]
    fn existential(&self, Mention { function, place }: Mention, store: &Store) -> Option<Question> {
        let (function, place) = (&self.functions[function as usize], place as usize);
        let open = function.open(store)?;
        let providers = function.legs[place].providers & open;
        // The earliest variable has been given all that it can get.
        let is_served = open.trailing_zeros() as usize == place;
        (providers != 0 && !is_served).then_some(Question {
            place,
            open,
            providers,
            is_balanced: true,
        })
    }

    /// Keeps those of the scratch values that cost nothing in any table, even with the neighbours'
    /// own costs. Returns the first.
    fn free_value(&mut self, var: VarId, store: &mut Store) -> Option<ValueId> {
        store.work += 3 * self.mentions[var].len();
        for number in 0..self.mentions[var].len() {
            let mention = self.mentions[var][number];
            if self.scratch.values.is_empty() {
                break;
            } else if let Some(question) = self.existential(mention, store) {
                self.measure(mention.function as usize, question, store);
                let mut costly = self.scratch.costly.iter().peekable();
                self.scratch
                    .values
                    .retain(|value| costly.next_if(|(costly, _)| costly == value).is_none());
            }
        }
        self.scratch.values.first().copied()
    }

    /// If no value of `var` is free, moves costs to it until the constant rises, and says so.
    pub(super) fn gather(&mut self, var: VarId, store: &mut Store) -> Result<bool, DeadEnd> {
        let Some(Account { unary, .. }) = self.accounts[var].filter(|_| !store.is_fixed(var))
        else {
            return Ok(false);
        };
        let favourite = self.favourites[var];
        for is_favourite in [true, false] {
            let is_candidate = |value: &ValueId| {
                (*value == favourite) == is_favourite && store.cells[unary + value.index()] == 0
            };
            self.scratch.values.clear();
            self.scratch
                .values
                .extend(store.values(var).filter(is_candidate));
            if let Some(value) = self.free_value(var, store) {
                self.favourites[var] = value;
                return Ok(false);
            }
        }
        for number in 0..self.mentions[var].len() {
            let mention = self.mentions[var][number];
            if !store.is_fixed(var)
                && let Some(Question {
                    place,
                    open,
                    providers,
                    ..
                }) = self.existential(mention, store)
            {
                self.sweep(mention.function as usize, place, open, providers, store)?;
            }
        }
        Ok(true)
    }
}
