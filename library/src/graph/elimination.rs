//! The graph that remains as variables are eliminated, with each variable's degree and fill.
//!
//! A variable's *fill* is the number of edges that eliminating it would add. Degrees and fills are
//! exact after every elimination, and are updated, never counted anew: a fill changes only at the
//! eliminated variable's neighbours, and at variables next to both ends of an added edge.
//!
//! One elimination is worked out as a whole, on a bit matrix of the edges missing among the
//! neighbours, so memory stays linear in the filled graph. A *hub* is a neighbour with a much
//! longer adjacency list than the eliminated variable's. Its list is searched and not scanned, so
//! that the many small eliminations next to it stay cheap.

use std::hash::BuildHasher;

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::Graph;
use crate::base::{Budget, Edge, Lists, Processor, Stop, VarId};

const NO_SLOT: u32 = u32::MAX;
/// Scanning so many entries of a list costs about as much as one binary search in it.
const SEARCH_COST: usize = 16;

/// A graph from which variables are eliminated one by one.
#[derive(Clone)]
pub struct Elimination {
    /// Adjacency lists, sorted. Eliminated variables stay in a list until they make up half of it.
    lists: Vec<Vec<VarId>>,
    degrees: Vec<u32>,
    is_gone: Vec<bool>,
    /// The pairs of each variable's neighbours that are not adjacent. Empty unless asked for.
    fills: Vec<u64>,
    /// The variable whose elimination last made each one part of a clique.
    last_clique: Vec<VarId>,
    /// The sum of the degrees, from which memory is estimated.
    entries: u64,
    /// This and the fields below are scratch space for one elimination. A variable's slot is its
    /// place in `around` or, counting on from the end of that, in `outside`.
    slots: Vec<u32>,
    /// The neighbours of the variable being eliminated.
    around: Vec<VarId>,
    /// For each of those, the slots of the others that it is not adjacent to.
    missing: BitRows,
    /// The other variables that are next to an end of a missing edge.
    outside: Vec<VarId>,
    /// For each of those, the slots of the ends that it is next to.
    contacts: BitRows,
    hub_edges: RecentEdges,
}

/// A direct-mapped cache of edges found by binary search, since the same few hubs meet again and
/// again. It never goes stale, because an edge is removed only with one of its ends.
#[derive(Clone)]
struct RecentEdges(Vec<Option<Edge>>);

impl RecentEdges {
    fn new(graph: &Graph) -> Self {
        Self(vec![None; graph.len().next_power_of_two().min(1 << 13)])
    }

    fn has_or_finds(&mut self, edge: Edge, search: impl FnOnce() -> bool) -> bool {
        let place = FxBuildHasher.hash_one(edge) as usize & (self.0.len() - 1);
        if self.0[place] != Some(edge) && search() {
            self.0[place] = Some(edge);
        }
        self.0[place] == Some(edge)
    }
}

/// A bit matrix whose storage is reused, and which can grow by rows.
#[derive(Clone, Default)]
struct BitRows {
    words: Vec<u64>,
    stride: usize,
}

impl BitRows {
    fn reset(&mut self, rows: usize, columns: usize) {
        self.stride = columns.div_ceil(64);
        self.words.clear();
        self.words.resize(rows * self.stride, 0);
    }

    fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.stride..][..self.stride]
    }

    fn flip(&mut self, row: usize, column: usize) {
        self.words[row * self.stride + column / 64] ^= 1 << (column % 64);
    }

    fn ones(&self, row: usize) -> impl Iterator<Item = usize> {
        self.row(row)
            .iter()
            .enumerate()
            .flat_map(|(index, &word)| crate::base::bits::ones(word, index * 64))
    }

    fn count(&self, row: usize) -> u64 {
        in_common(self.row(row), self.row(row))
    }
}

fn in_common(a: &[u64], b: &[u64]) -> u64 {
    Processor::detect().run(
        #[inline(always)]
        || {
            a.iter()
                .zip(b)
                .map(|(a, b)| u64::from((a & b).count_ones()))
                .sum()
        },
    )
}

impl Elimination {
    /// [`Self::fill`] may be called only if `keeps_fills` is set.
    pub fn new(graph: &Graph, keeps_fills: bool, budget: &Budget) -> Result<Self, Stop> {
        Ok(Self {
            lists: graph
                .vertices()
                .map(|var| graph.neighbours(var).to_vec())
                .collect(),
            degrees: graph
                .vertices()
                .map(|var| graph.degree(var) as u32)
                .collect(),
            is_gone: vec![false; graph.len()],
            fills: if keeps_fills {
                fills(graph, budget)?
            } else {
                Vec::new()
            },
            last_clique: graph.vertices().collect(),
            entries: 2 * graph.edge_count() as u64,
            slots: vec![NO_SLOT; graph.len()],
            around: Vec::new(),
            missing: BitRows::default(),
            outside: Vec::new(),
            contacts: BitRows::default(),
            hub_edges: RecentEdges::new(graph),
        })
    }

