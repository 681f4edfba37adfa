//! The exercise of reaching the treewidth by hand.

use itertools::Itertools;

use crate::base::text::counted;
use crate::engine::{Instance, RunState};
use crate::graph::{Ordering, Profile};

/// A larger network gets no challenge.
pub const MOST_VARIABLES: usize = 60;

/// The ordering to start from: the widest of some shuffles, and always the same one.
pub fn hard_start(instance: &Instance) -> Ordering {
    let shuffled = |seed| {
        let (mut rng, vars) = (fastrand::Rng::with_seed(seed), instance.graph.vertices());
        Ordering::new(vars.sorted_by_cached_key(|_| rng.u32(..)).collect())
    };
    let width = |ordering: &Ordering| {
        Profile::new(&instance.graph, ordering, &instance.domain_sizes).induced_width
    };
    (0..30)
        .map(shuffled)
        .max_by_key(width)
        .expect("there are shuffles")
}

/// The first hint, which names the last variable that has the most parents.
pub fn diagnosis(state: RunState) -> String {
    let (plan, network) = (state.plan, state.instance.network());
    let widest = plan
        .ordering
        .vars()
        .iter()
        .rev()
        .find(|&&var| plan.profile.width_of(var) == plan.profile.induced_width);
    widest.map_or_else(String::new, |&var| {
        let parents = counted(plan.profile.induced_width, "parent");
        format!(
            "{} has {parents}. Variables with few neighbours belong at the top, and busy ones \
             lower down.",
            network.name(var)
        )
    })
}

/// A later hint: one move towards `best`, an ordering that reaches the target.
pub fn next_move(state: RunState, best: &Ordering) -> String {
    let place =
        (0..best.len()).rfind(|&place| best.vars()[place] != state.plan.ordering.vars()[place]);
    place.map_or_else(String::new, |place| {
        format!(
            "Move {} up to place {}.",
            state.instance.network().name(best.vars()[place]),
            place + 1
        )
    })
}
