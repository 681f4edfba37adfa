//! The test of a tree (theorem 1): it is exact if and only if every other edge allows all that its
//! supporting path, the one through the tree, allows.

use itertools::Itertools;

use crate::base::{Budget, Edge, Observer, Stop, ValueId, VarId};
use crate::inference::consistency::Complete;
use crate::network::BitMatrix;

/// The edge between the two ends of `path`, tested against it.
#[derive(Clone, Debug)]
pub struct Tested {
    pub path: Vec<VarId>,
    /// Values along the path that it allows and the edge forbids. `None` if the edge is redundant.
    pub witness: Option<Vec<ValueId>>,
    /// The edge forbids nothing, so the test could not have failed.
    pub is_universal: bool,
}

impl Tested {
    pub fn edge(&self) -> Edge {
        Edge::new(self.path[0], self.path[self.path.len() - 1])
    }
}

/// The edges that are not redundant. Walking the tree from each variable in turn shares the
/// compositions between paths, so there are n² of them in all.
pub fn failures(
    network: &Complete,
    tree: &[Edge],
    budget: &Budget,
    observer: &mut impl Observer<Tested>,
) -> Result<Vec<Edge>, Stop> {
    let mut branches: Vec<Vec<(VarId, BitMatrix)>> = vec![Vec::new(); network.vars().len()];
    for [a, b] in tree.iter().map(|edge| edge.ends()) {
        branches[a].push((b, network.relation(a, b)));
        branches[b].push((a, network.relation(b, a)));
    }
    let mut failed = Vec::new();
    for start in network.vars() {
        // For each variable, the one before it on the path from `start`, and the path's relation.
        let mut paths: Vec<Option<(VarId, BitMatrix)>> = vec![None; branches.len()];
        let mut pending = vec![(start, start, network.relation(start, start))];
        while let Some((var, previous, relation)) = pending.pop() {
            budget.spend(relation.count() + 16)?;
            pending.extend(
                branches[var]
                    .iter()
                    .filter(|(next, _)| *next != previous)
                    .map(|(next, step)| (*next, var, relation.compose(step))),
            );
            paths[var] = Some((previous, relation));
        }
        for end in network.vars().skip(start.index() + 1) {
            let Some((_, relation)) = paths[end]
                .as_ref()
                .filter(|(previous, _)| *previous != start)
            else {
                continue;
            };
            let surplus = relation
                .difference(&network.relation(start, end))
                .pairs()
                .next();
            if surplus.is_some() {
                failed.push(Edge::new(start, end));
            }
            observer.note(|| {
                let backwards = std::iter::successors(Some(end), |&var| {
                    let (previous, _) = paths[var].as_ref()?;
                    (var != start).then_some(*previous)
                });
                let path = backwards.collect_vec().into_iter().rev().collect_vec();
                let witness = surplus.map(|ends| witness(network, &path, &paths, ends));
                Tested {
                    path,
                    witness,
                    is_universal: network.is_universal(start, end),
                }
            });
        }
    }
    Ok(failed)
}

/// Fills in, from the far end back, values between two that the path's relation allows.
fn witness(
    network: &Complete,
    path: &[VarId],
    paths: &[Option<(VarId, BitMatrix)>],
    (first, mut value): (usize, usize),
) -> Vec<ValueId> {
    let mut values = vec![ValueId::new(value)];
    for (&var, &previous) in path.iter().rev().tuple_windows() {
        let step = network.relation(previous, var);
        let is_reachable = |candidate| {
            paths[previous]
                .as_ref()
                .is_some_and(|(_, relation)| relation.get(first, candidate))
        };
        value = (0..step.row_count())
            .find(|&candidate| step.get(candidate, value) && is_reachable(candidate))
            .expect("the composition has the pair");
        values.push(ValueId::new(value));
    }
    values.reverse();
    values
}
