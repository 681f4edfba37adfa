//! Decomposing a relation that is given as rows (section 7).
//!
//! Its projections on pairs are its minimal network. A tree of projections allows every row, so it
//! is exact if and only if it has no more solutions than there are rows; and if the best tree has
//! more, so has every other.

use std::sync::Arc;

use itertools::Itertools;

use super::labeling::{Labeling, Redundancy};
use super::{
    Reduction, Verdict, all_edges, count_if_cheap, removal, restricted, slot, subnetwork, support,
};
use crate::base::{Budget, Edge, Observer, Silent, Stop, ValueId, VarId};
use crate::graph::spanning::{self, Grown};
use crate::inference::consistency::Complete;
use crate::inference::consistency::minimal::Guarantee;
use crate::inference::{Count, elimination};
use crate::network::{Network, ValueSet};

/// So many rows are shown one by one; after that, they come in ever larger batches.
const FED_SINGLY: usize = 200;
/// With more values than this in all, triangles cost too much to be the default.
const MOST_VALUES_FOR_TRIANGLES: usize = 4000;

/// How edges are weighed for the maximum spanning tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weighting {
    Triangle,
    /// Formula 5: how far from independent two columns are.
    Frequency,
}

impl Weighting {
    #[cfg(test)]
    pub const ALL: [Self; 2] = [Self::Triangle, Self::Frequency];

    pub fn name(self) -> &'static str {
        match self {
            Self::Triangle => "triangle",
            Self::Frequency => "frequency",
        }
    }

    pub fn default_for(network: &Network) -> Self {
        if network.domain_sizes().iter().sum::<usize>() <= MOST_VALUES_FOR_TRIANGLES {
            Self::Triangle
        } else {
            Self::Frequency
        }
    }
}

/// Distinct rows, end to end, each with a value for every variable of a network. There is at least
/// one.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub network: &'a Network,
    pub cells: &'a [ValueId],
}

/// The best tree for the rows read so far.
#[derive(Debug)]
pub struct Fed {
    pub rows: std::ops::Range<usize>,
    pub tree: Vec<Grown>,
    /// Edges that the tree before did not have.
    pub fresh: Vec<Edge>,
    pub tree_solutions: Count,
    /// The projections, while they are small enough to show.
    pub projections: Option<Arc<Complete>>,
}

/// Formula 5's weight for an edge.
#[derive(Clone, Copy, Debug)]
pub struct Weighed(pub Edge, pub f64);

