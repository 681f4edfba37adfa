//! Turns what a search does into steps, if anybody watches.

use std::sync::Arc;

use indexmap::IndexMap;
use itertools::Itertools;

use super::space::Space;
use super::steps::{Consequences, Event, Moved, Offer, Pruning, Statistics, VarState};
use super::store::{Cause, DeadEnd, Mark};
use super::strategy::{Decision, Lookahead};
use crate::base::{Observer, VarId};
use crate::network::ValueSet;

/// A step names the losses of so many variables, and so many values of each.
const MOST_NAMED: usize = 40;

pub struct Reporter<'a> {
    listener: Option<Box<dyn FnMut(Moved) + 'a>>,
    /// Whether the user has stepped into the propagation of the decision with this number.
    is_opened: &'a dyn Fn(u64) -> bool,
    pub statistics: Statistics,
    /// For the next step.
    pub offer: Offer,
    /// The variables that may have changed since the last step.
    touched: Vec<VarId>,
}

/// A decision, or the start, and what came of it.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub decision: Option<Decision>,
    /// From just before it.
    pub mark: Mark,
    pub dead_end: Option<DeadEnd>,
    pub learned: usize,
}

impl<'a> Reporter<'a> {
    pub fn new(observer: &'a mut impl Observer<Moved>, is_opened: &'a dyn Fn(u64) -> bool) -> Self {
        let is_watching = observer.is_watching();
        Self {
            listener: is_watching.then(|| Box::new(|step| observer.note(|| step)) as _),
            is_opened,
            statistics: Statistics::default(),
            offer: Offer::Nothing,
            touched: Vec::new(),
        }
    }

    pub fn is_watched(&self) -> bool {
        self.listener.is_some()
    }

    /// To be called before the space goes back to `mark`.
    pub fn touch_since(&mut self, mark: Mark, space: &Space) {
        if self.is_watched() {
            self.touched.extend(
                space.store.trail()[mark.removals..]
                    .iter()
                    .map(|removal| removal.var),
            );
        }
    }

    #[inline]
    pub fn tell(&mut self, depth: usize, space: &Space, event: impl FnOnce() -> Event) {
        if self.is_watched() {
            let changes = self.changes(space, None);
            self.send(event(), depth, changes);
        }
    }

    fn send(&mut self, event: Event, depth: usize, changes: Vec<VarState>) {
        let is_inner = matches!(event, Event::Deciding(_) | Event::Pruned(_));
        let offer = if is_inner {
            Offer::Nothing
        } else {
            std::mem::take(&mut self.offer)
        };
        if let Some(listener) = &mut self.listener {
            listener(Moved {
                event,
                depth,
                statistics: self.statistics,
                changes,
                offer,
            });
        }
    }

    fn changes(&mut self, space: &Space, emptied: Option<VarId>) -> Vec<VarState> {
        let vars = std::mem::replace(&mut self.touched, Vec::from_iter(emptied));
        let domain = |var| {
            if Some(var) == emptied {
                ValueSet::with_capacity(space.store.full_size(var))
            } else {
                space.store.domain(var)
            }
        };
        vars.into_iter()
            .chain(emptied)
            .sorted_unstable()
            .dedup()
            .map(|var| state_of(var, domain(var), space))
            .collect()
    }

    pub fn attempted(&mut self, attempt: Attempt, depth: usize, space: &Space) {
        let Attempt {
            decision,
            mark,
            dead_end,
            learned,
        } = attempt;
        let has_nothing_to_say =
            decision.is_none() && dead_end.is_none() && space.lookahead == Lookahead::None;
        if !self.is_watched() || has_nothing_to_say {
            return;
        }
        let prunings = prunings_since(mark, dead_end, space);
        self.touch_since(mark, space);
        let was_stepped_through = (self.is_opened)(self.statistics.tried) && !prunings.is_empty();
        if was_stepped_through {
            self.step_through(decision, &prunings, depth, space);
        }
        let mut pruned = IndexMap::<_, Vec<_>>::new();
        for Pruning { var, values, .. } in prunings {
            pruned.entry(var).or_default().extend(values);
        }
        let consequences = Consequences {
            narrowed: pruned.len(),
            pruned: pruned
                .into_iter()
                .take(MOST_NAMED)
                .map(|(var, values)| (var, values.into_iter().sorted().collect()))
                .collect(),
            dead_end,
            bound: space
                .costs
                .as_ref()
                .filter(|_| dead_end.is_none())
                .map(|costs| costs.units.merit(space.lower())),
            learned,
            was_stepped_through,
        };
        let changes = self.changes(space, dead_end.and_then(|dead_end| dead_end.emptied));
        self.send(Event::Decided(decision, consequences), depth, changes);
    }

    /// Goes back to just after the decision, and from there through each pruning.
    fn step_through(
        &mut self,
        decision: Option<Decision>,
        prunings: &[Pruning],
        depth: usize,
        space: &Space,
    ) {
        let vars = self
            .touched
            .iter()
            .copied()
            .chain(prunings.iter().map(|pruning| pruning.var));
        let mut domains: IndexMap<_, _> = vars
            .sorted_unstable()
            .dedup()
            .map(|var| (var, space.store.domain(var)))
            .collect();
        for Pruning { var, values, .. } in prunings {
            domains[var].extend(values.iter().map(|value| value.index()));
        }
        let changes = domains
            .iter()
            .map(|(&var, domain)| state_of(var, domain.clone(), space))
            .collect();
        self.send(Event::Deciding(decision), depth, changes);
        for pruning in prunings {
            let domain = &mut domains[&pruning.var];
            pruning
                .values
                .iter()
                .for_each(|value| domain.remove(value.index()));
            let change = state_of(pruning.var, domain.clone(), space);
            self.send(Event::Pruned(pruning.clone()), depth, vec![change]);
        }
    }
}

fn state_of(var: VarId, domain: ValueSet, space: &Space) -> VarState {
    (
        var,
        space.store.assigned(var),
        (space.lookahead != Lookahead::None).then(|| Arc::new(domain)),
    )
}

/// What propagation removed, in order, and last of all what it would have removed at a dead end.
fn prunings_since(mark: Mark, dead_end: Option<DeadEnd>, space: &Space) -> Vec<Pruning> {
    let runs =
        space.store.trail()[mark.removals..].chunk_by(|a, b| (a.var, a.cause) == (b.var, b.cause));
    let prunings = runs.map(|run| Pruning {
        var: run[0].var,
        values: run
            .iter()
            .flat_map(|removal| removal.values())
            .sorted()
            .collect(),
        cause: run[0].cause,
    });
    let last = dead_end.and_then(|DeadEnd { cause, emptied }| {
        emptied.map(|var| Pruning {
            var,
            values: space.store.values(var).collect(),
            cause,
        })
    });
    prunings
        .chain(last)
        .filter(|pruning| pruning.cause != Cause::Decision)
        .collect()
}
