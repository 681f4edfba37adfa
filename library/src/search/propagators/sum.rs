//! Sums, by their bounds. A value goes if the others could not make up for it.

use itertools::Itertools;

use super::contract::Propagator;
use crate::base::VarId;
use crate::network::expr::Linear;
use crate::search::store::{Outcome, Store};

pub struct Sum {
    linear: Linear,
    /// For each place, whether its addend only rises or only falls, so that its ends bound it.
    is_monotone: Vec<bool>,
    /// For each place, the least and greatest addend left.
    ranges: Vec<(i64, i64)>,
}

impl Sum {
    pub fn new(linear: Linear) -> Self {
        let is_monotone =
            |addends: &Vec<i64>| addends.is_sorted() || addends.iter().rev().is_sorted();
        Self {
            is_monotone: linear.addends.iter().map(is_monotone).collect(),
            ranges: Vec::new(),
            linear,
        }
    }

    /// Whether only one end of its range can ever be passed.
    pub fn is_one_sided(
        Linear {
            addends,
            least,
            most,
        }: &Linear,
    ) -> bool {
        let ends = addends
            .iter()
            .filter_map(|addends| addends.iter().minmax().into_option());
        let (low, high) = ends.fold((0, 0), |sum, (low, high)| (sum.0 + low, sum.1 + high));
        low >= *least || high <= *most
    }

    fn range(&self, place: usize, var: VarId, store: &mut Store) -> (i64, i64) {
        let addends = &self.linear.addends[place];
        if self.is_monotone[place] {
            let (first, last) = (addends[store.first(var)], addends[store.last(var)]);
            return (first.min(last), first.max(last));
        }
        store.work += store.size(var);
        let widen = |(low, high): (i64, i64), addend: i64| (low.min(addend), high.max(addend));
        store
            .values(var)
            .map(|value| addends[value])
            .fold((i64::MAX, i64::MIN), widen)
    }

    /// Keeps the values whose addend is from `low` to `high`.
    fn confine(
        &self,
        place: usize,
        var: VarId,
        (low, high): (i64, i64),
        store: &mut Store,
    ) -> Outcome {
        let addends = &self.linear.addends[place];
        if !self.is_monotone[place] {
            return store.keep(var, |_, value| (low..=high).contains(&addends[value]));
        }
        let (start, end) = if addends.first() <= addends.last() {
            (
                addends.partition_point(|&addend| addend < low),
                addends.partition_point(|&addend| addend <= high),
            )
        } else {
            (
                addends.partition_point(|&addend| addend > high),
                addends.partition_point(|&addend| addend >= low),
            )
        };
        match end.checked_sub(1) {
            Some(last) => store.keep_between(var, start, last),
            None => store.keep_by_word(var, |_| 0),
        }
    }
}

impl Propagator for Sum {
    fn propagate(&mut self, scope: &[VarId], store: &mut Store) -> Outcome {
        self.ranges.clear();
        let (mut lowest, mut highest) = (0, 0);
        for (place, &var) in scope.iter().enumerate() {
            let (low, high) = self.range(place, var, store);
            (lowest, highest) = (lowest + low, highest + high);
            self.ranges.push((low, high));
        }
        store.work += 3 * scope.len();
        // How far the total may rise from its lowest, and fall from its highest.
        let (rise, fall) = (self.linear.most - lowest, highest - self.linear.least);
        if rise < 0 || fall < 0 || self.linear.least > self.linear.most {
            return Err(store.dead_end());
        }
        for (place, (&var, &(low, high))) in scope.iter().zip(&self.ranges).enumerate() {
            if high - low > rise.min(fall) {
                self.confine(place, var, (high - fall, low + rise), store)?;
            }
        }
        Ok(())
    }

    fn is_idempotent(&self) -> bool {
        false
    }
}
