//! The total weight of the solutions: values add, and independent parts multiply.

use itertools::Itertools;

use super::cache::Cache;
use super::part::Part;
use super::splitter::{Parts, Splitter};
use crate::base::threads::deeper;
use crate::base::{ConstraintId, Lists, Observer, Stop, VarId};
use crate::inference::{Finding, Scaled, Semiring, accumulate, weighed_scores};
use crate::search::branches::Branches;
use crate::search::searcher::{Search, Searcher};
use crate::search::steps::{Moved, Worth};
use crate::search::strategy::Decision;

/// `None` stands for zero.
type Total<S> = Option<<S as Semiring>::Weight>;

/// What a part's total adds to that of the whole network. That is known only of the last part at
/// each level, since any later one might have no solution.
#[derive(Clone, Copy)]
struct Stake {
    /// The weight of the solutions that have been counted before.
    before: Option<Scaled>,
    factor: Scaled,
}

impl Stake {
    fn with(self, total: Option<Scaled>) -> Option<Scaled> {
        let added = total.map(|total| total.times(self.factor));
        self.before.into_iter().chain(added).reduce(Scaled::plus)
    }
}

struct Summing<'a, S: Semiring> {
    searcher: Searcher<'a>,
    splitter: Splitter<'a>,
    cache: Cache<'a, Total<S>>,
    /// For each variable, the constraints on it that the semiring weighs.
    soft: Lists<ConstraintId>,
    announced: Option<Scaled>,
}

impl<'a> Search<'a> {
    pub fn total<S: Semiring>(
        self,
        parts: Parts<'a>,
        observer: &'a mut impl Observer<Moved>,
    ) -> Result<Total<S>, Stop> {
        let (network, mut searcher) = (self.network, Searcher::new(self, None, observer)?);
        if !searcher.prepare(self.ordering.vars())? {
            return Ok(None);
        }
        searcher.start_learning();
        let scope = |id: ConstraintId| network.constraints()[id].scope();
        let is_weighed =
            |&id: &ConstraintId| weighed_scores::<S>(&network.constraints()[id]).is_some();
        let soft = network.constraint_ids().filter(is_weighed).collect_vec();
        let mentions = soft
            .iter()
            .flat_map(|&id| scope(id).iter().map(move |&var| (var, id)));
        let mut summing = Summing::<S> {
            splitter: Splitter::new(parts, soft.iter().map(|&id| scope(id).to_vec()), &searcher),
            searcher,
            cache: Cache::new(self.budget),
            soft: Lists::dealt(network.variable_count(), mentions),
            announced: None,
        };
        let Some(mut constant) =
            summing.weigh(soft.iter().copied().filter(|&id| scope(id).is_empty()))
        else {
            return Ok(None);
        };
        let stake = S::size(&constant).map(|factor| Stake {
            before: None,
            factor,
        });
        Ok(summing
            .product(self.ordering.vars(), None, stake, 0)?
            .map(|total| {
                S::multiply(&mut constant, &total);
                constant
            }))
    }
}

