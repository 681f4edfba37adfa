//! Small, balanced vertex separators by incremental flows (FlowCutter: Hamann and Strasser 2018).
//!
//! A maximum flow between two sets of terminals gives a least cut. The smaller side then makes
//! terminals of all that it reaches and of one vertex of the cut, the *piercing* vertex. So the
//! cuts grow more balanced and, slowly, larger, and the flow so far stays valid.
//!
//! Each vertex carries at most one unit, so it is split into an entry and an exit. One side's entry
//! is the other's exit, which lets the same code serve both directions.

use crate::base::{Budget, Stop, VarId};
use crate::graph::Graph;

const NONE: VarId = VarId(u32::MAX);
const ENTRY: u8 = 1;
const EXIT: u8 = 2;

pub struct Cut {
    pub vertices: Vec<VarId>,
    /// The number of vertices on the smaller side.
    pub side: usize,
}

/// The source's or the target's view of the flow.
struct Side {
    is_terminal: Vec<bool>,
    /// Terminals that may have a neighbour that is not one.
    front: Vec<VarId>,
    /// Where each vertex's flow comes from, seen from this side.
    flow_from: Vec<VarId>,
    /// For each vertex, which of `ENTRY` and `EXIT` have been reached.
    reached: Vec<u8>,
    /// Each entry and exit reached since the terminals last grew, with the index of the one
    /// before.
    trail: Vec<(VarId, u8, usize)>,
    /// Vertices whose entry has been reached. Those whose exit has not are the cut.
    rim: Vec<VarId>,
    terminals: usize,
    /// How many exits the trail holds, besides those of terminals.
    passed: usize,
    /// From this side's first terminal.
    distances: Vec<u32>,
}

struct FlowCutter<'a> {
    graph: &'a Graph,
    sides: [Side; 2],
    work: usize,
}

/// For each size, the most balanced cut found between two vertices of a connected graph. `on_cut`
/// is called with each, and returns the largest size that is still of interest.
pub fn cuts(
    graph: &Graph,
    ends: [VarId; 2],
    mut on_cut: impl FnMut(Cut) -> usize,
    budget: &Budget,
) -> Result<(), Stop> {
    if ends[0] == ends[1] || graph.adjacent(ends[0], ends[1]) {
        return Ok(());
    }
    let side = |end| Side {
        is_terminal: vec![false; graph.len()],
        front: Vec::new(),
        flow_from: vec![NONE; graph.len()],
        reached: vec![0; graph.len()],
        trail: Vec::new(),
        rim: Vec::new(),
        terminals: 0,
        passed: 0,
        distances: graph.distances(end),
    };
    let mut cutter = FlowCutter {
        graph,
        sides: ends.map(side),
        work: 8 * graph.edge_count(),
    };
    (0..2).for_each(|side| cutter.make_terminal(side, ends[side]));
    let (mut flow, mut most) = (0, usize::MAX);
    let (mut side, mut augments) = (0, true);
    loop {
        if augments {
            while cutter.explore_anew(side) {
                flow += 1;
            }
            cutter.explore_anew(1 - side);
        }
        budget.spend(std::mem::take(&mut cutter.work))?;
        if flow > most {
            return Ok(());
        }
        side = usize::from(cutter.size(1) < cutter.size(0));
        cutter.absorb(side);
        let pierced = cutter.piercing_vertex(side);
        augments = pierced.is_none_or(|vertex| cutter.sides[1 - side].reached[vertex] != 0);
        if augments {
            most = on_cut(Cut {
                vertices: cutter.sides[side].rim.clone(),
                side: cutter.sides[side].terminals,
            });
        }
        let Some(pierced) = pierced else {
            return Ok(());
        };
        cutter.make_terminal(side, pierced);
        if !augments {
            cutter.sides[side].trail.push((pierced, EXIT, usize::MAX));
            cutter.explore(side);
        }
    }
}

