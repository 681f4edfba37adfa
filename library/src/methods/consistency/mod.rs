//! The methods that enforce local consistency: on arcs and on paths, everywhere or along an
//! ordering, and the minimal network that they approximate.

mod controls;
mod endings;
mod explain;
mod phases;
mod predict;
mod remains;
mod state;
mod view;

pub use controls::next_arc;
pub use phases::{ARCS, MINIMAL, PATHS};
pub use remains::Remains;
pub use state::ConsistencyStep;
pub use view::show_composition;

use std::sync::Arc;

use self::controls::CONTROLS;
use self::endings::{DeadEnd, Filtered, Level};
use self::phases::{ARC_SWEEP, ASSIGN, PATH_SWEEP};
use super::join_tree;
use super::ordering::{self, ORDER};
use crate::base::Stop;
use crate::base::text::shortened;
use crate::engine::{
    Advice, Answer, Failure, Halt, Method, Nodes, OrderingUse, PickedArcs, Reasoning, Run,
};
use crate::graph::Ordering;
use crate::inference::consistency::directional::{self, Strength};
use crate::inference::consistency::minimal::{self, Guarantee};
use crate::inference::consistency::{Complete, Pairwise, arc, path};
use crate::view::{Subject, WorkView};

pub const ARC_CONSISTENCY: &Method = &Method {
    name: "arc-consistency",
    title: "arc consistency",
    summary: "AC-3: remove values without support",
    family: "Local consistency",
    tasks: &[],
    ordering: OrderingUse::None,
    nodes: Nodes::None,
    reasoning: Reasoning::Filtering,
    works_on_its_tree: false,
    takes_width: false,
    advice: Advice::MORE_TIME,
    phases: |_, _| vec![ARCS],
    outline: ordering::as_asked,
    complete: join_tree::complete,
    run: arc_consistency,
    present: |_, presentation| presentation.work = WorkView::Domains,
    controls: CONTROLS,
};

pub const DIRECTIONAL_ARCS: &Method = &Method {
    name: "directional-arc-consistency",
    title: "directional arc consistency",
    summary: "one sweep; solves trees",
    ordering: OrderingUse::AsAsked,
    phases: |_, _| vec![ORDER, ARC_SWEEP, ASSIGN],
    outline: |instance, setup, budget| {
        Ok(ordering::as_asked(instance, setup, budget)?.with_details(Strength::Arcs))
    },
    run: |run| sweep_and_assign(run, Strength::Arcs),
    controls: super::controls::NONE,
    ..*ARC_CONSISTENCY
};

pub const DIRECTIONAL_PATHS: &Method = &Method {
    name: "directional-path-consistency",
    title: "directional path consistency",
    summary: "one sweep; solves induced width 2",
    phases: |_, _| vec![ORDER, PATH_SWEEP, ASSIGN],
    outline: |instance, setup, budget| {
        Ok(ordering::as_asked(instance, setup, budget)?.with_details(Strength::Paths))
    },
    run: |run| sweep_and_assign(run, Strength::Paths),
    present: |_, presentation| {
        presentation.work = WorkView::Domains;
        presentation.network.counts_fill = true;
    },
    ..*DIRECTIONAL_ARCS
};

pub const PATH_CONSISTENCY: &Method = &Method {
    name: "path-consistency",
    title: "path consistency",
    summary: "remove pairs without support",
    phases: |_, _| vec![ARCS, PATHS],
    run: |run| Ok(what_is_left(path_consistent(run)?, Level::Paths)),
    ..*ARC_CONSISTENCY
};

pub const MINIMAL_NETWORK: &Method = &Method {
    name: "minimal-network",
    title: "the minimal network",
    summary: "keep only pairs that are in solutions",
    phases: |_, _| vec![ARCS, PATHS, MINIMAL],
    run: |run| Ok(what_is_left(minimal_network(run)?, Level::Minimal)),
    ..*ARC_CONSISTENCY
};

/// Whether the method is of this family.
pub fn is_one(method: &Method) -> bool {
    method.family == ARC_CONSISTENCY.family
}

/// What the run's method, which must be of this family, leaves of the network. `None`, here and
/// below, means that there is no solution.
pub fn enforce(run: &mut Run) -> Result<Option<Remains>, Halt> {
    let method = run.setup.method;
    Ok(if method == PATH_CONSISTENCY {
        path_consistent(run)?.as_ref().map(Remains::from)
    } else if method == MINIMAL_NETWORK {
        minimal_network(run)?.as_ref().map(Remains::from)
    } else if method == ARC_CONSISTENCY {
        require_local(run)?;
        enforce_arcs(run)?.as_ref().map(Remains::from)
    } else {
        let strength = if method == DIRECTIONAL_ARCS {
            Strength::Arcs
        } else {
            Strength::Paths
        };
        sweep(run, strength)?.map(|(network, _)| Remains::from(&network))
    })
}

fn path_consistent(run: &mut Run) -> Result<Option<Complete>, Halt> {
    require_binary(run)?;
    Ok(enforce_paths(run)?.map(|(network, _)| network))
}

