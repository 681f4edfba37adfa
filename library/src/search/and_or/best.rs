//! AND/OR branch and bound (Marinescu and Dechter 2009).
//!
//! A part is searched for a cost below a limit: the best cost so far, less what the other parts are
//! known to need. Its bound is the best of three: its share of what soft arc consistency has
//! gathered, the mini-buckets' messages that leave it, and what an earlier search of it has shown.
//!
//! The largest part always comes last. Inside the last parts, whatever completes one completes a
//! solution of the whole network, so there are solutions long before the search ends.

use std::rc::Rc;

use itertools::Itertools;

use super::cache::Cache;
use super::part::{Part, Split};
use super::splitter::{Parts, Splitter};
use super::witness::Witness;
use crate::base::threads::deeper;
use crate::base::{Observer, Silent, Stop, ValueId, VarId};
use crate::search::branches::Branches;
use crate::search::costs::{Absorbs, Model, Units};
use crate::search::mini_buckets::{Heuristic, Size};
use crate::search::searcher::{Restarts, Search, Searcher};
use crate::search::steps::{Event, Moved, Worth};
use crate::search::strategy::{Branching, Decision, Lookahead, Pick, ValueOrder};

/// A larger domain is halved before any value is tried.
const MOST_TRIED_SINGLY: usize = 10;

/// Runs grow quickly, since only the parts that they finish are kept.
const RESTARTS: Restarts = Restarts {
    length: 100.0,
    growth: 2.0,
    start: 0,
};

#[derive(Clone)]
enum Verdict {
    Best(i64, Rc<Witness>),
    AtLeast(i64),
}

impl Verdict {
    fn lower(&self) -> i64 {
        let (&Self::Best(cost, _) | &Self::AtLeast(cost)) = self;
        cost
    }
}

/// Where the search stands.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// Only costs below this are wanted.
    limit: i64,
    /// The cost of all the rest of the network, if that has been solved.
    rest: Option<i64>,
    /// All that is still to be searched lies below.
    is_all_that_is_left: bool,
}

/// A part, with its share of the soft lower bound, and the best bound that is known for it.
struct Bounded<'a> {
    part: Part<'a>,
    share: i64,
    lower: i64,
}

struct Bounding<'a> {
    searcher: Searcher<'a>,
    splitter: Splitter<'a>,
    cache: Cache<'a, Verdict>,
    heuristic: Option<Heuristic>,
    /// It is on its way back to the root, to start again. Nothing that it passes is finished.
    is_restarting: bool,
    is_along_tree: bool,
    /// The values of all that has been solved on the way to the present part.
    draft: Vec<ValueId>,
    best: Option<Vec<ValueId>>,
}

impl<'a> Search<'a> {
    /// A solution of least cost, or without `units` any solution. Along a tree, `size` limits the
    /// mini-buckets.
    pub fn best(
        self,
        parts: Parts<'a>,
        units: Option<Units>,
        size: Size,
        observer: &'a mut impl Observer<Moved>,
    ) -> Result<Option<Vec<ValueId>>, Stop> {
        let Search {
            network,
            ordering,
            budget,
            ..
        } = self;
        let units = units.filter(|_| !network.has_empty_domain());
        let has_arcs = self.strategy.lookahead == Lookahead::Arc;
        let absorbs = if has_arcs {
            Absorbs::HardToo
        } else {
            Absorbs::SoftOnly
        };
        let model = units
            .map(|units| Model::new(network, units, absorbs, budget))
            .transpose()?;
        let heuristic = match (parts, units) {
            (Parts::AlongTree(tree), Some(units)) => Some(
                Heuristic::new(network, ordering, units, size, budget, &mut Silent)?
                    .along(|var| tree.parent(var)),
            ),
            _ => None,
        };
        let mut searcher = Searcher::new(self, model, observer)?;
        searcher.restarts = (self.strategy.pick == Pick::Conflicts).then_some(RESTARTS);
        let vars = searcher.variables();
        if !searcher.prepare(&vars)? {
            return Ok(None);
        }
        searcher.start_learning();
        let soft = searcher.space.costs.iter().flat_map(|costs| costs.scopes());
        let mut bounding = Bounding {
            splitter: Splitter::new(parts, soft, &searcher),
            searcher,
            cache: Cache::new(budget),
            heuristic,
            is_restarting: false,
            is_along_tree: matches!(parts, Parts::AlongTree(_)),
            draft: vec![ValueId(0); network.variable_count()],
            best: None,
        };
        loop {
            let place = Place {
                depth: 0,
                limit: bounding.searcher.to_beat,
                rest: Some(0),
                is_all_that_is_left: true,
            };
            bounding.split_and_solve(&vars, None, bounding.searcher.space.lower(), place)?;
            if !std::mem::take(&mut bounding.is_restarting) || !bounding.searcher.restart(&vars)? {
                return Ok(bounding.best);
            }
        }
    }
}

