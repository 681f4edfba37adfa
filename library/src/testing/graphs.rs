//! Graphs as plain data, and strategies for them.

use std::ops::RangeInclusive;

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;

use super::oracle;
use crate::base::VarId;
use crate::graph::Graph;
use crate::network::{Constraint, Domain, Network};

#[derive(Clone, Debug)]
pub struct GraphSpec {
    pub vertices: usize,
    pub edges: Vec<(usize, usize)>,
}

impl GraphSpec {
    pub fn build(&self) -> Graph {
        let ends = |&(a, b): &(usize, usize)| (VarId::new(a), VarId::new(b));
        Graph::from_edges(self.vertices, self.edges.iter().map(ends))
    }

    pub fn read(graph: &Graph) -> Self {
        let ends = graph.edges().map(|edge| edge.ends());
        Self {
            vertices: graph.len(),
            edges: ends.map(|[a, b]| (a.index(), b.index())).collect(),
        }
    }
}

/// Graphs of any density. They shrink by losing vertices, and then edges.
pub fn graphs(sizes: RangeInclusive<usize>) -> BoxedStrategy<GraphSpec> {
    let most = *sizes.end();
    let present = subsequence((0..most).collect_vec(), sizes);
    let rolls = vec(0..100u8, most * most.saturating_sub(1) / 2);
    (present, 0..=100u8, rolls)
        .prop_map(|(present, density, rolls)| {
            let is_edge = |a: usize, b: usize| rolls[b * (b - 1) / 2 + a] + density >= 100;
            let edges = (0..present.len())
                .flat_map(|b| (0..b).map(move |a| (a, b)))
                .filter(|&(a, b)| is_edge(present[a], present[b]));
            GraphSpec {
                vertices: present.len(),
                edges: edges.collect(),
            }
        })
        .boxed()
}

#[derive(Clone, Debug)]
pub struct HypergraphSpec {
    pub vertices: usize,
    pub scopes: Vec<Vec<usize>>,
}

impl HypergraphSpec {
    pub fn build(&self) -> Network {
        let mut network = Network::default();
        for vertex in 0..self.vertices {
            network.add_variable(&format!("v{vertex}"), Domain::first(2));
        }
        for scope in &self.scopes {
            network.add_constraint(Constraint::any(
                &scope.iter().copied().map(VarId::new).collect_vec(),
            ));
        }
        network
    }
}

/// Scopes may be empty, repeated or nested, and vertices in none.
pub fn hypergraphs(most_vertices: usize) -> impl Strategy<Value = HypergraphSpec> {
    (0..=most_vertices, 2..=5usize).prop_flat_map(|(vertices, arity)| {
        let of_sizes = |sizes| subsequence((0..vertices).collect_vec(), sizes);
        let most = arity.min(vertices);
        let scope = proptest::prop_oneof![4 => of_sizes(most..=most), 1 => of_sizes(0..=most)];
        vec(scope, 0..=3 * vertices).prop_map(move |scopes| HypergraphSpec { vertices, scopes })
    })
}

/// Small graphs, with an edge between every two vertices of different ones.
#[derive(Clone, Debug)]
pub struct Join(Vec<GraphSpec>);

/// Joins with so many edges that the search for their treewidth starts its threads at once.
pub fn joins() -> impl Strategy<Value = Join> {
    vec(graphs(9..=11), 24).prop_map(Join)
}

impl Join {
    pub fn build(&self) -> Graph {
        let (mut vertices, mut edges) = (0, Vec::new());
        for part in &self.0 {
            let first = vertices;
            vertices += part.vertices;
            edges.extend(part.edges.iter().map(|&(a, b)| (first + a, first + b)));
            edges.extend((0..first).cartesian_product(first..vertices));
        }
        GraphSpec { vertices, edges }.build()
    }

    /// Two parts that each miss an edge would make a chordless cycle. So a triangulation makes a
    /// clique of all parts but one, and they are in every bag of that one.
    pub fn treewidth(&self) -> usize {
        let vertices: usize = self.0.iter().map(|part| part.vertices).sum();
        let sparing = |part: &GraphSpec| vertices - part.vertices + oracle::treewidth(part);
        self.0.iter().map(sparing).min().unwrap()
    }
}

/// `"AB AC"`, with A as the first variable.
pub fn lettered(count: usize, edges: &str) -> Graph {
    let edges = edges.split(' ').map(letters);
    Graph::from_edges(count, edges.map(|ends| (ends[0], ends[1])))
}

pub fn letters(word: &str) -> Vec<VarId> {
    word.bytes()
        .map(|letter| VarId::new((letter - b'A').into()))
        .collect()
}