impl FlowCutter<'_> {
    fn make_terminal(&mut self, side: usize, vertex: VarId) {
        let own = &mut self.sides[side];
        (own.is_terminal[vertex], own.reached[vertex]) = (true, ENTRY | EXIT);
        own.terminals += 1;
        own.front.push(vertex);
    }

    fn size(&self, side: usize) -> usize {
        self.sides[side].terminals + self.sides[side].passed
    }

    /// Makes terminals of all that the side reaches. Its rim is then a least cut.
    fn absorb(&mut self, side: usize) {
        for (vertex, gate, _) in std::mem::take(&mut self.sides[side].trail) {
            if gate == EXIT && !self.sides[side].is_terminal[vertex] {
                self.make_terminal(side, vertex);
            }
        }
        let own = &mut self.sides[side];
        self.work += 4 * own.rim.len();
        own.rim.retain(|&vertex| own.reached[vertex] == ENTRY);
        own.passed = 0;
    }

    /// The vertex of the cut to make a terminal: one that adds no flow if possible, and then the
    /// one that lies most towards this side.
    fn piercing_vertex(&self, side: usize) -> Option<VarId> {
        let (own, other) = (&self.sides[side], &self.sides[1 - side]);
        let preference = |&vertex: &VarId| {
            (
                other.reached[vertex] == 0,
                i64::from(other.distances[vertex]) - i64::from(own.distances[vertex]),
            )
        };
        let is_apart = |&vertex: &VarId| {
            other.reached[vertex] == 0
                || !self
                    .graph
                    .neighbours(vertex)
                    .iter()
                    .any(|&next| other.is_terminal[next])
        };
        let mut best: Option<VarId> = None;
        for vertex in &own.rim {
            if best.is_none_or(|best| preference(vertex) > preference(&best)) && is_apart(vertex) {
                best = Some(*vertex);
            }
        }
        best
    }

    /// Searches afresh for an augmenting path. If there is one, sends a unit along it and returns
    /// true.
    fn explore_anew(&mut self, side: usize) -> bool {
        let own = &mut self.sides[side];
        for vertex in own
            .trail
            .drain(..)
            .map(|step| step.0)
            .chain(own.rim.drain(..))
        {
            own.reached[vertex] = if own.is_terminal[vertex] {
                ENTRY | EXIT
            } else {
                0
            };
        }
        own.front.retain(|&vertex| {
            self.graph
                .neighbours(vertex)
                .iter()
                .any(|&next| !own.is_terminal[next])
        });
        own.trail.extend(
            own.front
                .iter()
                .rev()
                .map(|&vertex| (vertex, EXIT, usize::MAX)),
        );
        own.passed = 0;
        self.explore(side)
    }

    /// Goes on with the breadth-first search in `trail`, and returns whether it augmented the flow.
    fn explore(&mut self, side: usize) -> bool {
        let [first, second] = &mut self.sides;
        let (own, other) = if side == 0 {
            (first, second)
        } else {
            (second, first)
        };
        let mut at = 0;
        while let Some(&(vertex, gate, _)) = own.trail.get(at) {
            if gate == ENTRY {
                let source = own.flow_from[vertex];
                own.reach(if source == NONE { vertex } else { source }, EXIT, at);
            } else {
                self.work += 8 + 2 * self.graph.degree(vertex);
                for &next in self.graph.neighbours(vertex) {
                    if other.is_terminal[next] {
                        augment(own, other, next, at);
                        return true;
                    }
                    own.reach(next, ENTRY, at);
                }
                own.reach(vertex, ENTRY, at);
            }
            at += 1;
        }
        false
    }
}

impl Side {
    fn reach(&mut self, vertex: VarId, gate: u8, from: usize) {
        if self.reached[vertex] & gate == 0 {
            self.reached[vertex] |= gate;
            self.trail.push((vertex, gate, from));
            if gate == EXIT {
                self.passed += 1
            } else {
                self.rim.push(vertex)
            }
        }
    }
}

/// Sends a unit back along the trail, from the step `at` that leads to `target`.
fn augment(own: &mut Side, other: &mut Side, target: VarId, mut at: usize) {
    let mut next = target;
    while let Some(&(vertex, gate, before)) = own.trail.get(at) {
        match gate {
            EXIT if vertex == next => {
                (own.flow_from[vertex], other.flow_from[vertex]) = (NONE, NONE)
            }
            EXIT => (own.flow_from[next], other.flow_from[vertex]) = (vertex, next),
            _ => {}
        }
        (next, at) = (vertex, before);
    }
}
