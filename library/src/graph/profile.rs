//! The widths of an ordering, in time near-linear in the graph, however much fill there would be.
//!
//! In the elimination tree each variable hangs from its latest parent. The variables that have `p`
//! as a parent form a subtree: the paths from `p`'s later neighbours up to `p`. So a variable's
//! parents can be counted as the subtrees that pass through it, by marking each subtree's leaves
//! and forks and summing the marks upward (Gilbert, Ng and Peyton 1994).

use std::ops::{AddAssign, SubAssign};

use super::{Graph, Ordering};
use crate::base::{Magnitude, VarId};

/// Logarithms are summed in fixed point, where marks cancel exactly.
const LOG_SCALE: f64 = (1u64 << 48) as f64;

/// The widths of an ordering, and the sizes of the tables that it leads to.
#[derive(Clone, Debug)]
pub struct Profile {
    /// For each variable, the tally of itself and its parents.
    tallies: Vec<Tally>,
    latest_parents: Vec<Option<VarId>>,
    /// The most earlier neighbours that any variable has, before fill.
    pub width: usize,
    pub induced_width: usize,
    pub fill: u64,
    /// Edges in the induced graph.
    pub induced_edges: u64,
    /// The most tuples that any variable has together with its parents.
    pub largest_table: Magnitude,
    /// The same, summed over the variables.
    pub total_tables: Magnitude,
}

/// A number of variables, and the logarithm of their domains' product.
#[derive(Clone, Copy, Debug, Default)]
struct Tally {
    vars: i64,
    log_tuples: i128,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.vars += other.vars;
        self.log_tuples += other.log_tuples;
    }
}

impl SubAssign for Tally {
    fn sub_assign(&mut self, other: Self) {
        self.vars -= other.vars;
        self.log_tuples -= other.log_tuples;
    }
}

impl Tally {
    fn tuples(self) -> Magnitude {
        Magnitude::from_log2(self.log_tuples as f64 / LOG_SCALE)
    }
}

impl Profile {
    /// For when only the widths matter, and not the sizes of tables.
    pub fn of_widths(graph: &Graph, ordering: &Ordering) -> Self {
        Self::new(graph, ordering, &vec![1; graph.len()])
    }

    pub fn new(graph: &Graph, ordering: &Ordering, domain_sizes: &[usize]) -> Self {
        let latest_parents = elimination_tree(graph, ordering);
        let weigh = |&size: &usize| Tally {
            vars: 1,
            log_tuples: ((size.max(1) as f64).log2() * LOG_SCALE) as i128,
        };
        let weights: Vec<Tally> = domain_sizes.iter().map(weigh).collect();

        let mut tallies = vec![Tally::default(); graph.len()];
        let mut last_visitor: Vec<Option<VarId>> = vec![None; graph.len()];
        let mut unfinished_ancestor: Vec<VarId> = graph.vertices().collect();
        let mut width = 0;
        for var in postorder(&latest_parents, ordering) {
            let earlier = graph.earlier(var, ordering);
            width = width.max(earlier.clone().count());
            for owner in earlier.chain([var]) {
                tallies[var] += weights[owner];
                if let Some(previous) = last_visitor[owner].replace(var) {
                    let fork = find(&mut unfinished_ancestor, previous);
                    tallies[fork] -= weights[owner];
                }
            }
            if let Some(parent) = latest_parents[var] {
                let mut passing_up = tallies[var];
                passing_up -= weights[var];
                tallies[parent] += passing_up;
                unfinished_ancestor[var] = parent;
            }
        }

        let parent_counts = tallies.iter().map(|tally| tally.vars as u64 - 1);
        let induced_edges: u64 = parent_counts.clone().sum();
        let tables = tallies.iter().map(|tally| tally.tuples());
        Self {
            width,
            induced_width: parent_counts.max().unwrap_or(0) as usize,
            fill: induced_edges - graph.edge_count() as u64,
            induced_edges,
            largest_table: tables.clone().fold(Magnitude::default(), Magnitude::max),
            total_tables: Magnitude::sum(tables),
            tallies,
            latest_parents,
        }
    }

    /// How many parents `var` has in the induced graph.
    pub fn width_of(&self, var: VarId) -> usize {
        self.tallies[var].vars as usize - 1
    }

    /// The product of the domains of `var` and its parents.
    pub fn table_of(&self, var: VarId) -> Magnitude {
        self.tallies[var].tuples()
    }

    pub fn latest_parent(&self, var: VarId) -> Option<VarId> {
        self.latest_parents[var]
    }

    /// The variables, with each subtree of the elimination tree in one run that ends at its root.
    pub fn postorder(&self, ordering: &Ordering) -> Vec<VarId> {
        postorder(&self.latest_parents, ordering)
    }

    /// Each component of the graph has one variable without parents.
    pub fn components(&self) -> usize {
        self.latest_parents
            .iter()
            .filter(|parent| parent.is_none())
            .count()
    }
}

/// The root of `var` in a union-find forest, halving the path on the way.
fn find(links: &mut [VarId], mut var: VarId) -> VarId {
    while links[var] != var {
        links[var] = links[links[var]];
        var = links[var];
    }
    var
}

/// Each variable's latest parent in the induced graph, found without building that graph.
fn elimination_tree(graph: &Graph, ordering: &Ordering) -> Vec<Option<VarId>> {
    let mut parents = vec![None; graph.len()];
    let mut links: Vec<VarId> = graph.vertices().collect();
    for &var in ordering.vars().iter().rev() {
        for &later in graph
            .neighbours(var)
            .iter()
            .filter(|&&other| ordering.precedes(var, other))
        {
            let root = find(&mut links, later);
            if root != var {
                (parents[root], links[root]) = (Some(var), var);
            }
        }
    }
    parents
}

/// Lists each subtree in one run that ends at its root.
fn postorder(parents: &[Option<VarId>], ordering: &Ordering) -> Vec<VarId> {
    let mut sizes = vec![1; parents.len()];
    for &var in ordering.vars().iter().rev() {
        if let Some(parent) = parents[var] {
            sizes[parent] += sizes[var];
        }
    }
    let mut order = vec![VarId::default(); parents.len()];
    let mut next_free = vec![0; parents.len()];
    let mut next_free_for_roots = 0;
    for &var in ordering.vars() {
        let free = parents[var].map_or(&mut next_free_for_roots, |parent| &mut next_free[parent]);
        let start = *free;
        *free += sizes[var];
        next_free[var] = start;
        order[start + sizes[var] - 1] = var;
    }
    order
}
