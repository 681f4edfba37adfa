//! What follows from an ordering alone, before any values are looked at. The panes preview it.

use std::any::Any;
use std::sync::Arc;

use super::instance::Instance;
use super::widths::Widths;
use crate::base::{Budget, ClusterId, ConstraintId, Silent, Stop, VarId};
use crate::decomposition::{Covers, Tree};
use crate::formats::OrderChoice;
use crate::graph::{Graph, InducedGraph, Ordering, Profile};
use crate::view::Subject;

#[derive(Clone, Debug)]
pub struct Plan {
    pub ordering: Arc<Ordering>,
    /// The method found the ordering itself this time, so the user cannot change it.
    pub is_ordering_fixed: bool,
    /// The graph that the plan is for, if that is only part of the network's.
    pub rest: Option<Arc<Graph>>,
    pub left_out: Option<LeftOut>,
    pub profile: Profile,
    /// Missing until it is built, and for good if it would not fit in memory.
    pub structure: Option<Structure>,
    details: Option<Arc<dyn Any + Send + Sync>>,
}

/// Constraints that the method does without.
#[derive(Clone, Debug)]
pub struct LeftOut {
    /// Sorted.
    pub constraints: Vec<ConstraintId>,
    /// A sentence about any one of them.
    pub explanation: &'static str,
}

#[derive(Clone, Debug)]
pub struct Structure {
    pub induced: InducedGraph,
    pub tree: Tree,
    /// For each cluster, the constraints it answers for.
    pub placed: Vec<Vec<ConstraintId>>,
    /// For each cluster, few constraints that cover it. Only there to be shown, and only if cheap.
    pub covers: Option<Covers>,
}

impl Plan {
    /// The chosen ordering of the whole network, with its widths.
    pub fn outline(
        instance: &Instance,
        order: &OrderChoice,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        Ok(Self::along(
            instance.ordering(order, budget, &mut Silent)?,
            instance,
        ))
    }

    pub fn along(ordering: Arc<Ordering>, instance: &Instance) -> Self {
        Self::new(ordering, None, instance)
    }

    /// For what is left of the graph once a method has taken some edges out.
    pub fn of_rest(ordering: Ordering, rest: Graph, instance: &Instance) -> Self {
        Self::new(Arc::new(ordering), Some(Arc::new(rest)), instance)
    }

    fn new(ordering: Arc<Ordering>, rest: Option<Arc<Graph>>, instance: &Instance) -> Self {
        let graph = rest.as_deref().unwrap_or(&instance.graph);
        Self {
            profile: Profile::new(graph, &ordering, &instance.domain_sizes),
            ordering,
            is_ordering_fixed: false,
            rest,
            left_out: None,
            structure: None,
            details: None,
        }
    }

    /// Adds what only the method's own family understands.
    pub fn with_details(self, details: impl Any + Send + Sync) -> Self {
        Self {
            details: Some(Arc::new(details)),
            ..self
        }
    }

    pub fn details<T: Any>(&self) -> Option<&T> {
        self.details.as_ref()?.downcast_ref()
    }

    pub fn graph<'a>(&'a self, instance: &'a Instance) -> &'a Graph {
        self.rest.as_deref().unwrap_or(&instance.graph)
    }

    /// Sorted.
    pub fn left_out_constraints(&self) -> &[ConstraintId] {
        self.left_out
            .as_ref()
            .map_or(&[], |left_out| &left_out.constraints)
    }

    pub fn is_left_out(&self, id: ConstraintId) -> bool {
        self.left_out_constraints().binary_search(&id).is_ok()
    }

    /// In the induced graph, earliest first. None until that is built.
    pub fn parents(&self, var: VarId) -> &[VarId] {
        self.structure
            .as_ref()
            .map_or(&[], |structure| structure.induced.parents(var))
    }

    pub fn widths(&self) -> Widths {
        let Profile {
            width,
            induced_width,
            fill,
            largest_table,
            ..
        } = self.profile;
        let covers = self
            .structure
            .as_ref()
            .and_then(|structure| structure.covers.as_ref());
        Widths {
            width,
            induced_width,
            fill,
            largest_table,
            hypertree_width: covers.map(|covers| covers.width),
        }
    }

    pub fn tree(&self) -> Option<&Tree> {
        self.structure.as_ref().map(|structure| &structure.tree)
    }

    /// A cluster's number changes with the ordering, so as a topic it goes by its first own
    /// variable.
    pub fn cluster_topic(&self, id: ClusterId) -> Option<Subject> {
        self.tree()?[id].own().first().copied().map(Subject::Var)
    }
}