impl<'a> Bounding<'a> {
    /// An OR node: the best of the branches on one variable of the part.
    fn branch(
        &mut self,
        Bounded { part, share, lower }: &Bounded,
        mut place: Place,
    ) -> Result<Verdict, Stop> {
        let outside = self.searcher.space.lower() - share;
        let var = self.splitter.variable(part, &mut self.searcher);
        let (mut branches, mut verdict) = (self.branches(var), Verdict::AtLeast(place.limit));
        let mut has_succeeded = false;
        while *lower < place.limit
            && let Some(test) = branches.next(&self.searcher.space)
        {
            self.is_restarting |= self.searcher.is_time_to_restart();
            if self.is_restarting {
                return Ok(Verdict::AtLeast(*lower));
            }
            self.searcher.space.set_cutoff(outside + place.limit);
            let attempt = self.searcher.attempt(Decision { var, test }, &part.vars)?;
            self.searcher
                .reporter
                .attempted(attempt, place.depth + 1, &self.searcher.space);
            if attempt.dead_end.is_none() {
                has_succeeded = true;
                let is_all_that_is_left = place.is_all_that_is_left && branches.is_empty();
                let below = Place {
                    depth: place.depth + 1,
                    is_all_that_is_left,
                    ..place
                };
                let lower = self.searcher.space.lower() - outside;
                if let Some((cost, witness)) =
                    deeper(|| self.split_and_solve(&part.vars, Some(var), lower, below))?
                {
                    (place.limit, verdict) = (cost, Verdict::Best(cost, Rc::new(witness)));
                }
            }
            self.searcher.undo_to(attempt.mark);
        }
        self.searcher.note_exhausted(has_succeeded);
        Ok(verdict)
    }

    fn branches(&mut self, var: VarId) -> Branches {
        let Searcher {
            space,
            chooser,
            search,
            ..
        } = &mut self.searcher;
        let branching = match space.store.size(var) {
            _ if self.is_along_tree || space.lookahead != Lookahead::Arc => Branching::EachValue,
            size if size > MOST_TRIED_SINGLY && space.costs.is_some() => Branching::Halves,
            _ => Branching::OneOrRest,
        };
        let mut branches = chooser.branches(var, branching, space);
        if let Some(heuristic) = self
            .heuristic
            .as_ref()
            .filter(|_| search.strategy.values == ValueOrder::First)
        {
            branches
                .sort_by(|value| heuristic.promise(var, value, |other| space.store.first(other)));
        }
        branches
    }

    /// An AND node: solves each part of what is left of `vars`, whose cost is at least `lower`.
    /// `None` if they cannot come to less than the limit.
    fn split_and_solve(
        &mut self,
        vars: &[VarId],
        decided: Option<VarId>,
        lower: i64,
        place: Place,
    ) -> Result<Option<(i64, Witness)>, Stop> {
        let (Split { closed, parts }, held) =
            self.splitter
                .split(vars, decided, place.depth, &mut self.searcher)?;
        let parts = parts.into_iter().map(|part| self.bound(part)).collect_vec();
        let gains = parts.iter().map(|part| part.lower - part.share);
        let lower = gains.fold(lower, i64::saturating_add);
        let values = closed
            .into_iter()
            .map(|var| (var, self.searcher.space.store.first(var)))
            .collect();
        let (age, count) = (self.cache.age(), parts.len());
        let solved = self.solve_each(
            parts,
            lower,
            Witness {
                values,
                below: Vec::new(),
            },
            place,
        )?;
        if solved.is_none() && self.searcher.failure_taints_siblings(count) {
            self.cache.forget_since(age);
        }
        self.splitter.release(held);
        Ok(solved)
    }

