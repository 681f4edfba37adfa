//! Algorithm TL (Meiri, Dechter and Pearl 1994): weights under which an edge that is redundant in a
//! triangle is no heavier than the other two, and lighter than one that is not redundant.
//!
//! The graph of triangle constraints has a node for each edge, and an arc from a redundant edge to
//! the triangle's other two. That can be n³ arcs, so they are never listed, but read from one bit
//! for each edge and third variable.

use std::sync::Arc;

use itertools::Itertools;

use super::{all_edges, slot};
use crate::base::{Budget, Edge, Observer, Stop, VarId};
use crate::inference::consistency::Complete;
use crate::network::BitMatrix;
use crate::network::bit_matrix::ones;

/// For each edge, the third variables through which it is redundant.
#[derive(Debug)]
pub struct Redundancy {
    through: BitMatrix,
    count: usize,
}

/// A triangle has been tested for redundant sides.
#[derive(Clone, Debug)]
pub struct Triangle {
    /// In the file's order. Triangles are reported in the lexicographic order of these.
    pub corners: [VarId; 3],
    pub redundancy: Arc<Redundancy>,
}

/// A weight for each edge.
#[derive(Debug)]
pub struct Labeling {
    weights: Vec<u32>,
    /// From weight 1 up, the strong components of that weight.
    pub layers: Vec<Vec<Vec<Edge>>>,
}

/// The edges of one weight have been labelled.
#[derive(Clone, Debug)]
pub struct Layer {
    pub weight: usize,
    pub labeling: Arc<Labeling>,
}

impl Redundancy {
    /// In a path-consistent network a composition holds the edge's relation, so the edge is
    /// redundant unless the composition has a pair more.
    pub fn find<O: Observer<Triangle>>(
        network: &Complete,
        budget: &Budget,
        observer: &mut O,
    ) -> Result<Arc<Self>, Stop> {
        let count = network.vars().len();
        let edge_count = count * count.saturating_sub(1) / 2;
        budget.admit(
            network.bytes() as u64
                + BitMatrix::bytes_for(edge_count, count)
                + 64 * edge_count as u64,
        )?;
        let mut through = BitMatrix::empty(edge_count, count);
        let [mut reach, mut surplus] = [(); 2].map(|()| vec![0; network.words_in_row()]);
        for (first, via) in network
            .vars()
            .cartesian_product(network.vars())
            .filter(|(first, via)| first != via)
        {
            budget.spend(network.span(first).len() * reach.len() + count)?;
            surplus.fill(0);
            for row in network.live_rows(first) {
                network.reach_through(row, via, &mut reach);
                itertools::izip!(&mut surplus, &reach, network.row(row))
                    .for_each(|(surplus, reach, allowed)| *surplus |= reach & !allowed);
            }
            for second in network
                .vars()
                .skip(first.index() + 1)
                .filter(|&second| second != via)
            {
                through.set(
                    slot(Edge::new(first, second)),
                    via.index(),
                    network.slice(&surplus, second).all(|word| word == 0),
                );
            }
        }
        let redundancy = Arc::new(Self { through, count });
        if !observer.is_watching() {
            return Ok(redundancy);
        }
        for corners in network.vars().array_combinations() {
            budget.spend(16)?;
            observer.note(|| Triangle {
                corners,
                redundancy: Arc::clone(&redundancy),
            });
        }
        Ok(redundancy)
    }

    pub fn holds(&self, edge: Edge, via: VarId) -> bool {
        self.through.get(slot(edge), via.index())
    }

    pub fn through(&self, edge: Edge) -> impl Iterator<Item = VarId> + Clone {
        ones(self.through.row(slot(edge))).map(VarId::new)
    }

    /// The edges that must weigh at least as much as this one.
    pub fn successors(&self, edge: Edge) -> impl Iterator<Item = Edge> + Clone {
        self.through(edge)
            .flat_map(move |via| edge.ends().map(|end| Edge::new(end, via)))
    }

