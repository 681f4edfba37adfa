//! An opened network, with what is derived from it once and shared by every run.

use std::sync::{Arc, Mutex, OnceLock};

use super::widths::WidthBounds;
use crate::base::{Budget, ConstraintId, Edge, Lists, Magnitude, ValueId, VarId};
use crate::decomposition::{Hypergraph, SizeBound, TightTables, Tree};
use crate::formats::{Document, Effort, OrderChoice};
use crate::graph::{Graph, Ordering};
use crate::inference::Problem;
use crate::layout::Layout;
use crate::network::Network;
use crate::treewidth::SearchResult;

#[derive(Debug)]
pub struct Instance {
    pub document: Arc<Document>,
    /// The primal graph.
    pub graph: Arc<Graph>,
    pub domain_sizes: Arc<[usize]>,
    /// For each variable, the constraints on it.
    pub mentions: Arc<Lists<ConstraintId>>,
    /// Some constraint has more than two variables.
    pub has_wide_constraints: bool,
    pub search: SearchSettings,
    /// The orderings that have been searched for.
    pub(super) searched: Mutex<Vec<(Effort, SearchResult)>>,
    /// The first explorer to finish working these out serves all later ones.
    pub(super) width_bounds: OnceLock<WidthBounds>,
    pub(super) derived: Arc<Derived>,
}

/// What depends on the network alone, once anyone has needed it.
#[derive(Debug, Default)]
pub(super) struct Derived {
    /// The default ordering.
    pub min_fill: OnceLock<Arc<Ordering>>,
    hypergraph: OnceLock<Hypergraph>,
    tight_tables: OnceLock<TightTables>,
    pub dual_graph: OnceLock<Graph>,
    /// Of the primal graph, and of the dual.
    pub layouts: [OnceLock<Layout>; 2],
}

/// How to search for an ordering.
#[derive(Clone, Copy, Debug)]
pub struct SearchSettings {
    pub seed: u64,
    /// At least one.
    pub threads: usize,
    /// The ordering is a means to an answer, so small tables count, and most of the time is for
    /// those.
    pub serves_solving: bool,
}

impl Instance {
    pub fn new(document: Document) -> Self {
        Self::sharing(Arc::new(document))
    }

    pub fn sharing(document: Arc<Document>) -> Self {
        let network = &document.network;
        let has_wide_constraints = network.scopes().any(|scope| scope.len() > 2);
        Self {
            graph: Graph::primal(network).into(),
            domain_sizes: network.domain_sizes().into(),
            mentions: network.constraints_by_variable().into(),
            has_wide_constraints,
            search: SearchSettings {
                seed: 0,
                threads: std::thread::available_parallelism().map_or(1, usize::from),
                serves_solving: false,
            },
            searched: Mutex::default(),
            width_bounds: OnceLock::new(),
            derived: Arc::default(),
            document,
        }
    }

    /// The same network, to be searched afresh in another way. Nothing is copied.
    pub fn with_search(&self, search: SearchSettings) -> Self {
        Self {
            document: Arc::clone(&self.document),
            graph: Arc::clone(&self.graph),
            domain_sizes: Arc::clone(&self.domain_sizes),
            mentions: Arc::clone(&self.mentions),
            has_wide_constraints: self.has_wide_constraints,
            search,
            searched: Mutex::default(),
            width_bounds: OnceLock::new(),
            derived: Arc::clone(&self.derived),
        }
    }

    /// Another network, to be searched in the same way.
    pub fn with_document(&self, document: Document) -> Self {
        Self {
            search: self.search,
            ..Self::new(document)
        }
    }

    /// With its soft constraints only allowing and forbidding.
    pub fn without_scores(&self) -> Self {
        let mut network = self.network().clone();
        network.set_scoring(None);
        self.with_document(network.into())
    }

    pub fn network(&self) -> &Network {
        &self.document.network
    }

    /// What an algorithm on this tree is given, with no variable conditioned on.
    pub fn problem<'a>(
        &'a self,
        ordering: &'a Ordering,
        tree: &'a Tree,
        budget: &'a Budget,
    ) -> Problem<'a> {
        Problem {
            network: self.network(),
            ordering,
            tree,
            budget,
            given: &[],
        }
    }

    pub fn hypergraph(&self) -> &Hypergraph {
        self.derived
            .hypergraph
            .get_or_init(|| Hypergraph::of(self.network()))
    }

    pub fn tight_tables(&self) -> &TightTables {
        self.derived
            .tight_tables
            .get_or_init(|| TightTables::of(self.network()))
    }

    /// The most tuples that a cluster of these variables can have.
    pub fn size_bound(&self, vars: &[VarId]) -> SizeBound {
        self.tight_tables().bound(vars)
    }

    /// The same for each cluster of a tree.
    pub fn size_bounds(&self, tree: &Tree) -> Vec<Magnitude> {
        tree.clusters()
            .iter()
            .map(|cluster| self.size_bound(cluster.vars()).tuples)
            .collect()
    }

    /// Upper bounds on the tuples that passing messages goes through, and on those that it stores.
    pub fn time_and_space(&self, tree: &Tree) -> [Magnitude; 2] {
        tree.time_and_space(self.network(), &self.size_bounds(tree))
    }

    /// Whether covers are of interest. Among constraints on pairs, they only pair variables up.
    pub fn shows_covers(&self, order: &OrderChoice) -> bool {
        self.has_wide_constraints || *order == OrderChoice::Searched(Effort::Hypertree)
    }

    /// False if the file gave only a graph or a hypergraph.
    pub fn has_values(&self) -> bool {
        self.document.bare.is_none()
    }

    /// Whether the file was a table, whose rows are the solutions.
    pub fn is_table(&self) -> bool {
        self.document.rows.is_some()
    }

    /// A table's distinct rows, end to end.
    pub fn table_cells(&self) -> &[ValueId] {
        self.document.rows.as_ref().map_or(&[], |rows| &rows.cells)
    }

    /// The constraints on both ends of an edge.
    pub fn constraints_on(&self, edge: Edge) -> impl Iterator<Item = ConstraintId> {
        let mut lists = edge.ends().map(|end| &self.mentions[end]);
        lists.sort_by_key(|list| list.len());
        let [shorter, longer] = lists;
        shorter
            .iter()
            .copied()
            .filter(move |id| longer.binary_search(id).is_ok())
    }
}
