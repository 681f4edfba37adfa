//! The variables that are asked about, and an ordering that has them first.

use std::sync::Arc;

use crate::base::{Budget, Silent, Stop, VarId};
use crate::engine::{Instance, Plan, Setup};
use crate::formats::OrderChoice;
use crate::graph::Ordering;

/// The distinct variables that the user asks about, if they have named any.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Focus(pub Vec<VarId>);

/// Until the user names some: the file's projection set, or else its first and last variable.
pub fn kept(instance: &Instance, setup: &Setup) -> Vec<VarId> {
    let (Focus(named), mut all) = (setup.by_hand.get(), instance.network().vars());
    match &instance.document.projection {
        _ if !named.is_empty() => named,
        Some(vars) if !vars.is_empty() => vars.clone(),
        _ => all.next().into_iter().chain(all.next_back()).collect(),
    }
}

pub fn outline(instance: &Instance, setup: &Setup, budget: &Budget) -> Result<Plan, Stop> {
    let mut is_kept = vec![false; instance.graph.len()];
    kept(instance, setup)
        .into_iter()
        .for_each(|var| is_kept[var] = true);
    let mut vars = match setup.order {
        OrderChoice::Greedy(rule) => rule
            .order_with_first(&instance.graph, &is_kept, budget, &mut Silent)?
            .vars()
            .to_vec(),
        _ => instance
            .ordering(&setup.order, budget, &mut Silent)?
            .vars()
            .to_vec(),
    };
    vars.sort_by_key(|&var| !is_kept[var]);
    Ok(Plan::along(Arc::new(Ordering::new(vars)), instance))
}
