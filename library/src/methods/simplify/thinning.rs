//! Follows the graph as simplification thins it, for someone who watches.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::state::{SimplifyStep, Thinned};
use crate::base::{Budget, Edge, Observer, Silent, VarId};
use crate::engine::Run;
use crate::graph::{Graph, Heuristic, Profile, pairs};
use crate::inference::simplify::Applied;

/// The width is measured again once one edge in so many has changed.
const EDGES_PER_CHANGE: usize = 40;
const MEASURING_WORK: u64 = 20_000_000;

pub struct Thinning {
    /// For each edge, the number of constraints that make it.
    edges: FxHashMap<Edge, usize>,
    vertices: usize,
    changes_since_measured: usize,
}

fn edges_of<'a>(scopes: impl IntoIterator<Item = &'a [VarId]>) -> impl Iterator<Item = Edge> {
    scopes
        .into_iter()
        .flat_map(pairs)
        .map(|(a, b)| Edge::new(a, b))
}

impl Thinning {
    pub fn new(run: &Run) -> Self {
        let mut edges = FxHashMap::default();
        for edge in edges_of(run.instance.network().scopes().filter(|_| run.is_watched())) {
            *edges.entry(edge).or_default() += 1;
        }
        Self {
            edges,
            vertices: run.instance.graph.len(),
            changes_since_measured: 0,
        }
    }

    pub fn observer<'t, 'r>(
        &'t mut self,
        run: &'t mut Run<'r>,
    ) -> impl Observer<Applied> + use<'t, 'r> {
        Follower(self, run)
    }

    fn follow(&mut self, applied: Applied) -> Thinned {
        let (mut new_edges, mut lost_edges) = (Vec::new(), Vec::new());
        for edge in edges_of(applied.added_scopes.iter().map(Vec::as_slice)) {
            let count = self.edges.entry(edge).or_default();
            *count += 1;
            new_edges.extend((*count == 1).then_some(edge));
        }
        for edge in edges_of(applied.removed_scopes.iter().map(Vec::as_slice)) {
            let count = self.edges.entry(edge).or_insert(1);
            *count -= 1;
            if *count == 0 {
                self.edges.remove(&edge);
                lost_edges.push(edge);
            }
        }
        new_edges.retain(|edge| self.edges.contains_key(edge));
        self.changes_since_measured += new_edges.len() + lost_edges.len();
        let is_due =
            self.changes_since_measured * EDGES_PER_CHANGE > self.edges.len() + self.vertices / 4;
        let width = is_due.then(|| self.width()).flatten();
        Thinned {
            event: applied.event,
            domains: applied.domains,
            lost_values: applied.lost_values,
            gone: applied.gone,
            new_edges,
            lost_edges,
            width,
        }
    }

    /// On a budget of its own, so that watching does not change what the run does.
    fn width(&mut self) -> Option<usize> {
        self.changes_since_measured = 0;
        let graph = Graph::from_edges(
            self.vertices,
            self.edges.keys().sorted().map(|edge| edge.ends().into()),
        );
        let ordering = Heuristic::MinFill
            .order(
                &graph,
                &Budget::default().trial(MEASURING_WORK),
                &mut Silent,
            )
            .ok()?;
        Some(Profile::of_widths(&graph, &ordering).induced_width)
    }
}

struct Follower<'t, 'r>(&'t mut Thinning, &'t mut Run<'r>);

impl Observer<Applied> for Follower<'_, '_> {
    fn is_watching(&self) -> bool {
        self.1.is_watched()
    }

    fn note(&mut self, step: impl FnOnce() -> Applied) {
        self.1
            .report(|| SimplifyStep::Applied(self.0.follow(step()).into()));
    }
}