    /// Tarjan's algorithm, without recursion. A component comes after all that it has arcs to.
    fn strong_components(&self, budget: &Budget) -> Result<Vec<Vec<Edge>>, Stop> {
        const UNSEEN: usize = 0;
        const DONE: usize = usize::MAX;
        let mut lowest = vec![UNSEEN; self.through.row_count()];
        let (mut open, mut components) = (Vec::new(), Vec::new());
        for root in all_edges(self.count) {
            let mut path = Vec::new();
            let mut entering = (lowest[slot(root)] == UNSEEN).then_some(root);
            while entering.is_some() || !path.is_empty() {
                if let Some(edge) = entering.take() {
                    budget.spend(self.count)?;
                    open.push(edge);
                    lowest[slot(edge)] = open.len();
                    path.push((slot(edge), open.len(), self.successors(edge)));
                }
                let Some((node, depth, successors)) = path.last_mut() else {
                    break;
                };
                entering = successors.find(|&next| {
                    let seen = lowest[slot(next)];
                    lowest[*node] = lowest[*node].min(if seen == UNSEEN { DONE } else { seen });
                    seen == UNSEEN
                });
                if entering.is_none() {
                    let (reached, depth) = (lowest[*node], *depth);
                    path.pop();
                    if reached == depth {
                        let component = open.split_off(depth - 1);
                        component.iter().for_each(|&edge| lowest[slot(edge)] = DONE);
                        components.push(component);
                    } else if let Some(&(parent, ..)) = path.last() {
                        lowest[parent] = lowest[parent].min(reached);
                    }
                }
            }
        }
        Ok(components)
    }
}

impl Triangle {
    /// Each side with the corner opposite.
    pub fn sides(&self) -> [(Edge, VarId); 3] {
        let [a, b, c] = self.corners;
        [
            (Edge::new(a, b), c),
            (Edge::new(a, c), b),
            (Edge::new(b, c), a),
        ]
    }

    pub fn redundant_sides(&self) -> impl Iterator<Item = (Edge, VarId)> {
        self.sides()
            .into_iter()
            .filter(|&(edge, via)| self.redundancy.holds(edge, via))
    }
}

impl Labeling {
    /// Each strong component weighs one more than the heaviest that has an arc to it.
    pub fn new(
        redundancy: &Redundancy,
        budget: &Budget,
        observer: &mut impl Observer<Layer>,
    ) -> Result<Arc<Self>, Stop> {
        let mut labeling = Self {
            weights: vec![1; redundancy.through.row_count()],
            layers: Vec::new(),
        };
        for mut component in redundancy.strong_components(budget)?.into_iter().rev() {
            budget.spend(component.len() * redundancy.count)?;
            let weight = component
                .iter()
                .map(|&edge| labeling.weight(edge))
                .max()
                .unwrap_or(1);
            for successor in component
                .iter()
                .flat_map(|&edge| redundancy.successors(edge))
            {
                labeling.weights[slot(successor)] = labeling.weight(successor).max(weight + 1);
            }
            component
                .iter()
                .for_each(|&edge| labeling.weights[slot(edge)] = weight);
            component.sort_unstable();
            labeling
                .layers
                .resize(labeling.layers.len().max(weight as usize), Vec::new());
            labeling.layers[weight as usize - 1].push(component);
        }
        labeling
            .layers
            .iter_mut()
            .for_each(|layer| layer.sort_unstable());
        let labeling = Arc::new(labeling);
        (1..=labeling.layers.len()).for_each(|weight| {
            observer.note(|| Layer {
                weight,
                labeling: Arc::clone(&labeling),
            })
        });
        Ok(labeling)
    }

    pub fn weights(&self) -> Vec<f64> {
        self.weights.iter().copied().map(f64::from).collect()
    }

    pub fn weight(&self, edge: Edge) -> u32 {
        self.weights[slot(edge)]
    }
}
