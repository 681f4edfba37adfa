//! Safe reductions (Bodlaender, Koster and van den Eijkhof 2005).
//!
//! A variable whose neighbours are pairwise adjacent can always be eliminated first. If all but one
//! of them are, eliminating it contracts an edge, which is safe if its degree does not pass a lower
//! bound on the treewidth. Without that condition the rule is wrong, and for covers it is not used.

use itertools::Itertools;

use super::cover_bounds;
use super::objective::Objective;
use crate::base::{Budget, Stop, VarId};
use crate::decomposition::Hypergraph;
use crate::graph::{Elimination, Graph, Groups, LowerBound, Ordering, Reason};

/// What the reductions leave. It is a minor of the whole graph.
pub struct Kernel {
    pub graph: Graph,
    /// Each vertex's variable. Sorted.
    pub vars: Vec<VarId>,
    eliminated: Vec<VarId>,
    /// The variables that have been contracted into each vertex.
    groups: Groups,
    /// From the costliest clique that an eliminated variable formed with its neighbours.
    pub lower: LowerBound,
}

/// The rules at work.
struct Reduction {
    left: Elimination,
    eliminated: Vec<VarId>,
    /// Each almost simplicial variable, as `[host, guest]` with the neighbour that it went into.
    contracted: Vec<[VarId; 2]>,
}

impl Reduction {
    /// Goes on until no rule applies. Each simplicial variable is shown just before it goes.
    fn run(
        graph: &Graph,
        most_contracted_degree: usize,
        budget: &Budget,
        mut on_simplicial: impl FnMut(&Self, VarId) -> Result<(), Stop>,
    ) -> Result<Self, Stop> {
        let mut this = Self {
            left: Elimination::new(graph, true, budget)?,
            eliminated: Vec::new(),
            contracted: Vec::new(),
        };
        let mut pending = graph.vertices().collect_vec();
        while !pending.is_empty() {
            // Those of low degree first: they add the least fill.
            pending.sort_unstable_by_key(|&var| (this.left.degree(var), var));
            for var in std::mem::take(&mut pending).into_iter().dedup() {
                if this.left.is_gone(var) {
                    continue;
                } else if this.left.fill(var) == 0 {
                    on_simplicial(&this, var)?;
                } else if this.left.degree(var) <= most_contracted_degree
                    && let Some(host) = odd_neighbour(&this.left, var)
                {
                    this.contracted.push([host, var]);
                } else {
                    continue;
                }
                this.left.eliminate(var, &mut pending, budget)?;
                this.eliminated.push(var);
            }
        }
        Ok(this)
    }

    fn for_treewidth(
        graph: &Graph,
        lower_bound: usize,
        budget: &Budget,
    ) -> Result<(Self, LowerBound), Stop> {
        let (mut clique, mut contractions) = (Vec::new(), 0);
        let this = Self::run(graph, lower_bound, budget, |this, var| {
            if this.left.degree(var) >= clique.len() {
                (clique, contractions) = (this.clique_of(var), this.contracted.len());
            }
            Ok(())
        })?;
        let groups = Groups::after(
            &clique,
            this.contracted[..contractions].iter().copied(),
            graph.len(),
        );
        Ok((
            this,
            LowerBound::new(clique.len().saturating_sub(1), Reason::Minor(groups)),
        ))
    }

    fn for_covers(
        graph: &Graph,
        hypergraph: &Hypergraph,
        budget: &Budget,
    ) -> Result<(Self, LowerBound), Stop> {
        let mut lower = LowerBound::default();
        let this = Self::run(graph, 0, budget, |this, var| {
            // The clique of a variable that is in one scope lies inside that scope.
            if this.left.degree(var) >= lower.width && hypergraph.constraints_on(var).len() != 1 {
                lower = cover_bounds::of_clique(this.clique_of(var), hypergraph, budget)?
                    .max(std::mem::take(&mut lower));
            }
            Ok(())
        })?;
        if this.eliminated.len() < graph.len() {
            // A chordal graph would have left nothing.
            lower = lower.max(LowerBound::new(2, Reason::Cyclic));
        }
        Ok((this, lower))
    }

    /// Sorted.
    fn clique_of(&self, var: VarId) -> Vec<VarId> {
        self.left
            .neighbours(var)
            .chain([var])
            .sorted_unstable()
            .collect()
    }
}

impl Kernel {
    /// Applies the reductions until none is left. The width must be at least `lower_bound`.
    pub fn new(
        graph: &Graph,
        objective: &Objective,
        lower_bound: usize,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (
            Reduction {
                left,
                eliminated,
                contracted,
            },
            lower,
        ) = match objective {
            Objective::Covers(hypergraph) => Reduction::for_covers(graph, hypergraph, budget)?,
            _ => Reduction::for_treewidth(graph, lower_bound, budget)?,
        };
        let vars = graph
            .vertices()
            .filter(|&var| !left.is_gone(var))
            .collect_vec();
        Ok(Self {
            graph: Graph::renumbered(&vars, graph.len(), |var| left.neighbours(var)),
            groups: Groups::after(&vars, contracted.into_iter(), graph.len()),
            vars,
            eliminated,
            lower,
        })
    }

    /// A bound whose proof is about the kernel, in terms of the whole graph.
    pub fn expand_bound(&self, bound: LowerBound) -> LowerBound {
        let reason = match bound.reason {
            Reason::Exhausted(groups) => Reason::Exhausted(groups.through(&self.groups)),
            Reason::Region(vertices) => {
                Reason::Region(vertices.iter().map(|&vertex| self.vars[vertex]).collect())
            }
            // The quick bounds are worked out on the whole graph.
            quick => quick,
        };
        LowerBound { reason, ..bound }
    }

    /// The whole graph's ordering that goes with one of the kernel.
    pub fn expand(&self, ordering: &Ordering) -> Ordering {
        let first = ordering.vars().iter().map(|&vertex| self.vars[vertex]);
        Ordering::new(first.chain(self.eliminated.iter().rev().copied()).collect())
    }
}

/// The neighbour that is an end of every edge missing among the neighbours, if one is.
fn odd_neighbour(left: &Elimination, var: VarId) -> Option<VarId> {
    if left.fill(var) >= left.degree(var) as u64 {
        return None;
    }
    let non_neighbours = |a: VarId| {
        left.neighbours(var)
            .filter(move |&b| a != b && !left.adjacent(a, b))
    };
    let missing_edge = left
        .neighbours(var)
        .find_map(|a| Some([a, non_neighbours(a).next()?]))?;
    missing_edge
        .into_iter()
        .find(|&end| non_neighbours(end).count() as u64 == left.fill(var))
}