impl<S: Semiring> Summing<'_, S> {
    /// An OR node: the sum over the values of one variable of the part.
    fn sum(&mut self, part: &Part, stake: Option<Stake>, depth: usize) -> Result<Total<S>, Stop> {
        let var = self.splitter.variable(part, &mut self.searcher);
        if part.is_free {
            return Ok(Some(S::ones(self.searcher.space.store.size(var) as u32)));
        }
        let (mut branches, mut total) = (Branches::each_value(var, &self.searcher.space), None);
        let mut has_succeeded = false;
        while let Some(test) = branches.next(&self.searcher.space) {
            let attempt = self.searcher.attempt(Decision { var, test }, &part.vars)?;
            self.searcher
                .reporter
                .attempted(attempt, depth + 1, &self.searcher.space);
            if attempt.dead_end.is_none() {
                has_succeeded = true;
                let stake = stake.map(|stake| Stake {
                    before: stake.with(total.as_ref().and_then(S::size)),
                    ..stake
                });
                if let Some(weight) =
                    deeper(|| self.product(&part.vars, Some(var), stake, depth + 1))?
                {
                    accumulate::<S>(&mut total, &weight);
                }
            }
            self.searcher.undo_to(attempt.mark);
            self.announce(stake.and_then(|stake| stake.with(total.as_ref().and_then(S::size))));
        }
        self.searcher.note_exhausted(has_succeeded);
        Ok(total)
    }

    /// An AND node: the weight of what has just been closed, times the totals of the parts left.
    fn product(
        &mut self,
        vars: &[VarId],
        decided: Option<VarId>,
        stake: Option<Stake>,
        depth: usize,
    ) -> Result<Total<S>, Stop> {
        let (split, held) = self
            .splitter
            .split(vars, decided, depth, &mut self.searcher)?;
        let (age, count) = (self.cache.age(), split.parts.len());
        let mut product = self.weigh(self.closed_by(&split.closed));
        for (index, part) in split.parts.into_iter().enumerate() {
            let Some(so_far) = &mut product else { break };
            let stake = stake.filter(|_| index + 1 == count).and_then(|stake| {
                Some(Stake {
                    factor: stake.factor.times(S::size(so_far)?),
                    ..stake
                })
            });
            match self.total_of(part, count > 1, stake, depth)? {
                Some(total) => {
                    S::multiply(so_far, &total);
                    self.searcher.space.store.work += S::work(so_far) + S::heap_bytes(so_far) / 4;
                }
                None => product = None,
            }
        }
        if product.is_none() && self.searcher.failure_taints_siblings(count) {
            self.cache.forget_since(age);
        }
        self.splitter.release(held);
        Ok(product)
    }

    fn total_of(
        &mut self,
        mut part: Part,
        has_siblings: bool,
        stake: Option<Stake>,
        depth: usize,
    ) -> Result<Total<S>, Stop> {
        let network = self.searcher.search.network;
        let worth = |total: &Total<S>| {
            total.as_ref().map_or(Worth::NoSolution, |total| {
                Worth::Total(S::show(total, network).unwrap_or_default())
            })
        };
        if let Some(total) = self.cache.get(part.key.as_deref()).cloned() {
            self.splitter
                .tell_recalled(&part, depth, &mut self.searcher, || worth(&total));
            return Ok(total);
        }
        let depth = self
            .splitter
            .enter(&part, has_siblings, depth, &mut self.searcher);
        let total = self.sum(&part, stake, depth)?;
        let owned = total.as_ref().map_or(0, S::heap_bytes);
        let is_cached = self.cache.insert(part.key.take(), &total, owned);
        self.splitter
            .tell_solved(&part, is_cached, depth, &mut self.searcher, || {
                worth(&total)
            });
        Ok(total)
    }

    /// The soft constraints on `closed` that have no variable left in any part.
    fn closed_by(&self, closed: &[VarId]) -> impl Iterator<Item = ConstraintId> + use<S> {
        let space = &self.searcher.space;
        let is_closed = |&id: &ConstraintId| {
            space.network.constraints()[id]
                .scope()
                .iter()
                .all(|&var| !self.splitter.is_member(var, space))
        };
        closed
            .iter()
            .flat_map(|&var| &self.soft[var])
            .copied()
            .filter(is_closed)
            .sorted_unstable()
            .dedup()
    }

    /// The product of the weights of constraints whose variables are all fixed.
    fn weigh(&mut self, constraints: impl Iterator<Item = ConstraintId>) -> Total<S> {
        let (space, mut product) = (&mut self.searcher.space, S::ones(1));
        for constraint in constraints.map(|id| &space.network.constraints()[id]) {
            let score = constraint
                .scores()?
                .of(&|place| space.store.first(constraint.scope()[place]));
            S::multiply(&mut product, &S::of_score(score, space.network)?);
            space.store.work += 30;
        }
        Some(product)
    }

    /// Says that the total is at least this, if that is news worth telling.
    fn announce(&mut self, at_least: Option<Scaled>) {
        if let Some(at_least) = at_least.filter(|at_least| {
            self.announced
                .is_none_or(|known| at_least.share_of(known) > 1.001)
        }) {
            self.announced = Some(at_least);
            (self.searcher.search.post)(Finding::AtLeast(at_least));
        }
    }
}
