//! Finding the tree hidden in a binary network or a table.

use itertools::Itertools;

use super::{Count, Error, Network, Options, Work};
use crate::base::{Edge, threads};
use crate::formats::Document;
use crate::inference::extraction;
use crate::methods::extraction::{BRUTE_FORCE, TREE_EXTRACTION};

/// Whether a tree can stand for a network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// The tree has exactly the network's solutions.
    Exact,
    /// It is proved that no tree has.
    None,
    /// This tree is not exact, and nothing is proved about others.
    Unknown,
    /// The network has no solution.
    Inconsistent,
}

impl Verdict {
    /// Its name in the output of `reduce`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::None => "none",
            Self::Unknown => "unknown",
            Self::Inconsistent => "inconsistent",
        }
    }
}

/// The result of looking for a tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduction {
    /// Whether the tree is exact.
    pub verdict: Verdict,
    /// Its edges.
    pub tree: Vec<[String; 2]>,
    /// The number of its solutions.
    pub tree_solutions: Count,
    /// The tree and the edges that make it exact. A table may have no exact binary network.
    pub kept: Option<Vec<[String; 2]>>,
    /// The number of the original's solutions, unless counting is too costly.
    pub solutions: Option<Count>,
    /// Why the network that was searched is known to be minimal, if it is.
    pub minimal: Option<&'static str>,
    /// The network on `kept`, or else on the tree, with pruned domains and tightened relations.
    pub network: Network,
}

impl Network {
    /// Looks for a tree with the same solutions. The network must be a table, or have no
    /// constraint on more than two variables.
    ///
    /// ```
    /// use tdcsp::{Network, Options, Verdict};
    ///
    /// let reduction = Network::open("hidden-star")?.reduce(&Options::default())?;
    /// assert_eq!(reduction.verdict, Verdict::Exact);
    /// assert_eq!(reduction.network.count(&Options::default())?, reduction.tree_solutions);
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn reduce(&self, options: &Options) -> Result<Reduction, Error> {
        let answer = threads::run(|| {
            let mut work = Work::new(self, options, None)?;
            let extracts = |method: &_| [TREE_EXTRACTION, BRUTE_FORCE].contains(&method);
            work.choose_method("extract a tree", extracts, TREE_EXTRACTION)?;
            work.run()
        })?;
        let found: &extraction::Reduction =
            answer.conclusion().expect("extraction gives a reduction");

        let ends = |edge: &Edge| edge.ends().map(|end| self.inner().name(end).into());
        let pairs = |edges: &[Edge]| edges.iter().sorted().map(ends).collect();
        let how = if found.kept.is_some() {
            "reduced"
        } else {
            "approximated by a tree"
        };
        Ok(Reduction {
            verdict: match found.verdict {
                extraction::Verdict::Exact => Verdict::Exact,
                extraction::Verdict::None => Verdict::None,
                extraction::Verdict::Unknown => Verdict::Unknown,
                extraction::Verdict::Inconsistent => Verdict::Inconsistent,
            },
            tree: pairs(&found.tree),
            tree_solutions: Count::plain(found.tree_solutions.clone()),
            kept: found.kept.as_deref().map(pairs),
            solutions: found.solutions.clone().map(Count::plain),
            minimal: found.minimal.map(|guarantee| guarantee.name()),
            network: Self::of(Document {
                title: Some(format!("{}, {how}", self.title())),
                ..found.network.clone().into()
            }),
        })
    }
}