fn minimal_network(run: &mut Run) -> Result<Option<Complete>, Halt> {
    let Some(network) = path_consistent(run)? else {
        return Ok(None);
    };
    run.begin(MINIMAL);
    Ok(make_minimal(run, &network)?)
}

fn arc_consistency(run: &mut Run) -> Result<Answer, Halt> {
    require_local(run)?;
    let Some(network) = enforce_arcs(run)? else {
        return Ok(Answer::Solution(None));
    };
    let values = network
        .domains
        .iter()
        .map(|domain| domain.count_ones(..))
        .sum();
    Ok(Filtered {
        values,
        level: Level::Arcs,
    }
    .into())
}

/// The network after one sweep, and the ordering that was swept.
fn sweep<'a>(
    run: &mut Run<'a>,
    strength: Strength,
) -> Result<Option<(Pairwise<'a>, Arc<Ordering>)>, Halt> {
    require_binary(run)?;
    let budget = run.budget;
    let ordering = ordering::run(run)?.ordering;
    run.begin(if strength == Strength::Arcs {
        ARC_SWEEP
    } else {
        PATH_SWEEP
    });
    let mut network = Pairwise::new(run.instance.network(), budget)?;
    let observer = &mut run.observer::<ConsistencyStep>();
    let is_consistent = directional::enforce(&mut network, &ordering, strength, budget, observer)?;
    Ok(is_consistent.then_some((network, ordering)))
}

fn sweep_and_assign(run: &mut Run, strength: Strength) -> Result<Answer, Halt> {
    let Some((network, ordering)) = sweep(run, strength)? else {
        return Ok(Answer::Solution(None));
    };
    run.begin(ASSIGN);
    Ok(
        match directional::extend(&network, &ordering, &mut run.observer::<ConsistencyStep>()) {
            Ok(solution) => Answer::Solution(Some(solution)),
            Err(var) => DeadEnd(var).into(),
        },
    )
}

fn enforce_arcs<'a>(run: &mut Run<'a>) -> Result<Option<Pairwise<'a>>, Stop> {
    let (budget, PickedArcs(picked)) = (run.budget, run.setup.by_hand.get());
    run.begin(ARCS);
    let mut network = Pairwise::new(run.instance.network(), budget)?;
    let is_consistent = arc::enforce(
        &mut network,
        &picked,
        budget,
        &mut run.observer::<ConsistencyStep>(),
    )?;
    Ok(is_consistent.then_some(network))
}

/// Arc consistency and then path consistency, with the reason why the result is minimal, if one is
/// known.
pub fn enforce_paths(run: &mut Run) -> Result<Option<(Complete, Option<Guarantee>)>, Stop> {
    let budget = run.budget;
    let Some(sparse) = enforce_arcs(run)? else {
        return Ok(None);
    };
    run.begin(PATHS);
    let mut network = Complete::new(&sparse, budget)?;
    drop(sparse);
    if !path::enforce(&mut network, budget, &mut run.observer::<ConsistencyStep>())? {
        return Ok(None);
    }
    let guarantee = Guarantee::of(&network, budget)?;
    run.report(|| ConsistencyStep::Classified(guarantee));
    Ok(Some((network, guarantee)))
}

pub fn make_minimal(run: &mut Run, path_consistent: &Complete) -> Result<Option<Complete>, Stop> {
    let (instance, setup, budget) = (run.instance, run.setup, run.budget);
    let plan = ordering::as_asked(instance, setup, budget)?;
    let tree = &join_tree::structure(instance, setup, &plan, budget)?.tree;
    let problem = instance.problem(&plan.ordering, tree, budget);
    minimal::compute(
        problem,
        path_consistent,
        &mut run.observer::<ConsistencyStep>(),
    )
}

fn what_is_left(network: Option<Complete>, level: Level) -> Answer {
    let Some(network) = network else {
        return Answer::Solution(None);
    };
    Filtered {
        values: network
            .vars()
            .flat_map(|var| network.live_rows(var))
            .count(),
        level,
    }
    .into()
}

/// Refuses a network without values, or with a bound on its total cost.
pub fn require_local(run: &Run) -> Result<(), Failure> {
    run.require_values()?;
    match run.instance.network().cost_bound() {
        Some(_) => Err(Failure::unsuitable(
            "The bound on the total cost ties all the variables together, and this method works \
             on local constraints only.",
        )),
        None => Ok(()),
    }
}

/// Refuses also a network with a constraint on more than two variables.
pub fn require_binary(run: &Run) -> Result<(), Failure> {
    require_local(run)?;
    let network = run.instance.network();
    let Some(id) = network.wide_constraint() else {
        return Ok(());
    };
    let constraint = &network.constraints()[id];
    let label = shortened(&constraint.label(network), 40);
    let arity = constraint.scope().len();
    Err(Failure::Unsuitable {
        message: format!(
            "This method needs constraints on at most two variables, and {label} has {arity}. For \
             any arity there are arc-consistency, tree-clustering and adaptive-consistency."
        ),
        culprit: Some(Subject::Constraint(id)),
    })
}