    pub fn degree(&self, var: VarId) -> usize {
        self.degrees[var] as usize
    }

    pub fn fill(&self, var: VarId) -> u64 {
        self.fills[var]
    }

    pub fn is_gone(&self, var: VarId) -> bool {
        self.is_gone[var]
    }

    pub fn neighbours(&self, var: VarId) -> impl Iterator<Item = VarId> + Clone {
        self.lists[var]
            .iter()
            .copied()
            .filter(|&other| !self.is_gone[other])
    }

    pub fn adjacent(&self, a: VarId, b: VarId) -> bool {
        self.lists[a].binary_search(&b).is_ok()
    }

    /// Connects the neighbours of `var` and removes it. Adds to `touched` each variable whose
    /// degree or fill may have changed.
    pub fn eliminate(
        &mut self,
        var: VarId,
        touched: &mut Vec<VarId>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        self.around.clear();
        self.around.extend(
            std::mem::take(&mut self.lists[var])
                .into_iter()
                .filter(|&other| !self.is_gone[other]),
        );
        self.is_gone[var] = true;
        let size = self.around.len();
        let is_simplicial = match self.fills.get(var.index()) {
            Some(&fill) => fill == 0,
            None => self
                .around
                .iter()
                .all(|&other| self.last_clique[other] == self.last_clique[var]),
        };
        if is_simplicial && !self.fills.is_empty() {
            // Each neighbour loses the pairs of `var` with those beyond the clique.
            self.around.iter().for_each(|&other| {
                self.fills[other] -= u64::from(self.degrees[other]) - size as u64
            });
        }
        if !is_simplicial {
            budget.admit_structure(self.entries * 8 + (size * size / 8) as u64)?;
            self.around
                .iter()
                .zip(0..)
                .for_each(|(&other, slot)| self.slots[other] = slot);
            let mut work = self.find_missing();
            if !self.fills.is_empty() {
                work += self.find_contacts() + self.update_fills(self.fills[var]);
            }
            self.add_missing();
            self.around
                .iter()
                .chain(&self.outside)
                .for_each(|&other| self.slots[other] = NO_SLOT);
            touched.append(&mut self.outside);
            budget.spend(work)?;
        }
        for &other in &self.around {
            (self.degrees[other], self.last_clique[other]) = (self.degrees[other] - 1, var);
            if self.lists[other].len() > 2 * self.degrees[other] as usize + 4 {
                self.lists[other].retain(|&entry| !self.is_gone[entry]);
            }
        }
        self.entries -= 2 * size as u64;
        touched.extend(&self.around);
        budget.spend(4 * size + 8)
    }

    /// Fills in `missing`. Returns the work done, as do the next two functions.
    fn find_missing(&mut self) -> usize {
        let (size, mut work, mut hubs) = (self.around.len(), 0, Vec::new());
        self.missing.reset(size, size);
        for (slot, &var) in self.around.iter().enumerate() {
            let row = &mut self.missing.words[slot * self.missing.stride..][..self.missing.stride];
            row.fill(u64::MAX);
            row[row.len() - 1] >>= (64 - size % 64) % 64;
            let mut clear = |slot: usize| row[slot / 64] &= !(1 << (slot % 64));
            clear(slot);
            let list = &self.lists[var];
            if list.len() > SEARCH_COST * size {
                hubs.push(slot);
                continue;
            }
            work += list.len();
            let slots = list.iter().map(|&other| self.slots[other]);
            if size <= 64 {
                // Without a branch, which would often be mispredicted.
                row[0] &= !slots.fold(0, |found, slot| found | 1u64.unbounded_shl(slot));
            } else {
                slots
                    .map(|slot| slot as usize)
                    .filter(|&slot| slot < size)
                    .for_each(clear);
            }
        }
        // A hub's row follows from those of shorter lists, so only two hubs need a search.
        hubs.sort_unstable_by_key(|&slot| self.lists[self.around[slot]].len());
        for (rank, &hub) in hubs.iter().enumerate() {
            work += SEARCH_COST * hubs.len();
            for other in (0..size).filter(|&other| other != hub) {
                let (a, b) = (self.around[hub], self.around[other]);
                let is_adjacent = if hubs[rank..].contains(&other) {
                    let search = || self.lists[a].binary_search(&b).is_ok();
                    self.hub_edges.has_or_finds(Edge::new(a, b), search)
                } else {
                    self.missing.row(other)[hub / 64] >> (hub % 64) & 1 == 0
                };
                if is_adjacent {
                    self.missing.flip(hub, other);
                }
            }
        }
        work
    }

