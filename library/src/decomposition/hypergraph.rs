//! A network's scopes, and the covering of a set of variables by few of them.

use std::cmp::Reverse;

use itertools::Itertools;

use super::set_cover::SetCover;
use crate::base::{Budget, ConstraintId, Lists, Stop, VarId};
use crate::network::Network;

/// A variable in more constraints than this is a hub.
const HUB_MENTIONS: usize = 64;

/// For each vertex, the constraints on it, sorted.
#[derive(Clone, Debug)]
pub struct Hypergraph(Lists<ConstraintId>);

/// Constraints whose scopes together hold every constrained one of some variables.
#[derive(Clone, Debug)]
pub struct Cover {
    /// Sorted.
    pub constraints: Vec<ConstraintId>,
    /// It is proved that no fewer will do.
    pub at_least: usize,
}

/// Which scopes hold which of some variables: each constraint with a place among them, sorted.
struct Incidences(Vec<(ConstraintId, usize)>);

impl Hypergraph {
    pub fn of(network: &Network) -> Self {
        Self(network.constraints_by_variable())
    }

    /// Each group of vertices becomes one, which is in the scopes of all its members.
    pub fn merged<'a>(&self, groups: impl Iterator<Item = &'a [VarId]>) -> Self {
        let mentions = |group: &'a [VarId]| group.iter().flat_map(|&var| &self.0[var]).copied();
        Self(groups.map(mentions).collect::<Lists<_>>().into_sets())
    }

    pub fn constraints_on(&self, var: VarId) -> &[ConstraintId] {
        &self.0[var]
    }

    /// The most variables that 1, 2, 3, … scopes can hold.
    pub fn capacities(&self) -> impl Iterator<Item = usize> {
        let sizes = self.0.iter().flatten().counts().into_values();
        sizes.sorted_unstable().rev().scan(0, |held, size| {
            *held += size;
            Some(*held)
        })
    }

    /// For questions about `vars`, of which there are at most `64 * W`. Vertex i is `vars[i]`.
    pub fn set_cover<const W: usize>(&self, vars: &[VarId]) -> SetCover<ConstraintId, W> {
        self.incidences(vars).set_cover(vars.len())
    }

    fn incidences(&self, vars: &[VarId]) -> Incidences {
        // A hub is in many clusters, and going through all its constraints for each would be
        // quadratic. Of those that cover the hub alone, any one will do.
        let hub = (0..vars.len())
            .filter(|&place| self.0[vars[place]].len() > HUB_MENTIONS)
            .max_by_key(|&place| self.0[vars[place]].len());
        let mut pairs = (0..vars.len())
            .filter(|&place| Some(place) != hub)
            .flat_map(|place| self.0[vars[place]].iter().map(move |&id| (id, place)))
            .collect_vec();
        if let Some(place) = hub {
            let own = &self.0[vars[place]];
            let shared = pairs
                .iter()
                .map(|&(id, _)| id)
                .filter(|id| own.binary_search(id).is_ok());
            pairs.extend(shared.chain([own[0]]).map(|id| (id, place)).collect_vec());
        }
        pairs.sort_unstable();
        pairs.dedup();
        Incidences(pairs)
    }

    /// A greedy cover, made smaller for about so much work at most.
    pub fn cover(&self, vars: &[VarId], work: usize, budget: &Budget) -> Result<Cover, Stop> {
        let incidences = self.incidences(vars);
        let (greedy, mut work_left) = (incidences.greedy(vars.len()), work);
        let mut cover = match vars.len() {
            _ if work == 0 || greedy.at_least == greedy.constraints.len() => greedy,
            0..=64 => incidences.improve::<1>(greedy, vars.len(), &mut work_left),
            65..=128 => incidences.improve::<2>(greedy, vars.len(), &mut work_left),
            129..=512 => incidences.improve::<8>(greedy, vars.len(), &mut work_left),
            _ => greedy,
        };
        cover.constraints.sort_unstable();
        budget.spend(200 + 40 * incidences.0.len() + work - work_left)?;
        Ok(cover)
    }
}

impl Incidences {
    fn scopes(&self) -> impl Iterator<Item = &[(ConstraintId, usize)]> {
        self.0.chunk_by(|a, b| a.0 == b.0)
    }

    fn set_cover<const W: usize>(&self, count: usize) -> SetCover<ConstraintId, W> {
        let as_set = |scope: &[(ConstraintId, usize)]| {
            (scope[0].0, scope.iter().map(|&(_, place)| place).collect())
        };
        SetCover::new(count, self.scopes().map(as_set))
    }

    /// Starts with the places that share scopes with the fewest others, and takes for each the
    /// scope that adds most.
    fn greedy(&self, count: usize) -> Cover {
        let scopes = self.scopes().collect_vec();
        let held = (0..scopes.len()).flat_map(|index| {
            scopes[index]
                .iter()
                .map(move |&(_, place)| (VarId::new(place), index))
        });
        let holders = Lists::dealt(count, held);
        let choice = |&place: &VarId| {
            holders[place]
                .iter()
                .map(|&index| scopes[index].len() - 1)
                .sum::<usize>()
        };
        let (mut is_covered, mut constraints) = (vec![false; count], Vec::new());
        for place in VarId::all(count).sorted_by_cached_key(choice) {
            let gain = |scope: &&[(ConstraintId, usize)]| {
                Reverse(
                    scope
                        .iter()
                        .filter(|&&(_, place)| !is_covered[place])
                        .count(),
                )
            };
            if !is_covered[place]
                && let Some(scope) = holders[place]
                    .iter()
                    .map(|&index| scopes[index])
                    .min_by_key(gain)
            {
                scope
                    .iter()
                    .for_each(|&(_, place)| is_covered[place] = true);
                constraints.push(scope[0].0);
            }
        }
        let largest = scopes.iter().map(|scope| scope.len()).max().unwrap_or(1);
        let constrained = is_covered.iter().filter(|&&is_covered| is_covered).count();
        Cover {
            constraints,
            at_least: constrained.div_ceil(largest),
        }
    }

    fn improve<const W: usize>(
        &self,
        mut cover: Cover,
        count: usize,
        work_left: &mut usize,
    ) -> Cover {
        let problem = self.set_cover::<W>(count);
        let target = self.0.iter().map(|&(_, place)| place).collect();
        while cover.at_least < cover.constraints.len() {
            match problem.find(target, cover.constraints.len() - 1, work_left) {
                Ok(Some(smaller)) => cover.constraints = smaller,
                Ok(None) => cover.at_least = cover.constraints.len(),
                Err(_) => break,
            }
        }
        cover
    }
}
