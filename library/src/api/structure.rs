//! What follows from the graph alone: its classes, orderings and decompositions.

use std::path::Path;

use super::{Error, ErrorKind, Network, Number, Options, Work};
use crate::base::text::printable;
use crate::base::{Silent, threads};
use crate::decomposition::{self, NodeKind, Tree};
use crate::engine::{Method, Nodes, Plan, Setup};
use crate::formats::{Effort, OrderChoice, td};
use crate::graph::Classes;
use crate::methods::{self, join_tree};

/// A network's size, and the classes that it belongs to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Those of the primal graph, which joins two variables if they share a constraint.
    pub edges: usize,
    /// The connected components of that graph.
    pub components: usize,
    /// Whether that graph is chordal.
    pub chordal: bool,
    /// The least k for which it is a k-tree, if there is one.
    pub k_tree: Option<usize>,
    /// Why the constraints have no join tree, as a clause. `None` if the network is acyclic.
    pub why_not_acyclic: Option<String>,
}

/// An ordering of the variables, with its measures.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ordering {
    /// First to last. The last is eliminated first.
    pub variables: Vec<String>,
    /// The most earlier neighbours that any variable has.
    pub width: usize,
    /// The same once the fill edges are in, which is an upper bound on the treewidth.
    pub induced_width: usize,
    /// The number of fill edges.
    pub fill: u64,
    /// A proved lower bound on the treewidth. If it equals `induced_width`, the ordering is
    /// optimal.
    pub lower_bound: usize,
    /// Why that bound holds, as a clause.
    pub lower_bound_reason: String,
    /// At most so many tuples are in any one table. `None` if the variables have no values.
    pub largest_table: Option<Number>,
    /// The same for all the tables together.
    pub total_tables: Option<Number>,
    /// Those of its join tree, if it was found by [`Order::Hypertree`](super::Order::Hypertree).
    pub covers: Option<Covers>,
}

/// A tree decomposition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decomposition {
    /// Each cluster's variables. The first cluster is the root.
    pub clusters: Vec<Vec<String>>,
    /// Parent and child, as indices into `clusters`. They always form one tree.
    pub edges: Vec<(usize, usize)>,
    /// One less than the size of the largest cluster.
    pub width: usize,
    /// For each cluster, how many of its variables its parent has too. They come first in it.
    pub separators: Vec<usize>,
    /// Only in a nice decomposition: for each cluster, `leaf`, `introduce`, `forget` or `join`,
    /// with the variable that is introduced or forgotten.
    pub kinds: Option<Vec<(&'static str, Option<String>)>>,
    /// Only with [`Options::details`].
    pub covers: Option<Covers>,
}

/// The constraints that make a tree decomposition a generalised hypertree decomposition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Covers {
    /// For each cluster, the indices of some constraints whose scopes cover it.
    pub constraints: Vec<Vec<usize>>,
    /// The size of the largest cover, which is an upper bound on the generalised hypertree width.
    pub width: usize,
    /// A proved lower bound on that width.
    pub lower_bound: usize,
    /// Why that bound holds, as a clause.
    pub lower_bound_reason: String,
}

/// What is known of a decomposition from a file, once it has been found valid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// One less than the size of the largest cluster.
    pub width: usize,
    /// The size of the largest cover, if the file has covers.
    pub hypertree_width: Option<usize>,
    /// The file claims the special condition of a hypertree decomposition, and it holds.
    pub special_condition: bool,
}

impl Network {
    /// Measures the primal graph, and tests for the classes that are easy to solve.
    pub fn summary(&self, options: &Options) -> Result<Summary, Error> {
        threads::run(|| {
            let work = Work::new(self, options, None)?;
            let (graph, network) = (&work.instance.graph, self.inner());
            let classes = work.within(Classes::of(
                graph,
                network.scopes(),
                &work.budget,
                &mut Silent,
            ))?;
            Ok(Summary {
                edges: graph.edge_count(),
                components: classes.components,
                chordal: classes.chordal,
                k_tree: classes.k_tree,
                why_not_acyclic: classes.witness.map(|witness| witness.explain(network)),
            })
        })
    }

    /// Orders the variables, and measures the ordering.
    ///
    /// ```
    /// use tdcsp::{Network, Options, Order};
    ///
    /// let mut options = Options::default();
    /// options.order = Some(Order::Exact);
    /// let ordering = Network::open("grid")?.order(&options)?;
    /// assert_eq!((ordering.induced_width, ordering.lower_bound), (4, 4));
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn order(&self, options: &Options) -> Result<Ordering, Error> {
        threads::run(|| {
            let work = Work::for_structure(self, options)?;
            let Plan {
                ordering, profile, ..
            } = work.outline()?;
            let lower = work.within(work.instance.lower_bound(&work.setup.order, &work.budget))?;
            let covers = match work.setup.order {
                OrderChoice::Searched(Effort::Hypertree) => {
                    Some(work.bounded_covers(&work.tree(methods::DEFAULT)?)?)
                }
                _ => None,
            };
            let size = |size| self.has_values().then_some(Number::of_size(size));
            Ok(Ordering {
                variables: work.names(ordering.vars()),
                width: profile.width,
                induced_width: profile.induced_width,
                fill: profile.fill,
                lower_bound: lower.width,
                lower_bound_reason: lower.explain(self.inner()),
                largest_table: size(profile.largest_table),
                total_tables: size(profile.total_tables),
                covers,
            })
        })
    }

