//! Small cycle cutsets by simulated annealing (Qin and Zhou 2014).
//!
//! The vertices that are not cut stand in a row, each with at most one edge to an earlier one, so
//! they form a forest. A move puts a cut vertex just after its earliest neighbour, and cuts every
//! later neighbour that then has two such edges.

use fastrand::Rng;
use itertools::Itertools;
use smallvec::SmallVec;

use super::multigraph::Multigraph;
use crate::base::{Budget, Stop, VarId};

/// The temperature falls from the first to the second.
const TEMPERATURES: [f64; 2] = [0.4, 0.07];

const WORK_OF_A_MOVE: u64 = 60;

struct Forest<'a> {
    graph: &'a Multigraph,
    /// Each vertex's place in the row, unless it is cut. Places are far apart, to leave room.
    places: Vec<Option<f64>>,
    /// For each vertex in the row, its earlier neighbour.
    parents: Vec<Option<VarId>>,
    cut: Vec<VarId>,
}

/// Replaces `best`, which is in variables, whenever it finds a smaller cutset.
pub fn anneal(
    graph: &Multigraph,
    best: &mut Vec<VarId>,
    work: u64,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<(), Stop> {
    let count = graph.0.len();
    let mut forest = Forest {
        graph,
        places: vec![None; count],
        parents: vec![None; count],
        cut: graph.vertices().collect(),
    };
    let (moves, [hot, cold]) = (work / WORK_OF_A_MOVE, TEMPERATURES);
    for done in 0..moves {
        let temperature = hot + (cold - hot) * done as f64 / moves as f64;
        let slot = rng.usize(..forest.cut.len());
        let (place, parent, ousted) = forest.consider(forest.cut[slot], rng);
        let is_taken =
            ousted.len() <= 1 || rng.f64() < ((1.0 - ousted.len() as f64) / temperature).exp();
        let outcome = budget.spend(WORK_OF_A_MOVE as usize);
        // Copying the cutset at each gain would be quadratic, so that waits until it is at risk.
        let is_at_risk = is_taken && ousted.len() > 1 || done + 1 == moves || outcome.is_err();
        if is_at_risk && forest.cut.len() < best.len() {
            *best = forest
                .cut
                .iter()
                .map(|&vertex| graph.0[vertex].var)
                .collect();
        }
        outcome?;
        if is_taken {
            forest.admit(slot, place, parent, &ousted);
        }
    }
    Ok(())
}

impl Forest<'_> {
    /// Where a cut vertex would stand, its parent, and the neighbours that would have to go.
    fn consider(
        &mut self,
        vertex: VarId,
        rng: &mut Rng,
    ) -> (f64, Option<VarId>, SmallVec<[VarId; 8]>) {
        let standing = |&other: &VarId| Some((self.places[other]?, other));
        let mut around: SmallVec<[(f64, VarId); 8]> = self.graph.0[vertex]
            .neighbours
            .iter()
            .filter_map(standing)
            .collect();
        around.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let (place, parent) = match around[..] {
            [] => (rng.f64(), None),
            [(place, only)] => (place + 0.5 + rng.f64(), Some(only)),
            [(first, a), (_, b), ..] if a == b => (first - 0.5 - rng.f64(), None),
            [(first, _), (second, _), ..] if second - first < 1e-6 => {
                self.spread_out();
                return self.consider(vertex, rng);
            }
            [(first, earliest), (second, _), ..] => (
                first + (second - first) * (0.25 + rng.f64() / 2.0),
                Some(earliest),
            ),
        };
        let later = around[usize::from(parent.is_some())..]
            .iter()
            .map(|&(_, other)| other);
        let has_two = |&(edges, other): &(usize, VarId)| edges > 1 || self.parents[other].is_some();
        (
            place,
            parent,
            later
                .dedup_with_count()
                .filter(has_two)
                .map(|(_, other)| other)
                .collect(),
        )
    }

    /// Moves the vertex at `slot` of the cutset into the row.
    fn admit(&mut self, slot: usize, place: f64, parent: Option<VarId>, ousted: &[VarId]) {
        let vertex = self.cut.swap_remove(slot);
        for &gone in ousted {
            self.places[gone] = None;
            self.cut.push(gone);
            for &other in &self.graph.0[gone].neighbours {
                self.parents[other].take_if(|parent| *parent == gone);
            }
        }
        (self.places[vertex], self.parents[vertex]) = (Some(place), parent);
        for &other in &self.graph.0[vertex].neighbours {
            if Some(other) != parent && self.places[other].is_some() {
                self.parents[other] = Some(vertex);
            }
        }
    }

    /// Gives the row whole numbers as places again.
    fn spread_out(&mut self) {
        let standing = self
            .places
            .iter_mut()
            .flatten()
            .sorted_by(|a, b| a.total_cmp(b));
        standing
            .enumerate()
            .for_each(|(rank, place)| *place = rank as f64);
    }
}
