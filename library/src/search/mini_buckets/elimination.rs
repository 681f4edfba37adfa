//! The loop over the buckets, for minima and for sums alike.

use itertools::Itertools;

use super::aim::Aim;
use super::outlook::Outlook;
use super::steps::{MiniBucket, Processed};
use crate::base::{Budget, Lease, Observer, Stop, VarId};
use crate::graph::Ordering;
use crate::network::Network;
use crate::search::costs::{Cell, Grid};

/// A larger message is not kept to be shown.
const MOST_SHOWN: usize = 512;

/// How large a mini-bucket may be. A table that is larger has one to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// The i-bound.
    Variables(usize),
    Tuples(u64),
}

impl Size {
    fn admits(self, scope: &[VarId], network: &Network) -> bool {
        match self {
            Self::Variables(most) => scope.len() <= most,
            Self::Tuples(most) => network.combinations(scope).saturated() <= most,
        }
    }
}

/// A table in its bucket.
pub struct Entry<C> {
    pub table: Grid<C>,
    /// The bucket that sent it, if it is a message.
    pub from: Option<VarId>,
    _lease: Lease,
}

pub struct Eliminated<C> {
    /// For each variable, and last for the tables without variables.
    pub buckets: Vec<Vec<Entry<C>>>,
    pub total: C,
    pub has_split: bool,
}

pub struct Elimination<'a, A: Aim> {
    pub aim: A,
    pub network: &'a Network,
    pub ordering: &'a Ordering,
    pub size: Size,
    pub budget: &'a Budget,
}