    /// Builds the tree that the [method](Options::method) works on. That is the join tree, unless
    /// it is one with buckets, such as adaptive consistency, or the one for nice decompositions.
    ///
    /// ```
    /// use tdcsp::{Network, Options};
    ///
    /// let tree = Network::open("five-variables")?.decompose(&Options::default())?;
    /// assert_eq!(tree.clusters, [vec!["E", "D", "C"], vec!["D", "C", "A"], vec!["D", "B"]]);
    /// assert_eq!(tree.edges, [(0, 1), (0, 2)]);
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn decompose(&self, options: &Options) -> Result<Decomposition, Error> {
        threads::run(|| {
            let work = Work::for_structure(self, options)?;
            let method = work.named.unwrap_or(methods::DEFAULT);
            let tree = work.tree(method)?;
            let kind = |id| match tree.kind(id) {
                kind @ (NodeKind::Introduce(var) | NodeKind::Forget(var)) => {
                    (kind.name(), Some(self.inner().name(var).into()))
                }
                kind => (kind.name(), None),
            };
            let clusters = tree.clusters().iter();
            Ok(Decomposition {
                clusters: clusters
                    .clone()
                    .map(|cluster| work.names(cluster.vars()))
                    .collect(),
                edges: tree
                    .edges()
                    .map(|(parent, child)| (parent.index(), child.index()))
                    .collect(),
                width: tree.width(),
                separators: clusters.map(|cluster| cluster.separator().len()).collect(),
                kinds: (method.nodes == Nodes::Nice).then(|| tree.ids().map(kind).collect()),
                covers: options
                    .details
                    .then(|| work.bounded_covers(&tree))
                    .transpose()?,
            })
        })
    }

    /// Checks a `.td`, `.htd` or `.ghtd` file. If it is no decomposition of this network, the error
    /// is of the kind [`ErrorKind::Invalid`], and says why.
    pub fn check(&self, path: impl AsRef<Path>) -> Result<Checked, Error> {
        let valid = self.read_decomposition(path.as_ref())?;
        Ok(Checked {
            width: valid.width(),
            hypertree_width: valid.largest_cover(),
            special_condition: valid.kind == td::Kind::Hypertree,
        })
    }

    /// Checks such a file, and makes the network's own ordering one that is no wider.
    pub fn follow(&mut self, path: impl AsRef<Path>) -> Result<&mut Self, Error> {
        let valid = self.read_decomposition(path.as_ref())?;
        let document = self.edit();
        document.ordering = Some(OrderChoice::Listed(valid.ordering().into()));
        document.notices.push(format!(
            "the ordering follows {}, a valid decomposition of width {}",
            printable(&path.as_ref().to_string_lossy()),
            valid.width()
        ));
        Ok(self)
    }

    fn read_decomposition(&self, path: &Path) -> Result<td::Decomposition, Error> {
        threads::run(|| td::open(path, self.inner(), &self.instance().graph))
            .map_err(Error::unread)?
            .map_err(|reason| Error::new(ErrorKind::Invalid, reason))
    }
}

impl Work {
    /// The kind of tree that a method works on.
    pub(super) fn tree(&self, method: &'static Method) -> Result<Tree, Error> {
        let setup = Setup {
            method,
            ..self.setup.clone()
        };
        let structure =
            join_tree::structure(&self.instance, &setup, &self.outline()?, &self.budget);
        Ok(self.within(structure)?.tree)
    }

    pub(super) fn covers(&self, tree: &Tree) -> Result<decomposition::Covers, Error> {
        self.within(decomposition::Covers::new(
            tree,
            self.instance.hypergraph(),
            &self.budget,
        ))
    }

    fn bounded_covers(&self, tree: &Tree) -> Result<Covers, Error> {
        let covers = self.covers(tree)?;
        let lower = self.within(
            self.instance
                .hypertree_bound(&self.setup.order, &self.budget),
        )?;
        let constraints = covers
            .of_cluster
            .iter()
            .map(|cover| cover.iter().map(|id| id.index()).collect());
        Ok(Covers {
            constraints: constraints.collect(),
            width: covers.width,
            lower_bound: lower.width,
            lower_bound_reason: lower.explain_covers(self.instance.network()),
        })
    }
}
