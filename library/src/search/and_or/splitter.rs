//! What the two AND/OR searches share: splitting, choosing a variable, and telling of parts.

use itertools::Itertools;

use super::components::Components;
use super::part::{Part, Split};
use super::pseudo_tree::PseudoTree;
use crate::base::{Stop, VarId};
use crate::graph::Profile;
use crate::search::searcher::Searcher;
use crate::search::space::Space;
use crate::search::steps::{Event, Worth};
use crate::search::strategy::Pick;

/// A step names so many variables of a part, and so many parts.
const MOST_NAMED: usize = 200;

/// About what a level of the search holds, on the stack and off it.
const BYTES_A_LEVEL: u64 = 2 << 10;

/// How search comes by its parts.
#[derive(Clone, Copy)]
pub enum Parts<'a> {
    /// They are the subtrees of a pseudo tree, and each starts with its root.
    AlongTree(&'a PseudoTree<'a>),
    /// They are found as it goes. It may lean towards the top of an ordering's elimination tree.
    OnTheFly(Option<&'a Profile>),
}

enum Source<'a> {
    Tree(&'a PseudoTree<'a>),
    /// With how much each variable is favoured for its place in the elimination tree.
    Found(Box<Components>, Option<Vec<f64>>),
}

pub struct Splitter<'a> {
    source: Source<'a>,
    /// The memory of the levels on the present path.
    held: u64,
}

impl<'a> Splitter<'a> {
    /// `soft` are the scopes of what is scored.
    pub fn new(
        parts: Parts<'a>,
        soft: impl Iterator<Item = Vec<VarId>>,
        searcher: &Searcher,
    ) -> Self {
        let source = match parts {
            Parts::AlongTree(tree) => Source::Tree(tree),
            Parts::OnTheFly(profile) => {
                let favour =
                    profile.map(|profile| favour(profile, searcher.search.ordering.vars()));
                Source::Found(Components::new(&searcher.space, soft).into(), favour)
            }
        };
        Self { source, held: 0 }
    }

    /// Whether the variable is in some part.
    #[inline]
    pub fn is_member(&self, var: VarId, space: &Space) -> bool {
        match self.source {
            Source::Tree(_) => space.store.assigned(var).is_none(),
            Source::Found(..) => space.is_open(var),
        }
    }

    /// What is left of `vars` after a decision on `decided`, or at the start. Its memory counts
    /// until it is released.
    pub fn split(
        &mut self,
        vars: &[VarId],
        decided: Option<VarId>,
        depth: usize,
        searcher: &mut Searcher,
    ) -> Result<(Split<'a>, u64), Stop> {
        let space = &mut searcher.space;
        let split = match &mut self.source {
            Source::Tree(tree) => tree.split(decided, space.costs.is_some(), &mut space.store),
            Source::Found(components, _) => components.split(vars, space),
        };
        let bytes = BYTES_A_LEVEL + split.bytes();
        self.held += bytes;
        space.budget.admit_structure(self.held)?;
        if split.parts.len() > 1 {
            let parts = split.parts.iter().take(MOST_NAMED).map(named);
            searcher.reporter.tell(depth, space, || {
                Event::Split(parts.collect(), split.parts.len())
            });
        }
        Ok((split, bytes))
    }

    pub fn release(&mut self, bytes: u64) {
        self.held -= bytes;
    }

    pub fn variable(&self, part: &Part, searcher: &mut Searcher) -> VarId {
        let Source::Found(components, favour) = &self.source else {
            return part.vars[0];
        };
        searcher.space.store.work += 2 * part.vars.len();
        let (vars, chooser) = (part.vars.iter().copied(), &searcher.chooser);
        let chosen = match favour {
            Some(favour) if searcher.search.strategy.pick == Pick::Conflicts => {
                let promise = |var: VarId| {
                    let activity = components.degree(var) as f64 + chooser.blame_of(var);
                    2.0 * activity / searcher.space.store.size(var) as f64 + favour[var]
                };
                vars.rev()
                    .max_by(|&a, &b| promise(a).total_cmp(&promise(b)))
            }
            _ => chooser.variable(vars, |var| components.degree(var), &searcher.space),
        };
        chosen.unwrap_or(part.vars[0])
    }

    fn context(&self, part: &Part, space: &Space) -> Vec<VarId> {
        match &self.source {
            Source::Tree(tree) => tree.context(part.vars[0]).to_vec(),
            Source::Found(components, _) => components.context(&part.vars, space),
        }
    }

    /// One of several parts gets a node of its own. Returns the depth that its branches hang from.
    pub fn enter(
        &self,
        part: &Part,
        has_siblings: bool,
        depth: usize,
        searcher: &mut Searcher,
    ) -> usize {
        if has_siblings {
            searcher
                .reporter
                .tell(depth + 1, &searcher.space, || Event::Entered(named(part)));
        }
        depth + usize::from(has_siblings)
    }

    /// A part that is in the cache is a leaf, below the node at `depth`.
    pub fn tell_recalled(
        &self,
        part: &Part,
        depth: usize,
        searcher: &mut Searcher,
        worth: impl FnOnce() -> Worth,
    ) {
        let Searcher {
            reporter, space, ..
        } = searcher;
        reporter.statistics.recalled += 1;
        reporter.tell(depth + 1, space, || Event::Recalled {
            part: named(part),
            context: self.context(part, space),
            worth: worth(),
        });
    }

    pub fn tell_solved(
        &self,
        part: &Part,
        is_cached: bool,
        depth: usize,
        searcher: &mut Searcher,
        worth: impl FnOnce() -> Worth,
    ) {
        let Searcher {
            reporter, space, ..
        } = searcher;
        reporter.tell(depth, space, || Event::Solved {
            part: named(part),
            context: self.context(part, space),
            worth: worth(),
            is_cached,
        });
    }
}

fn named(part: &Part) -> Vec<VarId> {
    part.vars.iter().copied().take(MOST_NAMED).collect_vec()
}

/// The nearer the root, the more. The narrower the tree is for its size, the more it outweighs the
/// other reasons to choose a variable (Korhonen and Järvisalo 2021).
fn favour(profile: &Profile, ordered: &[VarId]) -> Vec<f64> {
    let mut depths = vec![0.0; ordered.len()];
    for &var in ordered {
        depths[var] = profile
            .latest_parent(var)
            .map_or(0.0, |parent| depths[parent] + 1.0);
    }
    let count = ordered.len() as f64;
    let height = depths.iter().copied().fold(1.0, f64::max);
    let weight = (100.0 * (count / profile.induced_width.max(1) as f64).exp() / count).min(1e7);
    depths
        .into_iter()
        .map(|depth| weight * (1.0 - depth / height))
        .collect()
}
