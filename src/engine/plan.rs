//! What follows from an ordering alone, before any values are looked at.

use std::sync::Arc;

use super::step::AnyStep;
use super::{Method, Phase, Setup, Step, Study};
use crate::base::{Budget, ConstraintId, Magnitude, Observer, Silent, Stop};
use crate::decomposition::{Cliques, Tree};
use crate::formats::OrderChoice;
use crate::graph::{InducedGraph, Ordering, Profile};

#[derive(Clone, Debug)]
pub struct Plan {
    pub ordering: Arc<Ordering>,
    pub profile: Profile,
    /// Missing until it is built, and for good if it would not fit in memory.
    pub structure: Option<Structure>,
}

#[derive(Clone, Debug)]
pub struct Structure {
    pub induced: InducedGraph,
    pub tree: Tree,
    /// For each cluster, the constraints it answers for.
    pub placed: Vec<Vec<ConstraintId>>,
}

/// The figures by which orderings are compared.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Widths {
    pub width: usize,
    pub induced_width: usize,
    pub fill: u64,
    pub largest_table: Magnitude,
}

impl Plan {
    /// The ordering and its widths.
    pub fn outline(study: &Study, order: &OrderChoice, budget: &Budget) -> Result<Self, Stop> {
        Self::observed(study, order, budget, &mut AnyStep(&mut Silent))
    }

    /// With its structure, if that fits in memory. If not, the run will meet the same limit, and
    /// say so in its place.
    pub fn completed(self, study: &Study, method: Method, budget: &Budget) -> Result<Self, Stop> {
        match Structure::new(study, &self, method, budget) {
            Err(Stop::Memory { .. }) => Ok(self),
            structure => Ok(Self { structure: Some(structure?), ..self }),
        }
    }

    pub fn complete(study: &Study, setup: &Setup, budget: &Budget) -> Result<Self, Stop> {
        Self::outline(study, &setup.order, budget)?.completed(study, setup.method, budget)
    }

    pub(super) fn observed<O: Observer<Step>>(
        study: &Study,
        order: &OrderChoice,
        budget: &Budget,
        observer: &mut AnyStep<O>,
    ) -> Result<Self, Stop> {
        observer.begin(Phase::Order);
        let ordering = match order {
            OrderChoice::File => Arc::new(Ordering::of_file(study.graph.len())),
            OrderChoice::Greedy(heuristic) => Arc::new(heuristic.order(&study.graph, budget, observer)?),
            OrderChoice::Listed(ordering) => Arc::clone(ordering),
        };
        observer.sum_up(Phase::Order);
        Ok(Self { profile: Profile::new(&study.graph, &ordering, &study.domain_sizes), ordering, structure: None })
    }

    pub fn widths(&self) -> Widths {
        let Profile { width, induced_width, fill, largest_table, .. } = self.profile;
        Widths { width, induced_width, fill, largest_table }
    }

    pub fn tree(&self) -> Option<&Tree> {
        self.structure.as_ref().map(|structure| &structure.tree)
    }
}

impl Structure {
    pub fn new(study: &Study, plan: &Plan, method: Method, budget: &Budget) -> Result<Self, Stop> {
        Self::observed(study, plan, method, budget, &mut AnyStep(&mut Silent))
    }

    pub(super) fn observed<O: Observer<Step>>(
        study: &Study,
        plan: &Plan,
        method: Method,
        budget: &Budget,
        observer: &mut AnyStep<O>,
    ) -> Result<Self, Stop> {
        let ordering = &plan.ordering;
        observer.begin(Phase::Triangulate);
        let induced = InducedGraph::new(&study.graph, ordering, &plan.profile, budget, observer)?;
        observer.sum_up(Phase::Triangulate);

        let tree = if method.uses_buckets() {
            observer.begin(Phase::Buckets);
            Tree::of_buckets(&induced, ordering)
        } else {
            observer.begin(Phase::Cliques);
            let cliques = Cliques::find(&induced, ordering, observer);
            observer.begin(Phase::JoinTree);
            let tree = cliques.into_tree(&induced, ordering, observer);
            observer.sum_up(Phase::JoinTree);
            observer.begin(Phase::Place);
            tree
        };
        let placed = tree.place(study.network(), observer);
        Ok(Self { induced, tree, placed })
    }
}
