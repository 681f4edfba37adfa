//! Time against memory: what conditioning down to each width would cost.

use crate::base::{Budget, Magnitude, Silent, Stop, VarId};
use crate::engine::{Instance, Plan};
use crate::graph::Cutset;
use crate::treewidth::cutsets::{self, LeastCutset};

/// A guess at a message's bytes for each tuple of its separator.
const BYTES_A_TUPLE: u64 = 48;
/// A chart has every width up to this, and after that about `CHART_ROWS` in all.
const ALWAYS_CHARTED: usize = 8;
const CHART_ROWS: usize = 24;

/// What conditioning down to some width would cost. Time and memory are upper bounds, in tuples.
#[derive(Clone, Copy, Debug)]
pub struct Tradeoff {
    pub width: usize,
    pub cutset: usize,
    pub assignments: Magnitude,
    pub time: Magnitude,
    pub memory: Magnitude,
}

impl Tradeoff {
    /// For a plan whose ordering starts with a cutset of `size` variables.
    pub(super) fn of(instance: &Instance, plan: &Plan, size: usize, width: usize) -> Self {
        let (cutset, rest) = plan.ordering.vars().split_at(size);
        let assignments = instance.network().combinations(cutset);
        let table = |&var: &VarId| plan.profile.table_of(var);
        let message =
            |var: &VarId| table(var).over(Magnitude::product([instance.domain_sizes[*var]]));
        Self {
            width,
            cutset: size,
            assignments,
            time: assignments.times(Magnitude::sum(rest.iter().map(table))),
            memory: Magnitude::sum(rest.iter().map(message)),
        }
    }

    pub fn of_cutset(
        instance: &Instance,
        Cutset {
            ordering,
            size,
            rest,
        }: Cutset,
        width: usize,
    ) -> Self {
        Self::of(
            instance,
            &Plan::of_rest(ordering, rest, instance),
            size,
            width,
        )
    }

    fn at(instance: &Instance, guide: &Plan, width: usize, budget: &Budget) -> Result<Self, Stop> {
        let greedy = Cutset::find(&instance.graph, &guide.ordering, width, budget, &mut Silent)?;
        Ok(Self::of_cutset(
            instance,
            search_briefly(instance, width, greedy, budget)?.cutset,
            width,
        ))
    }

    /// From width 1 to the guide's own, with gaps if that is far.
    pub fn chart(instance: &Instance, guide: &Plan, budget: &Budget) -> Result<Vec<Self>, Stop> {
        let most = guide.profile.induced_width.max(1);
        let widths = (1..most)
            .filter(|&width| width <= ALWAYS_CHARTED || width % most.div_ceil(CHART_ROWS) == 0);
        widths
            .chain([most])
            .map(|width| Self::at(instance, guide, width, budget))
            .collect()
    }
}

/// Looks for a smaller cutset for a few milliseconds. That is counted in work, so every run finds
/// the same one.
pub(super) fn search_briefly(
    instance: &Instance,
    width: usize,
    greedy: Cutset,
    budget: &Budget,
) -> Result<LeastCutset, Stop> {
    const WORK: u64 = 2_000_000;
    let found = cutsets::search(&instance.graph, width, greedy, (WORK, 0), budget)?;
    budget.check().map(|()| found)
}

/// The greatest width, up to `most`, whose predicted messages fit in memory and whose cutset has at
/// least so many assignments. It depends on nothing but its arguments, so separate processes agree.
pub fn width_to_fit(
    instance: &Instance,
    guide: &Plan,
    most: usize,
    assignments: u64,
    budget: &Budget,
) -> Result<Tradeoff, Stop> {
    let mut fitting = Tradeoff::at(instance, guide, 0, budget)?;
    let mut too_wide = most + 1;
    while fitting.width + 1 < too_wide {
        let middle = Tradeoff::at(instance, guide, fitting.width.midpoint(too_wide), budget)?;
        let bytes = middle.memory.saturated().saturating_mul(BYTES_A_TUPLE);
        if bytes <= budget.limits().memory && middle.assignments.saturated() >= assignments {
            fitting = middle;
        } else {
            too_wide = middle.width;
        }
    }
    Ok(fitting)
}
