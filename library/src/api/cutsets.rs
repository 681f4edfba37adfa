//! Two ways to reach a smaller width: taking out variables, and dropping constraints.

use super::{Count, Error, Network, Number, Options, Work};
use crate::base::{Silent, Stop, threads};
use crate::engine::Plan;
use crate::formats::Document;
use crate::graph;
use crate::methods::cutset;
use crate::methods::relaxation::{RELAXATION, Relaxed};
use crate::treewidth::cutsets::{self, LeastCutset};

/// Without a time limit the search does this much work, about a second's, and so is repeatable.
const USUAL_WORK: u64 = 400_000_000;

/// Variables whose removal leaves a narrow network.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cutset {
    /// Their names.
    pub variables: Vec<String>,
    /// No cutset for this width is smaller than this.
    pub lower_bound: usize,
    /// How many assignments they have. `None` if the variables have no values.
    pub assignments: Option<Number>,
    /// The other variables, first to last.
    pub ordering: Vec<String>,
    /// That of the other variables, along their ordering.
    pub induced_width: usize,
    /// What other widths would cost. It is empty without [`Options::details`], and if a third of
    /// the time is not enough to work it out.
    pub tradeoffs: Vec<Tradeoff>,
}

/// What conditioning down to some width would cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tradeoff {
    /// The induced width that is left.
    pub width: usize,
    /// The number of variables in the cutset.
    pub cutset: usize,
    /// At most so many tuples are gone through.
    pub time: Number,
    /// At most so many tuples are stored.
    pub memory: Number,
}

/// A network with some constraints dropped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relaxation {
    /// The indices of those constraints.
    pub dropped: Vec<usize>,
    /// What is left, with `ordering` as its own.
    pub network: Network,
    /// First to last.
    pub ordering: Vec<String>,
    /// That of what is left, along the ordering.
    pub induced_width: usize,
    /// The original's solutions. This and the next two are `None` if counting is too costly.
    pub count: Option<Count>,
    /// The solutions of what is left.
    pub relaxed_count: Option<Count>,
    /// The difference between them.
    pub let_in: Option<Count>,
}

impl Network {
    /// Searches for a least cutset that leaves the induced width [`Options::width`], until one is
    /// proved or the time is up. With no time limit it does a fixed amount of work.
    pub fn cutset(&self, options: &Options) -> Result<Cutset, Error> {
        threads::run(|| {
            let work = Work::new(self, options, None)?.with_ordering_settled()?;
            let (guide, width) = (work.outline()?, work.setup.target_width());
            // The chart comes first, since the search takes all the time that is left.
            let chart =
                || cutset::Tradeoff::chart(&work.instance, &guide, &work.budget.time_share(3)).ok();
            let mut chart = options.details.then(chart).flatten().unwrap_or_default();
            let found = work.within(work.least_cutset(&guide))?;
            if let Some(row) = chart.iter_mut().find(|row| row.width == width) {
                *row = cutset::Tradeoff::of_cutset(&work.instance, found.cutset.clone(), width);
            }

            let (cut, rest) = found.cutset.ordering.vars().split_at(found.cutset.size);
            let tradeoff = |row: cutset::Tradeoff| Tradeoff {
                width: row.width,
                cutset: row.cutset,
                time: Number::of_size(row.time),
                memory: Number::of_size(row.memory),
            };
            Ok(Cutset {
                variables: work.names(cut),
                lower_bound: found.at_least,
                assignments: self
                    .has_values()
                    .then(|| Number::of_size(self.inner().combinations(cut))),
                ordering: work.names(rest),
                induced_width: found.cutset.induced_width(),
                tradeoffs: chart.into_iter().map(tradeoff).collect(),
            })
        })
    }

    /// Drops a few constraints, so that the rest have the induced width [`Options::width`].
    pub fn relax(&self, options: &Options) -> Result<Relaxation, Error> {
        threads::run(|| {
            let mut work = Work::new(self, options, None)?.with_ordering_settled()?;
            work.setup.method = RELAXATION;
            let plan = work.within(work.setup.outline(&work.instance, &work.budget))?;
            let answer = work.run()?;
            let relaxed: &Relaxed = answer.conclusion().expect("relaxing gives a relaxation");
            Ok(Relaxation {
                dropped: relaxed.dropped.iter().map(|id| id.index()).collect(),
                network: Self::of(Document {
                    bare: self.document.bare,
                    ordering: Some(plan.ordering.clone().into()),
                    ..self.inner().without(&relaxed.dropped).into()
                }),
                ordering: work.names(plan.ordering.vars()),
                induced_width: plan.profile.induced_width,
                count: relaxed.before.clone().map(Count::plain),
                relaxed_count: relaxed.after.clone().map(Count::plain),
                let_in: relaxed.let_in().map(Count::plain),
            })
        })
    }
}

impl Work {
    fn least_cutset(&self, guide: &Plan) -> Result<LeastCutset, Stop> {
        let (graph, width) = (&self.instance.graph, self.setup.target_width());
        let greedy = graph::Cutset::find(graph, &guide.ordering, width, &self.budget, &mut Silent)?;
        let work = self.budget.time_left().map_or(USUAL_WORK, |_| u64::MAX);
        cutsets::search(
            graph,
            width,
            greedy,
            (work, self.instance.search.seed),
            &self.budget,
        )
    }
}