    fn bound(&mut self, part: Part<'a>) -> Bounded<'a> {
        let space = &self.searcher.space;
        let is_member = |var| self.splitter.is_member(var, space);
        let share = space.costs.as_ref().map_or(0, |costs| {
            costs.share_of(&part.vars, is_member, &space.store)
        });
        let foreseen = self
            .heuristic
            .as_ref()
            .map(|heuristic| heuristic.below(part.vars[0], |var| space.store.first(var)));
        let known = self.cache.get(part.key.as_deref()).map(Verdict::lower);
        self.searcher.space.store.work += 40
            + if space.costs.is_some() {
                12 * part.vars.len()
            } else {
                0
            };
        Bounded {
            part,
            share,
            lower: foreseen.into_iter().chain(known).fold(share, i64::max),
        }
    }

    /// `total` is the cost of what `witness` has, and the parts' bounds.
    fn solve_each(
        &mut self,
        parts: Vec<Bounded>,
        mut total: i64,
        mut witness: Witness,
        place: Place,
    ) -> Result<Option<(i64, Witness)>, Stop> {
        if total >= place.limit {
            self.give_up(&parts, place);
            return Ok(None);
        }
        let count = parts.len();
        for (index, bounded) in parts.into_iter().enumerate() {
            let (others, is_last) = (total - bounded.lower, index + 1 == count);
            if let Some(rest) = place.rest.filter(|_| place.is_all_that_is_left) {
                self.searcher.prove(rest + total);
            }
            let rest = place.rest.filter(|_| is_last).map(|rest| rest + others);
            if rest.is_some() {
                witness.write(&mut self.draft);
            }
            let Verdict::Best(cost, below) = self.solve(
                bounded,
                count > 1,
                Place {
                    limit: place.limit - others,
                    rest,
                    ..place
                },
            )?
            else {
                return Ok(None);
            };
            total = others + cost;
            witness.below.push(below);
        }
        if let Some(cost) = place
            .rest
            .map(|rest| rest + total)
            .filter(|&cost| cost < self.searcher.to_beat)
        {
            self.complete(&witness, cost, place.depth);
        }
        Ok(Some((total, witness)))
    }

    /// The best solution of a part, if that is below the limit, as its bound must be.
    fn solve(
        &mut self,
        mut bounded: Bounded,
        has_siblings: bool,
        place: Place,
    ) -> Result<Verdict, Stop> {
        let units = self.units();
        if let Some(verdict @ Verdict::Best(..)) =
            self.cache.get(bounded.part.key.as_deref()).cloned()
        {
            self.splitter
                .tell_recalled(&bounded.part, place.depth, &mut self.searcher, || {
                    worth(&verdict, units)
                });
            return Ok(verdict);
        }
        let depth =
            self.splitter
                .enter(&bounded.part, has_siblings, place.depth, &mut self.searcher);
        let verdict = self.branch(&bounded, Place { depth, ..place })?;
        if self.is_restarting {
            return Ok(Verdict::AtLeast(bounded.lower));
        }
        let owned = match &verdict {
            Verdict::Best(_, witness) => {
                96 + size_of_val(&witness.values[..]) + size_of_val(&witness.below[..])
            }
            Verdict::AtLeast(_) => 0,
        };
        let is_cached = self.cache.insert(bounded.part.key.take(), &verdict, owned);
        self.splitter
            .tell_solved(&bounded.part, is_cached, depth, &mut self.searcher, || {
                worth(&verdict, units)
            });
        Ok(verdict)
    }

    fn units(&self) -> Option<Units> {
        self.searcher.space.costs.as_ref().map(|costs| costs.units)
    }

    /// Says why the parts are not searched: the cache, where that had a part in it, and the bounds.
    fn give_up(&mut self, parts: &[Bounded], place: Place) {
        let units = self.units();
        for Bounded { part, lower, .. } in parts {
            if let Some(verdict) = self
                .cache
                .get(part.key.as_deref())
                .filter(|verdict| verdict.lower() == *lower)
            {
                self.splitter
                    .tell_recalled(part, place.depth, &mut self.searcher, || {
                        worth(verdict, units)
                    });
            }
        }
        if units.is_some() {
            self.searcher.count_dead_end();
            self.searcher
                .reporter
                .tell(place.depth, &self.searcher.space, || Event::Outdone);
        }
    }

    /// The witness completes a solution of the whole network, and the best so far.
    fn complete(&mut self, witness: &Witness, cost: i64, depth: usize) {
        witness.write(&mut self.draft);
        self.searcher.improve(&mut self.draft, cost);
        self.searcher.reporter.statistics.solutions += 1;
        self.searcher
            .reporter
            .tell(depth, &self.searcher.space, || Event::Found);
        self.best = Some(self.draft.clone());
    }
}

fn worth(verdict: &Verdict, units: Option<Units>) -> Worth {
    match (verdict, units) {
        (Verdict::Best(..), None) => Worth::Solvable,
        (&Verdict::Best(cost, _), Some(units)) => Worth::Best(units.merit(cost)),
        (&Verdict::AtLeast(cost), Some(units)) if cost < Units::CEILING / 2 => {
            Worth::NoBetterThan(units.merit(cost))
        }
        (Verdict::AtLeast(_), _) => Worth::NoSolution,
    }
}
