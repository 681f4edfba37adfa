//! The minimal network, in which every pair of values is part of some solution: computed exactly,
//! or recognised in a path-consistent network of a kind that needs no more (van Beek 1992;
//! Montanari 1974).

use std::sync::Arc;

use itertools::Itertools;

use super::{Complete, Narrowing};
use crate::base::{Budget, Observer, Silent, Stop, ValueId, VarId};
use crate::graph::pairs;
use crate::inference::propagation::Propagation;
use crate::inference::{Boolean, Filters, Hard, Problem};
use crate::network::bit_matrix::members;
use crate::network::{Constraint, Tuples, ValueSet};

/// The most work spent on testing one network for distributivity.
const MOST_WORK: usize = 50_000_000;

/// Why a path-consistent network is known to be minimal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guarantee {
    TwoValued,
    /// In every relation, the partners of each value are consecutive among the values left.
    RowConvex,
    /// Composition distributes over non-empty intersections.
    Distributive,
    /// It was computed from the solutions.
    Computed,
}

impl Guarantee {
    pub fn name(self) -> &'static str {
        match self {
            Self::TwoValued => "two-valued",
            Self::RowConvex => "row-convex",
            Self::Distributive => "distributive",
            Self::Computed => "computed",
        }
    }

    /// The simplest class that an arc- and path-consistent network is found to be in. In each, sets
    /// of partners that overlap pairwise have a common value, so any partial solution extends.
    pub fn of(network: &Complete, budget: &Budget) -> Result<Option<Self>, Stop> {
        if network
            .vars()
            .all(|var| network.live_rows(var).count() <= 2)
        {
            return Ok(Some(Self::TwoValued));
        }
        let (mut class, mut work) = (Self::RowConvex, 0);
        for var in network.vars() {
            let alive = network.domain(var).ones().collect_vec();
            let others = network
                .vars()
                .filter(|&other| other != var)
                .flat_map(|other| network.live_rows(other));
            let partners = others
                .map(|row| {
                    ValueSet::with_capacity_and_blocks(
                        network.span(var).len(),
                        network.slice(network.row(row), var),
                    )
                })
                .unique()
                .collect_vec();
            budget.spend(network.words_in_row() * 64 * 4)?;
            let is_convex = |set: &ValueSet| {
                alive
                    .iter()
                    .map(|&value| set.contains(value))
                    .dedup()
                    .filter(|&inside| inside)
                    .count()
                    <= 1
            };
            if !partners.iter().all(is_convex) {
                class = Self::Distributive;
                work = alive
                    .len()
                    .saturating_pow(3)
                    .saturating_mul(partners.len())
                    .saturating_add(work * 6)
                    / 6;
                if work > MOST_WORK || !has_helly_property(&partners, &alive) {
                    return Ok(None);
                }
            }
        }
        Ok(Some(class))
    }
}

/// Whether sets that overlap pairwise always share a value; for sets of partners that is the same
/// as distributivity. By Berge's criterion it is enough that, for any three values, the sets with
/// two of them share one.
fn has_helly_property(sets: &[ValueSet], values: &[usize]) -> bool {
    values
        .iter()
        .array_combinations()
        .all(|three: [&usize; 3]| {
            let mut with_two = sets
                .iter()
                .filter(|set| three.iter().filter(|&&&value| set.contains(value)).count() >= 2);
            let Some(mut common) = with_two.next().cloned() else {
                return true;
            };
            with_two.for_each(|set| common.intersect_with(set));
            !common.is_clear()
        })
}

/// The minimal network set against the path-consistent one.
#[derive(Clone, Debug)]
pub enum Compared {
    /// `None` for `change` means that they agree on this pair.
    Pair {
        ends: [VarId; 2],
        change: Option<Arc<Narrowing>>,
    },
    Values {
        var: VarId,
        removed: Vec<ValueId>,
        left: Arc<ValueSet>,
    },
    /// The path-consistent network needs no more work, for this reason or because a tree is exact.
    Unnecessary(Option<Guarantee>),
}

/// Fixes each value in turn, and reads off the tree which values stay possible with it. `None` if
/// there is no solution.
pub fn compute<O: Observer<Compared>>(
    problem: Problem,
    path_consistent: &Complete,
    observer: &mut O,
) -> Result<Option<Complete>, Stop> {
    let Problem {
        network,
        ordering,
        budget,
        ..
    } = problem;
    let _room = budget.lease(path_consistent.bytes() as u64)?;
    let filters = Filters::new(network, ordering, budget)?;
    let mut tree = Propagation::<Boolean>::new(problem, Hard::Constraints(&filters).into());
    let only = |var, values: &[ValueId]| Constraint::listing(&[var], Tuples::from_cells(1, values));
    for var in network.vars() {
        tree.restrict(&only(
            var,
            &members(&path_consistent.domain(var)).collect_vec(),
        ))?;
    }
    let mut minimal = Complete::empty(&network.domain_sizes(), budget)?;
    for &var in ordering.vars() {
        for value in members(&path_consistent.domain(var)) {
            let restriction = tree.restrict(&only(var, &[value]))?;
            tree.collect(&mut Silent)?;
            if tree.total()?.is_some() {
                tree.distribute(&mut Silent)?;
                for (other, marginal) in network.vars().zip(tree.tallies()?.values) {
                    marginal
                        .iter()
                        .positions(Option::is_some)
                        .for_each(|partner| {
                            minimal.allow((var, value), (other, ValueId::new(partner)))
                        });
                }
            }
            tree.retract(restriction);
        }
        if minimal.live_rows(var).next().is_none() {
            return Ok(None);
        }
    }
    budget.leave();
    if observer.is_watching() {
        compare(path_consistent, &minimal, observer);
    }
    Ok(Some(minimal))
}

fn compare(loose: &Complete, minimal: &Complete, observer: &mut impl Observer<Compared>) {
    for (a, b) in pairs(&loose.vars().collect_vec()) {
        observer.note(|| Compared::Pair {
            ends: [a, b],
            change: Narrowing::between(&loose.relation(a, b), minimal.relation(a, b)),
        });
    }
    for var in loose
        .vars()
        .filter(|&var| loose.domain(var) != minimal.domain(var))
    {
        let left = Arc::new(minimal.domain(var));
        observer.note(|| Compared::Values {
            var,
            removed: loose
                .domain(var)
                .difference(&left)
                .map(ValueId::new)
                .collect(),
            left,
        });
    }
}
