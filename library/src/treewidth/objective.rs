//! What makes one ordering better than another.

use itertools::Itertools;

use crate::base::{Budget, Magnitude, Stop, VarId};
use crate::decomposition::{Hypergraph, THOROUGH_WORK, TightTables};
use crate::graph::Groups;

#[derive(Clone, Debug)]
pub enum Objective {
    /// The least width, and then the fewest and smallest wide clusters.
    Width,
    /// The least generalised hypertree width, and then the fewest and smallest large covers.
    Covers(Hypergraph),
    /// The fewest tuples in all the clusters together.
    Tables(Sizes),
}

/// A forecast of a cluster's tuples that takes the constraints inside it to be independent.
#[derive(Clone, Debug)]
pub struct Sizes {
    /// For each variable, the binary logarithm of its number of values.
    pub values: Vec<f64>,
    /// For each variable, its neighbours of higher id, sorted, each with the binary logarithm of
    /// the share of pairs allowed.
    pub shares: Vec<Vec<(VarId, f64)>>,
    /// If there are any. No forecast is above the bound that they give.
    pub tables: Option<TightTables>,
}

/// The cost of a bag or of a decomposition. Less is better, and the width is compared first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Cost {
    /// The induced width, or the size of the largest cover. Zero if the objective is tables.
    pub width: usize,
    pub tuples: Magnitude,
}

impl Objective {
    /// The same objective for some of the variables, which are sorted and numbered anew.
    pub fn among(&self, vars: &[VarId]) -> Self {
        match self {
            Self::Width => Self::Width,
            Self::Covers(hypergraph) => Self::Covers(hypergraph.merged(vars.chunks(1))),
            Self::Tables(sizes) => Self::Tables(sizes.among(vars)),
        }
    }

    /// The same kind of width for a minor. Contracting an edge raises neither kind, if the merged
    /// vertex is in the scopes of both ends (Adler, Gavenčiak and Klimošová 2012).
    pub fn of_minor(&self, groups: &Groups) -> Self {
        match self {
            Self::Covers(hypergraph) => Self::Covers(hypergraph.merged(groups.iter())),
            Self::Width | Self::Tables(_) => Self::Width,
        }
    }

    /// Whether it is a width, which has lower bounds and can be solved exactly.
    pub fn is_width(&self) -> bool {
        !matches!(self, Self::Tables(_))
    }

    /// Any bag of so many vertices is within the width.
    pub fn surely_fitting(&self, width: usize) -> usize {
        if matches!(self, Self::Covers(_)) {
            width
        } else {
            width + 1
        }
    }

    /// `bag` must be sorted.
    pub fn cost_of(&self, bag: &[VarId], budget: &Budget) -> Result<Cost, Stop> {
        Ok(match self {
            Self::Width => Cost {
                width: bag.len().saturating_sub(1),
                tuples: Magnitude::from_log2(bag.len() as f64),
            },
            Self::Covers(hypergraph) => {
                let width = hypergraph
                    .cover(bag, THOROUGH_WORK, budget)?
                    .constraints
                    .len()
                    .max(1);
                Cost {
                    width,
                    tuples: Magnitude::from_log2(2.0 * width as f64 + (bag.len() as f64).log2()),
                }
            }
            Self::Tables(sizes) => {
                budget.spend(if sizes.tables.is_some() {
                    100 * bag.len()
                } else {
                    0
                })?;
                Cost {
                    width: 0,
                    tuples: sizes.tuples(bag),
                }
            }
        })
    }
}

impl Sizes {
    /// Tight constraints are seldom independent, so a forecast's logarithm is never less than this
    /// share of what it would be without them.
    const LEAST_KEPT: f64 = 0.25;

    fn among(&self, vars: &[VarId]) -> Self {
        let renumbered = |&(other, share): &(VarId, f64)| {
            Some((VarId::new(vars.binary_search(&other).ok()?), share))
        };
        Self {
            values: vars.iter().map(|&var| self.values[var]).collect(),
            tables: self.tables.as_ref().map(|tables| tables.among(vars)),
            shares: vars
                .iter()
                .map(|&var| self.shares[var].iter().filter_map(renumbered).collect_vec())
                .collect(),
        }
    }

    /// The forecast for `bag`, which must be sorted.
    pub fn tuples(&self, bag: &[VarId]) -> Magnitude {
        let all: f64 = bag.iter().map(|&var| self.values[var]).sum();
        let shares_at = |(place, &var): (usize, &VarId)| -> f64 {
            let (list, later) = (&self.shares[var], &bag[place + 1..]);
            if list.len() <= later.len() {
                list.iter()
                    .filter(|(other, _)| later.binary_search(other).is_ok())
                    .map(|link| link.1)
                    .sum()
            } else {
                later
                    .iter()
                    .filter_map(|other| list.binary_search_by_key(other, |link| link.0).ok())
                    .map(|at| list[at].1)
                    .sum()
            }
        };
        let shares: f64 = bag.iter().enumerate().map(shares_at).sum();
        let by_pairs = Magnitude::from_log2((all + shares).max(all * Self::LEAST_KEPT));
        self.tables.as_ref().map_or(by_pairs, |tables| {
            tables.greedy_bound(bag).tuples.min(by_pairs)
        })
    }
}

impl Cost {
    pub fn sum(costs: impl Iterator<Item = Self> + Clone) -> Self {
        Self {
            width: costs.clone().map(|cost| cost.width).max().unwrap_or(0),
            tuples: Magnitude::sum(costs.map(|cost| cost.tuples)),
        }
    }
}