impl<A: Aim> Elimination<'_, A> {
    /// No domain may be empty.
    pub fn run(
        &self,
        tables: Vec<Grid<A::Cell>>,
        observer: &mut impl Observer<Processed>,
    ) -> Result<Eliminated<A::Cell>, Stop> {
        let mut buckets = (0..=self.ordering.len()).map(|_| Vec::new()).collect_vec();
        let mut outlook = observer
            .is_watching()
            .then(|| Outlook::<A>::new(self.network));
        for table in tables {
            outlook.iter_mut().for_each(|outlook| outlook.add(&table));
            self.place(table, None, &mut buckets)?;
        }
        let mut has_split = false;
        for &var in self.ordering.vars().iter().rev() {
            let minis = self.partition(var, &buckets[var])?;
            has_split |= minis.len() > 1;
            let messages = self.messages(var, &minis, &buckets[var])?;
            let shown = observer
                .is_watching()
                .then(|| self.shown(&messages))
                .transpose()?;
            if let Some(outlook) = &mut outlook {
                let used = buckets[var].iter().map(|entry| &entry.table);
                outlook.eliminate(self.network.domain(var).len(), used, &messages);
            }
            if !A::KEEPS_TABLES {
                buckets[var].clear();
            }
            for message in messages {
                self.place(message, Some(var), &mut buckets)?;
            }
            observer.note(|| {
                let mut scope = minis
                    .iter()
                    .flat_map(|mini| mini.scope.clone())
                    .unique()
                    .collect_vec();
                self.ordering.sort(&mut scope);
                Processed {
                    var,
                    scope,
                    minis: shown.unwrap_or_default(),
                    bound: outlook
                        .as_ref()
                        .and_then(Outlook::total)
                        .map(|total| self.aim.merit(total)),
                }
            });
        }
        let constants = buckets[self.ordering.len()]
            .iter()
            .map(|entry| entry.table.cells[0]);
        Ok(Eliminated {
            total: constants.fold(Default::default(), Cell::plus),
            buckets,
            has_split,
        })
    }

    fn place(
        &self,
        table: Grid<A::Cell>,
        from: Option<VarId>,
        buckets: &mut [Vec<Entry<A::Cell>>],
    ) -> Result<(), Stop> {
        let bucket = self
            .ordering
            .latest(&table.scope)
            .map_or(self.ordering.len(), VarId::index);
        let lease = self.budget.lease(table.bytes())?;
        buckets[bucket].push(Entry {
            table,
            from,
            _lease: lease,
        });
        Ok(())
    }

    /// From the largest table down, each joins the first mini-bucket that has room for it.
    fn partition(&self, var: VarId, bucket: &[Entry<A::Cell>]) -> Result<Vec<Mini>, Stop> {
        let mut minis: Vec<Mini> = Vec::new();
        for index in (0..bucket.len())
            .sorted_by_key(|&index| std::cmp::Reverse(bucket[index].table.cells.len()))
        {
            let scope = &bucket[index].table.scope;
            self.budget.spend(20 * (1 + minis.len()) * scope.len())?;
            let with_it = |mini: &Mini| {
                mini.scope
                    .iter()
                    .chain(scope.iter().filter(|var| !mini.scope.contains(var)))
                    .copied()
                    .collect_vec()
            };
            let has_room = |mini: &Mini, union: &[VarId]| {
                union.len() == mini.scope.len() || self.size.admits(union, self.network)
            };
            match minis
                .iter_mut()
                .map(|mini| (with_it(mini), mini))
                .find(|(union, mini)| has_room(mini, union))
            {
                Some((union, mini)) => {
                    mini.scope = union;
                    mini.tables.push(index);
                }
                None => minis.push(Mini {
                    scope: scope.clone(),
                    tables: vec![index],
                }),
            }
        }
        if minis.is_empty() {
            minis.push(Mini {
                scope: vec![var],
                tables: Vec::new(),
            });
        }
        Ok(minis)
    }

    fn messages(
        &self,
        var: VarId,
        minis: &[Mini],
        bucket: &[Entry<A::Cell>],
    ) -> Result<Vec<Grid<A::Cell>>, Stop> {
        let is_shared = |var: &VarId| minis.iter().all(|mini| mini.scope.contains(var));
        let mut shared = minis[0]
            .scope
            .iter()
            .copied()
            .filter(is_shared)
            .collect_vec();
        self.ordering.sort(&mut shared);
        debug_assert_eq!(shared.last(), Some(&var));
        let tuples = minis
            .iter()
            .map(|mini| self.network.combinations(&mini.scope).saturated());
        self.budget
            .admit(tuples.fold(0, u64::saturating_add).saturating_mul(12))?;
        let mut sums = Vec::new();
        for mini in minis {
            let mut own = mini
                .scope
                .iter()
                .copied()
                .filter(|var| !shared.contains(var))
                .collect_vec();
            self.ordering.sort(&mut own);
            let mut sum = Grid::filled(
                [own, shared.clone()].concat(),
                self.network,
                A::Cell::default(),
            );
            for &index in &mini.tables {
                self.budget.spend(100 + sum.cells.len())?;
                sum.add(&bucket[index].table);
            }
            self.budget.spend(6 * sum.cells.len())?;
            sums.push(sum);
        }
        if A::SHIFTS && sums.len() > 1 {
            Self::shift(
                &mut sums,
                self.network.combinations(&shared).saturated() as usize,
            );
        }
        let message = |(index, sum): (usize, &Grid<A::Cell>)| {
            sum.without_last(|cells| A::fold(cells.iter().copied(), index, minis.len()))
        };
        Ok(sums.iter().enumerate().map(message).collect())
    }

    /// Gives each table an equal share of what they all charge for each tuple of their last
    /// variables, which they have in common. Their sum stays as it was.
    fn shift(sums: &mut [Grid<A::Cell>], tuples: usize) {
        let count = sums.len();
        for tuple in 0..tuples {
            let charge = |(index, sum): (usize, &Grid<A::Cell>)| {
                A::fold(
                    sum.cells[tuple..].iter().step_by(tuples).copied(),
                    index,
                    count,
                )
            };
            let charges: smallvec::SmallVec<[A::Cell; 8]> =
                sums.iter().enumerate().map(charge).collect();
            let total = charges.iter().copied().fold(A::Cell::default(), Cell::plus);
            for (index, (sum, charge)) in sums.iter_mut().zip(charges).enumerate() {
                let change = if total == A::Cell::FORBIDDEN {
                    total
                } else {
                    total.share(index, count) - charge
                };
                sum.cells[tuple..]
                    .iter_mut()
                    .step_by(tuples)
                    .for_each(|cell| *cell = cell.plus(change));
            }
        }
    }

    fn shown(&self, messages: &[Grid<A::Cell>]) -> Result<Vec<MiniBucket>, Stop> {
        let show = |message: &Grid<A::Cell>| {
            let mut sends = message.scope.clone();
            self.ordering.sort(&mut sends);
            let snapshot = (message.cells.len() <= MOST_SHOWN)
                .then(|| self.aim.snapshot(message, self.network, &Budget::default()));
            let message = snapshot
                .transpose()?
                .map(|snapshot| (message.scope.clone(), snapshot));
            Ok(MiniBucket { sends, message })
        };
        messages.iter().map(show).collect()
    }
}

/// A mini-bucket that is being put together.
struct Mini {
    scope: Vec<VarId>,
    /// Indices in its bucket.
    tables: Vec<usize>,
}