impl Rows<'_> {
    fn width(self) -> usize {
        self.network.variable_count()
    }

    fn len(self) -> usize {
        self.cells.len() / self.width()
    }

    /// Each pair of values of two columns that occurs, in order, with the number of its rows.
    fn tally(self, a: VarId, b: VarId) -> Vec<(usize, [ValueId; 2])> {
        let pairs = self.cells.chunks(self.width()).map(|row| [row[a], row[b]]);
        let [down, across] = [a, b].map(|var| self.network.domain(var).len());
        if down.saturating_mul(across) > self.len() {
            return pairs.sorted_unstable().dedup_with_count().collect();
        }
        let mut counts = vec![0; down * across];
        pairs.for_each(|[first, second]| counts[first.index() * across + second.index()] += 1);
        (0..)
            .zip(counts)
            .filter(|&(_, count)| count > 0)
            .map(|(cell, count)| (count, [cell / across, cell % across].map(ValueId::new)))
            .collect()
    }

    /// The rows' projection on every pair of columns.
    pub fn projections(self, budget: &Budget) -> Result<Complete, Stop> {
        let mut complete = Complete::empty(&self.network.domain_sizes(), budget)?;
        for (a, b) in self
            .network
            .vars()
            .cartesian_product(self.network.vars())
            .filter(|(a, b)| a <= b)
        {
            budget.spend(self.len())?;
            self.tally(a, b)
                .into_iter()
                .for_each(|(_, [first, second])| complete.allow((a, first), (b, second)));
        }
        Ok(complete)
    }

    /// A weight for each edge, to be looked up by [`Self::best_tree`].
    pub fn frequency_weights(
        self,
        budget: &Budget,
        observer: &mut impl Observer<Weighed>,
    ) -> Result<Vec<f64>, Stop> {
        let edges = all_edges(self.width());
        budget.admit((self.width() as u64).pow(2) * 4)?;
        let mut weights = vec![0.0; edges.clone().count()];
        // The formula's sum falls into three of the form Σ n log n. Sorted terms keep ties exact.
        let n_log_n = |a, b| {
            self.tally(a, b)
                .into_iter()
                .map(|(count, _)| count)
                .sorted_unstable()
                .map(|count| count as f64 * (count as f64).ln())
                .sum::<f64>()
        };
        let singles = self
            .network
            .vars()
            .map(|var| n_log_n(var, var))
            .collect_vec();
        for edge in edges {
            budget.spend(self.len())?;
            let [a, b] = edge.ends();
            weights[slot(edge)] = n_log_n(a, b) - (singles[a] + singles[b]);
            observer.note(|| Weighed(edge, weights[slot(edge)]));
        }
        Ok(weights)
    }

    pub fn best_tree(
        self,
        weights: &[f64],
        by_hand: &[Edge],
        observer: &mut impl Observer<Grown>,
    ) -> Vec<Grown> {
        spanning::maximum(
            self.width(),
            |edge| weights[slot(edge)],
            by_hand,
            |_| false,
            observer,
        )
    }

    fn tree_network(self, tree: &[Edge]) -> Network {
        let domain = |var| {
            self.tally(var, var)
                .into_iter()
                .map(|(_, [value, _])| value.index())
                .collect::<ValueSet>()
        };
        subnetwork(self.network, domain, tree, |a, b| {
            self.tally(a, b).into_iter().map(|(_, pair)| pair).collect()
        })
    }

    /// Shows how the tree changes as the rows come in. Only the last tree matters to the answer, so
    /// this does nothing unless it is watched.
    pub fn feed<O: Observer<Arc<Fed>>>(
        self,
        weighting: Weighting,
        budget: &Budget,
        observer: &mut O,
    ) -> Result<(), Stop> {
        let (mut read, mut previous) = (0, Vec::new());
        while observer.is_watching() && read < self.len() {
            let rows = read..self.len().min(if read < FED_SINGLY {
                read + 1
            } else {
                read * 2
            });
            read = rows.end;
            let so_far = Self {
                cells: &self.cells[..read * self.width()],
                ..self
            };
            let weights = match weighting {
                Weighting::Triangle => Labeling::new(
                    &*Redundancy::find(&so_far.projections(budget)?, budget, &mut Silent)?,
                    budget,
                    &mut Silent,
                )?
                .weights(),
                Weighting::Frequency => so_far.frequency_weights(budget, &mut Silent)?,
            };
            let tree = so_far.best_tree(&weights, &[], &mut Silent);
            let edges = tree.iter().map(|link| link.edge()).collect_vec();
            let fresh = edges
                .iter()
                .copied()
                .filter(|edge| !previous.contains(edge))
                .collect();
            let tree_solutions = elimination::count(&so_far.tree_network(&edges), budget)?;
            let is_small = self.network.domain_sizes().iter().sum::<usize>() <= 1000;
            let projections = is_small.then(|| so_far.projections(budget)).transpose()?;
            observer.note(|| {
                Arc::new(Fed {
                    rows,
                    tree,
                    fresh,
                    tree_solutions,
                    projections: projections.map(Arc::new),
                })
            });
            previous = edges;
        }
        Ok(())
    }

    /// Tests a tree against the rows. If it is not exact, looks for more edges that make it so.
    pub fn judge(
        self,
        tree: Vec<Edge>,
        is_best_tree: bool,
        budget: &Budget,
    ) -> Result<Reduction, Stop> {
        let network = self.tree_network(&tree);
        let rows = Count::Small(self.len() as u128);
        let minimal = Some(Guarantee::Computed);
        let tree_solutions = elimination::count(&network, budget)?;
        let verdict = Verdict::of(tree_solutions == rows, is_best_tree, minimal);
        let mut reduction = Reduction {
            verdict,
            minimal,
            kept: (verdict == Verdict::Exact).then(|| tree.clone()),
            tree,
            tree_solutions,
            solutions: Some(rows),
            network,
        };
        if verdict != Verdict::Exact && Weighting::default_for(self.network) == Weighting::Triangle
        {
            let complete = self.projections(budget)?;
            let redundancy = Redundancy::find(&complete, budget, &mut Silent)?;
            let labeling = Labeling::new(&redundancy, budget, &mut Silent)?;
            let failed = support::failures(&complete, &reduction.tree, budget, &mut Silent)?;
            let kept = [
                reduction.tree.clone(),
                removal::edges_to_add(
                    &failed,
                    |_| true,
                    (&redundancy, &labeling),
                    budget,
                    &mut Silent,
                )?,
            ]
            .concat();
            // Even all the projections together may allow more than the rows.
            let network = restricted(self.network, &complete, &kept);
            if count_if_cheap(&network, budget)? == reduction.solutions {
                (reduction.kept, reduction.network) = (Some(kept), network);
            }
        }
        Ok(reduction)
    }
}
