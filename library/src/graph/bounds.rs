//! Lower bounds on treewidth, and so on the induced width of every ordering.
//!
//! A graph's treewidth is at least its least degree, and neither deleting a vertex nor contracting
//! an edge ever raises treewidth. So the least degree of any subgraph or minor is a bound.

use itertools::Itertools;

use super::{Graph, Groups, Heuristic, Minor};
use crate::base::{Budget, Silent, VarId};

/// No ordering has a width below `width`: an induced width, unless the context says otherwise.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LowerBound {
    pub width: usize,
    pub reason: Reason,
}

/// The proof of a lower bound.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Reason {
    #[default]
    Trivial,
    /// The network is not acyclic. This bounds only the hypertree width.
    Cyclic,
    Clique(Vec<VarId>),
    /// Each of these has at least so many neighbours among the others.
    Core(Vec<VarId>),
    /// Each of these groups touches at least so many others.
    Minor(Groups),
    /// An exhaustive search found no narrower ordering of this minor.
    Exhausted(Groups),
    /// An exhaustive search found no narrower ordering of these variables, once the rest of the
    /// graph is contracted into them so that each separator that leads out is a clique.
    Region(Vec<VarId>),
}

impl LowerBound {
    pub fn new(width: usize, reason: Reason) -> Self {
        if width == 0 {
            Self::default()
        } else {
            Self { width, reason }
        }
    }

    /// The higher of the two, or else this one.
    pub fn max(self, other: Self) -> Self {
        if other.width > self.width {
            other
        } else {
            self
        }
    }

    /// The best of the three quick bounds; among equals, the one that is easiest to see.
    pub fn quick(graph: &Graph, budget: &Budget) -> Self {
        Self::each_quick(graph, budget)
            .into_iter()
            .rev()
            .max_by_key(|bound| bound.width)
            .unwrap_or_default()
    }

    /// A clique, the degeneracy, and minor-min-width (Gogate and Dechter 2004). If the budget runs
    /// out, they are only weaker.
    pub fn each_quick(graph: &Graph, budget: &Budget) -> [Self; 3] {
        let Ok(ordering) = Heuristic::MinWidth.order(graph, budget, &mut Silent) else {
            return Default::default();
        };
        let (mut degree, mut core, mut clique) = (0, 0, Vec::new());
        for (place, &var) in ordering.vars().iter().enumerate() {
            let mut members = vec![var];
            let mut candidates = graph.earlier(var, &ordering).collect_vec();
            if candidates.len() > degree {
                (degree, core) = (candidates.len(), place + 1);
            }
            // The earliest variables are those of the densest part.
            ordering.sort(&mut candidates);
            while members.len() + candidates.len() > clique.len()
                && let Some(&next) = candidates.first()
                && budget.spend(8 * candidates.len()).is_ok()
            {
                members.push(next);
                candidates.retain(|&other| graph.adjacent(next, other));
            }
            if members.len() > clique.len() {
                clique = members;
            }
        }
        clique.sort_unstable();
        [
            Self::new(clique.len().saturating_sub(1), Reason::Clique(clique)),
            Self::new(
                degree,
                Reason::Core(ordering.vars()[..core].iter().copied().sorted().collect()),
            ),
            Self::minor_min_width(graph, budget),
        ]
    }

    /// The greatest least degree among the minors that contraction passes through.
    fn minor_min_width(graph: &Graph, budget: &Budget) -> Self {
        let (mut minor, mut width, mut contractions) = (Minor::new(graph, |_| 0), 0, 0);
        while minor.len() > width + 1
            && let Ok(degree) = minor.contract(budget)
        {
            if degree > width {
                (width, contractions) = (degree, minor.contractions() - 1);
            }
        }
        Self::new(width, Reason::Minor(minor.groups_after(contractions)))
    }
}