    /// Fills in `outside` and `contacts`. Only a variable next to both ends of a missing edge
    /// matters, so it is enough to scan the shorter of the two ends' lists.
    fn find_contacts(&mut self) -> usize {
        let (size, mut work) = (self.around.len(), 0);
        self.contacts.reset(0, size);
        let length = |slot: usize| (self.lists[self.around[slot]].len(), slot);
        let ends = (0..size).filter(|&slot| self.missing.ones(slot).next().is_some());
        let ends = ends.map(|slot| {
            (
                self.missing
                    .ones(slot)
                    .all(|other| length(other) < length(slot)),
                slot,
            )
        });
        for (is_longer, slot) in ends.sorted_unstable() {
            let list = &self.lists[self.around[slot]];
            if is_longer && list.len() > SEARCH_COST * self.outside.len() {
                let found = (0..self.outside.len())
                    .filter(|&row| list.binary_search(&self.outside[row]).is_ok());
                found.for_each(|row| self.contacts.flip(row, slot));
                continue;
            }
            work += list.len();
            for &other in list {
                if self.slots[other] == NO_SLOT && !self.is_gone[other] {
                    self.slots[other] = (size + self.outside.len()) as u32;
                    self.outside.push(other);
                    self.contacts
                        .words
                        .resize(self.outside.len() * self.contacts.stride, 0);
                }
                if (size as u32..NO_SLOT).contains(&self.slots[other]) {
                    self.contacts.flip(self.slots[other] as usize - size, slot);
                }
            }
        }
        work
    }

    /// Corrects the fills for the `added` edges that are missing, and for the variable's removal.
    fn update_fills(&mut self, added: u64) -> usize {
        let (size, mut work) = (self.around.len(), 0);
        let lacks: Vec<u64> = (0..size).map(|slot| self.missing.count(slot)).collect();
        for (slot, &var) in self.around.iter().enumerate() {
            let beyond = u64::from(self.degrees[var]) + lacks[slot] - size as u64;
            let (mut at_new, mut among_new) = (0, 0);
            for other in self.missing.ones(slot) {
                at_new += lacks[other];
                among_new += in_common(self.missing.row(slot), self.missing.row(other));
            }
            // New neighbours pair up with those beyond the clique; pairs with the eliminated
            // variable go, and so do the added edges that lie among the old neighbours.
            self.fills[var] =
                self.fills[var] + lacks[slot] * beyond - beyond - (added + among_new / 2 - at_new);
        }
        for (row, &var) in self.outside.iter().enumerate() {
            let mut closed = 0;
            for slot in self.contacts.ones(row) {
                let triangles = in_common(self.missing.row(slot), self.contacts.row(row));
                self.fills[self.around[slot]] -= triangles;
                closed += triangles;
                work += 1;
            }
            self.fills[var] -= closed / 2;
        }
        (work + 2 * added as usize) * (1 + self.missing.stride)
    }

    /// Adds the missing edges to the adjacency lists.
    fn add_missing(&mut self) {
        let mut fresh = Vec::new();
        for (slot, &var) in self.around.iter().enumerate() {
            fresh.clear();
            fresh.extend(self.missing.ones(slot).map(|other| self.around[other]));
            self.degrees[var] += fresh.len() as u32;
            self.entries += fresh.len() as u64;
            // Merged from the back, in blocks.
            let list = &mut self.lists[var];
            let mut end = list.len();
            list.extend(&fresh);
            for (earlier, &other) in fresh.iter().enumerate().rev() {
                let place = list[..end].partition_point(|&entry| entry < other);
                list.copy_within(place..end, place + earlier + 1);
                (list[place + earlier], end) = (other, place);
            }
        }
    }
}

/// Each variable's fill: its pairs of neighbours, less the triangles that it is in.
fn fills(graph: &Graph, budget: &Budget) -> Result<Vec<u64>, Stop> {
    let count = graph.len();
    let mut fills: Vec<u64> = graph
        .vertices()
        .map(|var| (graph.degree(var) * graph.degree(var).saturating_sub(1) / 2) as u64)
        .collect();
    if graph.edge_count() * 64 >= count * count {
        let mut matrix = BitRows::default();
        matrix.reset(count, count);
        graph.vertices().for_each(|a| {
            graph
                .neighbours(a)
                .iter()
                .for_each(|b| matrix.flip(a.index(), b.index()))
        });
        for var in graph.vertices() {
            budget.spend(graph.degree(var) * matrix.stride)?;
            let shared =
                |other: &VarId| in_common(matrix.row(var.index()), matrix.row(other.index()));
            fills[var] -= graph.neighbours(var).iter().map(shared).sum::<u64>() / 2;
        }
        return Ok(fills);
    }
    // Each triangle is found once, from its corner of least degree.
    let is_above = |a: VarId, b: VarId| (graph.degree(a), a) > (graph.degree(b), b);
    let higher = |var| {
        graph
            .neighbours(var)
            .iter()
            .copied()
            .filter(move |&other| is_above(other, var))
    };
    let above: Lists<VarId> = graph.vertices().map(higher).collect();
    let mut marks = vec![None; count];
    for a in graph.vertices() {
        above[a].iter().for_each(|&b| marks[b] = Some(a));
        budget.spend(above[a].len().pow(2))?;
        for &b in &above[a] {
            for &c in above[b].iter().filter(|&&c| marks[c] == Some(a)) {
                [a, b, c].into_iter().for_each(|corner| fills[corner] -= 1);
            }
        }
    }
    Ok(fills)
}
